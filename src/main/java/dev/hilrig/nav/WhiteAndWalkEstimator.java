package dev.hilrig.nav;

import java.util.Arrays;

/**
 * Splits an error into white noise and a random walk, from its changes alone.
 *
 * <p>A bank of one-state Kalman filters tries ratios of walk to white, half a decade apart. For each ratio the likeliest
 * scale has a closed form, and the answer is the mean over the bank, weighted by likelihood. Two axes may share one
 * answer.
 */
final class WhiteAndWalkEstimator {
    private static final int MODELS = 13;
    private static final double LOWEST_RATIO_PER_S = 1e-3;
    private static final double RATIO_STEP = Math.sqrt(10);

    /** The answer is renewed after this many changes, since it takes logarithms. */
    private static final int BATCH = 6;

    /** One change counts for no more than this many times the usual power, so that a glitch is not learned. */
    private static final double OUTLIER_POWER = 25;

    /** A batch whose power is this far from the usual begins or ends a noisy spell, and the past is quickly forgotten. */
    private static final double CALMED = 0.05;

    private static final double ROUSED = 8;

    private static final double KEPT_AFTER_CHANGE = 0.25;

    private static final double[] RATIOS_PER_S = new double[MODELS];

    static {
        RATIOS_PER_S[0] = LOWEST_RATIO_PER_S;
        for (int model = 1; model < MODELS; model++) {
            RATIOS_PER_S[model] = RATIOS_PER_S[model - 1] * RATIO_STEP;
        }
    }

    private final int axes;
    private final double memoryS;
    private final double floorVariance;

    // Per model; variances are in units of the white variance.
    private final double[] levelVariance = new double[MODELS];
    private final double[] residualX = new double[MODELS];
    private final double[] residualY = new double[MODELS];
    private final double[] power = new double[MODELS];
    private final double[] batchPower = new double[MODELS];
    private final double[] spreadProduct = new double[MODELS];
    private final double[] logSpread = new double[MODELS];
    private final double[] logLikelihood = new double[MODELS];

    private double count;
    private int inBatch;
    private double batchS;
    private double whiteVariance = Double.NaN;
    private double walkVariancePerS = Double.NaN;

    /** Changes smaller than {@code resolution} are lost in rounding. */
    WhiteAndWalkEstimator(int axes, double memoryS, double resolution) {
        this.axes = axes;
        this.memoryS = memoryS;
        floorVariance = resolution * resolution;
        Arrays.fill(levelVariance, 1);
        Arrays.fill(spreadProduct, 1);
    }

    /** Adds the change since the last value; {@code y} is zero for one axis. */
    void add(double x, double y, double dtS) {
        double limit = OUTLIER_POWER * (2 * whiteVariance + walkVariancePerS * dtS);
        double shrink = x * x + y * y > limit ? Math.sqrt(limit / (x * x + y * y)) : 1;
        for (int model = 0; model < MODELS; model++) {
            double inverseSpread = 1 / (levelVariance[model] + RATIOS_PER_S[model] * dtS + 1);
            double innovationX = residualX[model] + shrink * x;
            double innovationY = residualY[model] + shrink * y;
            batchPower[model] +=
                    (innovationX * innovationX + innovationY * innovationY + floorVariance) * inverseSpread;
            spreadProduct[model] *= inverseSpread;
            residualX[model] = innovationX * inverseSpread;
            residualY[model] = innovationY * inverseSpread;
            levelVariance[model] = 1 - inverseSpread;
        }
        count += axes;
        batchS += dtS;
        if (++inBatch == BATCH) {
            conclude();
        }
    }

    /** The learned variance, or {@code prior} until there is one. */
    double whiteVariance(double prior) {
        return blend(whiteVariance, prior);
    }

    double walkVariancePerS(double prior) {
        return blend(walkVariancePerS, prior);
    }

    private double blend(double learned, double prior) {
        return Double.isNaN(learned) ? prior : learned + (prior - learned) / (1 + ScalarMath.square(count / BATCH));
    }

    private void conclude() {
        int best = 0;
        for (int model = 0; model < MODELS; model++) {
            power[model] += batchPower[model];
            logSpread[model] -= axes * StrictMath.log(spreadProduct[model]);
            logLikelihood[model] = -0.5 * (logSpread[model] + count * StrictMath.log(power[model]));
            best = logLikelihood[model] > logLikelihood[best] ? model : best;
        }
        double total = 0;
        double white = 0;
        double walk = 0;
        double change = batchPower[best] / (axes * BATCH) * count / power[best];
        double kept = change < CALMED || change > ROUSED ? KEPT_AFTER_CHANGE : 1 - ScalarMath.weight(batchS, memoryS);
        for (int model = 0; model < MODELS; model++) {
            double weight = StrictMath.exp(logLikelihood[model] - logLikelihood[best]);
            total += weight;
            white += weight * power[model];
            walk += weight * power[model] * RATIOS_PER_S[model];
            power[model] *= kept;
            logSpread[model] *= kept;
            spreadProduct[model] = 1;
            batchPower[model] = 0;
        }
        whiteVariance = white / (total * count);
        walkVariancePerS = walk / (total * count);
        count *= kept;
        inBatch = 0;
        batchS = 0;
    }
}
