package dev.hilrig.scenario.estimator;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.model.Estimate;

/** Makes an {@link Estimate} of a pose. What the pose does not give is NaN. */
final class PoseConverter {

    private static final int BODY_NED = 8;

    private static final double NORM_TOLERANCE = 0.1;
    /** With a quality of −1, a yaw variance above this says that north is not known, in rad². */
    private static final double UNKNOWN_YAW_VARIANCE = 0.02;

    /** Where the upper triangles of a covariance's two blocks lie. */
    private static final int[] LINEAR = {0, 1, 2, 6, 7, 11};

    private static final int[] ANGULAR = {15, 16, 17, 18, 19, 20};

    final Estimate estimate = new Estimate();
    /** North, east and down from the estimator's own zero. */
    final Vec3 positionM = new Vec3();

    private final OdometryAlignment alignment;
    private final Quat attitude = new Quat();
    private final Quat level = new Quat();
    private final Mat3 rotation = new Mat3();
    private final JumpDetector jumps = new JumpDetector();
    private int resetCounter = -1;

    PoseConverter(OdometryAlignment alignment) {
        this.alignment = alignment;
        estimate.aligned = true;
        estimate.gpsDelayS = Double.NaN;
        estimate.gyroBiasRadS.fill(Double.NaN);
        estimate.accelBiasMS2.fill(Double.NaN);
        estimate.magBiasGauss.fill(Double.NaN);
    }

    /** Whether the pose's x axis is north, or can be turned there. */
    boolean hasNorth(Odometry pose) {
        return pose.frameId != Odometry.LOCAL_FRD || alignment.isDeclared() || attitude.isFinite();
    }

    /** {@code timeUs} is the pose's time on the IMU's clock. */
    void set(Odometry pose, long timeUs) {
        if (pose.frameId != Odometry.LOCAL_NED && pose.frameId != Odometry.LOCAL_FRD) {
            throw new ProgramFailure("sent ODOMETRY with frame_id " + pose.frameId
                    + ", and only 1 (LOCAL_NED) and 20 (LOCAL_FRD) can be judged");
        }
        boolean anyHeading = pose.frameId == Odometry.LOCAL_FRD && !alignment.isDeclared();
        boolean failed = pose.quality < 0;
        attitude.set(pose.attitude).normalize();
        if (!(Math.abs(pose.attitude.norm() - 1) < NORM_TOLERANCE)) {
            attitude.set(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        positionM.set(pose.positionM);
        if (failed || !Double.isFinite(positionM.x + positionM.y)) {
            positionM.set(Double.NaN, Double.NaN, positionM.z);
        }
        alignment.follow(timeUs, positionM, attitude, anyHeading);

        estimate.timeUs = timeUs;
        estimate.attitude.setProduct(alignment.turn(), attitude);
        estimate.headingValid = attitude.isFinite()
                && (!anyHeading || alignment.hasHeading())
                && !(failed && pose.poseCovariance[ANGULAR[5]] > UNKNOWN_YAW_VARIANCE);
        setPosition();
        setVelocity(pose);
        readBlock(pose.poseCovariance, LINEAR, alignment.turn(), estimate.positionCovariance);
        // Roll and pitch errors are about the level forward and right axes.
        level.setEuler(0, 0, estimate.attitude.yawRad());
        readBlock(pose.poseCovariance, ANGULAR, level, estimate.attitudeCovariance);
        estimate.bodyRateRadS.set(pose.rateRadS);
        readBlock(pose.velocityCovariance, ANGULAR, level.set(1, 0, 0, 0), estimate.bodyRateCovariance);
        int declared = resetCounter < 0 ? 0 : (pose.resetCounter - resetCounter) & 0xFF;
        estimate.resetCount += Math.max(declared, jumps.isJump(timeUs, pose) ? 1 : 0);
        resetCounter = pose.resetCounter;
    }

    private void setPosition() {
        alignment.locate(alignment.turned(positionM, positionM), estimate.position);
        estimate.relative = !alignment.hasHorizontal() && !alignment.hasVertical();
        estimate.positionValid = Double.isFinite(positionM.x) && (estimate.relative || alignment.hasHorizontal());
        estimate.heightValid = Double.isFinite(positionM.z) && (estimate.relative || alignment.hasVertical());
    }

    private void setVelocity(Odometry pose) {
        Quat toNed;
        if (pose.childFrameId == Odometry.BODY_FRD || pose.childFrameId == BODY_NED) {
            toNed = estimate.attitude;
        } else if (pose.childFrameId == pose.frameId) {
            toNed = alignment.turn();
        } else {
            toNed = level.set(pose.childFrameId == Odometry.LOCAL_NED ? 1 : Double.NaN, 0, 0, 0);
        }
        toNed.rotate(pose.velocityMS, estimate.velocityMS);
        readBlock(pose.velocityCovariance, LINEAR, toNed, estimate.velocityCovariance);
    }

    /** Writes {@code R P Rᵀ}. A NaN comes first in a covariance that is not known, and one that was never filled in is zero. */
    private void readBlock(double[] triangle, int[] at, Quat turn, Mat3 result) {
        double xx = triangle[at[0]];
        double yy = triangle[at[3]];
        double zz = triangle[at[5]];
        double xy = orZero(triangle[at[1]]);
        double xz = orZero(triangle[at[2]]);
        double yz = orZero(triangle[at[4]]);
        result.set(xx, xy, xz, xy, yy, yz, xz, yz, zz);
        if (!(Math.min(xx, Math.min(yy, zz)) >= 0) || (xx == 0 && yy == 0 && zz == 0)) {
            result.scale(Double.NaN);
        } else {
            result.setProduct(rotation.setRotation(turn), result);
            result.setProduct(result, rotation.transpose());
        }
    }

    private static double orZero(double covariance) {
        return Double.isNaN(covariance) ? 0 : covariance;
    }
}
