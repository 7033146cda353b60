package dev.hilrig.signal;

import dev.hilrig.mavlink.message.EstimatorStatusIds;
import java.util.List;

/** The signals with fixed names that tell what a vehicle does. */
public final class VehicleSignals {
    public static final int MISSION_CURRENT = 42;
    public static final int HOME_POSITION = 242;
    public static final int EXTENDED_SYS_STATE = 245;

    public static final Signal MODE = Signal.word("mode", Signal.Needs.REPORT, "The flight mode")
            .from(needs("the HEARTBEAT or the log of PX4 or ArduCopter; the rig does not know other vehicles' modes"))
            .writtenAs(new ModeNotation());
    public static final Signal ARMED = Signal.truthValue("armed", Signal.Needs.REPORT, "Whether the vehicle is armed")
            .from(needs("a HEARTBEAT, or a log that records arming"));
    public static final Signal LANDED = Signal.truthValue(
                    "landed", Signal.Needs.REPORT, "Whether the autopilot says that it is on the ground")
            .from(needs("EXTENDED_SYS_STATE, or a log that records landings", EXTENDED_SYS_STATE));
    public static final Signal MISSION_ITEM = number(
                    "mission_item",
                    DisplayUnit.NONE,
                    Signal.Cadence.CONTINUOUS,
                    "The current mission item, counted from 1; 0 without a mission")
            .from(needs("MISSION_CURRENT, or a log that records a mission", MISSION_CURRENT))
            .writtenAs(new WireNumber("", false));
    public static final Signal DISTANCE_FROM_HOME = number(
                    "distance_from_home",
                    DisplayUnit.METRE,
                    Signal.Cadence.CONTINUOUS,
                    "Horizontal distance from the autopilot's home")
            .from(needs("a position, and HOME_POSITION or a log that records home", HOME_POSITION));
    public static final Signal DISTANCE_FROM_LEG = number(
                    "distance_from_leg",
                    DisplayUnit.METRE,
                    Signal.Cadence.CONTINUOUS,
                    "Horizontal distance from the mission's current leg")
            .from(needs(
                    "a position, MISSION_CURRENT, and a mission that was uploaded or downloaded in this run or tlog, and then started",
                    MISSION_CURRENT,
                    HOME_POSITION));
    public static final Signal TOUCHDOWN_SPEED = number(
                    "touchdown_speed",
                    DisplayUnit.METRE_PER_SECOND,
                    Signal.Cadence.OCCASIONAL,
                    "Vertical speed at each touchdown")
            .from(needs(
                    "a flight that ends on the ground and, outside a simulation, an autopilot that says when it has landed",
                    EXTENDED_SYS_STATE));

    public static final Signal AUTOPILOT_BOOT_TO_ATTITUDE = bootTime("attitude");
    public static final Signal AUTOPILOT_BOOT_TO_POSITION = bootTime("position");

    private VehicleSignals() {}

    static List<Signal> all() {
        return List.of(
                MODE,
                ARMED,
                LANDED,
                MISSION_ITEM,
                DISTANCE_FROM_HOME,
                DISTANCE_FROM_LEG,
                TOUCHDOWN_SPEED,
                AUTOPILOT_BOOT_TO_ATTITUDE,
                AUTOPILOT_BOOT_TO_POSITION);
    }

    private static Signal bootTime(String part) {
        return number(
                        "autopilot_boot_to_" + part,
                        DisplayUnit.SECOND,
                        Signal.Cadence.OCCASIONAL,
                        "Time from each reboot until the autopilot calls its own " + part + " valid")
                .from(needs(
                        "a real reboot, no fault of the vehicle's clock, and ESTIMATOR_STATUS or EKF_STATUS_REPORT",
                        EstimatorStatusIds.ESTIMATOR_STATUS,
                        EstimatorStatusIds.EKF_STATUS_REPORT));
    }

    private static Signal number(String key, DisplayUnit unit, Signal.Cadence cadence, String description) {
        return Signal.number(key, unit, cadence, Signal.Needs.REPORT, description);
    }

    private static SignalOrigin needs(String requirement, Integer... messageIds) {
        return new SignalOrigin.Derived(requirement, List.of(messageIds));
    }
}
