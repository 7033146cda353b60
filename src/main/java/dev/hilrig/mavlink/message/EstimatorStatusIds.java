package dev.hilrig.mavlink.message;

/** The messages in which an autopilot gives its estimator's flags. */
public final class EstimatorStatusIds {
    /** ArduPilot's. */
    public static final int EKF_STATUS_REPORT = 193;

    /** PX4's. */
    public static final int ESTIMATOR_STATUS = 230;

    private EstimatorStatusIds() {}
}
