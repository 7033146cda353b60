package dev.hilrig.campaign.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.scenario.result.Verdict;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.stat.inference.TTest;
import org.junit.jupiter.api.Test;

class BaselineStatisticsTest {
    private static final int SEEDS = 50;
    private static final String POSITION = "horizontal_error_rms_m";

    @Test
    void otherSeedsOfTheSameCodeRaiseAFalseAlarmInAtMostOneCampaignOfTwenty() {
        long alarms = IntStream.range(0, 400)
                .filter(i ->
                        judge(runs(100L * i, seed -> noisy(seed, 1)), runs(100L * i + SEEDS, seed -> noisy(seed, 1)))
                                        .verdict()
                                != Verdict.PASS)
                .count();

        assertThat(alarms).isLessThanOrEqualTo(20);
    }

    @Test
    void aFifthMoreErrorOnTheSameSeedsIsCaughtInNineCampaignsOfTen() {
        long caught = IntStream.range(0, 100)
                .filter(i -> judge(runs(100L * i, seed -> noisy(seed, 1)), runs(100L * i, seed -> noisy(seed, 1.2)))
                                .verdict()
                        == Verdict.FAIL)
                .count();

        assertThat(caught).isGreaterThanOrEqualTo(90);
    }

    @Test
    void theChancesAreThoseOfThePairedAndTheWelchTest() {
        double[] before = LongStream.range(0, 75)
                .mapToDouble(seed -> Math.log(noisy(seed, 1).metrics().get(POSITION)))
                .toArray();
        double[] now = LongStream.range(0, 75)
                .mapToDouble(seed -> Math.log(noisy(seed, 1.1).metrics().get(POSITION)))
                .toArray();

        // Seeds 25 to 49 are in both.
        List<FigureChange> changes =
                judge(runs(0, seed -> noisy(seed, 1)), runs(25, seed -> noisy(seed, 1.1))).changes().stream()
                        .filter(change -> change.figure().equals("horizontal_error RMS"))
                        .toList();

        assertThat(changes).extracting(FigureChange::paired).containsExactly(true, false);
        assertThat(twoSided(changes.get(0)))
                .isCloseTo(new TTest().pairedTTest(part(before, 25), part(now, 25)), within(1e-9));
        assertThat(twoSided(changes.get(1))).isCloseTo(new TTest().tTest(part(before, 0), part(now, 50)), within(1e-9));
    }

    @Test
    void aChangeMustBeRealAndLargeAndForTheWorse() {
        List<RunRecord> before = runs(0, seed -> MadeRuns.withError(seed, 0.2 + 0.01 * seed));

        assertThat(judge(before, runs(0, seed -> MadeRuns.withError(seed, 1.05 * (0.2 + 0.01 * seed))))
                        .verdict())
                .as("certain but small")
                .isEqualTo(Verdict.PASS);
        assertThat(judge(before, runs(0, seed -> MadeRuns.withError(seed, 0.5 * (0.2 + 0.01 * seed))))
                        .verdict())
                .as("better")
                .isEqualTo(Verdict.PASS);
        assertThat(judge(before.subList(0, 3), List.of(MadeRuns.withError(60, 0.1), MadeRuns.withError(61, 0.9)))
                        .verdict())
                .as("large but uncertain")
                .isEqualTo(Verdict.PASS);
        assertThat(judge(before, runs(0, seed -> MadeRuns.withError(seed, 1.11 * (0.2 + 0.01 * seed))))
                        .regressions())
                .singleElement()
                .satisfies(change -> assertThat(change.inWords()).contains("11.0 % worse (50 paired runs"));
    }

    @Test
    void holmsCorrectionStepsDown() {
        List<FigureChange> raw = List.of(change(0.04), change(0.001), change(0.01), change(0.011));

        assertThat(BaselineResult.of("", 0.1, raw, List.of()).changes().stream()
                        .mapToDouble(FigureChange::adjustedP)
                        .toArray())
                .containsExactly(new double[] {0.04, 0.004, 0.03, 0.03}, within(1e-12));
    }

