package dev.hilrig.scenario.expect;

import static dev.hilrig.scenario.expect.Judgement.seconds;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.Statistic;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.signal.DisplayUnit;
import dev.hilrig.signal.RunningStatistics;
import dev.hilrig.signal.Signal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One statistic of the window must meet the condition. A window with a gap fails, since the worst value may lie there. */
final class StatisticRule implements Rule {
    private final Expectation expectation;
    private final RunningStatistics statistics = new RunningStatistics();
    private final @Nullable JudgedPercentile percentile;
    private final boolean isCount;
    private final boolean unwraps;
    private double first;
    private double gapFromS = Double.NaN;
    private double gapToS;

    StatisticRule(Expectation expectation) {
        this.expectation = expectation;
        Statistic statistic = expectation.statistic();
        percentile = statistic.kind() == Statistic.Reduction.PERCENTILE
                ? new JudgedPercentile(statistic.percent(), expectation.bounds())
                : null;
        isCount = expectation.signal().cadence() == Signal.Cadence.COUNT;
        unwraps = expectation.signal().range() == Signal.ValueRange.WRAPPING
                && (statistic.ignoresOffset() || statistic.kind() == Statistic.Reduction.MEAN);
    }

    @Override
    public void value(double timeS, double given) {
        // An angle is followed through each wrap, so that a turn adds up and a heading near 180 deg has a mean.
        double value = unwraps && statistics.count() > 0
                ? statistics.last() + Wgs84.wrapRad(given - statistics.last())
                : given;
        if (statistics.count() == 0 && !isCount) {
            first = value;
        }
        statistics.add(timeS, value);
        if (percentile != null) {
            percentile.add(value);
        }
    }

    @Override
    public void gap(double fromS, double toS) {
        gapFromS = Double.isNaN(gapFromS) ? fromS : gapFromS;
        gapToS = toS;
    }

    @Override
    public Judgement conclude(double startS, double endS, boolean whole) {
        DisplayUnit unit = expectation.signal().unit();
        double measured = measure();
        if (!Double.isNaN(gapFromS)) {
            String story = "first without a value at " + seconds(gapFromS) + ", last at " + seconds(gapToS)
                    + " (\"max_gap\" can allow that)";
            return new Judgement(
                    Verdict.FAIL, story + "; the rest give " + unit.format(measured), Double.NaN, gapFromS);
        } else if (!whole) {
            return Judgement.unjudged("the run ended at " + seconds(endS) + ", before the window did");
        } else if (!isCount && statistics.count() < 2 && expectation.statistic().ignoresOffset()) {
            return Judgement.unjudged(
                    "one value from " + seconds(startS) + " to " + seconds(endS) + " shows no change");
        }
        String story = unit.format(RangeNote.shown(expectation, measured)) + " from " + seconds(startS) + " to "
                + seconds(endS);
        if (expectation.bounds().contain(measured)) {
            return new Judgement(Verdict.PASS, story + describeRange(measured), measured, Double.NaN);
        }
        boolean low = switch (expectation.statistic().kind()) {
            case MIN -> true;
            case MAX -> false;
            case RMS, STD ->
                -statistics.min() > statistics.max()
                        || measured < expectation.bounds().low();
            default -> measured < expectation.bounds().low();
        };
        double atS = low ? statistics.minAtS() : statistics.maxAtS();
        String extreme =
                "; worst " + unit.format(RangeNote.shown(expectation, low ? statistics.min() : statistics.max()))
                        + " at " + seconds(atS);
        boolean isChange = expectation.statistic().kind() == Statistic.Reduction.CHANGE;
        return new Judgement(Verdict.FAIL, isChange ? story : story + extreme, measured, isChange ? endS : atS);
    }

    private String describeRange(double measured) {
        String range = RangeNote.range("; ", expectation, statistics);
        boolean isExtreme = expectation.statistic().kind() == Statistic.Reduction.MIN
                || expectation.statistic().kind() == Statistic.Reduction.MAX
                || percentile != null;
        return range
                + (isExtreme
                        ? RangeNote.oneSideWarning(expectation, statistics.min(), statistics.max())
                        : RangeNote.oneSideWarning(expectation, measured, measured));
    }

    private double measure() {
        return switch (expectation.statistic().kind()) {
            case MEAN -> unwraps ? expectation.bounds().inSameTurn(statistics.mean()) : statistics.mean();
            case RMS -> statistics.rms();
            case STD -> statistics.standardDeviation();
            case MIN -> statistics.min();
            case MAX -> statistics.max();
            case CHANGE -> statistics.last() - first;
            case PERCENTILE -> Objects.requireNonNull(percentile).value();
            case EVERY_VALUE -> throw new IllegalStateException("not a summary");
        };
    }
}
