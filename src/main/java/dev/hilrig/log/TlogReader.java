package dev.hilrig.log;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Framing.Found;

/**
 * Reads a telemetry log: frames, each after a big-endian stamp in microseconds. It looks for frames, not for stamps, so
 * damage costs no intact frame of a known message; a frame whose stamp is missing or damaged takes the one before.
 */
final class TlogReader implements RecordReader {
    private static final int STAMP_BYTES = 8;
    private static final int VIEW_BYTES = 2 * (STAMP_BYTES + Frame.MAX_LENGTH);

    /** After damage, a stamp further than this from the last is taken for part of the damage. */
    private static final long MAX_PLAUSIBLE_STEP_US = 3_600_000_000L;

    private final ByteWindow window;
    private final Frame frame = new Frame();
    private long stampUs;
    private boolean started;

    TlogReader(ByteWindow window) {
        this.window = window;
    }

    @Override
    public boolean next(LogSink sink) {
        window.has(VIEW_BYTES);
        Found found = window.frameAt(STAMP_BYTES);
        if ((found == Found.KNOWN && window.frameAt(0) != Found.KNOWN) || (found == Found.UNKNOWN && hidesNoRecord())) {
            return emit(sink, STAMP_BYTES, stampBefore(STAMP_BYTES));
        }
        for (int at = 0; at < STAMP_BYTES; at++) {
            if (window.frameAt(at) == Found.KNOWN) {
                window.skip(at);
                return emit(sink, 0, stampUs);
            }
        }
        return nextAfterDamage(sink);
    }

    private boolean nextAfterDamage(LogSink sink) {
        while (window.available() > STAMP_BYTES) {
            window.skip(1);
            window.has(VIEW_BYTES);
            Found found = window.frameAt(STAMP_BYTES);
            if (found.isFrame()) {
                boolean stamped = !started || isNear(stampBefore(STAMP_BYTES), stampUs);
                if (found == Found.KNOWN || (started && stamped && hidesNoRecord())) {
                    return emit(sink, STAMP_BYTES, stamped ? stampBefore(STAMP_BYTES) : stampUs);
                }
            }
        }
        window.skip(window.available());
        return false;
    }

    /**
     * Whether the frame of an unknown message can be accepted. Its checksum gives only eight bits of evidence, so it is
     * rejected if it would hide a known frame. A known frame that is just part of its payload does not count.
     */
    private boolean hidesNoRecord() {
        int end = STAMP_BYTES + window.frameLength(STAMP_BYTES);
        for (int at = 0; at < end + STAMP_BYTES; at++) {
            if (window.frameAt(at) == Found.KNOWN
                    && (at < STAMP_BYTES
                            || (at < end && at + window.frameLength(at) > end)
                            || isNear(stampBefore(at), started ? stampUs : stampBefore(STAMP_BYTES)))) {
                return false;
            }
        }
        return true;
    }

    private boolean emit(LogSink sink, int at, long newStampUs) {
        if (isStamp(newStampUs)) {
            stampUs = newStampUs;
            started = true;
        }
        int length = window.frameLength(at);
        frame.set(window.bytes(), window.start() + at, length);
        window.consume(at + length);
        sink.accept(stampUs, frame);
        return true;
    }

    /** One that is out of all range would overflow the sums that are made with it. */
    static boolean isStamp(long candidateUs) {
        return candidateUs >= 0 && candidateUs < 1L << 53;
    }

    private static boolean isNear(long candidateUs, long otherUs) {
        return candidateUs >= 0 && otherUs >= 0 && Math.abs(candidateUs - otherUs) < MAX_PLAUSIBLE_STEP_US;
    }

    private long stampBefore(int at) {
        return Long.reverseBytes(window.i64(at - STAMP_BYTES));
    }
}
