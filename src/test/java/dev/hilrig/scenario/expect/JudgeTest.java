package dev.hilrig.scenario.expect;

import static dev.hilrig.scenario.result.Verdict.FAIL;
import static dev.hilrig.scenario.result.Verdict.NO_VERDICT;
import static dev.hilrig.scenario.result.Verdict.PASS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.Signals;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up signals at 8 Hz, whose times are exact in binary, with answers worked out by hand. */
class JudgeTest {
    private static final int RATE_HZ = 8;
    private static final double END_S = 100;

    /** A series gives null where the signal is silent. A fault named outage lasts from 60 to 75 s. */
    private static ExpectationResult judge(
            String expectation, DoubleFunction<Double> series, double endS, boolean complete, HostStalls stalls) {
        ScenarioSpec spec = Written.scenario(
                "source: { sim: quadrotor }",
                "steps: [takeoff: 5 m, land]",
                "faults: [{ name: outage, sensor: gps, fault: dropout, at: 60 s, for: 15 s }]",
                "expect: [{ " + expectation + " }]");
        Judge judge = new Judge(spec.expectations(), new Timeline(spec.steps(), spec.faults()), stalls);
        for (int i = 0; i <= endS * RATE_HZ; i++) {
            double timeS = (double) i / RATE_HZ;
            judge.accept(Signals.RESETS, timeS, timeS < 70 ? 3 : 4);
            Double value = series.apply(timeS);
            if (value != null) {
                judge.accept(spec.expectations().get(0).signal(), timeS, value);
            }
        }
        return judge.conclude(new RunEnd(endS, complete, ErrorReference.TRUTH, signal -> List.of()))
                .get(0);
    }

    private static ExpectationResult error(String condition, DoubleFunction<Double> series) {
        return judge("signal: horizontal_error, " + condition, series, END_S, true, null);
    }

    @Test
    void oneValueOnTheLimitBreaksAConditionThatMustHoldThroughout() {
        ExpectationResult result = error("below: 4 m", t -> t == 50 ? 4 : 1.0);
        assertThat(result.verdict()).isEqualTo(FAIL);
        assertThat(result.failedAtS()).isEqualTo(50);
        assertThat(error("at_most: 4 m", t -> t == 50 ? 4 : 1.0).verdict()).isEqualTo(PASS);
    }

    @Test
    void valuesOutsideTheWindowDoNotCount() {
        ExpectationResult result = error("below: 4 m, from: 10 s, to: 20 s", t -> t < 10 || t > 20 ? 9 : t / 10);
        assertThat(result.verdict()).isEqualTo(PASS);
        assertThat(result.margin()).isCloseTo(2, within(1e-9));
        assertThat(result.samples()).isEqualTo(81);
    }

    @Test
    void aLateRecoveryTellsItsWholeStory() {
        ExpectationResult result =
                error("below: 4 m, after: outage, within: 10 s", t -> t <= 88 ? 11.3 - (t - 75) / 2 : 1);
        assertThat(VerdictLines.of(result))
                .containsExactly(
                        "FAIL  test.yaml:4  horizontal_error below 4 m within 10 s after outage",
                        "      last above at 88.0 s (13.0 s after); worst 11.3 m at 75.0 s;"
                                + " from the deadline on, worst 6.3 m; 1 reset");
        assertThat(result.measured()).isEqualTo(13.125);
    }

    @Test
    void withinMustKeepHoldingToTheEndUnlessToldHowLong() {
        DoubleFunction<Double> relapse = t -> t < 3 || t == 90 ? 9 : 1.0;
        assertThat(error("below: 4 m, within: 5 s", relapse).verdict()).isEqualTo(FAIL);
        assertThat(error("below: 4 m, within: 5 s, holds_for: 86 s", relapse).verdict())
                .isEqualTo(PASS);
        assertThat(error("below: 4 m, within: 5 s, holds_for: 87 s", relapse).verdict())
                .isEqualTo(FAIL);
    }

