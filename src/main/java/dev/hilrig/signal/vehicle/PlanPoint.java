package dev.hilrig.signal.vehicle;

import dev.hilrig.math.Geodetic;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.util.Set;

/**
 * One item of a mission, a fence or the rally points, as far as it bears on the ground track.
 *
 * @param size the first parameter: a polygon's number of corners, or a circle's radius in metres
 * @param latDeg NaN if the item names no place
 */
record PlanPoint(int command, double size, double latDeg, double lonDeg) {

    /** Waypoints, loiters, landings and take-offs. Others, such as a camera's target, name a place where it does not fly. */
    private static final Set<Integer> FLOWN_TO = Set.of(16, 17, 18, 19, 21, 22, 31, 82, 84, 85, 94);

    private static final Set<Integer> GLOBAL_FRAMES = Set.of(0, 3, 5, 6, 10, 11);

    /** From a MISSION_ITEM_INT or a MISSION_ITEM, in which the place is {@code degPerUnit} times x and y. */
    static PlanPoint of(AnyMessage item, double degPerUnit) {
        double latDeg = item.get("x") * degPerUnit;
        double lonDeg = item.get("y") * degPerUnit;
        // Zeros, and the largest integer, stand for "wherever it is".
        boolean placed = GLOBAL_FRAMES.contains(item.getInt("frame"))
                && (latDeg != 0 || lonDeg != 0)
                && Math.abs(latDeg) <= 90
                && Math.abs(lonDeg) <= 180;
        return new PlanPoint(item.getInt("command"), item.get("param1"), placed ? latDeg : Double.NaN, lonDeg);
    }

    boolean hasPlace() {
        return !Double.isNaN(latDeg);
    }

    boolean isFlownTo() {
        return hasPlace() && FLOWN_TO.contains(command);
    }

    Geodetic place() {
        return Geodetic.ofDegrees(latDeg, lonDeg, 0);
    }

    PlanPoint withoutPlace() {
        return new PlanPoint(command, size, Double.NaN, lonDeg);
    }
}
