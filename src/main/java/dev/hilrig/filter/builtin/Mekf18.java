package dev.hilrig.filter.builtin;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Jacobian;
import dev.hilrig.math.kalman.Rotations;

/**
 * A multiplicative extended Kalman filter (MEKF) in north, east, down on a rotating, curved Earth: trapezoidal
 * integration, a second-order transition, closed-form process noise, and an optional iterated (Gauss-Newton) update.
 * Its errors are the public ones.
 */
final class Mekf18 extends ErrorStateFilter {
    static final int ATTITUDE = 0;
    static final int VELOCITY = 1;
    static final int POSITION = 2;
    private static final int GYRO_BIAS = 3;
    private static final int ACCEL_BIAS = 4;
    private static final int MAG_BIAS = 5;

    private final RotatingEarth earth = new RotatingEarth();
    private final State beforeUpdate = new State();
    private final Vec3 turnRad = new Vec3();
    private final Vec3 forceMS2 = new Vec3();
    private final Vec3 vector = new Vec3();
    private final Quat frameTurn = new Quat();
    private final Mat3 meanRotation = new Mat3();
    private final Mat3 halfTurnBack = new Mat3();
    private final Mat3 block = new Mat3();

    Mekf18() {
        super(6, 0);
    }

    @Override
    public String name() {
        return "mekf18";
    }

    @Override
    int block(Part part) {
        return switch (part) {
            case ATTITUDE -> ATTITUDE;
            case VELOCITY -> VELOCITY;
            case POSITION -> POSITION;
            case GYRO_BIAS -> GYRO_BIAS;
            case ACCEL_BIAS -> ACCEL_BIAS;
            case MAG_BIAS -> MAG_BIAS;
            default -> ABSENT;
        };
    }

    @Override
    public void start(Site newSite, State first) {
        earth.restart();
        super.start(newSite, first);
    }

    @Override
    void adopt() {
        earth.moveTo(site, earthRateRadS);
    }

    @Override
    void advance(Step step, double dtS) {
        integrate(step, dtS);
        transition(dtS);
        addProcessNoise(step, dtS);
        earth.transition(covariance, rotation, dtS);
    }

    private void integrate(Step step, double dtS) {
        turnRad.set(state.bodyRateRadS).scale(dtS);
        forceMS2.set(step.accelMS2).subtract(state.accelBiasMS2);
        earth.follow(state.positionM, state.velocityMS);

        // The frame turns by about a microradian in a step, so the small-angle quaternion is enough.
        earth.frameRateRadS(vector).scale(-dtS / 2);
        frameTurn.set(1, vector.x, vector.y, vector.z);
        state.attitude.setProduct(frameTurn, state.attitude).turn(turnRad).normalize();
        meanRotation
                .set(rotation)
                .addScaled(rotation.setRotation(state.attitude), 1)
                .scale(0.5);

        state.positionM.addScaled(state.velocityMS, dtS / 2);
        state.velocityMS.addScaled(earth.accelerationMS2(), dtS).addScaled(meanRotation.times(forceMS2, vector), dtS);
        state.positionM.addScaled(state.velocityMS, dtS / 2);
    }

    /**
     * {@code Φ = I + FΔt + ½F²Δt² + O(Δt³)}, for {@code δθ' = −[ω]δθ − δbω}, {@code δv' = −R[f]δθ − Rδba} and {@code δp' =
     * δv}. The half steps on either side yield all second-order blocks for three full products instead of seven.
     */
    private void transition(double dtS) {
        covariance.add(POSITION, dtS / 2, VELOCITY);
        covariance.add(ATTITUDE, -dtS / 2, GYRO_BIAS);

        halfTurnBack.setSkew(turnRad).scale(-0.5).addDiagonal(1);
        block.setProduct(meanRotation, block.setSkew(forceMS2)).setProduct(block, halfTurnBack);
        covariance.add(VELOCITY, block.scale(-dtS), ATTITUDE);
        covariance.add(VELOCITY, block.set(meanRotation).scale(-dtS), ACCEL_BIAS);
        covariance.multiply(ATTITUDE, Rotations.quadratic(turnRad, -1, 0.5, block));

        covariance.add(ATTITUDE, -dtS / 2, GYRO_BIAS);
        covariance.add(POSITION, dtS / 2, VELOCITY);
    }

    /** The integral of the white noises through the transition at zero rate and force. */
    private void addProcessNoise(Step step, double dtS) {
        double dt2 = dtS * dtS;
        double dt3 = dt2 * dtS;
        addGyroNoise(step, dtS, ATTITUDE, GYRO_BIAS);

        power(step.accelNoise, meanRotation, block);
        covariance.addNoise(VELOCITY, VELOCITY, block, dtS);
        covariance.addNoise(VELOCITY, POSITION, block, dt2 / 2);
        covariance.addNoise(POSITION, POSITION, block, dt3 * (1.0 / 3));

        double walk = step.accelBiasWalk * step.accelBiasWalk;
        covariance.addNoise(VELOCITY, VELOCITY, walk * dt3 * (1.0 / 3));
        covariance.addNoise(VELOCITY, POSITION, walk * dt2 * dt2 / 8);
        covariance.addNoise(POSITION, POSITION, walk * dt3 * dt2 * (1.0 / 20));
        covariance.addNoise(VELOCITY, ACCEL_BIAS, meanRotation, -walk * dt2 / 2);
        covariance.addNoise(POSITION, ACCEL_BIAS, meanRotation, -walk * dt3 * (1.0 / 6));
        covariance.addNoise(ACCEL_BIAS, ACCEL_BIAS, walk * dtS);

        covariance.addNoise(MAG_BIAS, MAG_BIAS, step.magBiasWalk * step.magBiasWalk * dtS);
    }

    @Override
    void inject() {
        state.attitude.turn(update.correction(ATTITUDE));
        state.velocityMS.add(update.correction(VELOCITY));
        state.positionM.add(update.correction(POSITION));
    }

    @Override
    public void fuse(Measurement measurement) {
        // A heading is given as a residual, so it cannot be evaluated at another state.
        int iterations = measurement.kind == Measurement.Kind.HEADING ? 1 : measurement.iterations;
        for (int n = 1; n < iterations; n++) {
            relinearise(measurement);
        }
        super.fuse(measurement);
    }

    /** One Gauss-Newton step: linearises at the corrected state, and refers the result back to the uncorrected one. */
    private void relinearise(Measurement measurement) {
        beforeUpdate.set(state);
        solve(measurement);
        correct();
        linearise(measurement);
        Jacobian rows = update.rows();
        rows.by(ATTITUDE).setProduct(rows.by(ATTITUDE), Rotations.rightJacobian(update.correction(ATTITUDE), block));
        for (int n = 0; n < rows.count(); n++) {
            if (rows.blockAt(n) <= MAG_BIAS) {
                residual.add(rows.valueAt(n).times(update.correction(rows.blockAt(n)), vector));
            }
        }
        state.set(beforeUpdate);
        rotation.setRotation(state.attitude);
        update.weigh(residual, measurement.variance);
    }

    @Override
    public void covariance(Part rows, Part columns, Mat3 result) {
        covariance.get(block(rows), block(columns), result);
    }
}