    @Property(seed = "3", tries = 150)
    void settlingAgreesWithASearchOfEveryStart(
            @ForAll @Size(max = 6) List<@IntRange(max = 160) Integer> badSamples,
            @ForAll @IntRange(min = 1, max = 10) int withinS,
            @ForAll @IntRange(min = 1, max = 8) int holdsForS) {
        boolean someStartHolds = IntStream.rangeClosed(0, withinS * RATE_HZ)
                .anyMatch(start -> IntStream.rangeClosed(start, start + holdsForS * RATE_HZ)
                        .noneMatch(badSamples::contains));
        ExpectationResult result = error(
                "below: 4 m, within: " + withinS + " s, holds_for: " + holdsForS + " s",
                t -> badSamples.contains((int) (t * RATE_HZ)) ? 9 : 1.0);
        assertThat(result.verdict()).isEqualTo(someStartHolds ? PASS : FAIL);
    }

    /** The values are 0, 1, ... 80. */
    @ParameterizedTest
    @CsvSource({
        "mean, 40",
        "rms, 46.332",
        "std, 23.381",
        "min, 0",
        "max, 80",
        "median, 40",
        "p90, 72",
        "p99.9, 80",
        "change, 80"
    })
    void statisticsMatchTheirClosedForms(String statistic, double expected) {
        ExpectationResult result =
                error("statistic: " + statistic + ", below: 50 m, from: 10 s, to: 20 s", t -> (t - 10) * RATE_HZ);
        assertThat(result.measured()).isCloseTo(expected, within(expected / 1000));
        assertThat(result.verdict()).isEqualTo(expected < 50 ? PASS : FAIL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", from: 20 s", ", within: 5 s", ", within: 5 s, holds_for: 95 s", ", statistic: rms"})
    void nothingPassesOnValuesThatWereNotSeen(String rest) {
        String condition = "below: 4 m" + rest;
        assertThat(error(condition, t -> 1.0).verdict()).isEqualTo(PASS);
        assertThat(error(condition, t -> t > 40 && t < 42 ? null : 1.0).verdict())
                .as("a gap")
                .isEqualTo(FAIL);
        assertThat(error(condition, t -> t > 90 ? null : 1.0).verdict())
                .as("an early end")
                .isEqualTo(FAIL);
        assertThat(error(condition, t -> t < 30 ? null : 1.0).verdict())
                .as("a late start")
                .isEqualTo(FAIL);
        assertThat(error(condition, t -> t == 50 ? Double.NaN : 1).verdict())
                .as("no estimate once")
                .isEqualTo(FAIL);
        assertThat(error(condition, t -> t == 50 ? Double.POSITIVE_INFINITY : 1).verdict())
                .as("an infinite value")
                .isEqualTo(FAIL);
        assertThat(error(condition, t -> Double.NaN).verdict())
                .as("no estimate ever")
                .isEqualTo(FAIL);
        assertThat(error(condition, t -> null).verdict()).as("no such signal").isEqualTo(NO_VERDICT);
        assertThat(judge("signal: horizontal_error, " + condition, t -> 1.0, 50, false, null)
                        .verdict())
                .as("a run that was cut short")
                .isEqualTo(NO_VERDICT);
    }

    @Test
    void aWindowWithoutAStartWaitsForStartUpAndAGapCanBeAllowed() {
        assertThat(error("below: 4 m", t -> t < 3 ? Double.NaN : 1).verdict()).isEqualTo(PASS);
        assertThat(error("below: 4 m, from: 0 s", t -> t < 3 ? Double.NaN : 1).verdict())
                .isEqualTo(FAIL);
        assertThat(error("below: 4 m, max_gap: 5 s", t -> t > 40 && t < 44 ? Double.NaN : 1)
                        .verdict())
                .isEqualTo(PASS);
        assertThat(error("below: 4 m, max_gap: 5 s", t -> t > 40 && t < 46 ? Double.NaN : 1)
                        .verdict())
                .isEqualTo(FAIL);
        assertThat(error("below: 4 m, max_gap: 5 s", t -> t > 40 && t < 44 ? null : 1.0)
                        .verdict())
                .isEqualTo(PASS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"from: 101 s", "from: 90 s, to: 110 s", "after: land", "from: 95 s, within: 10 s"})
    void aWindowThatTheRunDidNotCoverHasNoVerdict(String window) {
        assertThat(error("below: 4 m, " + window, t -> 1.0).verdict()).isEqualTo(NO_VERDICT);
    }

