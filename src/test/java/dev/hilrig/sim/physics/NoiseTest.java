package dev.hilrig.sim.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.hipparchus.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;

class NoiseTest {
    @Test
    void gaussiansFollowTheNormalLawIntoTheTails() {
        int draws = 4_000_000;
        int bins = 82;
        NoiseSource noise = new NoiseSource(1, "test");
        long[] seen = new long[bins];
        for (int i = 0; i < draws; i++) {
            seen[(int) Math.max(0, Math.min(bins - 1, Math.floor(noise.gaussian() * 10) + 41))]++;
        }
        NormalDistribution normal = new NormalDistribution();
        double[] expected = new double[bins];
        Arrays.setAll(
                expected,
                bin -> draws
                        * normal.probability(
                                bin == 0 ? -99 : (bin - 41) / 10.0, bin == bins - 1 ? 99 : (bin - 40) / 10.0));
        assertThat(new ChiSquareTest().chiSquareTest(expected, seen)).isGreaterThan(0.01);
    }

    @Test
    void neighbouringSeedsAndSourcesStartUnrelated() {
        double[] first = LongStream.range(0, 5000)
                .mapToDouble(seed -> new NoiseSource(seed, "a").gaussian())
                .toArray();
        double[] nextSeed = LongStream.range(0, 5000)
                .mapToDouble(seed -> new NoiseSource(seed + 1, "a").gaussian())
                .toArray();
        double[] nextSource = LongStream.range(0, 5000)
                .mapToDouble(seed -> new NoiseSource(seed, "b").gaussian())
                .toArray();
        assertThat(new DescriptiveStatistics(first).getStandardDeviation()).isCloseTo(1, within(0.04));
        assertThat(new PearsonsCorrelation().correlation(first, nextSeed)).isCloseTo(0, within(0.05));
        assertThat(new PearsonsCorrelation().correlation(first, nextSource)).isCloseTo(0, within(0.05));
    }

    @Test
    void aWanderHasItsSigmaAndForgetsInItsCorrelationTime() {
        GaussMarkovProcess wander = new GaussMarkovProcess(new NoiseSource(1, "test"), 2, 10, 1);
        double[] values = DoubleStream.generate(wander::next).limit(200_000).toArray();
        double correlation = new PearsonsCorrelation()
                .correlation(
                        Arrays.copyOfRange(values, 0, values.length - 10),
                        Arrays.copyOfRange(values, 10, values.length));
        assertThat(new DescriptiveStatistics(values).getStandardDeviation()).isCloseTo(2, within(0.05));
        assertThat(correlation).isCloseTo(Math.exp(-1), within(0.02));
    }
}
