package dev.hilrig.scenario.fault;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.AttitudeQuaternion;
import dev.hilrig.mavlink.message.GlobalPositionInt;
import dev.hilrig.mavlink.message.Gps2Raw;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.LocalPositionNed;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Makes any vehicle seem to jump its clock or to reboot, by moving the boot stamps in its frames from then on. */
final class ClockFault implements FrameSink {
    /** A stamp beyond this is Unix time, which a reboot does not change. */
    private static final long LONGEST_UPTIME_US = 1_000_000_000_000_000L;

    private static final long UPTIME_AT_FIRST_FRAME_US = 1_000_000;

    private final ActiveFault fault;
    private final FrameSink next;
    private final Frame moved = new Frame();
    private final ByteBuffer payload = ByteBuffer.allocate(Frame.MAX_LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    private long shiftUs;

    ClockFault(ActiveFault fault, FrameSink next) {
        this.fault = fault;
        this.next = next;
        shiftUs =
                fault.spec.kind() == FaultKind.REBOOT ? 0 : Math.round(fault.spec.get(FaultParameter.CLOCK_STEP) * 1e6);
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        if (fault.delegated || !fault.hasStarted()) {
            next.accept(hostUs, frame);
        } else if (fault.spec.kind() == FaultKind.REBOOT && fault.isOn()) {
            fault.touch();
        } else {
            next.accept(hostUs, withMovedStamp(frame));
        }
    }

    private Frame withMovedStamp(Frame frame) {
        Arrays.fill(payload.array(), (byte) 0);
        payload.put(0, frame.bytes(), frame.payloadOffset(), frame.payloadLength());
        int end = switch (frame.messageId()) {
            case RawImu.ID, HighresImu.ID, GpsRawInt.ID, Gps2Raw.GPS2_ID, AttPosMocap.ID, HilStateQuaternion.ID ->
                moveLong(0, 1);
            case ScaledImu.ID,
                    ScaledImu.SECOND_ID,
                    ScaledImu.THIRD_ID,
                    ScaledPressure.ID,
                    ScaledPressure.SECOND_ID,
                    ScaledPressure.THIRD_ID,
                    Attitude.ID,
                    AttitudeQuaternion.ID,
                    GlobalPositionInt.ID,
                    LocalPositionNed.ID -> moveMillis(0);
            case SystemTime.ID -> moveMillis(Long.BYTES);
            // An answer has the vehicle's time first, and a request second.
            case Timesync.ID -> moveLong(payload.getLong(0) == 0 ? Long.BYTES : 0, 1000);
            default -> 0;
        };
        if (end == 0) {
            return frame;
        }
        fault.touch();
        return moved.set(frame).replacePayload(payload.array(), Math.max(end, frame.payloadLength()));
    }

    /** Returns where the stamp ends, or 0 if it was left alone. */
    private int moveLong(int at, int ticksPerUs) {
        long stampUs = payload.getLong(at) / ticksPerUs;
        if (stampUs <= 0 || stampUs > LONGEST_UPTIME_US) {
            return 0;
        }
        payload.putLong(at, move(stampUs) * ticksPerUs);
        return at + Long.BYTES;
    }

    private int moveMillis(int at) {
        payload.putInt(at, (int) (move(Integer.toUnsignedLong(payload.getInt(at)) * 1000) / 1000));
        return at + Integer.BYTES;
    }

    private long move(long stampUs) {
        if (shiftUs == 0) {
            shiftUs = (UPTIME_AT_FIRST_FRAME_US - stampUs) / 1000 * 1000;
        }
        return Math.max(1000, stampUs + shiftUs);
    }
}
