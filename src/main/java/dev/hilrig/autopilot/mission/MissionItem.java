package dev.hilrig.autopilot.mission;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * One item of a mission, a fence or a list of rally points, with MAVLink's parameters. A jump counts the first item as 1.
 *
 * @param params seven; in an item with a place, the last three are latitude and longitude in degrees, and height
 * @param fromHome whether it has metres north and east of home in place of latitude and longitude
 */
public record MissionItem(int command, int frame, List<Double> params, boolean autocontinue, boolean fromHome) {
    public static final int WAYPOINT = 16;
    public static final int RETURN = 20;
    public static final int LAND = 21;
    public static final int TAKEOFF = 22;
    public static final int VTOL_TAKEOFF = 84;
    public static final int VTOL_LAND = 85;
    public static final int JUMP = 177;
    public static final int CHANGE_SPEED = 178;
    public static final int FENCE_RETURN_POINT = 5000;
    public static final int POLYGON_INCLUSION = 5001;
    public static final int POLYGON_EXCLUSION = 5002;
    public static final int CIRCLE_INCLUSION = 5003;
    public static final int CIRCLE_EXCLUSION = 5004;
    public static final int RALLY_POINT = 5100;

    public static final int ABOVE_SEA = 0;
    public static final int NO_PLACE = 2;
    public static final int ABOVE_HOME = 3;
    public static final int PARAMS = 7;

    private static final Set<Integer> LOCAL_FRAMES = Set.of(1, 4, 7, 8, 9, 12, 20, 21);
    private static final int LATITUDE = 4;
    private static final int LONGITUDE = 5;
    /** Waypoints, loiters, landings, take-offs, splines, home, regions of interest and the like. */
    private static final Set<Integer> WITH_A_PLACE =
            Set.of(16, 17, 18, 19, 21, 22, 31, 36, 82, 84, 85, 94, 179, 188, 189, 191, 195, 201);

    /** Parameters that are left out are zero. */
    public static MissionItem of(int command, int frame, double... params) {
        return new MissionItem(
                command,
                frame,
                Arrays.stream(Arrays.copyOf(params, PARAMS)).boxed().toList(),
                true,
                false);
    }

    /** What the fifth and sixth parameters are multiplied by in the messages that carry them as whole numbers. */
    public static double wireScale(int frame) {
        return frame == NO_PLACE ? 1 : LOCAL_FRAMES.contains(frame) ? 1e4 : 1e7;
    }

    public double param(int number) {
        return params.get(number - 1);
    }

    public boolean takesAPlace() {
        return WITH_A_PLACE.contains(command) || (command >= FENCE_RETURN_POINT && command <= RALLY_POINT);
    }

    /** ArduPilot's files give 0, 0 for "wherever the vehicle is". */
    public boolean hasAPlace() {
        return takesAPlace() && (fromHome || Math.abs(params.get(LATITUDE)) + Math.abs(params.get(LONGITUDE)) > 0);
    }

    public MissionItem withParam(int number, double value) {
        List<Double> changed = new ArrayList<>(params);
        changed.set(number - 1, value);
        return new MissionItem(command, frame, List.copyOf(changed), autocontinue, fromHome);
    }

    public MissionItem withFrame(int newFrame) {
        return new MissionItem(command, newFrame, params, autocontinue, fromHome);
    }

    public MissionItem withAutocontinue(boolean goesOn) {
        return new MissionItem(command, frame, params, goesOn, fromHome);
    }

    /** Takes the fifth and sixth parameters as metres from home. */
    public MissionItem measuredFromHome() {
        return new MissionItem(command, frame, params, autocontinue, true);
    }

    MissionItem at(double latDeg, double lonDeg) {
        return new MissionItem(command, frame, withParam(5, latDeg).withParam(6, lonDeg).params, autocontinue, false);
    }

    MissionItem placed(Geodetic home) {
        if (!fromHome) {
            return this;
        }
        Geodetic place = new LocalFrame(home)
                .toGeodetic(new Vec3(params.get(LATITUDE), params.get(LONGITUDE), 0), new Geodetic());
        return at(place.latDeg(), place.lonDeg());
    }
}
