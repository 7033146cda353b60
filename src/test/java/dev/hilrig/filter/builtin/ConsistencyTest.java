package dev.hilrig.filter.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With sensors that match its assumptions, a filter's errors are as large as its covariance says, and no larger. */
class ConsistencyTest {
    private static final int RUNS = 50;

    /** Not a multiple of the measurements' period, so that every phase between them is judged. */
    private static final int JUDGE_EVERY = 47;

    @ParameterizedTest
    @CsvSource({
        "mekf18, FIXES",
        "eskf15, FIXES",
        "ekf21, FIXES",
        "dualquat, FIXES",
        "dualquat, RANGES",
        "attitude6, TRACKER"
    })
    void neesAndNisOverFiftyRuns(String name, MatchedRun.Aiding aiding) {
        MatchedFlight flight = new MatchedFlight(name.equals("mekf18"));
        double[] neesSums = new double[(flight.points.size() - 1) / JUDGE_EVERY];
        double nisSum = 0;
        int nisDegrees = 0;
        int degrees = 0;
        for (int seed = 1; seed <= RUNS; seed++) {
            MatchedRun run = new MatchedRun(name, aiding, flight, seed);
            for (int n = 1; n < flight.points.size(); n++) {
                run.advanceTo(flight.points.get(n));
                if (n % JUDGE_EVERY == 0) {
                    neesSums[n / JUDGE_EVERY - 1] += run.nees();
                }
            }
            nisSum += run.nisSum;
            nisDegrees += run.nisDegrees;
            degrees += 3 * run.parts.size();
        }

        ChiSquaredDistribution chiSquare = new ChiSquaredDistribution(degrees);
        double low = chiSquare.inverseCumulativeProbability(0.025);
        double high = chiSquare.inverseCumulativeProbability(0.975);
        double inside =
                Arrays.stream(neesSums).filter(sum -> sum > low && sum < high).count() / (double) neesSums.length;
        double nees = Arrays.stream(neesSums).average().orElseThrow() / degrees;
        double nis = nisSum / nisDegrees;
        System.out.printf(
                Locale.ROOT, "%s, %s: NEES %.3f, NIS %.3f, %.0f %% inside%n", name, aiding, nees, nis, 100 * inside);
        assertThat(nees).isBetween(0.85, 1.15);
        assertThat(nis).isBetween(0.85, 1.15);
        assertThat(inside).isGreaterThanOrEqualTo(0.75);
    }
}
