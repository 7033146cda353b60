package dev.hilrig.autopilot;

/** One thing that a vehicle is asked to do. Places are measured from where it started. */
public sealed interface Manoeuvre {
    /** Stays on the ground, or holds its place in the air. */
    record Wait(double durationS) implements Manoeuvre {}

    /** Waits until the autopilot would arm. */
    record WaitReady(double timeoutS) implements Manoeuvre {}

    /** Arms the motors. */
    record Arm() implements Manoeuvre {}

    /** Arms if need be, and climbs. */
    record Takeoff(double heightM) implements Manoeuvre {}

    /** Goes to a place; a NaN height keeps the present one. */
    record GoTo(double northM, double eastM, double heightM, double speedMS) implements Manoeuvre {}

    /** Circles to the right from where it is, nose along the path. */
    record Circle(double radiusM, double speedMS, double durationS) implements Manoeuvre {}

    /** Comes down, and ends on the ground disarmed. */
    record Land() implements Manoeuvre {}
}
