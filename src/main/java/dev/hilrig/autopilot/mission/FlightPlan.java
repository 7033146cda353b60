package dev.hilrig.autopilot.mission;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.config.InputException;
import dev.hilrig.math.Geodetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A mission with its fence and rally points, in a form that suits neither autopilot in particular.
 *
 * @param plannedHome where its author meant it to start, if the file says
 */
public record FlightPlan(List<MissionItem> items, @Nullable Geodetic plannedHome) {
    private static final Set<Integer> START_OR_END_HERE =
            Set.of(MissionItem.TAKEOFF, MissionItem.LAND, MissionItem.VTOL_TAKEOFF, MissionItem.VTOL_LAND, 17, 18, 19);

    /** With the three loiters. */
    private static final Set<Integer> FLOWN_AT_A_HEIGHT =
            Set.of(MissionItem.TAKEOFF, MissionItem.VTOL_TAKEOFF, MissionItem.WAYPOINT, 17, 18, 19);

    /** Reads QGroundControl's JSON or Mission Planner's table, whatever the file is called. */
    public static FlightPlan read(String file, String text) {
        FlightPlan plan =
                text.stripLeading().startsWith("{") ? PlanFile.read(file, text) : WaypointFile.read(file, text);
        if (plan.items.isEmpty()) {
            throw new InputException(file + ":1: there is no mission item, fence or rally point in this file");
        }
        return plan;
    }

    public boolean has(PlanPart part) {
        return items.stream().anyMatch(item -> PlanPart.of(item) == part);
    }

    /** The items as that autopilot wants them, for a vehicle with this home. */
    public List<MissionItem> itemsFor(PlanPart part, Autopilot autopilot, Geodetic home) {
        List<MissionItem> result = new ArrayList<>();
        MissionItem last = MissionItem.of(
                MissionItem.WAYPOINT, MissionItem.ABOVE_SEA, 0, 0, 0, 0, home.latDeg(), home.lonDeg(), home.altM);
        if (part == PlanPart.MISSION && autopilot == Autopilot.ARDUPILOT) {
            // It keeps home as item 0.
            result.add(last);
        }
        MissionItem aloft = null;
        for (MissionItem item : items) {
            if (PlanPart.of(item) == part) {
                MissionItem placed = item.placed(home);
                if (autopilot != Autopilot.ARDUPILOT && FLOWN_AT_A_HEIGHT.contains(placed.command())) {
                    // To ArduPilot a height of 0 means "as high as you are", where PX4 would fly into the ground.
                    placed = placed.param(7) == 0 && aloft != null
                            ? placed.withParam(7, aloft.param(7)).withFrame(aloft.frame())
                            : placed;
                    aloft = placed;
                }
                result.add(autopilot == Autopilot.ARDUPILOT ? withoutNan(placed) : forPx4(placed, last));
                last = placed.hasAPlace() && placed.command() < MissionItem.JUMP ? placed : last;
            }
        }
        return result;
    }

    /** ArduPilot refuses NaN, and has zero for "as usual". */
    private static MissionItem withoutNan(MissionItem item) {
        MissionItem result = item;
        for (int number = 1; number <= MissionItem.PARAMS; number++) {
            result = Double.isNaN(item.param(number)) ? result.withParam(number, 0) : result;
        }
        return result;
    }

    private static MissionItem forPx4(MissionItem item, MissionItem lastPlace) {
        if (!item.takesAPlace()) {
            return (item.command() == MissionItem.JUMP ? item.withParam(1, item.param(1) - 1) : item)
                    .withFrame(MissionItem.NO_PLACE);
        }
        return !item.hasAPlace()
                        && (START_OR_END_HERE.contains(item.command()) || item.command() == MissionItem.WAYPOINT)
                ? item.at(lastPlace.param(5), lastPlace.param(6))
                : item;
    }

    /** Refuses what no vehicle could fly to. */
    static MissionItem checked(MissionItem item) {
        if (item.hasAPlace() && !(Math.abs(item.param(5)) <= 90 && Math.abs(item.param(6)) <= 180)) {
            throw new InputException(
                    "latitude " + item.param(5) + " and longitude " + item.param(6) + " are not a place on Earth");
        }
        return item;
    }

    /** Ground stations write 0, 0 for a home that they do not know. */
    static @Nullable Geodetic homeAt(double latDeg, double lonDeg, double altM) {
        return Math.abs(latDeg) + Math.abs(lonDeg) > 0
                ? Geodetic.ofDegrees(latDeg, lonDeg, Double.isNaN(altM) ? 0 : altM)
                : null;
    }
}
