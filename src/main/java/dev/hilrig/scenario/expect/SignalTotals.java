package dev.hilrig.scenario.expect;

import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalTable;
import java.util.Objects;

/** Running totals of every signal. The difference of two snapshots tells what went on in a window. */
final class SignalTotals {
    /** Values are clamped to this, or one huge value would swamp the sums of all later windows. */
    private static final double LARGEST = 1e6;

    private static final double ROUNDING = 1e-6;

    private static final Sum NOTHING = new Sum();

    private static final class Sum {
        double total;
        double count;

        Sum copy() {
            Sum copy = new Sum();
            copy.total = total;
            copy.count = count;
            return copy;
        }
    }

    private SignalTable<Sum> sums = new SignalTable<>();
    private SignalTable<Sum> earlierSums = new SignalTable<>();
    private final long[] fitsChecked = new long[Aid.values().length];
    private final long[] fitsWorsened = new long[fitsChecked.length];
    private final long[][] outcomes = new long[fitsChecked.length][Outcome.values().length];
    private long withFix;
    private long withoutFix;

    void add(Signal signal, double value) {
        Sum sum = sums.getOrCreate(signal, Sum::new);
        if (signal.cadence() == Signal.Cadence.COUNT) {
            sum.total = value;
        } else if (!Double.isNaN(value)) {
            sum.total += Math.abs(value) <= LARGEST ? value : Math.copySign(LARGEST, value);
            sum.count++;
        }
    }

    void addGpsReport(boolean hasFix) {
        withFix += hasFix ? 1 : 0;
        withoutFix += hasFix ? 0 : 1;
    }

    void add(AidStatus status) {
        outcomes[status.aid.ordinal()][status.outcome.ordinal()]++;
        if (!Double.isNaN(status.postFitRatio)) {
            fitsChecked[status.aid.ordinal()]++;
            fitsWorsened[status.aid.ordinal()] += status.postFitRatio > 1 + ROUNDING ? 1 : 0;
        }
    }

    SignalTotals snapshot() {
        return since(new SignalTotals());
    }

    SignalTotals since(SignalTotals earlier) {
        SignalTotals change = new SignalTotals();
        change.sums = sums.copy(Sum::copy);
        change.earlierSums = earlier.sums;
        for (int i = 0; i < fitsChecked.length; i++) {
            change.fitsChecked[i] = fitsChecked[i] - earlier.fitsChecked[i];
            for (int k = 0; k < outcomes[i].length; k++) {
                change.outcomes[i][k] = outcomes[i][k] - earlier.outcomes[i][k];
            }
            change.fitsWorsened[i] = fitsWorsened[i] - earlier.fitsWorsened[i];
        }
        change.withFix = withFix - earlier.withFix;
        change.withoutFix = withoutFix - earlier.withoutFix;
        return change;
    }

    long total(Signal count) {
        return Math.round(sumIn(sums, count).total - sumIn(earlierSums, count).total);
    }

    /** NaN without values. */
    double mean(Signal signal) {
        Sum now = sumIn(sums, signal);
        Sum earlier = sumIn(earlierSums, signal);
        return (now.total - earlier.total) / (now.count - earlier.count);
    }

    long count(Aid aid, Outcome outcome) {
        return outcomes[aid.ordinal()][outcome.ordinal()];
    }

    long fitsChecked(Aid aid) {
        return fitsChecked[aid.ordinal()];
    }

    /** Of the updates that were checked, those after which the estimate fitted the measurement worse than before. */
    long fitsWorsened(Aid aid) {
        return fitsWorsened[aid.ordinal()];
    }

    long gpsReportsWithFix() {
        return withFix;
    }

    long gpsReportsWithoutFix() {
        return withoutFix;
    }

    private static Sum sumIn(SignalTable<Sum> table, Signal signal) {
        return Objects.requireNonNullElse(table.get(signal), NOTHING);
    }
}
