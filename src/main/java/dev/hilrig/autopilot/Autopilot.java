package dev.hilrig.autopilot;

/** The families of autopilot, which differ in what they send and in what they fuse. */
public enum Autopilot {
    PX4("PX4"),
    ARDUPILOT("ArduPilot"),
    GENERIC("generic autopilot");

    private static final int MAV_AUTOPILOT_ARDUPILOTMEGA = 3;
    private static final int MAV_AUTOPILOT_PX4 = 12;
    private static final int MAV_FRAME_LOCAL_NED = 1;
    private static final int MAV_FRAME_LOCAL_FRD = 20;

    private final String label;

    Autopilot(String label) {
        this.label = label;
    }

    /** The family that a HEARTBEAT's {@code autopilot} field names. */
    public static Autopilot of(int mavAutopilot) {
        return switch (mavAutopilot) {
            case MAV_AUTOPILOT_ARDUPILOTMEGA -> ARDUPILOT;
            case MAV_AUTOPILOT_PX4 -> PX4;
            default -> GENERIC;
        };
    }

    /**
     * The frame id for a north-east-down pose in ODOMETRY. ArduPilot silently drops LOCAL_NED, and PX4 takes no heading
     * from LOCAL_FRD while it has GPS.
     */
    public int odometryFrameId() {
        return this == ARDUPILOT ? MAV_FRAME_LOCAL_FRD : MAV_FRAME_LOCAL_NED;
    }

    /** The delay of this autopilot's IMU messages. ArduPilot's are delayed by its 20 Hz low-pass filter. An unknown sender's are taken to be means over the few milliseconds before their stamps, as most sensors' are. */
    public double imuLagS() {
        return switch (this) {
            case ARDUPILOT -> 0.012;
            case PX4 -> 0;
            case GENERIC -> 0.002;
        };
    }

    public String label() {
        return label;
    }
}
