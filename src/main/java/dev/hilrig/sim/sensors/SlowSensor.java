package dev.hilrig.sim.sensors;

import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sim.physics.Truth;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A sensor slower than the IMU, with its timing. A reading is stamped {@code delay} after the instant that it
 * describes, so the stamp does not reveal the delay, and is handed over {@code latency} after its stamp.
 */
abstract class SlowSensor<S extends Sample> {
    /** A tolerance, since rounding can put a multiple of the period just after the step that it falls on. */
    private static final double ROUNDING_S = 1e-7;

    /** Between two readings; infinite when there is no such sensor. */
    final double periodS;

    private final long delayUs;
    private final long latencyUs;
    private final List<S> waiting;
    private long due;
    private long taken;
    private long handedOver;

    SlowSensor(double rateHz, double delayS, double latencyS, Supplier<S> blank) {
        periodS = 1 / rateHz;
        delayUs = Math.round(delayS * 1e6);
        latencyUs = Math.round(latencyS * 1e6);
        waiting = Stream.generate(blank)
                .limit(4 + (long) (1.02 * (delayS + latencyS) * rateHz))
                .toList();
    }

    /** Fills all but the stamp; false when it has nothing to report. */
    abstract boolean measure(Truth truth, S sample);

    final boolean fitted() {
        return Double.isFinite(periodS);
    }

    final void poll(Truth truth, long clockUs, SampleSink sink) {
        if (truth.timeS + ROUNDING_S >= due * periodS) {
            due = 1 + (long) ((truth.timeS + ROUNDING_S) / periodS);
            S sample = slot(taken);
            if (measure(truth, sample)) {
                sample.timeUs = clockUs + delayUs;
                taken++;
            }
        }
        while (handedOver < taken && slot(handedOver).timeUs + latencyUs <= clockUs) {
            sink.accept(slot(handedOver++));
        }
    }

    private S slot(long number) {
        return waiting.get((int) (number % waiting.size()));
    }
}