    @Test
    void aCountStartsFromZeroInItsWindow() {
        assertThat(judge("signal: resets, at_most: 0, during: outage", t -> null, END_S, true, null))
                .extracting(ExpectationResult::verdict, ExpectationResult::measured)
                .containsExactly(FAIL, 1.0);
        assertThat(judge("signal: resets, at_most: 0, after: outage", t -> null, END_S, true, null)
                        .verdict())
                .isEqualTo(PASS);
    }

    @Test
    void ourFiltersTroublesAreNotOfferedAsTheCauseOfWhatTheTrueVehicleDid() {
        assertThat(judge("signal: true_north, below: 4 m", t -> 9.0, END_S, true, null)
                        .story())
                .doesNotContain("reset");
        assertThat(error("below: 4 m", t -> 9.0).story()).contains("reset");
    }

    private record Stalled(double longestS, double share) implements HostStalls {}

    @Test
    void aTimingMissHasNoVerdictOnlyIfAStallIsLargeEnoughToExplainIt() {
        String latency = "signal: latency, below: 5 ms";
        DoubleFunction<Double> oneLate = t -> t == 50 ? 0.030 : 0.001;
        assertThat(judge(latency, oneLate, END_S, true, new Stalled(0.028, 0.03)))
                .returns(NO_VERDICT, ExpectationResult::verdict)
                .matches(result -> result.story().contains("the host stalled for up to 28 ms"));
        assertThat(judge(latency, oneLate, END_S, true, new Stalled(0.020, 0.03))
                        .verdict())
                .isEqualTo(FAIL);
        String rate = "signal: odometry_rate, above: 45 Hz";
        assertThat(judge(rate, t -> 40.0, END_S, true, new Stalled(0.2, 0.2)).verdict())
                .isEqualTo(NO_VERDICT);
        assertThat(judge(rate, t -> 20.0, END_S, true, new Stalled(0.2, 0.2)).verdict())
                .isEqualTo(FAIL);
    }

    @Test
    void aStallNeverExcusesAnErrorOfTheEstimate() {
        assertThat(judge("signal: horizontal_error, below: 4 m", t -> 4.1, END_S, true, new Stalled(1, 1))
                        .verdict())
                .isEqualTo(FAIL);
    }

    @Test
    void aCountSaysNothingBeforeWhatItCountsBegins() {
        DoubleFunction<Double> fromEighty = t -> t < 80 ? null : t - 80;
        assertThat(judge("signal: gps_fused, at_most: 0, during: outage", fromEighty, END_S, true, null))
                .extracting(ExpectationResult::verdict)
                .isEqualTo(NO_VERDICT);
        assertThat(judge("signal: gps_fused, at_least: 20", fromEighty, END_S, true, null))
                .extracting(ExpectationResult::verdict, ExpectationResult::measured)
                .containsExactly(PASS, 20.0);
        assertThat(judge("signal: gps_fused, at_most: 0", t -> null, END_S, true, null)
                        .verdict())
                .isEqualTo(NO_VERDICT);
    }

    @Test
    void holdsForWithoutAStartIsCountedFromTheFirstValue() {
        String condition = "below: 4 m, holds_for: 2 s";
        assertThat(error(condition, t -> t < 3 ? Double.NaN : t <= 5 ? 1 : 9))
                .extracting(ExpectationResult::verdict, ExpectationResult::toS)
                .containsExactly(PASS, 5.0);
        assertThat(error(condition, t -> t < 3 ? Double.NaN : t < 5 ? 1 : 9).verdict())
                .isEqualTo(FAIL);
        assertThat(error(condition, t -> t < 11 ? Double.NaN : 1).verdict()).isEqualTo(FAIL);
        assertThat(error("below: 4 m, holds_for: 99 s", t -> t < 3 ? Double.NaN : 1)
                        .verdict())
                .isEqualTo(NO_VERDICT);
    }

    @Test
    void aValueThatComesAfterTheHoldDoesNotUndoIt() {
        DoubleFunction<Double> sparse = t -> t % 2 != 0 ? null : t < 6 ? (Double) 1.0 : (Double) 9.0;
        String condition = "signal: gps_nis, below: 3, max_gap: 3 s, within: 1 s, holds_for: ";
        assertThat(judge(condition + "5 s", sparse, END_S, true, null).verdict())
                .isEqualTo(PASS);
        assertThat(judge(condition + "6 s", sparse, END_S, true, null).verdict())
                .isEqualTo(FAIL);
    }

