package dev.hilrig.autopilot;

/** Measures the rate at which a vehicle sends its IMU, by its own clock, so that a slow simulation is not taken for a limit. */
final class ImuRateMeter {

    private static final double MOST_LOSS = 0.1;
    private static final int FRAMES_OF_A_TRANSFER = 10;

    private final int imuId;
    private int samples;
    private long firstUs;
    private long lastUs;
    private int frames;
    private int lostFrames;
    private int transferFrames;

    ImuRateMeter(int imuId) {
        this.imuId = imuId;
    }

    void heard(long vehicleUs, int messageId, int lost) {
        frames++;
        lostFrames += lost;
        // Parameters, missions, files and logs. ArduPilot slows its streams while they are under way.
        switch (messageId) {
            case ParameterValue.ID, 39, 40, 51, 73, 110, 120 -> transferFrames++;
            default -> {}
        }
        if (messageId == imuId) {
            firstUs = samples++ == 0 ? vehicleUs : firstUs;
            lastUs = vehicleUs;
        }
    }

    /** The rate since the last call; NaN if loss or a transfer may explain it, or too little came. */
    double takeHz() {
        boolean fair = lastUs > firstUs
                && samples > 1
                && lostFrames <= MOST_LOSS * frames
                && transferFrames < FRAMES_OF_A_TRANSFER;
        double hz = fair ? (samples - 1) * 1e6 / (lastUs - firstUs) : Double.NaN;
        samples = 0;
        frames = 0;
        lostFrames = 0;
        transferFrames = 0;
        return hz;
    }
}
