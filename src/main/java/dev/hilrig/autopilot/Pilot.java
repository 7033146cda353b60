package dev.hilrig.autopilot;

/** Carries out manoeuvres one at a time, without blocking: the simulator's controller, or a real autopilot's driver. */
public interface Pilot {
    /** The progress of the newest manoeuvre. */
    enum Progress {
        UNDER_WAY,
        DONE,
        FAILED
    }

    void begin(Manoeuvre manoeuvre);

    Progress progress();

    /** Why it failed, in the autopilot's own words where it gave any. */
    String failure();

    /** Whether the vehicle steers by the ODOMETRY that it is sent, or may do so for all that is known. */
    default boolean steersByOdometry() {
        return false;
    }

    /** The MAV_RESULT with which the vehicle answered the newest {@link Order.Command}; negative for none. */
    default int answer() {
        return -1;
    }
}
