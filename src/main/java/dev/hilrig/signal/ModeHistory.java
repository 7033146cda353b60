package dev.hilrig.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The flight modes of a run, in bounded memory. A time in which no mode was reported belongs to none. */
final class ModeHistory {
    private static final int MOST_SPANS = 500;
    private static final double LONGEST_PAUSE_S = 1.5;

    private final List<ModeSpan> closed = new ArrayList<>();
    private double mode = Double.NaN;
    private double fromS;
    private double lastS;

    void add(double timeS, double value) {
        boolean paused = timeS - lastS > LONGEST_PAUSE_S;
        if (value != mode || paused) {
            if (!Double.isNaN(mode) && closed.size() < MOST_SPANS) {
                closed.add(openUntil(paused ? lastS : timeS));
            }
            mode = value;
            fromS = timeS;
        }
        lastS = timeS;
    }

    List<ModeSpan> spans() {
        return Double.isNaN(mode)
                ? List.of()
                : Stream.concat(closed.stream(), Stream.of(openUntil(lastS))).toList();
    }

    private ModeSpan openUntil(double toS) {
        return new ModeSpan(VehicleSignals.MODE.format(mode), fromS, toS);
    }
}
