package dev.hilrig.mavlink.inbound;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.AttitudeQuaternion;
import dev.hilrig.mavlink.message.GlobalPositionInt;
import dev.hilrig.mavlink.message.Gps2Raw;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.LocalPositionNed;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.SimState;
import dev.hilrig.mavlink.message.VisionPositionEstimate;
import java.util.Arrays;

/**
 * Tells one sender's new frames from late copies of its old ones.
 *
 * <p>Being the same as an earlier frame proves nothing by itself, since a heartbeat and its sequence number both come
 * round again. A measurement never does, so an old one proves that there is a late link. Other frames are then put down
 * to the link whose sequence numbers they go on from.
 */
final class SenderHistory {
    private static final int MESSAGE_IDS = 512;
    private static final long SECOND_US = 1_000_000;
    private static final long REORDERING_US = 500_000;
    private static final long LATE_LINK_TIMEOUT_US = 2_000_000;
    private static final long BOOT_SPREAD_US = 5_000_000;

    /** The longest run of lost frames across which a sequence is followed. */
    private static final int LONGEST_GAP = 16;

    private static final int RECENT_FRAMES = 64;
    private static final long FNV_PRIME = 0x100000001b3L;
    private static final long FNV_BASIS = 0xcbf29ce484222325L;

    final int sender;

    private final FrameMemory memory = new FrameMemory();

    // For each message, from its new frames.
    private final long[] contents = new long[MESSAGE_IDS];
    private final long[] firstUs = new long[MESSAGE_IDS];
    private final long[] newestUs = new long[MESSAGE_IDS];
    private final long[] previousUs = new long[MESSAGE_IDS];
    private final long[] heardHostUs = new long[MESSAGE_IDS];

    private long newHostUs;
    private long newStampUs;
    private long truthAttitude;
    private long copiedTruth;

    // The late link.
    private final long[] lateUs = new long[MESSAGE_IDS];
    private boolean hasLateLink;
    private long lateHostUs;
    private int lateSequence;
    private int lateLap;
    private boolean lateBesideNew;
    private boolean lateFromBoot;

    /** As an autopilot's second port does. */
    private boolean lateNumbersItsOwn;

    SenderHistory(int sender) {
        this.sender = sender;
    }

    static boolean isMeasurement(int messageId) {
        return messageId == SimState.ID || stampBytes(messageId) > 0;
    }

    boolean isCopy(long hostUs, Frame frame) {
        int id = Math.min(frame.messageId(), MESSAGE_IDS - 1);
        int sequence = frame.sequence();
        long content = digest(frame);
        long stampUs = stampUs(frame);
        if (hasLateLink && Math.abs(hostUs - lateHostUs) > LATE_LINK_TIMEOUT_US) {
            forgetLateLink();
        }
        // The low bits alone, since some stamps wrap at 2³² µs.
        int stepUs = (int) (stampUs - newestUs[id]);
        if (stampUs != 0 && stepUs > 0 && stepUs <= SECOND_US) {
            lateBesideNew |= lateUs[id] != 0;
        } else if (!followsReboot(id, sequence, stampUs) && isOld(hostUs, frame, id, content, stampUs)) {
            lateFromBoot |= stampUs != 0 && stampUs < firstUs[id] + BOOT_SPREAD_US;
            // A simulator that is started again repeats itself bit for bit, from its boot and with nothing beside it.
            if (lateBesideNew || !lateFromBoot || Math.abs(hostUs - newHostUs) < SECOND_US) {
                int lap = memory.lapOf(sequence, content);
                followLateLink(sequence);
                lateLap = lap < 0 || stampUs == 0 ? lateLap : lap;
                lateNumbersItsOwn = lap < 0;
                lateUs[id] = stampUs;
                lateHostUs = hostUs;
                hasLateLink = true;
                return true;
            }
            memory.clear();
            forgetLateLink();
        } else if (isOutOfSequence(hostUs, id, sequence, content)) {
            followLateLink(sequence);
            return true;
        }
        truthAttitude = isTruth(id) ? attitudeBits(frame) : truthAttitude;
        remember(hostUs, id, sequence, content, stampUs);
        return false;
    }

    /** Whether it goes on from frames that have already set the clock back. A quiet sensor may repeat its last boot. */
    private boolean followsReboot(int id, int sequence, long stampUs) {
        return stampUs != 0
                && memory.gapTo(sequence) == 1
                && Math.abs(stampUs - newStampUs) < SECOND_US
                && newestUs[id] > newStampUs + BOOT_SPREAD_US;
    }

