package dev.hilrig.sim;

/** The autopilot that the virtual flight controller takes after. */
public enum Manner {
    ARDUPILOT(200, 8),
    PX4(250, 5);

    private final double imuRateHz;
    private final double odometryTimeoutS;

    Manner(double imuRateHz, double odometryTimeoutS) {
        this.imuRateHz = imuRateHz;
        this.odometryTimeoutS = odometryTimeoutS;
    }

    /** Unless the sensor profile gives another. */
    double imuRateHz() {
        return imuRateHz;
    }

    /** How long it flies on after its ODOMETRY stops. */
    double odometryTimeoutS() {
        return odometryTimeoutS;
    }
}
