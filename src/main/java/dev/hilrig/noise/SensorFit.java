package dev.hilrig.noise;

import static dev.hilrig.noise.NoiseModel.FLICKER;
import static dev.hilrig.noise.NoiseModel.WALK;
import static dev.hilrig.noise.NoiseModel.WHITE;

import dev.hilrig.noise.NoiseModel.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The figures of one sensor, for each axis and for all together, and the reasons to withhold them. */
final class SensorFit {
    private static final double DENSITY_TOLERANCE = 0.1;
    private static final double WALK_TOLERANCE = 0.4;
    private static final double FILTERED_CORRELATION = 0.15;
    /** A low-pass filter lowers the Allan deviation by a few per cent at this many of its time constants. */
    private static final double FILTER_TIMES = 40;

    private static final double LONGEST_FILTER_S = 2;
    /** The averaging time must fit this often into the recording for its deviation to be worth reading. */
    private static final double FEWEST_CLUSTERS = 10;
    /** A real bias may rise for a minute and then level out, so a shorter recording says nothing of it. */
    private static final double SHORTEST_FOR_BIAS_S = 300;
    /** With a sigma of half a count, the rounded readings have this variance, in counts squared. */
    private static final double DITHERED = 0.33;
    /** The decoder drops a reading that equals the last, which overstates the noise of a coarse single axis. */
    private static final double SELDOM_REPEATED = 2;

    record Figures(NoiseValue density, NoiseValue instability, NoiseValue walk) {}

    /** An axis, or several pooled. A flaw is the reason to withhold the figures that it bears on, or empty. */
    private record Evidence(NoiseModel free, String shortFlaw, String longFlaw) {}

    final List<NoiseResult.AllanCurve> curves = new ArrayList<>();
    final Figures pooled;

    private final SensorRecord record;
    private final boolean thinned;
    /** A spike of the IMU has already ended the stretch. */
    private final boolean inertial;

    private final double shortestTauS;

    SensorFit(String sensor, String unit, SensorRecord record, double leastTauS, boolean thinned, boolean warmed) {
        this.record = record;
        this.thinned = thinned;
        inertial = leastTauS > 0;
        double correlation =
                record.axes.stream().mapToDouble(AxisRecord::correlation).max().orElse(0);
        double filterS = correlation < FILTERED_CORRELATION
                ? 0
                : Math.min(LONGEST_FILTER_S, FILTER_TIMES * record.intervalS() / Math.sqrt(2 * (1 - correlation)));
        shortestTauS = 0.99 * Math.max(record.intervalS(), Math.max(leastTauS, filterS));
        List<AxisSpectrum> spectra = new ArrayList<>();
        List<Evidence> axes = new ArrayList<>();
        for (AxisRecord channel : record.axes) {
            AxisSpectrum spectrum = new AxisSpectrum(channel, record.intervalS(), shortestTauS);
            Evidence evidence = examine(channel, spectrum, warmed);
            String axis = record.axes.size() == 1 ? "height" : "xyz".substring(axes.size(), axes.size() + 1);
            Figures figures = figures(evidence);
            curves.add(new NoiseResult.AllanCurve(
                    sensor, axis, unit, points(channel, evidence), figures.density, figures.instability, figures.walk));
            spectra.add(spectrum);
            axes.add(evidence);
        }
        pooled = figures(new Evidence(
                new NoiseModel(pool(spectra, axes)),
                firstOf(axes.stream().map(Evidence::shortFlaw).toList()),
                firstOf(axes.stream().map(Evidence::longFlaw).toList())));
    }

    private static String firstOf(List<String> flaws) {
        return flaws.stream().filter(flaw -> !flaw.isEmpty()).findFirst().orElse("");
    }

    private Evidence examine(AxisRecord channel, AxisSpectrum spectrum, boolean warmed) {
        NoiseModel free = new NoiseModel(spectrum.observations);
        if (channel.hiddenByRounding(record.axes.size() == 1 ? SELDOM_REPEATED : DITHERED)) {
            return new Evidence(free, NoiseValue.ROUNDED, NoiseValue.ROUNDED);
        }
        if (!inertial && channel.spikes()) {
            return new Evidence(free, NoiseValue.JUMPED, NoiseValue.JUMPED);
        }
        double misfitS = firstMisfitS(channel, free);
        String shortFlaw = misfitS <= Math.max(1, 3 * shortestTauS) ? NoiseValue.MISFIT : "";
        String longFlaw = firstOf(List.of(
                warmed ? NoiseValue.WARMED : "",
                record.hasLongGaps() ? NoiseValue.GAPS : "",
                spectrum.flaw,
                Double.isNaN(misfitS) ? "" : NoiseValue.MISFIT));
        return new Evidence(free, shortFlaw, longFlaw);
    }

    /** The shortest time at which the variance is further from the fit than four sigmas and a fifth; NaN for none. */
    private double firstMisfitS(AxisRecord channel, NoiseModel model) {
        for (AllanVariance.Cluster point : channel.allan.points()) {
            double tauS = (double) point.samples() * record.intervalS();
            double clusters = record.durationS() / tauS;
            if (tauS >= shortestTauS
                    && clusters >= 2 * FEWEST_CLUSTERS
                    && Math.abs(Math.log(point.variance() / model.allanVariance(tauS)))
                            > 0.2 + 4 * Math.sqrt(2 / clusters)) {
                return tauS;
            }
        }
        return Double.NaN;
    }

