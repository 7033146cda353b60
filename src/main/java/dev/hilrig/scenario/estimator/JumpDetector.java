package dev.hilrig.scenario.estimator;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.Odometry;

/** Finds the jumps of a position as they come, so that an estimator that never raises its reset counter does not seem smooth. */
final class JumpDetector {
    /** A filter's ordinary corrections are within this and three of its sigmas. */
    private static final double LEAST_M = 2;

    private static final double HARDEST_MS2 = 30;

    private final Vec3 lastM = new Vec3().fill(Double.NaN);
    private long lastUs;
    private double lastSigmaM;
    private double speedMS = Double.NaN;

    /** Takes every pose. */
    boolean isJump(long timeUs, Odometry pose) {
        double stepS = Math.abs(timeUs - lastUs) / 1e6;
        double stepM = pose.quality < 0 ? Double.NaN : pose.positionM.distance(lastM);
        boolean jumped = stepM > LEAST_M + 3 * lastSigmaM + (2 * speedMS + HARDEST_MS2 * stepS) * stepS;
        // A position may stand still between fixes, so the speed is forgotten only as fast as a vehicle could brake.
        double slowestMS = Double.isNaN(speedMS) ? 0 : speedMS - HARDEST_MS2 * stepS;
        speedMS = jumped ? speedMS : Math.max(stepM / stepS, slowestMS);
        double variance = 0;
        for (int axis = 0; axis < 3; axis++) {
            variance += pose.poseCovariance[Odometry.VARIANCES.get(axis)];
        }
        lastSigmaM = variance > 0 ? Math.sqrt(variance) : 0;
        lastM.set(pose.positionM);
        if (pose.quality < 0) {
            lastM.fill(Double.NaN);
        }
        lastUs = timeUs;
        return jumped;
    }
}
