package dev.hilrig.mavlink.inbound;

import dev.hilrig.sensor.selection.SensorSource;
import java.util.Arrays;

/**
 * Picks one of the IMU streams that a vehicle sends: the one with the best resolution among those that come about as
 * often as the fastest. It counts messages and reads no clock. Whether their readings are sound is for the selection to judge.
 */
final class ImuSelector {
    /** The messages that carry an IMU, best resolution first. */
    enum ImuMessage {
        HIGHRES_IMU,
        RAW_IMU,
        SCALED_IMU
    }

    private static final ImuMessage[] MESSAGES = ImuMessage.values();
    private static final int INSTANCES = SensorSource.MOST_INSTANCES;
    private static final int ROUND = 20;
    private static final int ENOUGH_TO_TAKE_OVER = 16;
    private static final int ENOUGH_TO_STAY = 10;

    private final int[] counts = new int[MESSAGES.length * INSTANCES];
    private final SensorSource[] sources = new SensorSource[counts.length];
    private int chosen = -1;

    ImuSelector() {
        for (int stream = 0; stream < sources.length; stream++) {
            int message = stream / INSTANCES;
            int instance = stream % INSTANCES;
            String name = MESSAGES[message].name() + (instance == 0 ? "" : "[" + instance + "]");
            // Unless it is picked, the finest comes after the others, since it may be slow.
            sources[stream] = new SensorSource(name, instance, message == 0 ? MESSAGES.length : message);
        }
    }

    /** Counts one message, and returns its source. */
    SensorSource count(ImuMessage message, int instance) {
        int stream = message.ordinal() * INSTANCES + Math.min(instance, INSTANCES - 1);
        if (chosen < 0) {
            chosen = stream;
        }
        if (++counts[stream] == ROUND) {
            chosen = winner();
            Arrays.fill(counts, 0);
        }
        return sources[stream];
    }

    private int winner() {
        int stream = 0;
        while (counts[stream] < (stream == chosen ? ENOUGH_TO_STAY : ENOUGH_TO_TAKE_OVER)) {
            stream++;
        }
        return stream;
    }

    /** The stream that is picked, once one has been counted. */
    SensorSource favourite() {
        return sources[chosen];
    }
}
