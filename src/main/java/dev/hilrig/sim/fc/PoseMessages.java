package dev.hilrig.sim.fc;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.VisionPositionEstimate;
import dev.hilrig.sensor.PoseMessage;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.sensors.SensorProfile;
import org.jspecify.annotations.Nullable;

/** Makes the frames in which a companion computer sends its poses, labelled as that autopilot needs them. */
public final class PoseMessages {
    /** MAV_COMP_ID_ONBOARD_COMPUTER. The bridge has the id that is meant for visual odometry. */
    public static final int COMPONENT_ID = 191;

    /** For motion capture too, since PX4's EKF2 never sees ODOMETRY that says it is that. */
    private static final int ESTIMATOR_VIO = 3;

    private static final int QUALITY_FAILED = -1;
    private static final int QUALITY_BEST = 100;
    private static final int[] DIAGONAL_AT = {0, 6, 11, 15, 18, 20};

    private final PoseMessage message;
    private final FrameWriter writer;
    private final Odometry odometry = new Odometry();
    private final VisionPositionEstimate vision = new VisionPositionEstimate();
    private final AttPosMocap mocap = new AttPosMocap();

    public PoseMessages(SensorProfile profile, Autopilot autopilot, int systemId) {
        message = profile.visionMessage();
        writer = new FrameWriter(systemId, COMPONENT_ID);
        odometry.frameId = profile.visionFacesNorth() ? autopilot.odometryFrameId() : Odometry.LOCAL_FRD;
        odometry.childFrameId = Odometry.BODY_FRD;
        odometry.estimatorType = ESTIMATOR_VIO;
        odometry.rateRadS.fill(Double.NaN);
    }

    /** The frame is reused. It is null while tracking is lost, unless the message can say so. */
    public @Nullable Frame write(VisionSample pose, long stampUs) {
        if (pose.lost && message != PoseMessage.ODOMETRY) {
            return null;
        }
        return writer.write(
                switch (message) {
                    case ODOMETRY -> odometry(pose, stampUs);
                    case VISION_POSITION_ESTIMATE -> vision(pose, stampUs);
                    case ATT_POS_MOCAP -> mocap(pose, stampUs);
                });
    }

    private Message odometry(VisionSample pose, long stampUs) {
        odometry.timeUs = stampUs;
        odometry.positionM.set(pose.positionM);
        odometry.attitude.set(pose.attitude).normalize().rotateBack(pose.velocityMS, odometry.velocityMS);
        setDiagonal(odometry.poseCovariance, pose.positionVariance, pose.angleVariance);
        setDiagonal(odometry.velocityCovariance, pose.velocityVariance, Double.NaN);
        odometry.resetCounter = pose.resetCount & 0xFF;
        odometry.quality = pose.lost ? QUALITY_FAILED : QUALITY_BEST;
        return odometry;
    }

    private Message vision(VisionSample pose, long stampUs) {
        vision.timeUs = stampUs;
        vision.positionM.set(pose.positionM);
        vision.eulerRad.set(pose.attitude.rollRad(), pose.attitude.pitchRad(), pose.attitude.yawRad());
        setDiagonal(vision.covariance, pose.positionVariance, pose.angleVariance);
        vision.resetCounter = pose.resetCount & 0xFF;
        return vision;
    }

    private Message mocap(VisionSample pose, long stampUs) {
        mocap.timeUs = stampUs;
        mocap.positionM.set(pose.positionM);
        mocap.attitude.set(pose.attitude).normalize();
        setDiagonal(mocap.covariance, pose.positionVariance, pose.angleVariance);
        return mocap;
    }

    private static void setDiagonal(double[] upperTriangle, double linear, double angular) {
        for (int i = 0; i < DIAGONAL_AT.length; i++) {
            upperTriangle[DIAGONAL_AT[i]] = i < 3 ? linear : angular;
        }
    }
}
