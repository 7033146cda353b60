package dev.hilrig.filter.builtin;

import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Blocks;
import dev.hilrig.math.kalman.Jacobian;
import dev.hilrig.math.kalman.Rotations;

/**
 * An extended Kalman filter (EKF) in which the body rate and the world acceleration are states, so that they have
 * covariances. The attitude is integrated with the mean of the last two rates (the midpoint rule), and the position and
 * velocity with the last velocity and acceleration (Euler's method).
 *
 * <p>Fed with each step's mean rate and force, those recurrences are staggered in time: the attitude is that of the
 * step's middle, the velocity that of its start, and the position half a step older still. {@link #publish} and
 * {@link #differentiate} carry all three, and their covariances, to the step's end.
 */
final class Ekf21 extends ErrorStateFilter {
    private static final int POSITION = 0;
    private static final int ATTITUDE = 1;
    private static final int VELOCITY = 2;
    private static final int RATE = 3;
    private static final int ACCELERATION = 4;
    private static final int GYRO_BIAS = 5;
    private static final int ACCEL_BIAS = 6;

    private final Vec3 positionM = new Vec3();
    private final Quat attitude = new Quat();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 rateRadS = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private double lastStepS;
    private double stepBeforeS;

    private final Vec3 zero = new Vec3();
    private final Vec3 turnRad = new Vec3();
    private final Vec3 forceMS2 = new Vec3();
    private final Mat3 middleRotation = new Mat3();
    private final Mat3 rightJacobian = new Mat3();
    private final Mat3 block = new Mat3();

    Ekf21() {
        super(7, 0);
    }

    @Override
    public String name() {
        return "ekf21";
    }

    @Override
    int block(Part part) {
        return switch (part) {
            case POSITION -> POSITION;
            case ATTITUDE -> ATTITUDE;
            case VELOCITY -> VELOCITY;
            case BODY_RATE -> RATE;
            case GYRO_BIAS -> GYRO_BIAS;
            case ACCEL_BIAS -> ACCEL_BIAS;
            default -> ABSENT;
        };
    }

    @Override
    public void start(Site newSite, State first) {
        lastStepS = 0;
        stepBeforeS = 0;
        accelerationMS2.fill(0);
        super.start(newSite, first);
    }

    @Override
    void advance(Step step, double dtS) {
        double positionStepS = (stepBeforeS + lastStepS) / 2;
        positionM.addScaled(velocityMS, positionStepS);
        velocityMS.addScaled(accelerationMS2, lastStepS);
        turnRad.set(rateRadS).scale(lastStepS / 2).addScaled(rateRadS.set(state.bodyRateRadS), dtS / 2);
        middleRotation.setRotation(attitude.turn(turnRad).normalize());
        forceMS2.set(step.accelMS2).subtract(state.accelBiasMS2);
        middleRotation.times(forceMS2, accelerationMS2).z += site.gravityMS2;

        // Each noise is added to the state that it enters. The later rows propagate it, as a noise Jacobian would.
        covariance.add(POSITION, positionStepS, VELOCITY);
        covariance.add(VELOCITY, lastStepS, ACCELERATION);
        addBiasWalks(step, dtS);

        Rotations.rightJacobian(turnRad, rightJacobian);
        covariance.multiply(ATTITUDE, Rotations.expTransposed(turnRad, block));
        covariance.add(ATTITUDE, block.set(rightJacobian).scale(lastStepS / 2), RATE);
        covariance.multiply(RATE, zero);
        covariance.add(RATE, -1, GYRO_BIAS);
        covariance.addNoise(RATE, RATE, power(step.gyroNoise, block), 1 / dtS);
        covariance.add(ATTITUDE, block.set(rightJacobian).scale(dtS / 2), RATE);

        covariance.multiply(ACCELERATION, zero);
        covariance.add(
                ACCELERATION,
                block.setProduct(middleRotation, block.setSkew(forceMS2)).scale(-1),
                ATTITUDE);
        covariance.add(ACCELERATION, block.set(middleRotation).scale(-1), ACCEL_BIAS);
        covariance.addNoise(ACCELERATION, ACCELERATION, power(step.accelNoise, middleRotation, block), 1 / dtS);

        stepBeforeS = lastStepS;
        lastStepS = dtS;
    }

    /** Holding the gyro's bias also holds the body rate, whose error is the bias's error plus noise. */
    @Override
    void withhold(Part part) {
        super.withhold(part);
        if (part == Part.GYRO_BIAS) {
            super.withhold(Part.BODY_RATE);
        }
    }

    @Override
    void inject() {
        positionM.add(update.correction(POSITION));
        attitude.turn(update.correction(ATTITUDE));
        velocityMS.add(update.correction(VELOCITY));
        rateRadS.add(update.correction(RATE));
        accelerationMS2.add(update.correction(ACCELERATION));
    }

    private double positionAgeS() {
        return stepBeforeS / 2 + lastStepS;
    }

    @Override
    void publish() {
        state.bodyRateRadS.set(rateRadS);
        state.attitude.set(attitude).turn(turnRad.set(rateRadS).scale(lastStepS / 2));
        state.velocityMS.set(velocityMS).addScaled(accelerationMS2, lastStepS);
        state.positionM
                .set(positionM)
                .addScaled(velocityMS, positionAgeS())
                .addScaled(accelerationMS2, lastStepS * lastStepS / 2);
    }

    @Override
    void adopt() {
        rateRadS.set(state.bodyRateRadS);
        attitude.set(state.attitude).turn(turnRad.set(rateRadS).scale(-lastStepS / 2));
        velocityMS.set(state.velocityMS).addScaled(accelerationMS2, -lastStepS);
        positionM
                .set(state.positionM)
                .addScaled(velocityMS, -positionAgeS())
                .addScaled(accelerationMS2, -lastStepS * lastStepS / 2);
    }

    @Override
    void differentiate(Part part, Mat3 h, Jacobian rows) {
        if (part == Part.ATTITUDE) {
            turnRad.set(rateRadS).scale(lastStepS / 2);
            Blocks.addProduct(rows.by(ATTITUDE), h, Rotations.expTransposed(turnRad, block));
            Blocks.addProduct(
                    rows.by(RATE), h, Rotations.rightJacobian(turnRad, block).scale(lastStepS / 2));
            return;
        }
        super.differentiate(part, h, rows);
        if (part == Part.VELOCITY) {
            rows.by(ACCELERATION).addScaled(h, lastStepS);
        } else if (part == Part.POSITION) {
            rows.by(VELOCITY).addScaled(h, positionAgeS());
            rows.by(ACCELERATION).addScaled(h, lastStepS * lastStepS / 2);
        }
    }
}
