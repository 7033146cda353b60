package dev.hilrig.odometry;

import static dev.hilrig.odometry.OdometryFinding.say;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.OdometryParameters;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.odometry.OdometryFinding.Aspect;
import dev.hilrig.odometry.PoseStream.Carrier;
import dev.hilrig.odometry.PoseStream.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How one autopilot takes odometry in: what it drops, and its parameters. The facts are those of PX4 1.17's
 * MavlinkReceiver and EKF2, and of ArduPilot 4.7's GCS_MAVLINK and AP_VisualOdom.
 *
 * @param parameters gives NaN for one that is not known
 * @param imuLagS how far the IMU's samples lag their stamps
 * @param bootOffsetS how far the clock of the vehicle's other messages is ahead of its IMU's
 */
public record OdometryIntake(
        Autopilot autopilot, ToDoubleFunction<String> parameters, double imuLagS, double bootOffsetS) {
    static final String VISO_SCALE = "VISO_SCALE";

    private static final String VISO_DELAY = "VISO_DELAY_MS";
    private static final String VISO_QUALITY = "VISO_QUAL_MIN";
    private static final String YAW_SOURCE = "EK3_SRC1_YAW";
    private static final String EV_DELAY = "EKF2_EV_DELAY";
    private static final String EV_QUALITY = "EKF2_EV_QMIN";
    private static final String EV_NOISE_MODE = "EKF2_EV_NOISE_MD";
    private static final int EV_YAW_BIT = 8;

    /** Values of MAV_ESTIMATOR_TYPE. */
    private static final int NAIVE = 1;

    private static final int VIO = 3;
    private static final int MOCAP = 6;

    /** The parameters that a diagnosis uses. */
    public static List<String> parameterNames(Autopilot autopilot) {
        List<String> names = new ArrayList<>(OdometryParameters.names(autopilot));
        names.addAll(
                switch (autopilot) {
                    case PX4 -> List.of(EV_DELAY, EV_QUALITY, EV_NOISE_MODE);
                    case ARDUPILOT -> List.of(VISO_DELAY, VISO_QUALITY, VISO_SCALE);
                    case GENERIC -> List.<String>of();
                });
        return names;
    }

    boolean isPx4() {
        return autopilot == Autopilot.PX4;
    }

    boolean isArduPilot() {
        return autopilot == Autopilot.ARDUPILOT;
    }

    double parameter(String name) {
        return parameters.applyAsDouble(name);
    }

    /** Empty for an autopilot that has none. */
    String delayParameter() {
        return isPx4() ? EV_DELAY : isArduPilot() ? VISO_DELAY : "";
    }

    double longestDelayS() {
        return isPx4() ? 0.3 : 0.25;
    }

    /** Whether it is known to take its heading from the odometry, so that its compass is of no account. */
    boolean takesHeading() {
        return isPx4()
                ? ((int) parameter(OdometryParameters.EV_CTRL) & EV_YAW_BIT) != 0
                : parameter(YAW_SOURCE) == OdometryParameters.EXTERNAL_NAV;
    }

    /** Whether a stream's x axis will be taken for north. ArduPilot does so even in LOCAL_FRD, unless it takes its heading. */
    boolean takesXForNorth(PoseStream stream) {
        return stream.latest.frameId != Odometry.LOCAL_FRD
                || (isArduPilot()
                        && parameter("EK3_SRC1_POSXY") == OdometryParameters.EXTERNAL_NAV
                        && parameter(YAW_SOURCE) >= 0
                        && !takesHeading());
    }

    /** Why the autopilot makes no use of this stream's covariances; empty if it does. */
    String ignoresCovariance(PoseStream stream) {
        if (isPx4() && parameter(EV_NOISE_MODE) == 1) {
            return EV_NOISE_MODE + " is 1";
        }
        if (isPx4() && stream.latest.estimatorType == NAIVE) {
            return "estimator_type is NAIVE";
        }
        return isArduPilot() && stream.carrier == Carrier.ATT_POS_MOCAP ? "ArduPilot ignores them in this message" : "";
    }

    /** The parameters that are the least sigmas of position, attitude and velocity; empty if it has none. */
    List<String> noiseParameters() {
        return switch (autopilot) {
            case PX4 -> List.of("EKF2_EVP_NOISE", "EKF2_EVA_NOISE", "EKF2_EVV_NOISE");
            case ARDUPILOT -> List.of("VISO_POS_M_NSE", "VISO_YAW_M_NSE", "VISO_VEL_M_NSE");
            case GENERIC -> List.of();
        };
    }

    /** What makes this autopilot drop the stream or a part of it. {@code alone} says that there is no other stream. */
    List<OdometryFinding> drops(PoseStream stream, boolean alone) {
        List<OdometryFinding> findings = new ArrayList<>();
        Odometry sent = stream.latest;
        if (isArduPilot()
                && stream.carrier == Carrier.ODOMETRY
                && (sent.frameId != Odometry.LOCAL_FRD || sent.childFrameId != Odometry.BODY_FRD)) {
            findings.add(
                    Aspect.FRAME.mistake(
                            say(
                                    "ArduPilot drops it in silence: frame_id is %d and child_frame_id is %d",
                                    sent.frameId, sent.childFrameId),
                            "Send frame_id 20 (LOCAL_FRD) and child_frame_id 12 (BODY_FRD), with the velocity in the body frame."));
        }
        if (!isArduPilot()) {
            addUnknownFrames(stream, findings);
        }
        if (isPx4()) {
            addPx4Drops(stream, alone, findings);
        }
        int quality = stream.medianQuality();
        String least = isPx4() ? EV_QUALITY : VISO_QUALITY;
        // Only ArduPilot drops a failed pose by default.
        double leastQuality = Double.isNaN(parameter(least)) ? 0 : parameter(least);
        if (quality < leastQuality && (isArduPilot() || leastQuality > 0)) {
            findings.add(Aspect.FRAME.mistake(
                    say(
                            "%s drops it: its quality is %d, and %s is %.0f",
                            autopilot.label(), quality, least, leastQuality),
                    say(
                            "Send a quality from 1 to 100 while tracking is good, or set %s=%d.",
                            least, Math.max(isPx4() ? 0 : -1, quality))));
        } else if (stream.mostly(Trait.IGNORED)) {
            findings.add(Aspect.FRAME.mistake(
                    "ArduPilot logged most poses as ignored",
                    "Lower " + VISO_QUALITY + ", and with VISO_TYPE=2 change reset_counter only at a reset."));
        }
        return findings;
    }

    private void addUnknownFrames(PoseStream stream, List<OdometryFinding> findings) {
        Odometry sent = stream.latest;
        if (!isLocal(sent.frameId)) {
            findings.add(Aspect.FRAME.mistake(
                    stream.carrier.onBoard()
                            ? "PX4 drops the position, since it does not know its frame_id"
                            : say(
                                    "frame_id is %d, which is no local frame, so %s",
                                    sent.frameId, isPx4() ? "PX4 drops the position" : "the position means nothing"),
                    "Send frame_id 1 (LOCAL_NED), or 20 (LOCAL_FRD) if x is not north."));
        }
        if (stream.sends(Trait.VELOCITY) && !isLocal(sent.childFrameId) && !stream.velocityInBody()) {
            findings.add(Aspect.VELOCITY.mistake(
                    say(
                            "child_frame_id is %d, so %s",
                            sent.childFrameId, isPx4() ? "PX4 drops the velocity" : "the velocity has no frame"),
                    "Send child_frame_id 12 (BODY_FRD), with the velocity in the body frame."));
        }
    }

    private void addPx4Drops(PoseStream stream, boolean alone, List<OdometryFinding> findings) {
        int type = stream.latest.estimatorType;
        if (stream.carrier == Carrier.ATT_POS_MOCAP || stream.carrier == Carrier.ULOG_MOCAP || type == MOCAP) {
            String text = "PX4 logs motion capture, but EKF2 does not fuse it";
            String advice =
                    "To have it fused, send VISION_POSITION_ESTIMATE, or ODOMETRY with estimator_type 2 (VISION).";
            // It may be there only as a truth.
            boolean wanted = alone && (type == MOCAP || parameter(OdometryParameters.EV_CTRL) > 0);
            findings.add(wanted ? Aspect.FRAME.mistake(text, advice) : Aspect.FRAME.note(text, advice));
        } else if (type > VIO) {
            findings.add(Aspect.FRAME.mistake(
                    say("PX4 drops it: estimator_type is %d", type), "Send estimator_type 2 (VISION) or 3 (VIO)."));
        }
        if (stream.mostly(Trait.NOT_UNIT)) {
            findings.add(Aspect.FRAME.mistake(
                    say(
                            "PX4 drops the attitude: the quaternion's length is %.5f, and must be within 0.00001 of 1",
                            stream.latest.attitude.norm()),
                    "Normalise the quaternion."));
        }
    }

    private static boolean isLocal(int frameId) {
        return frameId == Odometry.LOCAL_NED || frameId == Odometry.LOCAL_FRD || PoseStream.isZUp(frameId);
    }
}
