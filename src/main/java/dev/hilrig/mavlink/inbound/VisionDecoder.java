package dev.hilrig.mavlink.inbound;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.sensor.PoseMessage;
import dev.hilrig.sensor.VisionSample;
import org.jspecify.annotations.Nullable;

/**
 * Picks the one stream of poses that is to be fused, and turns it into samples. The first stream that may be fused is kept. It is
 * never an estimate that was made from the vehicle's own sensors, which would count those twice: not the autopilot's, and not a
 * bridge's, whether that is echoed back or was recorded.
 */
public final class VisionDecoder {
    /** A bridge sends as MAV_COMP_ID_VISUAL_INERTIAL_ODOMETRY, with this estimator type. */
    private static final int BRIDGE_COMPONENT = 197;

    private static final int ESTIMATOR_VISION = 2;
    private static final int ESTIMATOR_MOCAP = 6;
    private static final int ESTIMATOR_AUTOPILOT = 8;
    private static final int YAW_VARIANCE_AT = 20;

    /** Takes what the user should know about the choice. */
    @FunctionalInterface
    public interface NoticeListener {
        void notice(long hostUs, String text);
    }

    private final @Nullable PoseMessage wanted;
    private final int wantedComponentId;
    private final SensorDecoder sensors;
    private final DropCounters drops;
    private final NoticeListener notices;
    private final PoseDecoder poses = new PoseDecoder();
    private final VisionSample sample = new VisionSample();
    private @Nullable PoseMessage chosen;
    private int systemId;
    private int componentId;
    private boolean fromMotionCapture;
    private boolean toldOfFrame;
    private boolean withheldTruth;

    /** {@code wanted} is null, and {@code wantedComponentId} 0, for any. */
    public VisionDecoder(
            @Nullable PoseMessage wanted,
            int wantedComponentId,
            SensorDecoder sensors,
            DropCounters drops,
            NoticeListener notices) {
        this.wanted = wanted;
        this.wantedComponentId = wantedComponentId;
        this.sensors = sensors;
        this.drops = drops;
        this.notices = notices;
    }

    /** Takes any frame, and returns whether it was of the chosen stream. */
    public boolean accept(long hostUs, Frame frame, boolean fromAutopilot) {
        Odometry pose = poses.decode(frame);
        if (pose == null) {
            return false;
        }
        PoseMessage message = messageOf(frame);
        // ATT_POS_MOCAP without a position is a star tracker's.
        boolean isTracker = message == PoseMessage.ATT_POS_MOCAP && !pose.positionM.isFinite();
        if (isTracker || isOwnEstimate(frame, pose, fromAutopilot) || !isWanted(frame, message)) {
            return false;
        }
        if (pose.frameId != Odometry.LOCAL_NED && pose.frameId != Odometry.LOCAL_FRD) {
            refuseFrame(hostUs, pose.frameId);
            return true;
        }
        if (chosen == null) {
            choose(hostUs, frame, pose);
        }
        sensors.vision(hostUs, convert(pose));
        return true;
    }

    /**
     * Whether this ATT_POS_MOCAP, which is not of the chosen stream, may be the truth. That needs a tuning that names another
     * stream, and no sign that both come from one sensor.
     */
    public boolean allowsAsTruth(Frame frame) {
        boolean independent = (wanted != null || wantedComponentId != 0)
                && chosen != null
                && !fromMotionCapture
                && !isChosenSender(frame);
        withheldTruth |= !independent && chosen != null;
        return independent;
    }

    /** A sentence that says what is fused, and what therefore is not the truth; empty until a stream is chosen. */
    public String description() {
        if (chosen == null) {
            return "";
        }
        String fused = chosen + " from system " + systemId + ", component " + componentId
                + " goes to the filter, so it is not the truth of this run";
        return chosen != PoseMessage.ATT_POS_MOCAP && withheldTruth
                ? fused
                        + "; nor is ATT_POS_MOCAP, unless it is another sensor's and the tuning's vision.message names what to fuse"
                : fused;
    }

    /** Whether motion capture that would have been the truth was not. */
    public boolean withheldTruth() {
        return withheldTruth;
    }

    private static PoseMessage messageOf(Frame frame) {
        return switch (frame.messageId()) {
            case Odometry.ID -> PoseMessage.ODOMETRY;
            case AttPosMocap.ID -> PoseMessage.ATT_POS_MOCAP;
            default -> PoseMessage.VISION_POSITION_ESTIMATE;
        };
    }

    /** An autopilot sends ATT_POS_MOCAP only to repeat what it was sent. */
    private static boolean isOwnEstimate(Frame frame, Odometry pose, boolean fromAutopilot) {
        return (fromAutopilot && frame.messageId() != AttPosMocap.ID)
                || pose.estimatorType == ESTIMATOR_AUTOPILOT
                || (frame.componentId() == BRIDGE_COMPONENT && pose.estimatorType == ESTIMATOR_VISION);
    }

    private boolean isWanted(Frame frame, PoseMessage message) {
        if (chosen != null) {
            return message == chosen && isChosenSender(frame);
        }
        return (wanted == null || wanted == message)
                && (wantedComponentId == 0 || wantedComponentId == frame.componentId());
    }

    private boolean isChosenSender(Frame frame) {
        return frame.systemId() == systemId && frame.componentId() == componentId;
    }

    private void choose(long hostUs, Frame frame, Odometry pose) {
        chosen = messageOf(frame);
        systemId = frame.systemId();
        componentId = frame.componentId();
        withheldTruth = chosen == PoseMessage.ATT_POS_MOCAP;
        fromMotionCapture = withheldTruth || pose.estimatorType == ESTIMATOR_MOCAP;
        notices.notice(hostUs, description());
    }

    private void refuseFrame(long hostUs, int frameId) {
        drops.add(Drop.INVALID_SAMPLE);
        if (!toldOfFrame) {
            toldOfFrame = true;
            notices.notice(
                    hostUs,
                    "ODOMETRY with frame_id " + frameId + " is not fused; send LOCAL_NED (1) or LOCAL_FRD (20)");
        }
    }

    private VisionSample convert(Odometry pose) {
        sample.timeUs = pose.timeUs;
        sample.positionM.set(pose.positionM);
        sample.attitude.set(pose.attitude);
        if (pose.childFrameId == Odometry.BODY_FRD) {
            pose.attitude.normalize().rotate(pose.velocityMS, sample.velocityMS);
        } else if (pose.childFrameId == pose.frameId) {
            sample.velocityMS.set(pose.velocityMS);
        } else {
            sample.velocityMS.fill(Double.NaN);
        }
        sample.positionVariance = largestVariance(pose.poseCovariance);
        sample.angleVariance =
                Double.isNaN(pose.poseCovariance[0]) ? Double.NaN : known(pose.poseCovariance[YAW_VARIANCE_AT]);
        sample.velocityVariance = largestVariance(pose.velocityCovariance);
        sample.resetCount = pose.resetCounter;
        sample.lost = pose.quality < 0;
        return sample;
    }

    /** Of the first three axes. */
    private static double largestVariance(double[] upperTriangle) {
        return known(Math.max(upperTriangle[0], Math.max(upperTriangle[6], upperTriangle[11])));
    }

    private static double known(double variance) {
        return variance > 0 && Double.isFinite(variance) ? variance : Double.NaN;
    }
}
