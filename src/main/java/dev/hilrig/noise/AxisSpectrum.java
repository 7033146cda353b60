package dev.hilrig.noise;

import dev.hilrig.noise.NoiseModel.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One axis as variances to fit. Short times come from its Allan variance. Long ones come from the cosine transform of
 * its means, whose coefficients are independent for white noise and a random walk, as Allan variances are not.
 */
final class AxisSpectrum {
    /** A drift must gain four sigmas over noise alone. */
    private static final double DRIFT_DEVIANCE = 16;
    /** Time constants of a warm-up, as shares of the recording. The first makes a straight line. */
    private static final double[] WARM_UPS = {100, 0.3, 0.1, 0.03};

    /** Without the drift, if there is one. */
    final List<Observation> observations;

    final boolean drifts;

    private final List<Observation> shortTimes = new ArrayList<>();
    private final int bins;
    private final int coefficients;
    private final double binS;

    AxisSpectrum(AxisRecord channel, double intervalS, double shortestTauS) {
        double[] means = channel.binMeans();
        bins = means.length;
        binS = (double) channel.binSamples() * intervalS;
        double durationS = bins * binS;
        coefficients = (int) Math.min(bins - 1, Math.max(4, durationS / shortestTauS));
        List<AllanVariance.Cluster> points = channel.allan.points();
        for (int i = 0; i + 1 < points.size(); i++) {
            double tauS = (double) points.get(i).samples() * intervalS;
            double nextS = Math.min(binS, (double) points.get(i + 1).samples() * intervalS);
            if (tauS >= shortestTauS && tauS < nextS) {
                // Each stands for the frequencies between it and the next, so that none is counted twice.
                shortTimes.add(Observation.allan(tauS, points.get(i).variance(), durationS * (1 / tauS - 1 / nextS)));
            }
        }
        double[] spectrum = cosineTransform(means);
        List<Observation> best = observe(spectrum);
        NoiseModel plain = new NoiseModel(best);
        double least = plain.deviance() - DRIFT_DEVIANCE;
        boolean found = false;
        for (double share : WARM_UPS) {
            double[] shape = cosineTransform(IntStream.range(0, bins)
                    .mapToDouble(bin -> Math.exp(-bin / (share * bins)))
                    .toArray());
            List<Observation> rest = without(shape, spectrum, new NoiseModel(without(shape, spectrum, plain)));
            double deviance = new NoiseModel(rest).deviance();
            if (deviance < least) {
                least = deviance;
                best = rest;
                found = true;
            }
        }
        observations = best;
        drifts = found;
    }

    /** Takes away as much of the shape as weighted least squares finds. */
    private List<Observation> without(double[] shape, double[] spectrum, NoiseModel model) {
        double product = 0;
        double norm = 0;
        for (int i = 0; i < coefficients; i++) {
            double weight = shape[i] / model.expected(observe(i, 0));
            product += weight * spectrum[i];
            norm += weight * shape[i];
        }
        double size = product / norm;
        return observe(IntStream.range(0, coefficients)
                .mapToDouble(i -> spectrum[i] - size * shape[i])
                .toArray());
    }

    private List<Observation> observe(double[] spectrum) {
        List<Observation> all = new ArrayList<>(shortTimes);
        for (int i = 0; i < coefficients; i++) {
            all.add(observe(i, spectrum[i]));
        }
        return all;
    }

    private Observation observe(int index, double coefficient) {
        return Observation.cosine(binS, Math.PI * (index + 1) / bins, coefficient);
    }

    /** The orthonormal DCT-II, without the mean. */
    private double[] cosineTransform(double[] values) {
        double[] result = new double[coefficients];
        for (int i = 0; i < coefficients; i++) {
            for (int bin = 0; bin < bins; bin++) {
                result[i] += values[bin] * Math.cos(Math.PI * (i + 1) * (bin + 0.5) / bins);
            }
            result[i] *= Math.sqrt(2.0 / bins);
        }
        return result;
    }
}