    @Test
    void aFallingPassRateIsTestedExactly() {
        List<RunRecord> allPass = runs(0, seed -> MadeRuns.of(seed, Verdict.PASS, Map.of(), Map.of()));
        LongFunction<RunRecord> fewFail =
                seed -> MadeRuns.of(seed, seed % SEEDS < 3 ? Verdict.FAIL : Verdict.PASS, Map.of(), Map.of());

        assertThat(judge(allPass, runs(0, fewFail)).changes().get(0).p()).isCloseTo(1 / 8.0, within(1e-12));
        assertThat(judge(allPass, runs(SEEDS, fewFail)).changes().get(0).p())
                .isCloseTo(50.0 * 49 * 48 / (100 * 99 * 98), within(1e-12));
    }

    @Test
    void anEstimateThatVanishesOrBlowsUpIsARegression() {
        List<RunRecord> before = runs(0, seed -> MadeRuns.withError(seed, 0.5));

        assertThat(judge(before, runs(0, seed -> MadeRuns.of(seed, Verdict.PASS, Map.of(), Map.of())))
                        .regressions())
                .extracting(FigureChange::figure)
                .containsExactly("runs that give horizontal_error RMS");
        assertThat(judge(before, runs(0, seed -> MadeRuns.withError(seed, Double.POSITIVE_INFINITY)))
                        .regressions())
                .extracting(FigureChange::figure)
                .containsExactly("pass rate", "horizontal_error RMS");
    }

    @Test
    void aLargeChangeOnTooFewSeedsAsksForMore() {
        BaselineResult result = judge(
                runs(0, seed -> MadeRuns.withError(seed, 0.5)).subList(0, 4),
                runs(0, seed -> MadeRuns.of(seed, Verdict.PASS, Map.of(), Map.of()))
                        .subList(0, 4));

        assertThat(result.notes()).singleElement().asString().contains("100.0 points worse", "more seeds");
    }

    @Test
    void oneSeedGivesNoVerdict() {
        assertThat(judge(List.of(MadeRuns.withError(1, 0.1)), List.of(MadeRuns.withError(1, 0.9)))
                        .verdict())
                .isEqualTo(Verdict.NO_VERDICT);
    }

    private static BaselineResult judge(List<RunRecord> before, List<RunRecord> now) {
        ScenarioComparison comparison = new ScenarioComparison("a", before.iterator());
        now.forEach(comparison::add);
        return BaselineResult.of("", 0.1, comparison.finish(), List.of());
    }

    private static List<RunRecord> runs(long firstSeed, LongFunction<RunRecord> run) {
        return LongStream.range(firstSeed, firstSeed + SEEDS).mapToObj(run).toList();
    }

    /** Every figure is skewed and varies by half between seeds. A change of code also reshuffles 15 % within a seed. */
    private static RunRecord noisy(long seed, double positionFactor) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Double> metrics = new HashMap<>();
        Metric.ALL.forEach(
                metric -> metrics.put(metric.key(), 2 * Math.hypot(random.nextGaussian(), random.nextGaussian())));
        double reshuffle = positionFactor == 1 ? 1 : Math.exp(0.15 * random.nextGaussian());
        metrics.computeIfPresent(POSITION, (key, value) -> value * positionFactor * reshuffle);
        return MadeRuns.of(seed, Verdict.PASS, metrics, Map.of());
    }

    private static double twoSided(FigureChange change) {
        return 2 * Math.min(change.p(), 1 - change.p());
    }

    private static double[] part(double[] values, int from) {
        return Arrays.copyOfRange(values, from, from + 25);
    }

    private static FigureChange change(double p) {
        return new FigureChange("a", "x", "m", true, SEEDS, 1, 2, 0, 1, p, p, false);
    }

    @Test
    void aLineQuotesTheBaselinesRealFigureAndNotTheFloor() {
        assertThat(judge(runs(0, seed -> MadeRuns.withError(seed, 0.0002)), runs(0, seed -> noisy(seed, 1)))
                        .changes())
                .filteredOn(change -> change.figure().equals("horizontal_error RMS"))
                .singleElement()
                .satisfies(change -> assertThat(change.before()).isCloseTo(0.0002, within(1e-9)));
    }
}
