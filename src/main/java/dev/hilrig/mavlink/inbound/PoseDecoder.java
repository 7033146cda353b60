package dev.hilrig.mavlink.inbound;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.VisionPositionEstimate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads ODOMETRY, VISION_POSITION_ESTIMATE and ATT_POS_MOCAP alike, as ODOMETRY, and corrects nothing. */
public final class PoseDecoder {

    private final Odometry odometry = new Odometry();
    private final VisionPositionEstimate vision = new VisionPositionEstimate();
    private final AttPosMocap mocap = new AttPosMocap();
    private final Quat attitude = new Quat();

    /**
     * Returns null for any other message. The result is reused. The two messages without a frame id are in LOCAL_NED,
     * and their velocities are NaN.
     */
    public @Nullable Odometry decode(Frame frame) {
        switch (frame.messageId()) {
            case Odometry.ID -> odometry.decode(frame);
            case VisionPositionEstimate.ID -> {
                vision.decode(frame);
                attitude.setEuler(vision.eulerRad.x, vision.eulerRad.y, vision.eulerRad.z);
                setPose(vision.timeUs, vision.positionM, attitude, vision.covariance, vision.resetCounter);
            }
            case AttPosMocap.ID -> {
                mocap.decode(frame);
                setPose(mocap.timeUs, mocap.positionM, mocap.attitude, mocap.covariance, 0);
            }
            default -> {
                return null;
            }
        }
        return odometry;
    }

    private void setPose(long timeUs, Vec3 positionM, Quat rotation, double[] covariance, int resetCounter) {
        odometry.timeUs = timeUs;
        odometry.positionM.set(positionM);
        odometry.attitude.set(rotation);
        odometry.velocityMS.fill(Double.NaN);
        odometry.rateRadS.fill(Double.NaN);
        System.arraycopy(covariance, 0, odometry.poseCovariance, 0, covariance.length);
        Arrays.fill(odometry.velocityCovariance, Double.NaN);
        odometry.frameId = Odometry.LOCAL_NED;
        odometry.childFrameId = Odometry.LOCAL_NED;
        odometry.resetCounter = resetCounter;
        odometry.estimatorType = 0;
        odometry.quality = 0;
    }
}
