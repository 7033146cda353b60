package dev.hilrig.nav.output;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Part;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.PositionReference;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.imu.InertialTrack.TrackPoint;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;

/**
 * Writes the covariances of the {@link Estimate}. It propagates the filter's from the horizon to the newest step, and
 * adds the errors that the filter does not model: the IMU's timing, an unknown north, and the bias of the fixes.
 */
final class OutputUncertainty {
    /** The variance of an angle that is uniform around the circle. */
    private static final double ANY_HEADING_RAD2 = Math.PI * Math.PI / 3;

    /** The variance of the magnetic declination at an unknown place. */
    private static final double ANY_DECLINATION_RAD2 = 0.04;

    /** A slow IMU's stamps are assumed to be right only to within this share of their interval. */
    private static final double SLOW_TIMING_SHARE = 0.15;

    private final Tuning tuning;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final AidPeers peers;
    private final Estimate estimate;
    private final Quat horizonAttitude = new Quat();
    private final Mat3 toWorld = new Mat3();
    private final Mat3 block = new Mat3();
    private final Vec3 noise = new Vec3();
    private final Vec3 change = new Vec3();
    private final Vec3 scratch = new Vec3();

    OutputUncertainty(Tuning tuning, FusionHorizon horizon, FusionView view, AidPeers peers, Estimate estimate) {
        this.tuning = tuning;
        this.horizon = horizon;
        this.view = view;
        this.peers = peers;
        this.estimate = estimate;
    }

    /** Takes the attitude and the velocity at the newest step, which is {@code aheadS} after the horizon. */
    void write(Quat attitude, Vec3 velocityMS, double aheadS) {
        TrackPoint newest = horizon.newestPoint();
        double slowS = horizon.isImuSlow() ? SLOW_TIMING_SHARE * horizon.imuIntervalS() : 0;
        double timingVariance = tuning.variance(TuningKey.IMU_TIMING_ERROR) + square(slowS);
        writeAttitude(newest, attitude, aheadS, timingVariance);
        writeBodyRate(newest);
        if (view.navigates()) {
            view.covariance(Part.VELOCITY, Part.VELOCITY, estimate.velocityCovariance);
            writePosition(estimate.velocityCovariance, velocityMS, aheadS, timingVariance);
            propagateVelocity(newest, attitude, aheadS, timingVariance);
        }
    }

    private void writeAttitude(TrackPoint newest, Quat attitude, double aheadS, double timingVariance) {
        Mat3 covariance = estimate.attitudeCovariance;
        view.covariance(Part.ATTITUDE, Part.ATTITUDE, covariance);
        addSquaresToDiagonal(covariance, newest.gyroNoise(noise), aheadS);
        toWorld.setRotation(view.attitude(horizonAttitude));
        covariance
                .setProduct(toWorld, covariance)
                .setProduct(covariance, block.set(toWorld).transpose());
        attitude.rotate(newest.gyroRadS(change).subtract(view.gyroBiasRadS(scratch)), change);
        addOuterProduct(covariance, change, timingVariance);
        if (!view.estimates(Part.ACCEL_BIAS) && !view.isAttitudeAided()) {
            // The tilt comes from the accelerometers, so their unknown bias is an error in it.
            double tilt = tuning.variance(TuningKey.ACCEL_BIAS) / square(view.gravityMS2());
            covariance.xx += tilt;
            covariance.yy += tilt;
        }
        covariance.zz += switch (view.heading()) {
            case ARBITRARY -> ANY_HEADING_RAD2;
            case MAGNETIC -> ANY_DECLINATION_RAD2;
            case TRUE -> 0;
        };
        covariance.zz += peers.pose().unmodelledHeadingVariance();
    }

    private void writeBodyRate(TrackPoint newest) {
        Mat3 covariance = estimate.bodyRateCovariance;
        if (view.estimates(Part.BODY_RATE)) {
            view.covariance(Part.BODY_RATE, Part.BODY_RATE, covariance);
            return;
        }
        covariance.setDiagonal(0);
        if (view.estimates(Part.GYRO_BIAS)) {
            view.covariance(Part.GYRO_BIAS, Part.GYRO_BIAS, covariance);
        }
        addSquaresToDiagonal(covariance, newest.gyroNoise(noise), 1 / horizon.imuIntervalS());
    }

    /** Propagates over {@code t = aheadS} as {@code Ppp + (Ppv + Pvp) t + Pvv t²}. */
    private void writePosition(Mat3 horizonVelocityCovariance, Vec3 velocityMS, double aheadS, double timingVariance) {
        Mat3 covariance = estimate.positionCovariance;
        view.covariance(Part.POSITION, Part.POSITION, covariance);
        view.covariance(Part.POSITION, Part.VELOCITY, block);
        covariance
                .addScaled(block, aheadS)
                .addScaled(block.transpose(), aheadS)
                .addScaled(horizonVelocityCovariance, aheadS * aheadS);
        addOuterProduct(covariance, velocityMS, timingVariance);
        PositionReference fixes = peers.position();
        double horizontal = fixes.unmodelledHorizontalVariance();
        covariance.xx += horizontal;
        covariance.yy += horizontal;
        covariance.zz += fixes.unmodelledVerticalVariance();
        Vec3 ofPose = peers.pose().unmodelledPositionVariance(scratch);
        covariance.xx += ofPose.x;
        covariance.yy += ofPose.y;
        covariance.zz += ofPose.z;
    }

    /** The errors of the tilt and of the accelerometers' bias mostly cancel, so only the noise is propagated. */
    private void propagateVelocity(TrackPoint newest, Quat attitude, double aheadS, double timingVariance) {
        Mat3 covariance = estimate.velocityCovariance;
        newest.accelNoise(noise);
        covariance.addDiagonal(noise.dot(noise) / 3 * aheadS);
        attitude.rotate(newest.accelMS2(change), change).add(scratch.set(0, 0, view.gravityMS2()));
        addOuterProduct(covariance, change, timingVariance);
    }

    private static void addSquaresToDiagonal(Mat3 matrix, Vec3 v, double factor) {
        matrix.xx += square(v.x) * factor;
        matrix.yy += square(v.y) * factor;
        matrix.zz += square(v.z) * factor;
    }

    private void addOuterProduct(Mat3 matrix, Vec3 v, double factor) {
        block.set(v.x * v.x, v.x * v.y, v.x * v.z, v.y * v.x, v.y * v.y, v.y * v.z, v.z * v.x, v.z * v.y, v.z * v.z);
        matrix.addScaled(block, factor);
    }
}