    /** In binary, 1 less 0.7 is a little more than 0.3. */
    @Test
    void aDeadlineThatIsMetExactlyIsMet() {
        assertThat(error("below: 4 m, from: 0.7 s, within: 0.3 s", t -> t < 1 ? 9 : 1.0)
                        .verdict())
                .isEqualTo(PASS);
        assertThat(error("below: 4 m, from: 0.7 s, within: 0.29 s", t -> t < 1 ? 9 : 1.0)
                        .verdict())
                .isEqualTo(FAIL);
    }

    @ParameterizedTest
    @CsvSource({"at_least, PASS", "at_most, PASS", "above, FAIL", "below, FAIL"})
    void aPercentileOnItsBoundIsJudgedExactly(String bound, Verdict verdict) {
        String condition = "signal: odometry_rate, statistic: median, " + bound + ": 50 Hz";
        assertThat(judge(condition, t -> t < 10 ? 49 : t < 90 ? 50 : 51.0, END_S, true, null)
                        .verdict())
                .isEqualTo(verdict);
    }

    @Test
    void aFailedStatisticPointsAtTheValueThatDecidedIt() {
        DoubleFunction<Double> series = t -> t == 20 ? -9 : t == 30 ? 2 : 0.0;
        assertThat(error("statistic: max, above: 5 m", series).failedAtS()).isEqualTo(30);
        assertThat(error("statistic: rms, below: 0.1 m", series).failedAtS()).isEqualTo(20);
    }

    @Test
    void innovationsThatStopAreNotTakenToHoldOn() {
        DoubleFunction<Double> untilThree = t -> t > 3 ? null : 1.0;
        assertThat(judge("signal: gps_nis, below: 3, within: 2 s, holds_for: 15 s", untilThree, END_S, true, null)
                        .verdict())
                .isEqualTo(FAIL);
        assertThat(judge("signal: gps_nis, statistic: mean, below: 3", untilThree, END_S, true, null))
                .extracting(ExpectationResult::verdict, ExpectationResult::story)
                .containsExactly(
                        NO_VERDICT,
                        "there was no value for 97.0 s of the 100.0 s from 0.0 s; judge only the time that has data");
    }

    @Test
    void aSlowSensorCoversItsWindow() {
        assertThat(judge("signal: gps_nis, statistic: mean, below: 3", t -> t % 4 == 0 ? 1.0 : null, END_S, true, null)
                        .verdict())
                .isEqualTo(PASS);
    }

    @Test
    void aSignedSignalShowsItsRangeAndWarnsOfItsOpenSide() {
        ExpectationResult result = judge("signal: north_error, below: 3 m", t -> -t / 2, END_S, true, null);
        assertThat(result.verdict()).isEqualTo(PASS);
        assertThat(result.story()).contains("from -50 m", "only one side is bounded");
        assertThat(judge("signal: north_error, above: -60 m, below: 3 m", t -> -t / 2, END_S, true, null)
                        .story())
                .doesNotContain("only one side");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
 above: 260 deg, below: 280 deg | -90 | 0 | PASS
 above: 350 deg, below: 10 deg | -5 | 0.1 | PASS
 above: 350 deg, below: 10 deg | -5 | 0.2 | FAIL
 above: 170 deg, below: -170 deg | 175 | 0.1 | PASS
 statistic: mean, above: 179 deg, below: 181 deg | 175 | 0.1 | PASS
 statistic: mean, above: -10 deg, below: 10 deg | 175 | 0.1 | FAIL
 statistic: std, below: 3 deg | 175 | 0.1 | PASS
 statistic: change, above: 719 deg, below: 721 deg | 0 | 7.2 | PASS
 """)
    void anglesWrap(String condition, double startDeg, double rateDegS, Verdict verdict) {
        DoubleFunction<Double> yaw = t -> Math.toRadians(Math.IEEEremainder(startDeg + rateDegS * t, 360));
        ExpectationResult result = judge("signal: yaw, " + condition, yaw, END_S, true, null);
        assertThat(result.verdict()).as(result.story()).isEqualTo(verdict);
    }

    @Test
    void aDeadlineTellsHowNearTheValueCame() {
        ExpectationResult result = error("at_most: 4 m, within: 10 s", t -> Math.max(1, 12 - t));
        assertThat(result.afterDeadline()).isEqualTo(new ExpectationResult.ValueMargin(2, 4, 2, "m"));
    }
}
