package dev.hilrig.signal;

/** What a signal tells about. A fault is tested only if it reaches the subject of a signal that is judged. */
public enum Subject {
    IMU_TIMING("the IMU's timing"),
    GPS_TIMING("the timing of GPS reports"),
    ACCELEROMETER("the accelerometer's readings"),
    FILTER("the rig's filter"),
    OUTPUT_TIMING("the timing of the output"),
    OUTPUT_CONTENT("the content of the output"),
    /** The autopilot's own estimate and decisions, and so the true vehicle. */
    AUTOPILOT("the autopilot");

    private final String label;

    Subject(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
