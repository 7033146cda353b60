package dev.hilrig.sim;

/** The autopilot that the virtual flight controller imitates. */
public enum AutopilotFlavour {
    ARDUPILOT(200, 8),
    PX4(250, 5);

    private final double imuRateHz;
    private final double positionLossTimeoutS;

    AutopilotFlavour(double imuRateHz, double positionLossTimeoutS) {
        this.imuRateHz = imuRateHz;
        this.positionLossTimeoutS = positionLossTimeoutS;
    }

    /** The IMU's rate when the sensor profile gives none. */
    double imuRateHz() {
        return imuRateHz;
    }

    /** How long the vehicle keeps flying after it loses the GPS or the ODOMETRY that it navigates by. */
    public double positionLossTimeoutS() {
        return positionLossTimeoutS;
    }
}
