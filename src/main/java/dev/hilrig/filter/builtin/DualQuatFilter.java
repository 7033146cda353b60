package dev.hilrig.filter.builtin;

import static dev.hilrig.math.kalman.Blocks.addProduct;
import static dev.hilrig.math.kalman.Blocks.addProductTransposed;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Blocks;
import dev.hilrig.math.kalman.DualQuat;
import dev.hilrig.math.kalman.Jacobian;
import dev.hilrig.math.kalman.Rotations;

/**
 * A dual-quaternion error-state Kalman filter on SE(3), with measurements in ECEF. One dual quaternion places the body
 * in a level local frame, and another places that frame on the Earth; both have their errors on the right. The velocity
 * is kept in the body frame. It estimates the antenna's offset, and through {@link RawGnss} the receiver's clocks and
 * each satellite's bias.
 *
 * <p>The two poses cannot both be observed. So whenever the local frame is re-anchored at the vehicle, the errors of
 * the body's position and heading are moved to the frame, and the body's are set to zero. The frame's tilt is always
 * taken as exact.
 */
public final class DualQuatFilter extends ErrorStateFilter {
    private static final int ATTITUDE = 0;
    private static final int POSITION = 1;
    private static final int VELOCITY = 2;
    private static final int ACCEL_BIAS = 3;
    private static final int GYRO_BIAS = 4;
    private static final int ANTENNA = 5;
    static final int FRAME_ATTITUDE = 6;
    static final int FRAME_POSITION = 7;

    /**
     * A correction is applied as a screw motion, which departs from the straight line that the linear update assumed.
     * Above these sizes, as after a long outage, the departure would far exceed a fix's noise, so the local frame is
     * re-anchored instead.
     */
    private static final double MAX_SCREW_M = 2;

    private static final double MAX_SCREW_RAD = 0.1;

    private final DualQuat pose = new DualQuat();
    private final DualQuat localToEcef = new DualQuat();
    private final Vec3 bodyVelocityMS = new Vec3();
    private final RawGnss rawGnss = new RawGnss(this);

    /** The origin while the real one is unknown. Until then only differences in ECEF matter. */
    private final Geodetic placeholderOrigin = new Geodetic().set(0, 0, 0);

    private final Vec3 originEcefM = new Vec3();
    private final Quat nedToEcef = new Quat();
    private final Mat3 ecefToNed = new Mat3();

    private final Vec3 zero = new Vec3();
    private final Vec3 turnRad = new Vec3();
    private final Vec3 gravityMS2 = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private final Vec3 meanVelocityMS = new Vec3();
    private final Vec3 vector = new Vec3();
    private final Mat3 halfTurnBack = new Mat3();
    private final Mat3 fromEcef = new Mat3();
    private final Mat3 fromLocal = new Mat3();
    private final Mat3 fromBody = new Mat3();
    private final Mat3 block = new Mat3();

    DualQuatFilter() {
        super(8, RawGnss.BLOCKS);
    }

    @Override
    public String name() {
        return "dualquat";
    }

    /** The receiver's clocks and the satellites' biases. */
    public RawGnss rawGnss() {
        return rawGnss;
    }

    @Override
    int block(Part part) {
        return switch (part) {
            case ATTITUDE -> ATTITUDE;
            case POSITION -> POSITION;
            case VELOCITY -> VELOCITY;
            case ACCEL_BIAS -> ACCEL_BIAS;
            case GYRO_BIAS -> GYRO_BIAS;
            case ANTENNA_OFFSET -> ANTENNA;
            default -> ABSENT;
        };
    }

    @Override
    public void start(Site newSite, State first) {
        super.start(newSite, first);
        rawGnss.clear();
    }

    @Override
    void advance(Step step, double dtS) {
        // v' = Rᵀg + f − ω × v, taken in the body frame at the step's middle, where the last term is a plain turn.
        turnRad.set(state.bodyRateRadS).scale(dtS);
        Rotations.expTransposed(vector.set(turnRad).scale(0.5), halfTurnBack);
        halfTurnBack.times(pose.rotation().rotateBack(vector.set(0, 0, site.gravityMS2), vector), gravityMS2);
        accelerationMS2.set(step.accelMS2).subtract(state.accelBiasMS2).add(gravityMS2);
        halfTurnBack.times(bodyVelocityMS, meanVelocityMS).addScaled(accelerationMS2, dtS / 2);
        halfTurnBack.times(vector.set(meanVelocityMS).addScaled(accelerationMS2, dtS / 2), bodyVelocityMS);
        pose.move(turnRad, vector.set(meanVelocityMS).scale(dtS));

        transition(dtS);
        addProcessNoise(step, dtS);
        rawGnss.advance(dtS);
    }

