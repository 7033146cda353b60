package dev.hilrig.nav.stats;

import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;
import static dev.hilrig.nav.stats.ScalarMath.square;

import java.util.Arrays;

/**
 * Estimates how much of an error is white noise and how much is a random walk, from its successive differences.
 *
 * <p>The method is multiple-model adaptive estimation (Magill, 1965) on the local level model. A bank of one-state
 * Kalman filters tries ratios of walk to white noise that are half a decade apart. For each ratio the most likely scale
 * has a closed form, and the estimate is the mean over the bank, weighted by likelihood. Two axes may share one
 * estimate.
 */
public final class WhiteAndWalkEstimator {
    private static final int MODELS = 13;
    private static final double LOWEST_RATIO_PER_S = 1e-3;
    private static final double RATIO_STEP = Math.sqrt(10);

    /** The estimate is updated only after this many changes, because logarithms are slow. */
    private static final int BATCH = 6;

    /** One change counts for no more than this many times the usual power, so that a glitch is not learned. */
    private static final double OUTLIER_POWER = 25;

    /** A batch with less than this share of the usual power marks the end of a noisy spell. */
    private static final double QUIET_POWER_RATIO = 0.05;

    /** A batch with more than this many times the usual power marks the start of one. */
    private static final double NOISY_POWER_RATIO = 8;

    /** At either change, only this share of the past evidence is kept. */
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
    private final double[] inverseVarianceProduct = new double[MODELS];
    private final double[] logVarianceSum = new double[MODELS];
    private final double[] logLikelihood = new double[MODELS];

    private double count;
    private int inBatch;
    private double batchS;
    private double whiteVariance = Double.NaN;
    private double walkVariancePerS = Double.NaN;

    /** Changes smaller than {@code resolution} are lost in rounding. */
    public WhiteAndWalkEstimator(int axes, double memoryS, double resolution) {
        this.axes = axes;
        this.memoryS = memoryS;
        floorVariance = resolution * resolution;
        Arrays.fill(levelVariance, 1);
        Arrays.fill(inverseVarianceProduct, 1);
    }

    /** Adds the change since the last value; {@code y} is zero for one axis. */
    public void add(double x, double y, double dtS) {
        double limit = OUTLIER_POWER * (2 * whiteVariance + walkVariancePerS * dtS);
        double shrink = x * x + y * y > limit ? Math.sqrt(limit / (x * x + y * y)) : 1;
        for (int model = 0; model < MODELS; model++) {
            double inverseVariance = 1 / (levelVariance[model] + RATIOS_PER_S[model] * dtS + 1);
            double innovationX = residualX[model] + shrink * x;
            double innovationY = residualY[model] + shrink * y;
            batchPower[model] +=
                    (innovationX * innovationX + innovationY * innovationY + floorVariance) * inverseVariance;
            inverseVarianceProduct[model] *= inverseVariance;
            residualX[model] = innovationX * inverseVariance;
            residualY[model] = innovationY * inverseVariance;
            levelVariance[model] = 1 - inverseVariance;
        }
        count += axes;
        batchS += dtS;
        if (++inBatch == BATCH) {
            finishBatch();
        }
    }

    /** The learned variance, or {@code prior} until there is one. */
    public double whiteVariance(double prior) {
        return blend(whiteVariance, prior);
    }

    public double walkVariancePerS(double prior) {
        return blend(walkVariancePerS, prior);
    }

    private double blend(double learned, double prior) {
        return Double.isNaN(learned) ? prior : learned + (prior - learned) / (1 + square(count / BATCH));
    }

    private void finishBatch() {
        int best = 0;
        for (int model = 0; model < MODELS; model++) {
            power[model] += batchPower[model];
            logVarianceSum[model] -= axes * StrictMath.log(inverseVarianceProduct[model]);
            logLikelihood[model] = -0.5 * (logVarianceSum[model] + count * StrictMath.log(power[model]));
            best = logLikelihood[model] > logLikelihood[best] ? model : best;
        }
        double total = 0;
        double white = 0;
        double walk = 0;
        double change = batchPower[best] / (axes * BATCH) * count / power[best];
        double kept = change < QUIET_POWER_RATIO || change > NOISY_POWER_RATIO
                ? KEPT_AFTER_CHANGE
                : 1 - smoothingWeight(batchS, memoryS);
        for (int model = 0; model < MODELS; model++) {
            double weight = StrictMath.exp(logLikelihood[model] - logLikelihood[best]);
            total += weight;
            white += weight * power[model];
            walk += weight * power[model] * RATIOS_PER_S[model];
            power[model] *= kept;
            logVarianceSum[model] *= kept;
            inverseVarianceProduct[model] = 1;
            batchPower[model] = 0;
        }
        whiteVariance = white / (total * count);
        walkVariancePerS = walk / (total * count);
        count *= kept;
        inBatch = 0;
        batchS = 0;
    }
}
