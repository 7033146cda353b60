package dev.hilrig.autopilot;

import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.AttitudeQuaternion;
import dev.hilrig.mavlink.message.EstimatorStatusIds;
import dev.hilrig.mavlink.message.GlobalPositionInt;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.SimState;
import dev.hilrig.mavlink.message.SystemTime;
import java.util.ArrayList;
import java.util.List;

/** Which messages to ask an autopilot for, and how fast, so that they fit the link. */
final class StreamPlan {
    /**
     * One message to ask for.
     *
     * @param hz the rate that is wanted
     * @param askedHz the rate to ask for in order to get it
     */
    record StreamRate(int messageId, double hz, double askedHz) {
        /** ArduPilot takes whole milliseconds. */
        double intervalUs() {
            return 1000 * Math.ceil(1000 / askedHz);
        }

        double askedBytesPerSecond() {
            return askedHz * MessageCatalog.frameLength(messageId);
        }
    }

    /** The rest of the link is left to the vehicle's other messages. */
    private static final double LINK_SHARE = 0.6;

    /** On a slow link the other streams get at most this share of the rig's budget, and the IMU gets the rest. */
    private static final double OTHERS_SHARE = 0.35;

    private static final double PX4_IMU_HZ = 250;
    private static final double ARDUPILOT_IMU_HZ = 200;
    private static final double EXTRA_HZ = 10;

    /** PX4 skips samples to stay under the requested rate, so a much higher rate is needed to get them all. */
    private static final double PX4_EVERY_SAMPLE_HZ = 1000;

    private final boolean px4;
    private final int imuId;
    private final List<StreamRate> others;

    StreamPlan(Autopilot autopilot, boolean withReferences, List<Integer> extraIds) {
        px4 = autopilot == Autopilot.PX4;
        others = others(px4, withReferences);
        imuId = px4 ? HighresImu.ID : RawImu.ID;
        // Each autopilot has its own message for its estimator's flags, and ArduPilot complains of the other.
        int foreignId = autopilot == Autopilot.ARDUPILOT
                ? EstimatorStatusIds.ESTIMATOR_STATUS
                : px4 ? EstimatorStatusIds.EKF_STATUS_REPORT : -1;
        for (int id : extraIds) {
            // A faster heartbeat would go to every ground station, and both autopilots send one on each change.
            if (id != imuId
                    && id != foreignId
                    && id != Heartbeat.ID
                    && others.stream().noneMatch(stream -> stream.messageId() == id)) {
                others.add(at(id, EXTRA_HZ));
            }
        }
    }

    /** The streams, with the IMU's first. */
    List<StreamRate> onLink(double linkBytesPerSecond) {
        return within(LINK_SHARE * linkBytesPerSecond);
    }

    /** The same streams, for this many bytes a second in all. */
    List<StreamRate> within(double budget) {
        double othersBytes =
                others.stream().mapToDouble(StreamRate::askedBytesPerSecond).sum();
        double thinning = Math.min(1, OTHERS_SHARE * budget / othersBytes);
        double fullHz = px4 ? PX4_IMU_HZ : ARDUPILOT_IMU_HZ;
        double roomHz = (budget - thinning * othersBytes) / MessageCatalog.frameLength(imuId);
        double imuHz = Math.min(fullHz, roomHz);

        List<StreamRate> plan = new ArrayList<>();
        plan.add(new StreamRate(imuId, imuHz, px4 && roomHz >= PX4_EVERY_SAMPLE_HZ ? PX4_EVERY_SAMPLE_HZ : imuHz));
        others.forEach(stream -> plan.add(at(stream.messageId(), stream.hz() * thinning)));
        return plan;
    }

    private static List<StreamRate> others(boolean px4, boolean withReferences) {
        List<StreamRate> streams =
                new ArrayList<>(List.of(at(GpsRawInt.ID, 20), at(ScaledPressure.ID, 20), at(SystemTime.ID, 1)));
        if (withReferences) {
            streams.add(at(px4 ? AttitudeQuaternion.ID : Attitude.ID, 25));
            streams.add(at(GlobalPositionInt.ID, 10));
            streams.add(at(px4 ? HilStateQuaternion.ID : SimState.ID, 25));
        }
        return streams;
    }

    static StreamRate at(int messageId, double hz) {
        return new StreamRate(messageId, hz, hz);
    }
}
