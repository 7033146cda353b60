package dev.hilrig.nav.stats;

import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhiteAndWalkEstimatorTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"0.2, 0.01", "0.1, 0.1", "1, 0.3"})
    void splitsWhiteNoiseFromAWalk(double sigma, double walkPerS) {
        WhiteAndWalkEstimator estimator = estimatorOf(sigma, walkPerS);
        assertEquals(1, estimator.whiteVariance(0) / (sigma * sigma), 0.25);
        assertEquals(0, Math.log(estimator.walkVariancePerS(0) / walkPerS), Math.log(2));
    }

    @Test
    void findsNoWalkInWhiteNoiseAndIgnoresAGlitch() {
        WhiteAndWalkEstimator estimator = estimatorOf(0.3, 0);
        assertBelow(1e-3, estimator.walkVariancePerS(1));
        estimator.add(30, 0, 0.2);
        for (int more = 0; more < 12; more++) {
            estimator.add(0, 0, 0.2);
        }
        assertBelow(0.12, estimator.whiteVariance(0));
    }

    private WhiteAndWalkEstimator estimatorOf(double sigma, double walkPerS) {
        WhiteAndWalkEstimator estimator = new WhiteAndWalkEstimator(1, 200, 0);
        double last = 0;
        for (int value = 0; value < 3000; value++) {
            double white = sigma * random.nextGaussian();
            estimator.add(white - last + Math.sqrt(walkPerS * 0.2) * random.nextGaussian(), 0, 0.2);
            last = white;
        }
        return estimator;
    }
}
