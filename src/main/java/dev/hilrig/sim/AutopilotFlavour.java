package dev.hilrig.sim;

/** The autopilot that the virtual flight controller takes after. */
public enum AutopilotFlavour {
    ARDUPILOT(200, 8),
    PX4(250, 5);

    private final double imuRateHz;
    private final double blindFlightS;

    AutopilotFlavour(double imuRateHz, double blindFlightS) {
        this.imuRateHz = imuRateHz;
        this.blindFlightS = blindFlightS;
    }

    /** Unless the sensor profile gives another. */
    double imuRateHz() {
        return imuRateHz;
    }

    /** How long it flies on after the GPS or the ODOMETRY that it flies by has stopped. */
    public double blindFlightS() {
        return blindFlightS;
    }
}
