package dev.hilrig.sim.control;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.sim.physics.Multirotor;
import dev.hilrig.sim.physics.Truth;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Flies the quadrotor: takes off, lands, follows manoeuvres or a target, and comes down when its odometry stops. */
public final class QuadrotorPilot extends SimPilot {
    private static final Manoeuvre LAND = new Manoeuvre.Land();
    private static final Manoeuvre FOLLOW = new Manoeuvre.Wait(Double.POSITIVE_INFINITY);
    private static final double FIRST_ODOMETRY_S = 10;
    private static final double ARRIVED_M = 0.5;
    private static final double HARD_LANDING_MS = 4;
    private static final double GROUND_STRIKE_MS = 8;

    /** How long the vehicle must touch the ground, while commanded down, to count as landed. */
    private static final double LANDED_S = 0.5;

    private final Multirotor quadrotor;
    private final QuadrotorController controller;
    private final OnboardEstimate estimate;
    private final Setpoint setpoint = new Setpoint();
    private final QuadrotorGuidance guidance = new QuadrotorGuidance(setpoint);
    private final double odometryTimeoutS;
    private @Nullable OffboardTarget target;

    private boolean flying;
    private double touchingS;

    /** It lands once the ODOMETRY that it flies on has been silent for {@code odometryTimeoutS}. */
    public QuadrotorPilot(Multirotor quadrotor, double odometryTimeoutS) {
        super(Envelope.QUADROTOR);
        this.quadrotor = quadrotor;
        this.odometryTimeoutS = odometryTimeoutS;
        controller = new QuadrotorController(quadrotor);
        estimate = new OnboardEstimate(quadrotor.truth());
    }

    @Override
    public Truth truth() {
        return quadrotor.truth();
    }

    public OnboardEstimate estimate() {
        return estimate;
    }

    /** From the start of a take-off until it has landed. */
    public boolean flying() {
        return flying;
    }

    /** Follows a target, which may keep changing, until the next manoeuvre. If armed, it takes off for one above it. */
    public void follow(OffboardTarget followed) {
        begin(FOLLOW);
        target = followed;
    }

    @Override
    void prepare(Manoeuvre next) {
        target = null;

        if (next instanceof Manoeuvre.UseOdometry use) {
            useOdometry(use.on());
        } else if (next instanceof Manoeuvre.Takeoff) {
            setArmed(true);
            liftOff();
        } else if (!flying && !(next instanceof Manoeuvre.Wait || next instanceof Manoeuvre.Land)) {
            fail("the quadrotor must take off first");
            return;
        }
        expectWithin(guidance.begin(next, truth().heightM()));
    }

    /** Switches the estimate's source, and shifts the setpoint with the estimate so that the vehicle does not move. */
    public void useOdometry(boolean on) {
        setpoint.positionM.subtract(estimate.positionM);
        estimate.useOdometry(on);
        estimate.update(0);
        setpoint.positionM.add(estimate.positionM);
    }

    @Override
    void advance(Manoeuvre current, double dtS) {
        OffboardTarget followed = current.equals(FOLLOW) ? target : null;
        flying &= armed();
        if (!flying && armed() && followed != null && commandsClimb(followed)) {
            liftOff();
        }
        if (flying) {
            steer(current, followed, dtS);
        } else {
            controller.idle(armed());
        }
        double speedMS = truth().velocityMS.norm();
        boolean tooFast = truth().velocityMS.z > HARD_LANDING_MS || speedMS > GROUND_STRIKE_MS;
        double impactMS = tooFast && !truth().onGround ? speedMS : 0;
        quadrotor.step(dtS);
        estimate.update(dtS);
        checkGroundContact(current, impactMS, dtS);
        checkOdometry(current);
        checkTracking(dtS, estimate.velocityMS, setpoint.velocityMS);
    }

    @Override
    public boolean steersByOdometry() {
        return flying && estimate.onOdometry();
    }

    private void steer(Manoeuvre current, @Nullable OffboardTarget followed, double dtS) {
        if (followed != null) {
            guidance.follow(followed, dtS);
        } else if (guidance.move(current, elapsedS(), dtS, truth().heightM())
                && estimate.positionM.distance(setpoint.positionM) < ARRIVED_M) {
            finish();
        }
        setpoint.keepNear(estimate.positionM);
        controller.track(dtS, setpoint, estimate);
    }

    private boolean commandsClimb(OffboardTarget followed) {
        return followed.positionM.z < estimate.positionM.z - 0.3 || followed.velocityMS.z < -0.1;
    }

    private void liftOff() {
        if (!flying) {
            flying = true;
            setpoint.rest(estimate);
        }
    }

    private void checkGroundContact(Manoeuvre current, double impactMS, double dtS) {
        if (flying && truth().onGround && impactMS > 0) {
            setArmed(false);
            fail(String.format(Locale.ROOT, "the quadrotor hit the ground at %.1f m/s", impactMS));
            return;
        }
        touchingS = truth().onGround && setpoint.velocityMS.z > 0 ? touchingS + dtS : 0;
        if (touchingS > LANDED_S) {
            flying = false;
            setpoint.rest(estimate);
        }
        if (!flying && current instanceof Manoeuvre.Land) {
            setArmed(false);
            finish();
        }
    }

    private void checkOdometry(Manoeuvre current) {
        if (current instanceof Manoeuvre.UseOdometry use) {
            if (use.on() == estimate.onOdometry()) {
                finish();
            } else if (elapsedS() > FIRST_ODOMETRY_S) {
                useOdometry(false);
                fail("no ODOMETRY that the autopilot would fuse came in " + Math.round(FIRST_ODOMETRY_S) + " s");
            }
        } else if (flying && estimate.silenceS() > odometryTimeoutS) {
            useOdometry(false);
            fail("no ODOMETRY for " + Math.round(odometryTimeoutS) + " s, so the quadrotor lands", LAND);
        }
    }
}
