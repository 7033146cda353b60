package dev.hilrig.sim.fc;

import dev.hilrig.sim.AutopilotFlavour;
import org.jspecify.annotations.Nullable;

/** The virtual flight controller's modes, as ArduCopter and PX4 number them. */
enum Mode {
    /** STABILIZE or Position. Nobody moves the sticks, so it holds its place. */
    MANUAL(0, 3, 0),
    /** LOITER or Hold. */
    HOLD(5, 4, 3),
    /** GUIDED or Offboard. */
    GUIDED(4, 6, 0),
    LAND(9, 4, 6);

    private final int copter;
    private final int px4;

    Mode(int copter, int px4Main, int px4Sub) {
        this.copter = copter;
        px4 = px4Main << 16 | px4Sub << 24;
    }

    static Mode atBoot(AutopilotFlavour flavour) {
        return flavour == AutopilotFlavour.PX4 ? HOLD : MANUAL;
    }

    static @Nullable Mode of(AutopilotFlavour flavour, long customMode) {
        for (Mode mode : values()) {
            if (mode.customMode(flavour) == customMode) {
                return mode;
            }
        }
        return null;
    }

    long customMode(AutopilotFlavour flavour) {
        return flavour == AutopilotFlavour.PX4 ? px4 : copter;
    }
}
