package dev.hilrig.campaign.limit;

import static dev.hilrig.scenario.result.Verdict.FAIL;
import static dev.hilrig.scenario.result.Verdict.NO_VERDICT;
import static dev.hilrig.scenario.result.Verdict.PASS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hilrig.scenario.result.Verdict;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BisectionTest {
    private static Bisection search(double from, double to, DoubleFunction<Verdict> truth) {
        return search(new SearchRange("x.for", from, to, "s", 1, false), truth);
    }

    private static Bisection search(SearchRange range, DoubleFunction<Verdict> truth) {
        Bisection search = new Bisection(range);
        for (List<Double> next = search.next(); !next.isEmpty(); next = search.next()) {
            assertThat(search.tried()).hasSizeLessThan(50).doesNotContainAnyElementsOf(next);
            assertThat(search.outcome()).isEqualTo(LimitOutcome.INTERRUPTED);
            next.forEach(value -> search.add(value, truth.apply(value)));
        }
        return search;
    }

    @ParameterizedTest
    @CsvSource({"1, 120", "0, 25", "5, 8", "0.001, 1000", "57600, 300", "20, 0", "0, -5", "-1, -100", "-10, 30"})
    void anyThresholdIsBracketedToTwoPerCent(double from, double to) {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            double threshold = from + (to - from) * Math.pow(10, -3 * random.nextDouble());
            Bisection search = search(from, to, value -> (value - threshold) * (to - from) <= 0 ? PASS : FAIL);
            assertThat(search.outcome()).isEqualTo(LimitOutcome.FOUND);
            assertThat(search.lastPassing()).isCloseTo(threshold, withinPercentage(2));
            assertThat(search.firstFailing()).isCloseTo(threshold, withinPercentage(2));
            assertThat(search.passingAgain()).isNull();
            assertThat(search.tried()).hasSizeLessThan(22);
        }
    }

    @Test
    void wholeNumbersEndAsNeighbours() {
        SearchRange range = SearchRange.parse("sky.satellites", "30", "1", text -> !text.contains("."));
        for (int fewest = 2; fewest <= 30; fewest++) {
            int needed = fewest;
            Bisection search = search(range, value -> value >= needed ? PASS : FAIL);
            assertThat(search.lastPassing()).isEqualTo(needed);
            assertThat(search.firstFailing()).isEqualTo(needed - 1);
            assertThat(search.tried()).allMatch(value -> value == Math.rint(value));
        }
        assertThat(SearchRange.parse("source.speed", "1", "30", text -> true).whole())
                .isFalse();
    }

    @Test
    void theEndsOfTheRangeAreNoLimit() {
        assertThat(search(1, 9, value -> PASS).outcome()).isEqualTo(LimitOutcome.BEYOND_RANGE);
        assertThat(search(1, 9, value -> FAIL).outcome()).isEqualTo(LimitOutcome.FAILS_AT_ONCE);
        assertThat(search(0, 9, value -> value == 0 ? NO_VERDICT : FAIL).outcome())
                .isEqualTo(LimitOutcome.FAILS_AT_ONCE);
        assertThat(search(0, 9, value -> value == 0 ? PASS : FAIL).lastPassing())
                .isZero();
    }

    @Test
    void aPassBeyondAFailureIsNoticedAndIsNotTheLimit() {
        Bisection search = search(0, 80, value -> value > 25 && value < 45 ? FAIL : PASS);
        assertThat(search.lastPassing()).isBetween(24.5, 25.0);
        assertThat(search.passingAgain()).isEqualTo(50);
    }

    @Test
    void smallFaultsThatSlipThroughAGateAreTriedToo() {
        Bisection search = search(0, 80, value -> value > 2 && value < 5 ? FAIL : PASS);
        assertThat(search.lastPassing()).isBetween(2 / 1.02, 2.0);
    }

    @Test
    void theLimitIsFoundAroundAnyOneValueWithoutAVerdict() {
        for (double hole : search(1, 120, value -> value <= 17 ? PASS : FAIL).tried()) {
            Bisection search = search(1, 120, value -> value == hole ? NO_VERDICT : value <= 17 ? PASS : FAIL);
            assertThat(search.outcome()).isEqualTo(LimitOutcome.FOUND);
            assertThat(search.lastPassing()).isBetween(17 / 1.02, 17.0).isNotEqualTo(hole);
        }
    }

    @Test
    void failuresAreLookedForBeforeValuesThatOutlastTheScenario() {
        Bisection search =
                search(0, 100_000, value -> value == 0 || value > 33 ? NO_VERDICT : value <= 30 ? PASS : FAIL);
        assertThat(search.outcome()).isEqualTo(LimitOutcome.FOUND);
        assertThat(search.lastPassing()).isBetween(30 / 1.02, 30.0);
    }

    @Test
    void valuesWithoutAVerdictThatHideTheLimitLeaveItOpen() {
        Bisection band = search(1, 120, value -> value <= 20 ? PASS : value < 30 ? NO_VERDICT : FAIL);
        assertThat(band.lastPassing()).isBetween(19.6, 20.0);
        assertThat(band.firstFailing()).isBetween(30.0, 30.6);
        assertThat(List.of(
                        band,
                        search(1, 120, value -> value <= 20 ? PASS : NO_VERDICT),
                        search(1, 120, value -> value <= 20 ? NO_VERDICT : FAIL),
                        search(0, 120, value -> NO_VERDICT)))
                .extracting(Bisection::outcome)
                .containsOnly(LimitOutcome.UNRESOLVED);
    }

    @ParameterizedTest
    @CsvSource({
        "500ms, 2min, s, 120000 ms, 120",
        "0, 90 deg/s, deg/s, 90 deg/s, 1.5707963",
        "1%, 20%, %, 20 %, 0.2",
        "1mg, 100mg, m/s^2, 100 mg, 0.980665",
        "1mG, 100mG, gauss, 100 mG, 0.00001",
        "57600 baud, 300 baud, B/s, 300 baud, 30"
    })
    void theEndsAreReadInTheUnitOfTheAxis(String from, String to, String axisUnit, String shown, double si) {
        SearchRange range = SearchRange.parse("x.size", from, to, text -> text.endsWith(" " + axisUnit));
        assertThat(range.text(range.to())).isEqualTo(shown);
        assertThat(range.toSi(range.to())).isCloseTo(si, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "1s, 5m, of one kind",
        "1, 50%, of one kind",
        "60s, 1min, nothing to search",
        "mekf18, eskf15, not a number"
    })
    void aBadRangeIsRefused(String from, String to, String cause) {
        assertThatThrownBy(() -> SearchRange.parse("x.for", from, to, text -> true))
                .hasMessageContaining(cause);
    }
}