    /**
     * For {@code δθ' = −[ω]δθ − δbω}, {@code δp' = −[v]δθ − [ω]δp + δv} and {@code δv' = [Rᵀg]δθ − [ω]δv − δba −
     * [v]δbω}. The {@code [ω]} terms turn the errors into the new body frame, exactly; the rest is second order there.
     */
    private void transition(double dtS) {
        Rotations.expTransposed(turnRad, block);
        covariance.multiply(ATTITUDE, block);
        covariance.multiply(POSITION, block);
        covariance.multiply(VELOCITY, block);
        halfTurnBack.times(gravityMS2, gravityMS2);
        halfTurnBack.times(meanVelocityMS, meanVelocityMS);

        vector.set(meanVelocityMS).scale(-dtS).addScaled(gravityMS2, dtS * dtS / 2);
        covariance.add(POSITION, block.setSkew(vector), ATTITUDE);
        covariance.add(POSITION, dtS, VELOCITY);
        covariance.add(POSITION, block.set(halfTurnBack).scale(-dtS * dtS / 2), ACCEL_BIAS);

        covariance.add(VELOCITY, block.setSkew(gravityMS2).scale(dtS), ATTITUDE);
        covariance.add(VELOCITY, block.set(halfTurnBack).scale(-dtS), ACCEL_BIAS);
        vector.set(meanVelocityMS).addScaled(gravityMS2, dtS / 2).scale(-dtS);
        covariance.add(VELOCITY, block.setProduct(block.setSkew(vector), halfTurnBack), GYRO_BIAS);

        covariance.add(ATTITUDE, block.set(halfTurnBack).scale(-dtS), GYRO_BIAS);
    }

    /** Gyro noise enters both the attitude and the body-frame velocity, as the gyro's bias does. */
    private void addProcessNoise(Step step, double dtS) {
        Mat3 skew = fromBody.setSkew(bodyVelocityMS);
        covariance.addNoise(ATTITUDE, ATTITUDE, power(step.gyroNoise, block), dtS);
        covariance.addNoise(VELOCITY, ATTITUDE, block.setProduct(skew, block), dtS);
        covariance.addNoise(VELOCITY, VELOCITY, power(step.gyroNoise, skew, block), dtS);
        covariance.addNoise(VELOCITY, VELOCITY, power(step.accelNoise, block), dtS);
        addBiasWalks(step, dtS);
    }

    @Override
    boolean observe(Measurement measurement, Jacobian rows) {
        Measurement.Kind kind = measurement.kind;
        if (kind == Measurement.Kind.PSEUDORANGE || kind == Measurement.Kind.RANGE_RATE) {
            return site.origin.isFinite() && rawGnss.observe(measurement, rows);
        }
        if (kind != Measurement.Kind.POSITION && kind != Measurement.Kind.VELOCITY) {
            return super.observe(measurement, rows);
        }
        // A fix is predicted in ECEF, and compared along north, east and down, where its noise is independent.
        Vec3 offsetM = measurement.atAntenna ? state.antennaOffsetM : zero;
        if (kind == Measurement.Kind.POSITION) {
            positionEcefM(offsetM, residual).subtract(originEcefM);
            differentiatePosition(offsetM, ecefToNed, rows);
        } else {
            velocityEcefMS(offsetM, residual);
            differentiateVelocity(offsetM, ecefToNed, rows);
        }
        ecefToNed.times(residual, residual).scale(-1).add(measurement.value);
        return true;
    }

    /** {@code Rₑ(p + R l) + pₑ}. */
    Vec3 positionEcefM(Vec3 offsetM, Vec3 result) {
        return localToEcef.transform(pose.transform(offsetM, result), result);
    }

    /** {@code Rₑ R u}, for {@code u = v + ω × l}. */
    Vec3 velocityEcefMS(Vec3 offsetM, Vec3 result) {
        pose.rotation().rotate(velocityInBodyMS(offsetM, result), result);
        return localToEcef.rotation().rotate(result, result);
    }

    private Vec3 velocityInBodyMS(Vec3 offsetM, Vec3 result) {
        return result.setCross(state.bodyRateRadS, offsetM).add(bodyVelocityMS);
    }

    /** Adds {@code h} times the derivative of {@link #positionEcefM}. */
    void differentiatePosition(Vec3 offsetM, Mat3 h, Jacobian rows) {
        chain(h);
        rows.by(POSITION).addScaled(fromBody, 1);
        addProductTransposed(rows.by(FRAME_ATTITUDE), fromLocal, block.setSkew(pose.transform(offsetM, vector)));
        rows.by(FRAME_POSITION).addScaled(fromLocal, 1);
        if (offsetM != zero) {
            addProductTransposed(rows.by(ATTITUDE), fromBody, block.setSkew(offsetM));
            rows.by(ANTENNA).addScaled(fromBody, 1);
        }
    }

