package dev.hilrig.signal;

import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.sensor.Sensor;
import java.util.Arrays;

/** Innovations and running totals for each kind of measurement. The totals are our own, so they outlast a reboot. */
final class AidSignals {
    private static final Aid[] AIDS = Aid.values();
    private static final double ROUNDING = 1e-6;

    private final SignalEmitter out;
    private final boolean[] seen = new boolean[AIDS.length];
    private final int[] dimensions = new int[AIDS.length];
    private final long[] fused = new long[AIDS.length];
    private final long[] rejected = new long[AIDS.length];
    private final boolean[] sensorHeard = new boolean[Sensor.values().length];

    private long wrongWay;
    private boolean anyFused;

    AidSignals(SignalEmitter out) {
        this.out = out;
    }

    void put(AidStatus status) {
        int at = status.aid.ordinal();
        AidSignalSet signals = AidSignalSet.of(status.aid);
        if (!seen[at]) {
            seen[at] = true;
            out.put(signals.fused(), 0);
        }
        boolean compared = status.outcome == Outcome.FUSED || status.outcome == Outcome.GATED;
        if (compared && fused[at] + rejected[at] == 0) {
            out.put(signals.rejected(), 0);
        }

        if (status.outcome == Outcome.FUSED) {
            out.put(signals.fused(), (double) ++fused[at]);
            anyFused = true;
            if (status.postFitRatio > 1 + ROUNDING) {
                out.put(Signals.WRONG_WAY_UPDATES, (double) ++wrongWay);
            }
        } else if (status.outcome == Outcome.GATED) {
            out.put(signals.rejected(), (double) ++rejected[at]);
        } else {
            return;
        }
        if (status.dimension > 0) {
            if (dimensions[at] != status.dimension) {
                dimensions[at] = status.dimension;
                out.sink.degreesOfFreedom(signals.nis(), status.dimension);
            }
            double squares = 0;
            for (int axis = 0; axis < Math.min(3, status.dimension); axis++) {
                squares += status.innovation.get(axis) * status.innovation.get(axis);
            }
            out.put(signals.innovation(), Math.sqrt(squares));
            out.put(signals.testRatio(), status.testRatio);
            out.put(signals.nis(), status.nis / status.dimension);
        }
    }

    void heard(Sensor sensor) {
        sensorHeard[sensor.ordinal()] = true;
    }

    /** Repeats the totals of the sensors that were heard since the last call. */
    void putTotals() {
        if (anyFused) {
            out.put(Signals.WRONG_WAY_UPDATES, (double) wrongWay);
        }
        for (int at = 0; at < AIDS.length; at++) {
            if (seen[at] && sensorHeard[AIDS[at].sensor().ordinal()]) {
                out.put(AidSignalSet.of(AIDS[at]).fused(), (double) fused[at]);
                // What never comes to the gate cannot be rejected.
                if (fused[at] + rejected[at] > 0) {
                    out.put(AidSignalSet.of(AIDS[at]).rejected(), (double) rejected[at]);
                }
            }
        }
        anyFused = false;
        Arrays.fill(sensorHeard, false);
    }
}
