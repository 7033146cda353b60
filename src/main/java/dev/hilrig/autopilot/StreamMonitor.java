package dev.hilrig.autopilot;

import dev.hilrig.autopilot.StreamPlan.StreamRate;

/** Counts one stream's messages, and says when to ask for it again: less and less often if the vehicle can do no better. */
final class StreamMonitor {
    static final double LOW_RATE_SHARE = 0.6;

    private static final int PROMPT_RETRIES = 3;
    private static final int ROUNDS_BETWEEN_LATE_RETRIES = 15;

    private StreamRate stream;
    private boolean due = true;
    private int heard;
    private double bestHz;
    private int lowRounds;

    StreamMonitor(StreamRate stream) {
        this.stream = stream;
    }

    StreamRate stream() {
        return stream;
    }

    void change(StreamRate newRate) {
        due |= !newRate.equals(stream);
        stream = newRate;
    }

    void heard() {
        heard++;
    }

    void askAgain() {
        due = true;
    }

    /** Whether to ask for it now. It says so once. */
    boolean takeDue() {
        boolean wasDue = due;
        due = false;
        return wasDue;
    }

    /** Whether asking again has not helped. */
    boolean staysLow() {
        return lowRounds >= PROMPT_RETRIES;
    }

    void beginRound() {
        heard = 0;
    }

    /** With {@code insist}, a low stream is asked for after every round. */
    void endRound(long elapsedUs, boolean insist) {
        double hz = heard * 1e6 / elapsedUs;
        if (hz >= LOW_RATE_SHARE * stream.hz() || stream.hz() * StreamRequests.ROUND_US < 2e6) {
            bestHz = stream.hz();
            lowRounds = 0;
            return;
        }
        // A stream that never reached the wanted rate is compared with its own best rate instead.
        if (hz < LOW_RATE_SHARE * bestHz) {
            bestHz = hz;
            lowRounds = 0;
        }
        bestHz = Math.max(bestHz, hz);
        lowRounds++;
        due |= insist || lowRounds <= PROMPT_RETRIES || lowRounds % ROUNDS_BETWEEN_LATE_RETRIES == 0;
    }
}
