package dev.hilrig.campaign.stats;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.stat.descriptive.StreamingStatistics;

/**
 * One figure of one scenario, in a baseline and now. Seeds that both have are paired, which cancels their luck; the rest
 * are compared as two groups.
 */
final class FigureComparison {
    /** Stands in for an infinite error, so that one run that blew up does not turn every sum into NaN. */
    private static final double LARGEST = 1e12;

    private final String figure;
    private final String unit;
    private final double floor;

    private final StreamingStatistics differences = new StreamingStatistics();
    private final StreamingStatistics onlyBefore = new StreamingStatistics();
    private final StreamingStatistics onlyNow = new StreamingStatistics();
    private final RealFigures paired = new RealFigures();
    private final RealFigures unpaired = new RealFigures();
    private int lost;
    private int gained;

    private FigureComparison(String figure, String unit, double floor) {
        this.figure = figure;
        this.unit = unit;
        this.floor = floor;
    }

    /** Errors are skewed and change by factors, so their logarithms are compared. */
    static FigureComparison of(Metric metric) {
        return new FigureComparison(metric.label(), metric.unit(), metric.floor());
    }

    /** For a figure that is 1 in a good run and 0 in a bad one. */
    static FigureComparison ofShare(String figure) {
        return new FigureComparison(figure, FigureChange.PERCENT, 0);
    }

    /** Adds one seed; NaN for a side that has no value for it. */
    void add(double before, double now) {
        if (!Double.isNaN(before) && !Double.isNaN(now)) {
            paired.before.addValue(real(before));
            paired.now.addValue(real(now));
            differences.addValue(scaled(now) - scaled(before));
            lost += now < before ? 1 : 0;
            gained += now > before ? 1 : 0;
        } else if (!Double.isNaN(before)) {
            onlyBefore.addValue(scaled(before));
            unpaired.before.addValue(real(before));
        } else if (!Double.isNaN(now)) {
            onlyNow.addValue(scaled(now));
            unpaired.now.addValue(real(now));
        }
    }

    /** A paired and an unpaired comparison, each if it has two runs a side. */
    List<FigureChange> changes(String scenario) {
        List<FigureChange> changes = new ArrayList<>();
        if (differences.getN() >= 2) {
            double p = isShare() ? Significance.pairedShare(lost, gained) : Significance.paired(differences);
            changes.add(change(scenario, true, differences.getN(), differences.getMean(), p));
        }
        if (onlyBefore.getN() >= 2 && onlyNow.getN() >= 2) {
            double p = isShare()
                    ? Significance.unpairedShare(
                            (int) onlyBefore.getSum(), (int) onlyBefore.getN(), (int) onlyNow.getSum(), (int)
                                    onlyNow.getN())
                    : Significance.unpaired(onlyBefore, onlyNow);
            long runs = Math.min(onlyBefore.getN(), onlyNow.getN());
            changes.add(change(scenario, false, runs, onlyNow.getMean() - onlyBefore.getMean(), p));
        }
        return changes;
    }

    private FigureChange change(String scenario, boolean isPaired, long runs, double rise, double p) {
        RealFigures real = isPaired ? paired : unpaired;
        double worseBy = isShare() ? 0 - rise : StrictMath.expm1(rise);
        return new FigureChange(
                scenario,
                figure,
                unit,
                isPaired,
                runs,
                shown(real.before.getMean()),
                shown(real.now.getMean()),
                floor,
                worseBy,
                p,
                p,
                false);
    }

    private boolean isShare() {
        return unit.equals(FigureChange.PERCENT);
    }

    private double scaled(double value) {
        return isShare() ? value : StrictMath.log(Math.min(Math.max(value, floor), LARGEST));
    }

    /** As {@link #scaled}, but without the floor. A figure of zero has no logarithm, and is taken as next to nothing. */
    private double real(double value) {
        return isShare() ? value : StrictMath.log(Math.min(Math.max(value, 1 / LARGEST), LARGEST));
    }

    private double shown(double scaled) {
        return isShare() ? Math.rint(1e8 * scaled) / 1e6 : StrictMath.exp(scaled);
    }

    /** What the two sides really measured, for the reader. */
    private static final class RealFigures {
        final StreamingStatistics before = new StreamingStatistics();
        final StreamingStatistics now = new StreamingStatistics();
    }
}
