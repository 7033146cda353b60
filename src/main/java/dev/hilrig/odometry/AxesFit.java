package dev.hilrig.odometry;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Fits a stream's motion to a reference's, which has z down: which axis is down, whether the axes are mirrored, the turn
 * about the vertical, and the scale.
 */
final class AxesFit {
    /** The χ² by which other axes must fit better than those that were sent, and the most of the misfit that they may leave. */
    private static final double PENALTY = 20;

    private static final double MOST_LEFT = 0.85;

    /** The χ² by which other axes must fit worse to be ruled out. */
    private static final double RULED_OUT = 9;

    private static final double MOST_OUTLIERS = 0.15;
    private static final int FEWEST_PAIRS = 5;

    /**
     * What is known of a reference.
     *
     * @param floorSigma the least error of one of its values
     * @param scaleSigma the error of its own scale
     * @param biased whether its values have a constant error
     */
    record Yardstick(String name, double floorSigma, double scaleSigma, boolean biased) {}

    /** A choice of axes at its best turn. The map takes the stream's axes to the reference's. */
    private record Choice(Mat3 axes, double turnRad, Mat3 map, double misfit) {}

    final Yardstick yardstick;

    private final List<MotionPair> pairs;
    private final PairSums sums;
    private final List<Choice> choices;
    private final Choice chosen;
    private final double variance;
    private final double noiseSigma;
    private final double driftSigma;

    /** On one axis, the stream's own values have a noise that was measured, and a drift that is at most so large. */
    AxesFit(Yardstick yardstick, List<MotionPair> all, double noiseSigma, double driftSigma) {
        this.yardstick = yardstick;
        this.noiseSigma = noiseSigma;
        this.driftSigma = driftSigma;
        pairs = withoutOutliers(all, withoutOutliers(all, all));
        sums = sums(pairs, yardstick);
        choices = choices(sums);
        Choice best = best(choices);
        variance = sums.variance(best.misfit(), yardstick.floorSigma());
        Choice asSent = choices.get(0);
        // Of axes that fit alike, the earlier in the list are the likelier.
        Choice likeliest = choices.stream()
                .filter(each -> each.misfit() - best.misfit() < RULED_OUT / 2 * variance)
                .findFirst()
                .orElse(asSent);
        boolean better = asSent.misfit() - likeliest.misfit() > PENALTY * variance
                && likeliest.misfit() < MOST_LEFT * asSent.misfit();
        chosen = better && explains(likeliest) ? likeliest : asSent;
    }

    /** What the best axes and scale leave of the reference's motion, as a share. */
    static double unexplainedShare(Yardstick yardstick, List<MotionPair> pairs) {
        PairSums sums = sums(pairs, yardstick);
        return pairs.size() < FEWEST_PAIRS ? Double.NaN : best(choices(sums)).misfit() / sums.yy;
    }

    /** Whether the two moved enough, and enough alike, to be compared. */
    boolean usable() {
        return explains(chosen);
    }

    /** Whether the reference moved far more than its errors, and the stream did something else. */
    boolean contradicts() {
        double least = 10 * yardstick.floorSigma();
        return pairs.size() >= 4 * FEWEST_PAIRS
                && sums.yy > least * least * pairs.size()
                && best(choices).misfit() > 0.7 * sums.yy;
    }

    double explainedShare() {
        return 1 - chosen.misfit() / sums.yy;
    }

    /** Whether z is down and the axes are right-handed, so that only a turn is left. */
    boolean axesAsSent() {
        return chosen.equals(choices.get(0));
    }

    /** Whether the motion ruled out all other axes. */
    boolean settled() {
        return margin() > RULED_OUT;
    }

    /** The χ² by which the next best axes fit worse. */
    double margin() {
        return !usable()
                ? 0
                : choices.stream()
                        .filter(each -> !each.equals(chosen))
                        .mapToDouble(each -> (each.misfit() - chosen.misfit()) / variance)
                        .min()
                        .orElseThrow();
    }

    boolean sameAxes(AxesFit other) {
        return choices.indexOf(chosen) == other.choices.indexOf(other.chosen);
    }

    /** Takes the stream's axes to the reference's, but for {@link #turnRad}. */
    Mat3 axes() {
        return chosen.axes();
    }

    Measured turnRad() {
        if (!usable()) {
            return Measured.UNKNOWN;
        }
        Mat3 turned = Matrices.product(sums.yx, Matrices.transposed(chosen.map()));
        double gain = Matrices.trace(turned) / Matrices.trace(sums.xx);
        return new Measured(chosen.turnRad(), Math.sqrt(variance / (gain * (turned.xx + turned.yy))));
    }

