package dev.hilrig.filter.builtin;

import dev.hilrig.filter.Part;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Blocks;
import dev.hilrig.math.kalman.Jacobian;

/**
 * The textbook error-state Kalman filter (ESKF) in east, north, up on a flat Earth, with a first-order transition and
 * noise.
 */
final class Eskf15 extends ErrorStateFilter {
    private static final int POSITION = 0;
    private static final int VELOCITY = 1;
    private static final int ATTITUDE = 2;
    private static final int GYRO_BIAS = 3;
    private static final int ACCEL_BIAS = 4;

    /** Half a turn about north-east takes north, east, down into east, north, up, and back again. */
    private final Quat swapTurn = new Quat(0, Math.sqrt(0.5), Math.sqrt(0.5), 0);

    private final Mat3 swap = new Mat3().set(0, 1, 0, 1, 0, 0, 0, 0, -1);

    private final Vec3 positionEnuM = new Vec3();
    private final Vec3 velocityEnuMS = new Vec3();
    private final Quat bodyToEnu = new Quat();

    private final Vec3 turnRad = new Vec3();
    private final Vec3 forceMS2 = new Vec3();
    private final Vec3 vector = new Vec3();
    private final Quat halfTurn = new Quat();
    private final Mat3 rotationEnu = new Mat3();
    private final Mat3 block = new Mat3();

    Eskf15() {
        super(5, 0);
    }

    @Override
    public String name() {
        return "eskf15";
    }

    @Override
    int block(Part part) {
        return switch (part) {
            case POSITION -> POSITION;
            case VELOCITY -> VELOCITY;
            case ATTITUDE -> ATTITUDE;
            case GYRO_BIAS -> GYRO_BIAS;
            case ACCEL_BIAS -> ACCEL_BIAS;
            default -> ABSENT;
        };
    }

    @Override
    void advance(Step step, double dtS) {
        turnRad.set(state.bodyRateRadS).scale(dtS);
        // The equations want the force in the body frame at the step's start.
        halfTurn.setExp(vector.set(turnRad).scale(0.5));
        halfTurn.rotate(forceMS2.set(step.accelMS2).subtract(state.accelBiasMS2), forceMS2);
        rotationEnu.setRotation(bodyToEnu);

        Vec3 accelerationMS2 = rotationEnu.times(forceMS2, vector);
        accelerationMS2.z -= site.gravityMS2;
        positionEnuM.addScaled(velocityEnuMS, dtS).addScaled(accelerationMS2, dtS * dtS / 2);
        velocityEnuMS.addScaled(accelerationMS2, dtS);
        bodyToEnu.turn(turnRad).normalize();

        // Φ = I + FΔt
        covariance.add(POSITION, dtS, VELOCITY);
        covariance.add(
                VELOCITY, block.setProduct(rotationEnu, block.setSkew(forceMS2)).scale(-dtS), ATTITUDE);
        covariance.add(VELOCITY, block.set(rotationEnu).scale(-dtS), ACCEL_BIAS);
        covariance.multiply(ATTITUDE, block.setSkew(turnRad).scale(-1).addDiagonal(1));
        covariance.add(ATTITUDE, -dtS, GYRO_BIAS);

        // Q = G Qc Gᵀ Δt
        covariance.addNoise(VELOCITY, VELOCITY, power(step.accelNoise, rotationEnu, block), dtS);
        covariance.addNoise(ATTITUDE, ATTITUDE, power(step.gyroNoise, block), dtS);
        addBiasWalks(step, dtS);
    }

    @Override
    void inject() {
        positionEnuM.add(update.correction(POSITION));
        velocityEnuMS.add(update.correction(VELOCITY));
        bodyToEnu.turn(update.correction(ATTITUDE));
    }

    @Override
    void adopt() {
        swap.times(state.positionM, positionEnuM);
        swap.times(state.velocityMS, velocityEnuMS);
        bodyToEnu.setProduct(swapTurn, state.attitude);
    }

    @Override
    void publish() {
        swap.times(positionEnuM, state.positionM);
        swap.times(velocityEnuMS, state.velocityMS);
        state.attitude.setDifference(swapTurn, bodyToEnu);
    }

    @Override
    void differentiate(Part part, Mat3 h, Jacobian rows) {
        boolean inWorld = part == Part.POSITION || part == Part.VELOCITY;
        Blocks.addProduct(rows.by(block(part)), h, inWorld ? swap : identity);
    }
}
