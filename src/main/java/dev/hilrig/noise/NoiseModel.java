package dev.hilrig.noise;

import java.util.Arrays;
import java.util.List;

/**
 * White noise N, flicker noise B and a random walk K (IEEE Std 952, annex C), fitted by maximum likelihood to
 * variances that are each chi-square distributed.
 */
final class NoiseModel {
    static final int WHITE = 0;
    static final int FLICKER = 1;
    static final int WALK = 2;
    /** The Allan variance of flicker noise, over B². */
    static final double FLICKER_FLOOR = 2 * Math.log(2) / Math.PI;

    private static final int SWEEPS = 60;
    private static final double FREE = Double.NaN;

    /** A measured variance, and what N², B² and K² each add to its expectation. */
    record Observation(double variance, double degreesOfFreedom, double white, double flicker, double walk) {
        static Observation allan(double tauS, double variance, double degreesOfFreedom) {
            return new Observation(variance, degreesOfFreedom, 1 / tauS, FLICKER_FLOOR, tauS / 3);
        }

        /** Of the cosine transform of means over {@code binS}, at a frequency in radians for each bin. */
        static Observation cosine(double binS, double frequency, double coefficient) {
            double gain = 4 * Math.pow(Math.sin(frequency / 2), 2);
            double aliases = 0;
            for (int turn = -3; turn <= 3; turn++) {
                aliases += Math.pow(Math.abs(frequency + 2 * Math.PI * turn), -3);
            }
            return new Observation(coefficient * coefficient, 1, 1 / binS, gain * aliases, binS * (1 / gain - 1.0 / 6));
        }

        Observation with(double newVariance, double newDegreesOfFreedom) {
            return new Observation(newVariance, newDegreesOfFreedom, white, flicker, walk);
        }

        double share(int term) {
            return term == WHITE ? white : term == FLICKER ? flicker : walk;
        }
    }

    private final List<Observation> observations;
    private final double[] held;
    private final double[] squares = new double[3];

    NoiseModel(List<Observation> observations) {
        this(observations, new double[] {FREE, FREE, FREE});
    }

    /** Fisher scoring, one term at a time. A term may shrink only so fast, which keeps it above zero. */
    private NoiseModel(List<Observation> observations, double[] held) {
        this.observations = observations;
        this.held = held;
        Arrays.setAll(squares, term -> Double.isNaN(held[term]) ? start(term) : held[term] * held[term]);
        for (int step = 0; step < 3 * SWEEPS; step++) {
            int term = step % 3;
            if (Double.isNaN(held[term])) {
                double score = 0;
                double information = 0;
                for (Observation each : observations) {
                    double expected = expected(each);
                    double slope = each.share(term) / expected;
                    score += each.degreesOfFreedom() * slope * (each.variance() / expected - 1);
                    information += each.degreesOfFreedom() * slope * slope;
                }
                squares[term] = Math.max(squares[term] / 2, squares[term] + score / information);
            }
        }
    }

    /** A third of what would let the term explain a usual observation alone. */
    private double start(int term) {
        return Math.exp(observations.stream()
                        .filter(each -> each.variance() > 0)
                        .mapToDouble(each -> Math.log(each.variance() / each.share(term)))
                        .average()
                        .orElse(0))
                / 3;
    }

    /** The best fit that has this value for one more term. */
    NoiseModel holding(int term, double value) {
        double[] more = held.clone();
        more[term] = value;
        return new NoiseModel(observations, more);
    }

    double get(int term) {
        return Math.sqrt(squares[term]);
    }

    double expected(Observation at) {
        return squares[WHITE] * at.white() + squares[FLICKER] * at.flicker() + squares[WALK] * at.walk();
    }

    double allanVariance(double tauS) {
        return expected(Observation.allan(tauS, 0, 0));
    }

    /** Minus twice the log-likelihood, but for a constant. */
    double deviance() {
        double sum = 0;
        for (Observation each : observations) {
            double expected = expected(each);
            sum += each.degreesOfFreedom() * (each.variance() / expected + Math.log(expected));
        }
        return sum;
    }

    /** Whether a likelihood-ratio test refuses this value for the term, at the 5 % level. */
    boolean excludes(int term, double value) {
        return holding(term, value).deviance() - deviance() > 3.84;
    }

    /** Whether the fit is off by no more than this share of the true value, with 95 % confidence. */
    boolean knows(int term, double tolerance) {
        return excludes(term, get(term) / (1 + tolerance)) && excludes(term, get(term) / (1 - tolerance));
    }

    /** The smallest value above the fitted one that is refused, found in steps of a fifth from {@code from}. */
    double upperBound(int term, double from) {
        double value = 1.2 * Math.max(from, get(term));
        for (int step = 0; step < 40; step++, value *= 1.2) {
            if (excludes(term, value)) {
                return value;
            }
        }
        return Double.NaN;
    }
}
