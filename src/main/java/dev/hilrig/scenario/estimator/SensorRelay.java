package dev.hilrig.scenario.estimator;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.Payload;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.SystemTime;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Passes the vehicle's own sensor messages on as they came, so that a program meets lost, repeated and reordered ones too. Only
 * those on the list pass, and none of them holds the truth or an estimate.
 */
final class SensorRelay {
    /** One of the vehicle's messages, to be framed again under the rig's ids and in the program's version of MAVLink. */
    private static final class RelayedMessage extends Message {
        private final int length;
        private Frame frame = new Frame();

        RelayedMessage(int id) {
            super(id);
            length = MessageCatalog.payloadLength(id);
        }

        @Override
        protected void layout(Payload payload) {
            for (int i = 0; i < length; i++) {
                payload.u8(i < frame.payloadLength() ? frame.bytes()[frame.payloadOffset() + i] & 0xFF : 0);
            }
        }
    }

    private static final List<Integer> HOUSEKEEPING = List.of(Heartbeat.ID, SystemTime.ID);
    private static final List<Integer> SENSORS =
            List.of(RawImu.ID, ScaledImu.ID, HighresImu.ID, ScaledPressure.ID, GpsRawInt.ID);

    private final @Nullable RelayedMessage[] byId = new RelayedMessage[Odometry.ID + 1];
    private final GpsRawInt fix = new GpsRawInt();
    private final ProgramSession out;

    /** Without {@code withSensors}, only the heartbeat and the date pass. */
    SensorRelay(boolean withSensors, ProgramSession out) {
        this.out = out;
        HOUSEKEEPING.forEach(id -> byId[id] = new RelayedMessage(id));
        EstimateStream.POSES.forEach(id -> byId[id] = new RelayedMessage(id));
        if (withSensors) {
            SENSORS.forEach(id -> byId[id] = new RelayedMessage(id));
        }
    }

    static boolean carries(int messageId) {
        return SENSORS.contains(messageId) || HOUSEKEEPING.contains(messageId);
    }

    /** A simulator's report without a fix still follows the truth, so its place and speed are taken out. */
    static GpsRawInt withoutTruth(GpsRawInt report) {
        if (report.fixType < 2) {
            report.latDegE7 = 0;
            report.lonDegE7 = 0;
            report.altMm = 0;
            report.altEllipsoidMm = 0;
            report.groundSpeedCmS = SampleEncoder.UNKNOWN_U16;
            report.courseCdeg = SampleEncoder.UNKNOWN_U16;
            report.yawCdeg = 0;
        }
        return report;
    }

    /** A pose of the rig's own simulated vision sensor, which keeps its component's id. */
    void fromVisionSensor(Frame frame) {
        RelayedMessage message = Objects.requireNonNull(byId[frame.messageId()]);
        message.frame = frame;
        out.send(message, frame.componentId());
    }

    void fromVehicle(Frame frame) {
        RelayedMessage message = carries(frame.messageId()) ? byId[frame.messageId()] : null;
        if (message != null && message.id() == GpsRawInt.ID) {
            fix.decode(frame);
            out.send(withoutTruth(fix));
        } else if (message != null) {
            message.frame = frame;
            out.send(message);
        }
    }
}
