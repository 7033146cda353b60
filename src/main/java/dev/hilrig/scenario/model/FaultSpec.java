package dev.hilrig.scenario.model;

import dev.hilrig.math.Vec3;

/**
 * One fault. Each kind uses only the values that its constant names; the others are 0.
 *
 * @param name what windows call it: the user's name for it, or else target and kind
 * @param size in SI units or gauss: along the body axes; north, east and down for GPS and odometry; x alone for the
 *     barometer (pascals) and raw GNSS
 */
public record FaultSpec(
        String name,
        Location location,
        FaultTarget target,
        FaultKind kind,
        Window window,
        Size size,
        double amount,
        double periodS) {

    /** An immutable vector. */
    public record Size(double x, double y, double z) {
        public static final Size ZERO = new Size(0, 0, 0);

        public Vec3 toVec3() {
            return new Vec3(x, y, z);
        }
    }

    /** The key that names a fault's target. */
    public enum FaultPlace {
        SENSOR,
        LINK,
        VEHICLE,
        OUTPUT
    }

    /** What a fault acts on. */
    public enum FaultTarget {
        /** Gyro and accelerometer together. */
        IMU(FaultPlace.SENSOR),
        GYRO(FaultPlace.SENSOR),
        ACCELEROMETER(FaultPlace.SENSOR),
        MAGNETOMETER(FaultPlace.SENSOR),
        BAROMETER(FaultPlace.SENSOR),
        GPS(FaultPlace.SENSOR),
        TRACKER(FaultPlace.SENSOR),
        RAW_GNSS(FaultPlace.SENSOR),
        INBOUND(FaultPlace.LINK),
        OUTBOUND(FaultPlace.LINK),
        BOTH(FaultPlace.LINK),
        AUTOPILOT(FaultPlace.VEHICLE),
        ODOMETRY(FaultPlace.OUTPUT);

        private final FaultPlace place;

        FaultTarget(FaultPlace place) {
            this.place = place;
        }

        public FaultPlace place() {
            return place;
        }
    }

    /** What a fault does. */
    public enum FaultKind {
        /** No samples. */
        DROPOUT,
        /** The last reading repeats, with fresh stamps. */
        FREEZE,
        /** Adds {@code size}. */
        BIAS,
        /** Adds an offset that grows to {@code size} over {@code periodS}, and then stays. */
        RAMP,
        /** Adds white noise whose sigma is {@code size}. */
        NOISE,
        /** Adds {@code size} to one sample in every {@code periodS}. */
        SPIKE,
        /** Limits the reading to ±{@code amount}. */
        CLIPPING,
        /** Readings or frames come {@code amount} seconds late. */
        DELAY,
        /** The position jumps by {@code size}, and the velocity does not. */
        GLITCH,
        /** The position drifts away at {@code size} metres a second, and the velocity agrees. */
        SPOOF,
        /** {@code amount} satellites, and a position that wanders by {@code size}, as the receiver admits. */
        POOR_FIX,
        /** The receiver says that it has no fix, and repeats its last coordinates. */
        NO_FIX,
        /** A field of {@code size} that swells and fades once in every {@code periodS}. */
        DISTURBANCE,
        /** Each frame is lost with probability {@code amount}. */
        LOSS,
        /** The share {@code amount} of the time is lost, in bursts that last {@code periodS} on average. */
        BURSTS,
        /** Each frame is held for up to {@code amount} seconds, in order. */
        JITTER,
        /** With probability {@code amount}, a frame is overtaken by those of the next {@code periodS}. */
        REORDERING,
        /** Each frame comes twice with probability {@code amount}. */
        DUPLICATION,
        /** One bit of a frame flips with probability {@code amount}. */
        CORRUPTION,
        /** At most {@code amount} bytes a second pass. */
        BANDWIDTH,
        /** No frames. */
        CUT,
        /** The vehicle's clock jumps by {@code amount} seconds. */
        CLOCK_JUMP,
        /** Silence for the window's length, and then a clock that starts again. */
        REBOOT
    }
}