    /** Adds {@code h} times the derivative of {@link #velocityEcefMS}. */
    void differentiateVelocity(Vec3 offsetM, Mat3 h, Jacobian rows) {
        chain(h);
        rows.by(VELOCITY).addScaled(fromBody, 1);
        addProductTransposed(rows.by(ATTITUDE), fromBody, block.setSkew(velocityInBodyMS(offsetM, vector)));
        addProductTransposed(
                rows.by(FRAME_ATTITUDE),
                fromLocal,
                block.setSkew(pose.rotation().rotate(vector, vector)));
        if (offsetM != zero) {
            addProduct(rows.by(GYRO_BIAS), fromBody, block.setSkew(offsetM));
            addProduct(rows.by(ANTENNA), fromBody, block.setSkew(state.bodyRateRadS));
        }
    }

    /** Finds {@code h Rₑ} and {@code h Rₑ R}. */
    private void chain(Mat3 h) {
        fromLocal.setProduct(h, block.setRotation(localToEcef.rotation()));
        fromBody.setProduct(fromLocal, block.setRotation(pose.rotation()));
    }

    @Override
    void differentiate(Part part, Mat3 h, Jacobian rows) {
        switch (part) {
            case POSITION -> differentiatePosition(zero, fromEcef.setProduct(h, ecefToNed), rows);
            case VELOCITY -> differentiateVelocity(zero, fromEcef.setProduct(h, ecefToNed), rows);
            case ATTITUDE -> {
                rows.by(ATTITUDE).addScaled(h, 1);
                addProductTransposed(rows.by(FRAME_ATTITUDE), h, block.setRotation(pose.rotation()));
            }
            default -> super.differentiate(part, h, rows);
        }
    }

    @Override
    void withhold(Part part) {
        super.withhold(part);
        if (part == Part.ATTITUDE || part == Part.POSITION) {
            update.withhold(part == Part.ATTITUDE ? FRAME_ATTITUDE : FRAME_POSITION, identity);
        }
    }

    @Override
    public void fuse(Measurement measurement) {
        super.fuse(measurement);
        rawGnss.fused(measurement);
    }

    @Override
    void inject() {
        rawGnss.inject();
        if (update.correction(POSITION).norm()
                                + update.correction(FRAME_POSITION).norm()
                        > MAX_SCREW_M
                || update.correction(ATTITUDE).norm()
                                + update.correction(FRAME_ATTITUDE).norm()
                        > MAX_SCREW_RAD) {
            adapter.correct();
            return;
        }
        pose.move(update.correction(ATTITUDE), update.correction(POSITION));
        localToEcef.move(update.correction(FRAME_ATTITUDE), update.correction(FRAME_POSITION));
        bodyVelocityMS.add(update.correction(VELOCITY));
    }

    @Override
    void publish() {
        state.attitude.setDifference(nedToEcef, localToEcef.rotation()).setProduct(state.attitude, pose.rotation());
        state.attitude.rotate(bodyVelocityMS, state.velocityMS);
        ecefToNed.times(positionEcefM(zero, vector).subtract(originEcefM), state.positionM);
    }

    /**
     * Re-anchors the local frame at the vehicle, along north, east and down. Its errors are given by {@link #settle}.
     */
    @Override
    void adopt() {
        Geodetic origin = site.origin.isFinite() ? site.origin : placeholderOrigin;
        Wgs84.toEcef(origin, originEcefM);
        ecefToNed.setRotation(Wgs84.nedToEcef(origin, nedToEcef)).transpose();
        localToEcef.set(nedToEcef, nedToEcef.rotate(state.positionM, vector).add(originEcefM));
        pose.set(state.attitude, zero);
        state.attitude.rotateBack(state.velocityMS, bodyVelocityMS);
        covariance.multiply(FRAME_ATTITUDE, zero);
        covariance.multiply(FRAME_POSITION, zero);
    }

    /** Passes the errors of position and heading from the body to the frame. */
    @Override
    void settle() {
        covariance.add(FRAME_POSITION, rotation, POSITION);
        covariance.multiply(POSITION, zero);
        Vec3 down = vector.set(rotation.zx, rotation.zy, rotation.zz);
        covariance.add(FRAME_ATTITUDE, block.set(0, 0, 0, 0, 0, 0, down.x, down.y, down.z), ATTITUDE);
        covariance.multiply(
                ATTITUDE, Blocks.setOuter(block, down, down).scale(-1).addDiagonal(1));
    }
}
