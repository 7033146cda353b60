package dev.hilrig.mavlink.inbound;

import java.util.Arrays;

/**
 * Picks one of the IMU streams that a vehicle sends: the one with the best resolution among those that come about as
 * often as the fastest. It counts messages and reads no clock.
 */
final class ImuSelector {
    /** The messages that carry an IMU, best resolution first. */
    enum ImuMessage {
        HIGHRES_IMU,
        RAW_IMU,
        SCALED_IMU
    }

    private static final ImuMessage[] MESSAGES = ImuMessage.values();
    private static final int INSTANCES = 4;
    private static final int ROUND = 20;
    private static final int ENOUGH_TO_TAKE_OVER = 16;
    private static final int ENOUGH_TO_STAY = 10;

    private final int[] counts = new int[MESSAGES.length * INSTANCES];
    private int chosen = -1;

    /** Counts one message, and tells whether it is of the chosen stream. */
    boolean admits(ImuMessage message, int instance) {
        int stream = message.ordinal() * INSTANCES + Math.min(instance, INSTANCES - 1);
        if (chosen < 0) {
            chosen = stream;
        }
        if (++counts[stream] == ROUND) {
            chosen = winner();
            Arrays.fill(counts, 0);
        }
        return stream == chosen;
    }

    private int winner() {
        int stream = 0;
        while (counts[stream] < (stream == chosen ? ENOUGH_TO_STAY : ENOUGH_TO_TAKE_OVER)) {
            stream++;
        }
        return stream;
    }

    /** The chosen message's name; empty before any has come. */
    String name() {
        return chosen < 0 ? "" : MESSAGES[chosen / INSTANCES].name();
    }
}
