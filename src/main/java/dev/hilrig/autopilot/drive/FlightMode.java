package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import java.util.Map;

/** The two modes that the rig flies in, as each autopilot numbers them. */
enum FlightMode {
    /** Follows position targets: GUIDED, or Offboard. */
    GUIDED(4, 6, 0),
    LAND(9, 4, 6);

    private static final int CUSTOM_MODE_ENABLED = 1;
    private static final int PX4_AUTO = 4;
    private static final Map<Integer, String> COPTER_NAMES = Map.of(
            0,
            "STABILIZE",
            1,
            "ACRO",
            2,
            "ALT_HOLD",
            3,
            "AUTO",
            4,
            "GUIDED",
            5,
            "LOITER",
            6,
            "RTL",
            9,
            "LAND",
            16,
            "POSHOLD",
            17,
            "BRAKE");
    private static final Map<Integer, String> PX4_NAMES = Map.of(
            1, "Manual", 2, "Altitude", 3, "Position", 5, "Acro", 6, "Offboard", 7, "Stabilized", 10, "Termination");
    private static final Map<Integer, String> PX4_AUTO_NAMES =
            Map.of(2, "Takeoff", 3, "Hold", 4, "Mission", 5, "Return", 6, "Land");

    private final int copter;
    private final int px4Main;
    private final int px4Sub;

    FlightMode(int copter, int px4Main, int px4Sub) {
        this.copter = copter;
        this.px4Main = px4Main;
        this.px4Sub = px4Sub;
    }

    /** The parameters of MAV_CMD_DO_SET_MODE. */
    double[] request(Autopilot autopilot) {
        return autopilot == Autopilot.PX4
                ? new double[] {CUSTOM_MODE_ENABLED, px4Main, px4Sub}
                : new double[] {CUSTOM_MODE_ENABLED, copter};
    }

    /** This mode as a HEARTBEAT shows it. */
    long customMode(Autopilot autopilot) {
        return autopilot == Autopilot.PX4 ? px4Main << 16 | px4Sub << 24 : copter;
    }

    String label(Autopilot autopilot) {
        return describe(autopilot, customMode(autopilot));
    }

    /** The name that the autopilot's users know any mode by. */
    static String describe(Autopilot autopilot, long customMode) {
        String unnamed = "mode " + customMode;
        if (autopilot != Autopilot.PX4) {
            return COPTER_NAMES.getOrDefault((int) customMode, unnamed);
        }
        int main = (int) (customMode >> 16 & 0xFF);
        return main == PX4_AUTO
                ? PX4_AUTO_NAMES.getOrDefault((int) (customMode >> 24), unnamed)
                : PX4_NAMES.getOrDefault(main, unnamed);
    }
}
