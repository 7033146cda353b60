package dev.hilrig.sim.physics;

import dev.hilrig.math.Vec3;

/**
 * A vehicle without forces: it follows commands of rate and acceleration through a first-order lag, and goes where its
 * nose points. The lag keeps the integral of a command, so a rate held for a time turns it by exactly their product.
 * Wind does not move it.
 */
public final class Kinematic {
    private static final double LAG_S = 0.15;

    /** The gain that realigns the velocity with the nose, to cancel integration drift. */
    private static final double ALIGN_PER_S = 2;

    private static final double GROUND_CLEARANCE_M = 0.1;
    private static final double FULL_VIBRATION_MS = 10;

    private final RigidBody body;
    private final Vec3 work = new Vec3();
    private double speedMS;
    private double accelerationMS2;

    public Kinematic(HomeSite site) {
        body = new RigidBody(site);
    }

    public Truth truth() {
        return body.truth();
    }

    /** Along the nose. */
    public double speedMS() {
        return speedMS;
    }

    public void step(double dtS, Vec3 wantedRateRadS, double wantedAccelerationMS2) {
        Truth truth = body.truth();
        double share = dtS / (LAG_S + dtS);
        body.turn(dtS, work.set(truth.bodyRateRadS).scale(1 - share).addScaled(wantedRateRadS, share));

        double before = accelerationMS2;
        accelerationMS2 = RigidBody.flushToZero(before + (wantedAccelerationMS2 - before) * share);
        speedMS = RigidBody.flushToZero(speedMS + (before + accelerationMS2) * dtS / 2);

        Vec3 rate = truth.bodyRateRadS;
        work.set(accelerationMS2 + ALIGN_PER_S * speedMS, rate.z * speedMS, -rate.y * speedMS);
        truth.attitude.rotate(work, work);
        work.addScaled(truth.velocityMS, -ALIGN_PER_S).addScaled(truth.accelerationMS2, -ALIGN_PER_S * dtS);
        body.move(dtS, work);
        truth.onGround = truth.heightM() < GROUND_CLEARANCE_M;
        truth.motorLevel = Math.min(Math.abs(speedMS) / FULL_VIBRATION_MS, 1);
    }
}
