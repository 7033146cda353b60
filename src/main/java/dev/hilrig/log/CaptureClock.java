package dev.hilrig.log;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.MessageField;
import dev.hilrig.mavlink.definition.MessageLayout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the host's clock in a capture that has none. It starts at zero, and keeps up with whichever stream's own stamps
 * have advanced furthest, so it runs on when one stream stops and never goes back.
 */
final class CaptureClock {
    private record SendStamp(int messageId, MessageField field, double unitUs) {
        static SendStamp of(String message, String field) {
            MessageLayout layout = MessageLayout.named(message);
            return new SendStamp(layout.id(), layout.field(field), field.endsWith("_ms") ? 1000 : 1);
        }
    }

    /** Messages that are stamped about when they are sent. A fix keeps its stamp for as long as the receiver is silent. */
    private static final SendStamp[] STAMPS = {
        SendStamp.of("RAW_IMU", "time_usec"),
        SendStamp.of("HIGHRES_IMU", "time_usec"),
        SendStamp.of("SCALED_IMU", "time_boot_ms"),
        SendStamp.of("SCALED_PRESSURE", "time_boot_ms"),
        SendStamp.of("ATTITUDE", "time_boot_ms"),
        SendStamp.of("GLOBAL_POSITION_INT", "time_boot_ms"),
        SendStamp.of("SYSTEM_TIME", "time_boot_ms")
    };

    /** A stamp that is further behind or ahead belongs to a clock that has started again or has been set. */
    private static final double MOST_BEHIND_US = 10e6;

    private static final double MOST_AHEAD_US = 3600e6;

    /** By sender and then by message: this clock less the stream's, or NaN. */
    private final double[] @Nullable [] offsetsUs = new double[1 << 16][];

    private long nowUs;

    long arrivalUs(Frame frame) {
        for (int i = 0; i < STAMPS.length; i++) {
            if (STAMPS[i].messageId() == frame.messageId()) {
                follow(
                        offsetsOf(frame),
                        i,
                        STAMPS[i].unitUs() * STAMPS[i].field().read(frame, 0));
            }
        }
        return nowUs;
    }

    private void follow(double[] offsets, int stream, double stampUs) {
        double aheadUs = stampUs + offsets[stream] - (double) nowUs;
        if (aheadUs > -MOST_BEHIND_US && aheadUs < MOST_AHEAD_US) {
            nowUs += (long) Math.max(0, aheadUs);
        } else {
            offsets[stream] = (double) nowUs - stampUs;
        }
    }

    private double[] offsetsOf(Frame frame) {
        int sender = frame.systemId() << 8 | frame.componentId();
        double[] offsets = offsetsUs[sender];
        if (offsets == null) {
            offsets = new double[STAMPS.length];
            Arrays.fill(offsets, Double.NaN);
            offsetsUs[sender] = offsets;
        }
        return offsets;
    }
}
