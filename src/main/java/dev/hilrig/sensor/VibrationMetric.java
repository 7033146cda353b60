package dev.hilrig.sensor;

/** An autopilot's own measure of vibration, in m/s², which it takes at its IMU's full rate. */
public enum VibrationMetric {
    /** The RMS above 5 Hz on the worst axis. ArduPilot's manual calls levels below 30 acceptable. */
    ARDUPILOT("ArduPilot", 30),

    /** The mean length of the change from one sample to the next. PX4's Flight Review marks levels above 1 g red. */
    PX4("PX4", 9.81);

    public final String autopilot;
    public final double heavyMS2;

    VibrationMetric(String autopilot, double heavyMS2) {
        this.autopilot = autopilot;
        this.heavyMS2 = heavyMS2;
    }
}
