package dev.hilrig.noise;

import dev.hilrig.noise.NoiseModel.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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

    /** A step or a cycle is the best of some 250 that are tried, so it must gain more. */
    private static final double EVENT_DEVIANCE = 32;
    /** With fewer periods than three, a cycle cannot be told from a walk. */
    private static final int SLOWEST_CYCLE = 5;
    /** A cycle of any phase falls mostly on this many neighbouring coefficients. */
    private static final int CYCLE_WIDTH = 3;

    /** What is left when something other than noise is taken away, and how much more deviance that gains than it must. */
    private record Disturbance(String flaw, List<Observation> rest, double gain) {}

    /** Without the drift or the step, if there is one. */
    final List<Observation> observations;

    /** Why its slow changes are not those of noise; empty if they are. */
    final String flaw;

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
        NoiseModel plain = new NoiseModel(observe(spectrum));
        List<Disturbance> disturbances = new ArrayList<>();
        for (double share : WARM_UPS) {
            double[] shape = cosineTransform(IntStream.range(0, bins)
                    .mapToDouble(bin -> Math.exp(-bin / (share * bins)))
                    .toArray());
            disturbances.add(explain(NoiseValue.DRIFTED, without(shape, spectrum, plain), plain, DRIFT_DEVIANCE));
        }
        // One event among hours of wander changes nothing. It must make a third of all that is not white.
        double least = Math.max(EVENT_DEVIANCE, slowCoefficients(plain) / 3);
        double[] variances = variances(plain);
        disturbances.add(
                explain(NoiseValue.JUMPED, without(likeliestStep(spectrum, variances), spectrum, plain), plain, least));
        disturbances.add(explain(NoiseValue.CYCLED, withoutCycle(spectrum, variances), plain, least));
        Disturbance best = disturbances.stream()
                .filter(each -> each.gain > 0)
                .max(Comparator.comparingDouble(Disturbance::gain))
                .orElse(new Disturbance("", observe(spectrum), 0));
        // A cycle is a part of the scatter of the readings.
        observations = best.flaw.equals(NoiseValue.CYCLED) ? observe(spectrum) : best.rest;
        flaw = best.flaw;
    }

    private Disturbance explain(String name, double[] rest, NoiseModel plain, double leastGain) {
        List<Observation> left = observe(rest);
        return new Disturbance(name, left, plain.deviance() - new NoiseModel(left).deviance() - leastGain);
    }

    /** How many coefficients the flicker and the walk account for. */
    private double slowCoefficients(NoiseModel model) {
        double white = Math.pow(model.get(NoiseModel.WHITE), 2) / binS;
        return Arrays.stream(variances(model))
                .map(variance -> 1 - white / variance)
                .sum();
    }

    /** The transform of a step, placed where it explains the most. */
    private double[] likeliestStep(double[] spectrum, double[] variances) {
        double[] best = new double[coefficients];
        double most = -1;
        for (int bin = 1; bin < bins; bin++) {
            double[] step = new double[coefficients];
            for (int i = 0; i < coefficients; i++) {
                double frequency = Math.PI * (i + 1) / bins;
                step[i] = Math.sin(frequency * bin) / Math.sin(frequency / 2);
            }
            double explained = Math.pow(product(step, spectrum, variances), 2) / product(step, step, variances);
            if (explained > most) {
                most = explained;
                best = step;
            }
        }
        return best;
    }

    /** Clears the neighbouring coefficients that stand out the most. */
    private double[] withoutCycle(double[] spectrum, double[] variances) {
        double[] rest = spectrum.clone();
        IntStream.rangeClosed(SLOWEST_CYCLE, coefficients - CYCLE_WIDTH)
                .boxed()
                .max(Comparator.comparingDouble(first -> IntStream.range(first, first + CYCLE_WIDTH)
                        .mapToDouble(i -> spectrum[i] * spectrum[i] / variances[i])
                        .sum()))
                .ifPresent(first -> Arrays.fill(rest, first, first + CYCLE_WIDTH, 0));
        return rest;
    }

    /** Takes away as much of the shape as least squares finds, weighted by the noise that a first try leaves. */
    private double[] without(double[] shape, double[] spectrum, NoiseModel plain) {
        double[] first = without(shape, spectrum, variances(plain));
        return without(shape, spectrum, variances(new NoiseModel(observe(first))));
    }

    private double[] without(double[] shape, double[] spectrum, double[] variances) {
        double size = product(shape, spectrum, variances) / product(shape, shape, variances);
        return IntStream.range(0, coefficients)
                .mapToDouble(i -> spectrum[i] - size * shape[i])
                .toArray();
    }

    private double product(double[] a, double[] b, double[] variances) {
        return IntStream.range(0, coefficients)
                .mapToDouble(i -> a[i] * b[i] / variances[i])
                .sum();
    }

    private double[] variances(NoiseModel model) {
        return IntStream.range(0, coefficients)
                .mapToDouble(i -> model.expected(observe(i, 0)))
                .toArray();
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
