package dev.hilrig.nav.real;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.real.Errors.Moment;
import java.util.ArrayList;
import java.util.List;

/** Checks of the heading that need no compass, for logs whose autopilot cannot be trusted with it. */
final class IndependentHeading {
    private static final double WINDOW_S = 15;
    private static final double MIN_POWER_M2_S2 = 20;

    private IndependentHeading() {}

    /** The attitude that the gyros alone give, after two seconds at rest that give their bias and the start. */
    static Trajectory byGyro(ReplayedLog log) {
        Trajectory result = new Trajectory();
        Series rates = log.gyroRadS;
        Quat q = null;
        Vec3 biasRadS = new Vec3();
        for (int i = 1; i < rates.size(); i++) {
            double timeS = rates.timesS.get(i);
            if (q != null) {
                q.turn(vector(rates.values.get(i))
                                .add(vector(rates.values.get(i - 1)))
                                .addScaled(biasRadS, -2)
                                .scale((timeS - rates.timesS.get(i - 1)) / 2))
                        .normalize();
                result.attitude.addAttitude(timeS, q.w, q.x, q.y, q.z);
            } else if (timeS > log.startS + 2) {
                q = quaternion(log.estimate.attitude.at(timeS));
            } else {
                biasRadS.scale(1 - 1.0 / i).addScaled(vector(rates.values.get(i)), 1.0 / i);
            }
        }
        return result;
    }

    /**
     * The angle in degrees between the changes of velocity, over a second, that the accelerometers give under this
     * attitude and those that GPS gives. There is one for each 15 s that hold enough of them.
     */
    static Errors againstGps(ReplayedLog log, Trajectory judged) {
        Series integral = new Series();
        Vec3 sumMS = new Vec3();
        for (int i = 1; i < log.accelMS2.size(); i++) {
            double timeS = log.accelMS2.timesS.get(i);
            double[] q = judged.attitude.at(timeS);
            if (q != null) {
                sumMS.addScaled(
                        quaternion(q).rotate(vector(log.accelMS2.values.get(i)), new Vec3()),
                        timeS - log.accelMS2.timesS.get(i - 1));
                integral.add(timeS, sumMS.x, sumMS.y);
            }
        }
        List<Moment> moments = new ArrayList<>();
        for (double fromS = log.startS; fromS < integral.timesS.get(integral.size() - 1); fromS += WINDOW_S) {
            double along = 0;
            double across = 0;
            for (int quarter = 0; quarter < 4 * WINDOW_S; quarter++) {
                Vec3 imu = change(integral, fromS + quarter / 4.0);
                // A receiver is typically this late.
                Vec3 gps = change(log.fixes.velocity, fromS + quarter / 4.0 + 0.15);
                along += imu.dot(gps);
                across += gps.x * imu.y - gps.y * imu.x;
            }
            if (Math.hypot(along, across) > MIN_POWER_M2_S2) {
                moments.add(new Moment(fromS + WINDOW_S / 2, Math.toDegrees(Math.atan2(across, along)), 1));
            }
        }
        return log.judged(new Errors(moments));
    }

    private static Vec3 change(Series velocity, double fromS) {
        double[] from = velocity.at(fromS);
        double[] to = velocity.at(fromS + 1);
        return from == null || to == null ? new Vec3() : new Vec3(to[0] - from[0], to[1] - from[1], 0);
    }

    private static Vec3 vector(double[] v) {
        return new Vec3(v[0], v[1], v[2]);
    }

    private static Quat quaternion(double[] q) {
        return new Quat(q[0], q[1], q[2], q[3]).normalize();
    }
}
