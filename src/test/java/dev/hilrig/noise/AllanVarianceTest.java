package dev.hilrig.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AllanVarianceTest {
    private final AllanVariance allan = new AllanVariance();

    @Test
    void givesThePublishedValuesOfNistSp1065s1000Points() {
        long n = 1_234_567_890;
        for (int i = 0; i < 1000; i++, n = 16_807 * n % 2_147_483_647) {
            allan.add((double) n / 2_147_483_647);
        }
        Map<Long, String> deviations = allan.points().stream()
                .collect(Collectors.toMap(
                        AllanVariance.Cluster::samples,
                        point -> String.format(Locale.ROOT, "%.6e", Math.sqrt(point.variance()))));
        assertThat(deviations)
                .containsEntry(1L, "2.922319e-01")
                .containsEntry(10L, "9.159953e-02")
                .containsEntry(100L, "3.241343e-02");
    }

    @Test
    void longClustersAgreeWithTheSumOverEveryOverlap() {
        SplittableRandom random = new SplittableRandom(1);
        double[] sums = new double[200_001];
        for (int i = 1; i < sums.length; i++) {
            double value = random.nextGaussian();
            allan.add(value);
            sums[i] = sums[i - 1] + value;
        }
        assertThat(allan.points())
                .filteredOn(point -> point.samples() <= 20_000)
                .hasSize(26)
                .allSatisfy(point -> {
                    int m = (int) point.samples();
                    double squares = 0;
                    for (int i = 2 * m; i < sums.length; i++) {
                        squares += Math.pow((sums[i] - 2 * sums[i - m] + sums[i - 2 * m]) / m, 2);
                    }
                    assertThat(Math.sqrt(point.variance()))
                            .isCloseTo(Math.sqrt(squares / 2 / (sums.length - 2 * m)), withinPercentage(2));
                });
    }
}