    /** How many metres the stream gives for one, as a natural logarithm. */
    Measured logScale() {
        if (!usable()) {
            return Measured.UNKNOWN;
        }
        GainRegression regression = new GainRegression(pairs, chosen.map(), yardstick.floorSigma());
        Measured gain = regression.gain();
        return new Measured(-Math.log(gain.value()) - flattening(noiseSigma), gain.sigma() / gain.value())
                .widened(flattening(Math.hypot(noiseSigma, driftSigma)) / 2)
                .widened(yardstick.scaleSigma());
    }

    /** The misfit in each {@link Jackknife} block that this fit leaves of other pairs, but for its own outliers. */
    double[] misfits(List<MotionPair> others) {
        Set<Double> kept = pairs.stream().map(MotionPair::timeS).collect(Collectors.toSet());
        double[] blocks = new double[Jackknife.BLOCKS];
        for (MotionPair pair : others) {
            if (kept.contains(pair.timeS())) {
                double off = residual(pair, chosen, sums);
                blocks[Jackknife.blockOf(pair.timeS())] += off * off;
            }
        }
        return blocks;
    }

    int size() {
        return pairs.size();
    }

    /** The distance from the fit that three quarters of the pairs exceed, in the reference's units. */
    double quietError() {
        return Measured.quantile(pairs.stream().mapToDouble(pair -> residual(pair, chosen, sums)), 0.25);
    }

    /** By what share such errors in the stream's own values flatten the slope: at most the share that is unexplained. */
    private double flattening(double sigma) {
        return Math.min(3 * pairs.size() * sigma * sigma / Matrices.trace(sums.xx), 1 - explainedShare());
    }

    /** Whether there was motion enough, and even the best axes explain it badly. */
    boolean fitsBadly() {
        return pairs.size() >= FEWEST_PAIRS && leavesMuch(best(choices));
    }

    /** A biased reference is an accelerometer, whose misfit is mostly the noise of a second derivative. */
    private boolean leavesMuch(Choice choice) {
        double noise = 5 * yardstick.floorSigma();
        return !yardstick.biased() && choice.misfit() > sums.yy / 4 + pairs.size() * noise * noise;
    }

    private boolean explains(Choice choice) {
        return pairs.size() >= FEWEST_PAIRS
                && choice.misfit() < sums.yy / 2
                && !leavesMuch(choice)
                && sums.yy - choice.misfit() > PENALTY * variance;
    }

    /** Leaves out the few pairs that lie far from the fit to some others, such as those over a glitch of GPS. */
    private List<MotionPair> withoutOutliers(List<MotionPair> all, List<MotionPair> fitted) {
        PairSums fit = sums(fitted, yardstick);
        Choice choice = best(choices(fit));
        ToDoubleFunction<MotionPair> off = pair -> residual(pair, choice, fit);
        double limit = Math.max(
                5 * Math.max(Measured.median(all.stream().mapToDouble(off)), yardstick.floorSigma()),
                Measured.quantile(all.stream().mapToDouble(off), 1 - MOST_OUTLIERS));
        return all.stream()
                .filter(pair -> !(off.applyAsDouble(pair)
                        > limit + 0.2 * pair.reference().norm()))
                .toList();
    }

    private static double residual(MotionPair pair, Choice choice, PairSums sums) {
        double gain = Matrices.dot(choice.map(), sums.yx) / Matrices.trace(sums.xx);
        return choice.map().times(pair.sent(), new Vec3()).scale(gain).distance(pair.reference());
    }

    private static PairSums sums(List<MotionPair> pairs, Yardstick yardstick) {
        PairSums sums = new PairSums();
        pairs.forEach(pair -> sums.add(pair.sent(), pair.reference()));
        return yardstick.biased() ? sums.centred() : sums;
    }

    private static Choice best(List<Choice> choices) {
        return choices.stream().min(Comparator.comparingDouble(Choice::misfit)).orElseThrow();
    }

    /** Six ways to point down, right-handed and mirrored. The first is the axes as they are. */
    private static List<Choice> choices(PairSums sums) {
        List<Choice> choices = new ArrayList<>();
        for (int vertical = 2; vertical >= 0; vertical--) {
            for (int[] signs : new int[][] {{1, 1}, {-1, -1}, {-1, 1}, {1, -1}}) {
                Mat3 axes = Matrices.ofRows(
                        Matrices.axis((vertical + 1) % 3),
                        Matrices.axis((vertical + 2) % 3).scale(signs[0]),
                        Matrices.axis(vertical).scale(signs[1]));
                Mat3 products = Matrices.product(sums.yx, Matrices.transposed(axes));
                double turnRad = Math.atan2(products.yx - products.xy, products.xx + products.yy);
                Mat3 map = Matrices.product(Matrices.aboutDown(turnRad), axes);
                choices.add(new Choice(axes, turnRad, map, sums.scaledMisfit(map)));
            }
        }
        return choices;
    }
}
