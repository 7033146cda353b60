package dev.hilrig.sim.physics;

import dev.hilrig.math.Vec3;

/**
 * The wind at the vehicle: steady, plus first-order Gauss-Markov gusts. These are interpolated from a fixed step of
 * their own, so they do not depend on the physics' step.
 */
final class WindField {
    private static final double GUST_STEP_S = 0.2;
    private static final double GUST_TIME_S = 4;

    private final Vec3 steadyMS;
    private final GaussMarkovProcess[] gusts = new GaussMarkovProcess[3];
    private final Vec3 earlierMS = new Vec3();
    private final Vec3 laterMS = new Vec3();
    private double laterS;

    WindField(Wind wind, long seed) {
        steadyMS = new Vec3(StrictMath.cos(wind.fromRad()), StrictMath.sin(wind.fromRad()), 0).scale(-wind.speedMS());
        NoiseSource noise = new NoiseSource(seed, "wind");
        for (int axis = 0; axis < 3; axis++) {
            gusts[axis] =
                    new GaussMarkovProcess(noise, wind.gustMS() * (axis == 2 ? 0.5 : 1), GUST_TIME_S, GUST_STEP_S);
        }
    }

    /** Writes north, east and down; time must not go back. */
    Vec3 velocityAt(double timeS, Vec3 resultMS) {
        while (laterS <= timeS) {
            earlierMS.set(laterMS);
            laterMS.set(gusts[0].next(), gusts[1].next(), gusts[2].next());
            laterS += GUST_STEP_S;
        }
        double earlierShare = (laterS - timeS) / GUST_STEP_S;
        return resultMS.set(steadyMS).addScaled(earlierMS, earlierShare).addScaled(laterMS, 1 - earlierShare);
    }
}
