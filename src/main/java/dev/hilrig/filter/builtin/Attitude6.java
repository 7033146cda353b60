package dev.hilrig.filter.builtin;

import dev.hilrig.filter.Part;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Rotations;

/**
 * A spacecraft's multiplicative extended Kalman filter (MEKF) for attitude and gyro bias, from a gyro and a star
 * tracker. It uses the exact transition matrix and the Joseph form of the covariance update.
 */
final class Attitude6 extends ErrorStateFilter {
    private static final int ATTITUDE = 0;
    private static final int GYRO_BIAS = 1;

    private final Vec3 turnRad = new Vec3();
    private final Mat3 block = new Mat3();

    Attitude6() {
        super(2, 0);
    }

    @Override
    public String name() {
        return "attitude6";
    }

    @Override
    int block(Part part) {
        return switch (part) {
            case ATTITUDE -> ATTITUDE;
            case GYRO_BIAS -> GYRO_BIAS;
            default -> ABSENT;
        };
    }

    @Override
    void advance(Step step, double dtS) {
        state.attitude.turn(turnRad.set(state.bodyRateRadS).scale(dtS)).normalize();

        covariance.multiply(ATTITUDE, Rotations.expTransposed(turnRad, block));
        covariance.add(ATTITUDE, Rotations.rightJacobian(turnRad, block).scale(-dtS), GYRO_BIAS);
        addGyroNoise(step, dtS, ATTITUDE, GYRO_BIAS);
    }

    @Override
    void shrink() {
        update.shrinkByJoseph();
    }

    @Override
    void inject() {
        state.attitude.turn(update.correction(ATTITUDE));
    }
}
