package dev.hilrig.nav.findings;

import dev.hilrig.math.Vec3;
import dev.hilrig.nav.imu.InertialTrack.TrackPoint;

/** The IMU's mean raw readings in the second in which the force changed least. They are NaN if none was quiet. */
final class QuietestSecond {
    private static final double MAX_VARIANCE_M2_S4 = 1;

    private final Vec3 gyroRadS = new Vec3().fill(Double.NaN);
    private final Vec3 accelMS2 = new Vec3().fill(Double.NaN);
    private final Vec3 gyroSum = new Vec3();
    private final Vec3 accelSum = new Vec3();
    private final Vec3 scratch = new Vec3();
    private double leastVariance = MAX_VARIANCE_M2_S4;
    private double accelSquares;
    private double durationS;

    void add(TrackPoint step) {
        gyroSum.addScaled(step.gyroRadS(scratch), step.dtS());
        accelSum.addScaled(step.accelMS2(scratch), step.dtS());
        accelSquares += scratch.dot(scratch) * step.dtS();
        durationS += step.dtS();
        if (durationS < 1) {
            return;
        }
        accelSum.scale(1 / durationS);
        double variance = accelSquares / durationS - accelSum.dot(accelSum);
        if (variance < leastVariance) {
            leastVariance = variance;
            accelMS2.set(accelSum);
            gyroRadS.set(gyroSum).scale(1 / durationS);
        }
        gyroSum.fill(0);
        accelSum.fill(0);
        accelSquares = 0;
        durationS = 0;
    }

    Vec3 gyroRadS(Vec3 result) {
        return result.set(gyroRadS);
    }

    Vec3 accelMS2(Vec3 result) {
        return result.set(accelMS2);
    }
}