    /** The axes' mean variances. By Satterthwaite's rule, an axis that outweighs the others counts as one, not three. */
    private static List<Observation> pool(List<AxisSpectrum> spectra, List<Evidence> axes) {
        List<Observation> first = spectra.get(0).observations;
        return IntStream.range(0, first.size())
                .mapToObj(i -> {
                    Observation each = first.get(i);
                    double variance = 0;
                    double sum = 0;
                    double squares = 0;
                    for (int axis = 0; axis < axes.size(); axis++) {
                        double expected = axes.get(axis).free.expected(each);
                        variance += spectra.get(axis).observations.get(i).variance() / axes.size();
                        sum += expected;
                        squares += expected * expected;
                    }
                    return each.with(variance, each.degreesOfFreedom() * sum * sum / squares);
                })
                .toList();
    }

    /** Flicker is fitted only where it shows, since it would otherwise take a part of the walk. */
    private static NoiseModel simplest(NoiseModel free) {
        return free.excludes(FLICKER, 0) ? free : free.holding(FLICKER, 0);
    }

    private Figures figures(Evidence evidence) {
        NoiseModel model = simplest(evidence.free);
        NoiseValue density = evidence.shortFlaw.isEmpty() ? density(model) : NoiseValue.missing(evidence.shortFlaw);
        if (!evidence.longFlaw.isEmpty()) {
            return new Figures(density, NoiseValue.missing(evidence.longFlaw), NoiseValue.missing(evidence.longFlaw));
        }
        if (record.durationS() < SHORTEST_FOR_BIAS_S) {
            return new Figures(
                    density, NoiseValue.missing(NoiseValue.TOO_SHORT), NoiseValue.missing(NoiseValue.TOO_SHORT));
        }
        NoiseValue walk = evidence.free.excludes(WALK, 0) && model.knows(WALK, WALK_TOLERANCE)
                ? NoiseValue.measured(model.get(WALK))
                : NoiseValue.bounded(
                        evidence.free.holding(FLICKER, 0).upperBound(WALK, model.get(WHITE) / record.durationS()),
                        NoiseValue.TOO_SHORT);
        return new Figures(density, instability(model, walk), walk);
    }

    private NoiseValue density(NoiseModel model) {
        double white = model.get(WHITE);
        if (thinned) {
            return NoiseValue.bounded(model.upperBound(WHITE, white), NoiseValue.THINNED);
        } else if (!model.knows(WHITE, DENSITY_TOLERANCE)) {
            return NoiseValue.missing(
                    record.durationS() > SHORTEST_FOR_BIAS_S
                                    && model.allanVariance(shortestTauS) > 2 * white * white / shortestTauS
                            ? "slower changes hide the white noise"
                            : NoiseValue.TOO_SHORT);
        }
        // Sheppard's correction: the message's rounding adds a twelfth of a count squared to each sample.
        double rounding = Math.pow(record.axes.get(0).wireStep, 2) / 12 * record.intervalS();
        return white * white > 3 * rounding
                ? NoiseValue.measured(Math.sqrt(white * white - rounding))
                : NoiseValue.missing(NoiseValue.ROUNDED);
    }

    /** As data sheets read it: the lowest point of the curve, over 0.664. The curve must have levelled out by then. */
    private NoiseValue instability(NoiseModel model, NoiseValue walk) {
        double longestS = record.durationS() / FEWEST_CLUSTERS;
        double tauS = Math.min(longestS, Math.sqrt(3) * model.get(WHITE) / model.get(WALK));
        double lowest = Math.sqrt(model.allanVariance(tauS) / NoiseModel.FLICKER_FLOOR);
        boolean level = model.get(FLICKER) > 0
                ? model.allanVariance(tauS) > 2 * Math.pow(model.get(WHITE), 2) / tauS
                : walk.isMeasured() && tauS < longestS;
        if (thinned) {
            return NoiseValue.missing(NoiseValue.THINNED);
        }
        return level && tauS >= shortestTauS ? NoiseValue.measured(lowest) : NoiseValue.missing(NoiseValue.TOO_SHORT);
    }

    private List<NoiseResult.AllanPoint> points(AxisRecord channel, Evidence evidence) {
        NoiseModel model = simplest(evidence.free);
        List<NoiseResult.AllanPoint> points = new ArrayList<>();
        for (AllanVariance.Cluster point : channel.allan.points()) {
            double tauS = (double) point.samples() * record.intervalS();
            boolean fitted = tauS >= shortestTauS && evidence.shortFlaw.isEmpty();
            if (4 * point.samples() <= record.count()) {
                points.add(new NoiseResult.AllanPoint(
                        tauS, Math.sqrt(point.variance()), fitted ? Math.sqrt(model.allanVariance(tauS)) : Double.NaN));
            }
        }
        return points;
    }
}
