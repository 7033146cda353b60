package dev.hilrig.bridge;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.math.Mat3;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.Odometry;

/** Fills ODOMETRY and ATTITUDE from an estimate, in the frames that an autopilot fuses. */
final class EstimateEncoder {

    /** PX4 rejects the GPS estimator types. */
    private static final int ESTIMATOR_VISION = 2;

    private static final int QUALITY_FAILED = -1;

    /** The horizontal sigma at which quality is 50. */
    private static final double HALF_QUALITY_M = 5;

    /** The variance sent with a NaN value, for a receiver that looks only at the variance. */
    private static final double UNKNOWN_VARIANCE = 1e6;

    private final Odometry odometry = new Odometry();
    private final Attitude attitude = new Attitude();
    private final Mat3 rotation = new Mat3();
    private final Mat3 work = new Mat3();
    private final Mat3 skew = new Mat3();

    Odometry odometry(LocalEstimate estimate, Autopilot autopilot) {
        odometry.timeUs = estimate.timeUs;
        odometry.frameId = autopilot.odometryFrameId();
        odometry.childFrameId = Odometry.BODY_FRD;
        odometry.estimatorType = ESTIMATOR_VISION;
        odometry.resetCounter = estimate.resetCount & 0xFF;
        odometry.quality = quality(estimate);
        odometry.positionM.set(estimate.positionM);
        odometry.attitude.set(estimate.attitude).normalize();
        odometry.attitude.rotateBack(estimate.velocityMS, odometry.velocityMS);
        odometry.rateRadS.set(estimate.bodyRateRadS);
        fillCovariances(estimate);
        return odometry;
    }

    Attitude attitude(LocalEstimate estimate) {
        attitude.timeBootMs = estimate.timeUs / 1000;
        attitude.rollRad = estimate.attitude.rollRad();
        attitude.pitchRad = estimate.attitude.pitchRad();
        attitude.yawRad = estimate.attitude.yawRad();
        attitude.rateRadS.set(estimate.bodyRateRadS);
        return attitude;
    }

    private static int quality(LocalEstimate estimate) {
        if (!estimate.headingValid || !estimate.positionM.isFinite()) {
            return QUALITY_FAILED;
        }
        double sigmaM = Math.sqrt(estimate.positionCovariance.xx + estimate.positionCovariance.yy);
        return (int) Math.max(1, Math.round(100 / (1 + sigmaM / HALF_QUALITY_M)));
    }

    private void fillCovariances(LocalEstimate estimate) {
        work.set(estimate.positionCovariance);
        if (Double.isNaN(estimate.positionM.x)) {
            work.set(UNKNOWN_VARIANCE, 0, 0, 0, UNKNOWN_VARIANCE, 0, 0, 0, work.zz);
        }
        if (Double.isNaN(estimate.positionM.z)) {
            work.set(work.xx, work.xy, 0, work.yx, work.yy, 0, 0, 0, UNKNOWN_VARIANCE);
        }
        putFirstBlock(work, odometry.poseCovariance);

        rotation.setRotation(odometry.attitude);
        putFirstBlock(
                odometry.velocityMS.isFinite() ? bodyVelocityCovariance(estimate) : work.setDiagonal(UNKNOWN_VARIANCE),
                odometry.velocityCovariance);
        putSecondBlock(estimate.bodyRateCovariance, odometry.velocityCovariance);

        // Roll and pitch errors are about the level forward and right axes, which unlike Euler's stay finite at 90°.
        double level = Math.sqrt(rotation.xx * rotation.xx + rotation.yx * rotation.yx);
        double cos = level > 1e-9 ? rotation.xx / level : 1;
        double sin = level > 1e-9 ? rotation.yx / level : 0;
        rotation.set(cos, -sin, 0, sin, cos, 0, 0, 0, 1);
        putSecondBlock(inRotatedFrame(estimate.attitudeCovariance), odometry.poseCovariance);
    }

    /** In the body frame the velocity errs by {@code Rᵀ (δv + v × δθ)}; the two errors are taken as independent. */
    private Mat3 bodyVelocityCovariance(LocalEstimate estimate) {
        skew.setSkew(estimate.velocityMS);
        work.setProduct(skew, estimate.attitudeCovariance);
        work.setProduct(work, skew.transpose());
        return inRotatedFrame(work.addScaled(estimate.velocityCovariance, 1));
    }

    /** {@code Rᵀ P R}. */
    private Mat3 inRotatedFrame(Mat3 covariance) {
        work.setProduct(covariance, rotation).transpose();
        return work.setProduct(work, rotation);
    }

    private static void putFirstBlock(Mat3 block, double[] upperTriangle) {
        upperTriangle[0] = block.xx;
        upperTriangle[1] = block.xy;
        upperTriangle[2] = block.xz;
        upperTriangle[6] = block.yy;
        upperTriangle[7] = block.yz;
        upperTriangle[11] = block.zz;
    }

    private static void putSecondBlock(Mat3 block, double[] upperTriangle) {
        upperTriangle[15] = block.xx;
        upperTriangle[16] = block.xy;
        upperTriangle[17] = block.xz;
        upperTriangle[18] = block.yy;
        upperTriangle[19] = block.yz;
        upperTriangle[20] = block.zz;
    }
}
