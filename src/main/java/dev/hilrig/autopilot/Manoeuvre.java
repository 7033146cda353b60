package dev.hilrig.autopilot;

import dev.hilrig.autopilot.parameter.ParameterSet;
import java.util.Map;

/** One thing that a vehicle is asked to do. Places are measured from where it started. */
public interface Manoeuvre {
    /** Stays on the ground, or holds its place in the air. */
    record Wait(double durationS) implements Manoeuvre {}

    /** Waits until the autopilot would arm. */
    record WaitReady(double timeoutS) implements Manoeuvre {}

    /** Sets the autopilot's parameters. */
    record SetParameters(ParameterSet values) implements Manoeuvre {
        public SetParameters(Map<String, Double> values) {
            this(ParameterSet.of(values));
        }
    }

    /** Arms the motors. */
    record Arm() implements Manoeuvre {}

    /** Arms if need be, and climbs. */
    record Takeoff(double heightM) implements Manoeuvre {}

    /** Goes to a place; a NaN height or heading keeps the present one. */
    record GoTo(double northM, double eastM, double heightM, double speedMS, double headingRad) implements Manoeuvre {
        public GoTo(double northM, double eastM, double heightM, double speedMS) {
            this(northM, eastM, heightM, speedMS, Double.NaN);
        }
    }

    /** Circles to the right from where it is, nose along the path. */
    record Circle(double radiusM, double speedMS, double durationS) implements Manoeuvre {}

    /** Goes straight and level on a course, clockwise from true north; a NaN course keeps the present heading. */
    record Cruise(double courseRad, double speedMS, double durationS) implements Manoeuvre {}

    /** Turns about one of its own axes; a negative angle turns the other way. A fixed-wing rolls and loops so. */
    record Rotate(Axis axis, double angleRad, double rateRadS) implements Manoeuvre {}

    /** Moves about every axis that it can, so that biases, delays and lever arms show themselves. */
    record Weave(double durationS) implements Manoeuvre {}

    /** From now on steers by the ODOMETRY that it receives, or again by its own estimate. */
    record UseOdometry(boolean on) implements Manoeuvre {}

    /** Comes down, and ends on the ground disarmed. */
    record Land() implements Manoeuvre {}

    /** The body's forward, right and down axes, in that order. */
    enum Axis {
        ROLL,
        PITCH,
        YAW
    }
}
