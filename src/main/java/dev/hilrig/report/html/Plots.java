package dev.hilrig.report.html;

import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.Statistic;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.signal.Event;
import dev.hilrig.signal.ModeSpan;
import dev.hilrig.signal.PlanShape;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a page draws of one run, in display units. Lines hold the lowest and the highest value of each span of
 * time, so a long flight is no larger than a short one and keeps its spikes.
 */
public record Plots(
        double durationS,
        double spanS,
        List<Group> groups,
        List<Shade> faults,
        List<ModeSpan> modes,
        List<Mark> failures,
        List<GroundTrack> tracks,
        List<PlanShape> plan,
        @Nullable Latency latency,
        List<Event> events,
        long eventsLeftOut) {

    public Plots {
        // The plots of release 1 have neither.
        modes = modes == null ? List.of() : modes;
        plan = plan == null ? List.of() : plan;
    }

    /** Charts under one heading. */
    public record Group(String title, String note, List<Chart> charts) {}

    /**
     * One pair of axes.
     *
     * @param band three sigmas in each span; empty for none
     * @param signed whether the band lies on both sides of zero
     */
    public record Chart(
            String title,
            String unit,
            boolean log,
            List<Line> lines,
            double[] band,
            boolean signed,
            List<Limit> limits) {}

    /** One signal; NaN in a span without a value. */
    public record Line(String label, double[] lows, double[] highs) {}

    /** A level that is drawn over a stretch of time. */
    public record Limit(double value, double fromS, double toS) {}

    /** When a fault acted. */
    public record Shade(String label, double fromS, double toS) {}

    /** When an expectation failed. */
    public record Mark(String label, double timeS) {}

    /** A ground track. */
    public record GroundTrack(String whose, double[] timesS, double[] northsM, double[] eastsM) {
        public static GroundTrack of(Track.TrackSource whose, Track track) {
            return new GroundTrack(
                    whose.name().toLowerCase(Locale.ROOT),
                    hundredths(track.timesS()),
                    hundredths(track.northsM()),
                    hundredths(track.eastsM()));
        }

        private static double[] hundredths(double[] values) {
            return Arrays.stream(values)
                    .map(value -> Math.rint(100 * value) / 100)
                    .toArray();
        }
    }

    /** A histogram with bins of equal ratio; there is one edge more than counts. */
    public record Latency(double[] edgesMs, long[] counts, double medianMs, double p99Ms, double maxMs) {}

    /** Of a scenario's run, with at most {@code mostSpans} spans to a line. */
    public static Plots of(RunResult run, int mostSpans) {
        List<Shade> faults = run.faults().stream()
                .filter(each -> !Double.isNaN(each.fromS()))
                .map(each -> new Shade(
                        each.fault().name() + ": " + each.fault().description(),
                        each.fromS(),
                        Double.isFinite(each.toS()) ? each.toS() : run.durationS()))
                .toList();
        List<Mark> failures = run.expectations().stream()
                .filter(each -> each.verdict() == Verdict.FAIL && !Double.isNaN(each.failedAtS()))
                .map(each -> new Mark(each.location().brief(), each.failedAtS()))
                .toList();
        return new Plotter(run.signals(), mostSpans)
                .plot(limitsOf(run), RunRecord.judgesAutopilot(run), faults, failures);
    }

    static Plots of(SignalRecording flight, int mostSpans) {
        return new Plotter(flight, mostSpans).plot(Map.of(), true, List.of(), List.of());
    }

    /** A bound on a count, a spread or a change is not a level of the signal, and gets no line. */
    private static Map<Signal, List<Limit>> limitsOf(RunResult run) {
        Map<Signal, List<Limit>> limits = new LinkedHashMap<>();
        List<Expectation> stated = run.spec().expectations();
        for (int i = 0; i < Math.min(stated.size(), run.expectations().size()); i++) {
            Signal signal = stated.get(i).signal();
            Statistic.Reduction statistic = stated.get(i).statistic().kind();
            ExpectationResult result = run.expectations().get(i);
            List<Limit> levels = limits.computeIfAbsent(signal, unused -> new ArrayList<>());
            if (signal.cadence() != Signal.Cadence.COUNT
                    && signal.type() == Signal.ValueType.NUMBER
                    && statistic != Statistic.Reduction.STD
                    && statistic != Statistic.Reduction.CHANGE) {
                DoubleStream.of(
                                stated.get(i).bounds().low(),
                                stated.get(i).bounds().high())
                        .filter(level -> Double.isFinite(level + result.fromS()))
                        .map(level -> signal.range() == Signal.ValueRange.WRAPPING ? Wgs84.wrapRad(level) : level)
                        .forEach(level ->
                                levels.add(new Limit(signal.unit().fromSi(level), result.fromS(), result.toS())));
            }
        }
        return limits;
    }
}
