package dev.hilrig.campaign.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.scenario.result.Verdict;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTallyTest {
    @Test
    void eachEndOfTheIntervalLeavesABinomialTailOfTwoAndAHalfPercent() {
        PassRate rate = PassRate.of(47, 3, 0);

        assertThat(1 - chanceOfAtMost(46, 50, rate.low())).isCloseTo(0.025, within(1e-6));
        assertThat(chanceOfAtMost(47, 50, rate.high())).isCloseTo(0.025, within(1e-6));
        assertThat(PassRate.of(50, 0, 0).low()).isCloseTo(Math.pow(0.025, 1 / 50.0), within(1e-6));
        assertThat(rate.inWords()).isEqualTo("47 of 50 passed (95 % interval 83.4 to 98.8 %)");
    }

    @ParameterizedTest
    @CsvSource({
        "50,0,0,1,PASS",
        "49,1,0,1,FAIL",
        "49,0,1,1,NO_VERDICT",
        "48,1,1,1,FAIL",
        "45,5,0,0.9,PASS",
        "44,6,0,0.9,FAIL",
        "44,5,1,0.9,NO_VERDICT",
        "0,0,3,0,NO_VERDICT"
    })
    void aRunWithoutAVerdictNeverHelpsAScenarioPass(
            long passed, long failed, long unjudged, double needed, Verdict verdict) {
        assertThat(PassRate.of(passed, failed, unjudged).verdict(needed)).isEqualTo(verdict);
    }

    @Test
    void theWorstSeedsAreTheThinnestMargins() {
        ScenarioTally tally = new ScenarioTally(1);
        for (int seed = 0; seed < 100; seed++) {
            tally.add(MadeRuns.withError(seed, (seed * 37 % 100 + 2.5) / 100));
        }

        ScenarioSummary summary = tally.result();
        assertThat(summary.worstRuns())
                .extracting(ScenarioSummary.WorstRun::seed)
                .containsExactly(27L, 54L, 81L, 8L, 35L);
        assertThat(summary.passRate().failed()).isEqualTo(2);
        assertThat(summary.expectations().get(0).reproduce()).isEqualTo("again 27");
        assertThat(summary.metrics().get("horizontal_error_rms_m").median()).isCloseTo(0.515, within(1e-3));
    }

    @Test
    void aScenarioThatMeetsItsPassRateHasNoFailedExpectation() {
        ScenarioTally tally = new ScenarioTally(0.5);
        tally.add(MadeRuns.withError(1, 0.5));
        tally.add(MadeRuns.withError(2, 1.5));

        assertThat(tally.result().verdict()).isEqualTo(Verdict.PASS);
        assertThat(tally.result().expectations().get(0).verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void anInvalidRunAddsNoFigures() {
        ScenarioTally tally = new ScenarioTally(1);
        tally.add(MadeRuns.withError(1, 0.5));
        tally.add(MadeRuns.of(2, Verdict.NO_VERDICT, Map.of("horizontal_error_rms_m", 0.0), Map.of()));

        assertThat(tally.result().metrics().get("horizontal_error_rms_m").min()).isEqualTo(0.5);
        assertThat(tally.result().problem()).isEqualTo("no vehicle (seed 2)");
    }

    @ParameterizedTest
    @CsvSource({"1,CONSISTENT", "1.3,OVERCONFIDENT", "0.75,CAUTIOUS"})
    void theAverageNeesTellsWhetherTheSigmasAreRight(double errorOverSigma, Consistency.Reading reading) {
        Random random = new Random(3);
        ScenarioTally tally = new ScenarioTally(1);
        for (int seed = 0; seed < 50; seed++) {
            SortedMap<Long, Float> values = new TreeMap<>();
            for (long second = 0; second < 30; second++) {
                double squares = random.doubles(3)
                        .map(unused -> Math.pow(errorOverSigma * random.nextGaussian(), 2))
                        .sum();
                values.put(second, (float) (squares / 3));
            }
            tally.add(MadeRuns.of(
                    seed, Verdict.PASS, Map.of(), Map.of("position_nees", new RunRecord.Samples(3, 1, values))));
        }

        Consistency nees = tally.result().consistency().get(0);
        assertThat(nees.reading()).isEqualTo(reading);
        // Chi-square with 150 degrees of freedom has its 2.5 % points at 117.98 and 185.80.
        assertThat(nees.instants().get(0).low()).isCloseTo(117.98 / 150, within(1e-4));
        assertThat(nees.instants().get(0).high()).isCloseTo(185.80 / 150, within(1e-4));
    }

    private static double chanceOfAtMost(int wins, int trials, double chance) {
        double term = Math.pow(1 - chance, trials);
        double sum = term;
        for (int k = 1; k <= wins; k++) {
            term *= (trials - k + 1.0) / k * chance / (1 - chance);
            sum += term;
        }
        return sum;
    }
}