    /** Whether the frame proves by itself that there is a late link. */
    private boolean isOld(long hostUs, Frame frame, int id, long content, long stampUs) {
        int sequence = frame.sequence();
        if (isFlowing(hostUs) && memory.holdsRecent(sequence, content, RECENT_FRAMES)) {
            return true;
        }
        if (content == contents[id]) {
            return false;
        }
        if (stampUs == 0) {
            // At rest a simulated truth does come round again, but then in sequence and with one attitude.
            boolean outOfPlace = isTruth(id) && (memory.gapTo(sequence) > 1 || attitudeBits(frame) != truthAttitude);
            boolean old = outOfPlace
                    && content != copiedTruth
                    && (memory.lapOf(sequence, content) >= 0
                            || (lateNumbersItsOwn && memory.holdsUnderAnyNumber(content)));
            copiedTruth = old ? content : copiedTruth;
            return old;
        }
        // Its first copy may have been lost, or sent before we listened. A clock that steps back keeps the sequence
        // but brings new readings, and a reboot stops the newer stamps.
        boolean overtaken = stampUs < Math.min(newestUs[id], previousUs[id]) - REORDERING_US
                && (memory.gapTo(sequence) > 1 || memory.holdsUnderAnyNumber(content))
                && Math.abs(hostUs - heardHostUs[id]) < SECOND_US;
        // After a reboot, the late link's stamps are the greater.
        boolean onLateClock = lateBesideNew
                && lateUs[id] != 0
                && Math.abs(stampUs - lateUs[id]) < LATE_LINK_TIMEOUT_US
                && (stampUs < newestUs[id] || stampUs > newestUs[id] + LATE_LINK_TIMEOUT_US);
        return overtaken || onLateClock || memory.lapOf(sequence, content) >= 0;
    }

    private boolean isOutOfSequence(long hostUs, int id, int sequence, long content) {
        int lateGap = FrameMemory.gap(lateSequence, sequence);
        int newGap = memory.gapTo(sequence);
        boolean followsLate = hasLateLink && lateGap <= Math.min(newGap, LONGEST_GAP);
        if (newGap > LONGEST_GAP) {
            return followsLate || ((hasLateLink || isFlowing(hostUs)) && memory.lapOf(sequence, content) >= 0);
        }
        // Where a truth fits both links, it is better lost than misplaced.
        if (lateNumbersItsOwn && lateGap == 1 && (newGap > 1 || isTruth(id))) {
            return true;
        }
        // It fits both links, so it must be the very frame that is next on the late one.
        return followsLate && memory.holds(sequence, FrameMemory.lapAfter(lateLap, lateSequence, sequence), content);
    }

    /** Whether new frames are arriving in sequence, so that a jump in the numbers is unlikely to be a loss. */
    private boolean isFlowing(long hostUs) {
        return memory.isInStep() && Math.abs(hostUs - newHostUs) < REORDERING_US;
    }

    private void followLateLink(int sequence) {
        lateLap = FrameMemory.lapAfter(lateLap, lateSequence, sequence);
        lateSequence = sequence;
    }

    private void forgetLateLink() {
        hasLateLink = false;
        lateBesideNew = false;
        lateFromBoot = false;
        lateNumbersItsOwn = false;
        Arrays.fill(lateUs, 0);
    }

    private void remember(long hostUs, int id, int sequence, long content, long stampUs) {
        memory.add(sequence, content);
        contents[id] = content;
        if (stampUs != 0) {
            firstUs[id] = firstUs[id] == 0 ? stampUs : Math.min(firstUs[id], stampUs);
            previousUs[id] = newestUs[id];
            newestUs[id] = stampUs;
            newStampUs = stampUs;
            heardHostUs[id] = hostUs;
        }
        newHostUs = stampUs != 0 || newHostUs == 0 ? hostUs : newHostUs;
    }

    /** FNV-1a of the message's id and payload. A router may sign a frame anew, so the rest is left out. */
    private static long digest(Frame frame) {
        long digest = (FNV_BASIS ^ frame.messageId()) * FNV_PRIME;
        int end = frame.payloadOffset() + frame.payloadLength();
        for (int at = frame.payloadOffset(); at < end; at++) {
            digest = (digest ^ (frame.bytes()[at] & 0xFF)) * FNV_PRIME;
        }
        return digest;
    }

    /** Zero for a frame without a stamp. */
    private static long stampUs(Frame frame) {
        int bytes = stampBytes(frame.messageId());
        return bits(frame, 0, bytes) * (bytes == Integer.BYTES ? MavlinkUnits.US_PER_MS : 1);
    }

    private static boolean isTruth(int messageId) {
        return messageId == SimState.ID || messageId == HilStateQuaternion.ID;
    }

    /** In both messages of the truth, the second eight bytes are half of the quaternion. */
    private static long attitudeBits(Frame frame) {
        return bits(frame, Long.BYTES, 2 * Long.BYTES);
    }

    private static long bits(Frame frame, int from, int to) {
        long bits = 0;
        for (int at = Math.min(to, frame.payloadLength()) - 1; at >= from; at--) {
            bits = bits << Byte.SIZE | (frame.bytes()[frame.payloadOffset() + at] & 0xFF);
        }
        return bits;
    }

    /** A stamp comes first: eight bytes of microseconds, or four of milliseconds. */
    private static int stampBytes(int messageId) {
        return switch (messageId) {
            case RawImu.ID,
                    HighresImu.ID,
                    GpsRawInt.ID,
                    Gps2Raw.GPS2_ID,
                    HilStateQuaternion.ID,
                    AttPosMocap.ID,
                    VisionPositionEstimate.ID,
                    Odometry.ID -> Long.BYTES;
            case ScaledImu.ID,
                    ScaledImu.SECOND_ID,
                    ScaledImu.THIRD_ID,
                    ScaledPressure.ID,
                    ScaledPressure.SECOND_ID,
                    ScaledPressure.THIRD_ID,
                    Attitude.ID,
                    AttitudeQuaternion.ID,
                    GlobalPositionInt.ID,
                    LocalPositionNed.ID -> Integer.BYTES;
            default -> 0;
        };
    }
}
