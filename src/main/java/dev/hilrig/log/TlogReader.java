package dev.hilrig.log;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Framing;
import dev.hilrig.mavlink.Framing.Found;

/**
 * Reads a telemetry log: frames, each after a big-endian stamp in microseconds. It looks for frames, not for stamps, so
 * damage costs no intact frame of a known message; a frame whose stamp is missing or damaged takes the one before.
 */
final class TlogReader implements RecordReader {
    static final int STAMP_BYTES = 8;

    private static final int RECORD_BYTES = STAMP_BYTES + Frame.MAX_LENGTH;

    /** After damage, a stamp further than this from the last is taken for part of the damage. */
    private static final long BELIEVABLE_STEP_US = 3_600_000_000L;

    private final Window window;
    private final Frame frame = new Frame();
    private long stampUs;
    private boolean started;

    TlogReader(Window window) {
        this.window = window;
    }

    @Override
    public boolean next(LogSink sink) {
        window.has(2 * RECORD_BYTES);
        if (isWholeRecord()) {
            return emit(sink, STAMP_BYTES, stampBefore(STAMP_BYTES));
        }
        for (int at = 0; at < window.available(); ) {
            if (inspect(at) == Found.KNOWN) {
                boolean stamped = at >= STAMP_BYTES && (!started || isNear(stampBefore(at)));
                window.skip(at - (stamped ? STAMP_BYTES : 0));
                return stamped ? emit(sink, STAMP_BYTES, stampBefore(STAMP_BYTES)) : emit(sink, 0, stampUs);
            }
            if (at < STAMP_BYTES) {
                at++;
            } else if (started && inspect(at) == Found.UNKNOWN && isNear(stampBefore(at)) && isWholeRecord()) {
                return emit(sink, STAMP_BYTES, stampBefore(STAMP_BYTES));
            } else {
                window.skip(1);
                window.has(2 * RECORD_BYTES);
            }
        }
        window.skip(window.available());
        return false;
    }

    /** An unknown message has only eight bits of proof, so it counts only if it hides no known frame's record. */
    private boolean isWholeRecord() {
        Found found = inspect(STAMP_BYTES);
        if (found != Found.UNKNOWN) {
            return found == Found.KNOWN && !startsWithBareFrame();
        }
        int end = STAMP_BYTES + length(STAMP_BYTES);
        if (end + STAMP_BYTES <= window.available()
                && isNear(stampBefore(end + STAMP_BYTES), stampBefore(STAMP_BYTES))) {
            return true;
        }
        for (int at = 0; at < end; at++) {
            if (inspect(at) == Found.KNOWN) {
                return false;
            }
        }
        return true;
    }

    private boolean startsWithBareFrame() {
        return inspect(0) == Found.KNOWN;
    }

    private boolean emit(LogSink sink, int at, long newStampUs) {
        // A stamp that is out of all range would overflow the sums that are made with it.
        if (newStampUs >= 0 && newStampUs < 1L << 53) {
            stampUs = newStampUs;
            started = true;
        }
        int length = length(at);
        frame.set(window.bytes(), window.start() + at, length);
        window.consume(at + length);
        sink.accept(stampUs, frame);
        return true;
    }

    private boolean isNear(long candidateUs) {
        return isNear(candidateUs, stampUs);
    }

    private static boolean isNear(long candidateUs, long otherUs) {
        return candidateUs >= 0 && otherUs >= 0 && Math.abs(candidateUs - otherUs) < BELIEVABLE_STEP_US;
    }

    private long stampBefore(int at) {
        return Long.reverseBytes(window.i64(at - STAMP_BYTES));
    }

    private Found inspect(int at) {
        return Framing.inspect(window.bytes(), window.start() + at, window.start() + window.available());
    }

    private int length(int at) {
        return Framing.length(window.bytes(), window.start() + at);
    }
}
