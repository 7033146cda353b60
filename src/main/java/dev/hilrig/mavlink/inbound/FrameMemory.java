package dev.hilrig.mavlink.inbound;

import java.util.Arrays;

/** The digests of one sender's last quarter of a million frames, by sequence number and by lap of that number. */
final class FrameMemory {
    private static final int SEQUENCES = 256;
    private static final int LAPS = 1024;

    /** A cache line longer than needed, or the places that one lap writes to would all evict each other. */
    private static final int ROW = LAPS + 8;

    private final long[] digests = new long[SEQUENCES * ROW];

    /** The same digests by their own bits, for a copy with another number. A newer one may take an older one's place. */
    private final long[] byContent = new long[SEQUENCES * LAPS];

    private int sequence = SEQUENCES - 1;
    private int lap;
    private int lapsFilled = 1;
    private boolean inStep;

    /** How far a sequence number is ahead of another, from 1 to 256. */
    static int gap(int from, int to) {
        return ((to - from - 1) & 0xFF) + 1;
    }

    /** How far a sequence number is ahead of the newest frame's. */
    int gapTo(int next) {
        return gap(sequence, next);
    }

    /** Whether the newest frame followed straight on from the one before. Some senders do not number theirs. */
    boolean isInStep() {
        return inStep;
    }

    void add(int next, long digest) {
        inStep = gapTo(next) == 1;
        lap = lapAfter(lap, sequence, next);
        lapsFilled = Math.max(lapsFilled, lap + 1);
        sequence = next;
        digests[next * ROW + lap] = digest;
        byContent[placeOf(digest)] = digest;
    }

    /** The lap of the frame that follows one with this lap and number. */
    static int lapAfter(int fromLap, int from, int next) {
        return next < from ? (fromLap + 1) % LAPS : fromLap;
    }

    /** The lap in which this frame came; negative if it never did. */
    int lapOf(int wanted, long digest) {
        for (int each = 0; each < lapsFilled; each++) {
            if (holds(wanted, each, digest)) {
                return each;
            }
        }
        return -1;
    }

    boolean holds(int wanted, int wantedLap, long digest) {
        return digests[wanted * ROW + wantedLap] == digest;
    }

    boolean holdsUnderAnyNumber(long digest) {
        return byContent[placeOf(digest)] == digest;
    }

    private static int placeOf(long digest) {
        return Long.hashCode(digest) & (SEQUENCES * LAPS - 1);
    }

    /** Whether it is the last frame that came with its number, and among the newest few. */
    boolean holdsRecent(int wanted, long digest, int frames) {
        return gapTo(wanted) > SEQUENCES - frames
                && holds(wanted, wanted <= sequence ? lap : (lap + LAPS - 1) % LAPS, digest);
    }

    void clear() {
        Arrays.fill(digests, 0);
        Arrays.fill(byContent, 0);
    }
}
