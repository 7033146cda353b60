package dev.hilrig.report.html;

import dev.hilrig.nav.model.Aid;
import dev.hilrig.report.html.Plots.Chart;
import dev.hilrig.report.html.Plots.Group;
import dev.hilrig.report.html.Plots.Limit;
import dev.hilrig.report.html.Plots.Line;
import dev.hilrig.signal.AidSignalSet;
import dev.hilrig.signal.DisplayUnit;
import dev.hilrig.signal.Percentiles;
import dev.hilrig.signal.RawSensorSignals;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.Signals;
import dev.hilrig.signal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses a recording's charts. Those that would be empty are left out. */
final class Plotter {
    private static final double[] NO_BAND = {};
    private static final int BINS_PER_DECADE = 12;

    /** An infinite value is drawn as this, rather than not at all. */
    private static final double LARGEST = 1e12;

    private final SignalRecording run;
    private final double spanS;
    private final int spans;

    Plotter(SignalRecording run, int mostSpans) {
        this.run = run;
        spanS = Trace.spanFor(run.durationS(), mostSpans);
        spans = (int) (run.durationS() / spanS) + 1;
    }

    Plots plot(
            Map<Signal, List<Limit>> limits,
            boolean withAutopilot,
            List<Plots.Shade> faults,
            List<Plots.Mark> failures) {
        Group errors = errors();
        List<Group> groups = Stream.of(
                        judged(limits),
                        errors,
                        errors.charts().isEmpty() ? differences() : withAutopilot ? autopilotErrors() : group("", ""),
                        gates(),
                        biases(),
                        sensors(),
                        flight())
                .filter(group -> !group.charts().isEmpty())
                .toList();
        return new Plots(
                run.durationS(),
                spanS,
                groups,
                faults,
                run.modes(),
                failures,
                tracks(),
                run.plan(),
                latency(),
                run.events(),
                run.eventsLeftOut());
    }

    private Group judged(Map<Signal, List<Limit>> limits) {
        return group(
                "Signals under test",
                "A dashed line is a limit, over the window in which it applies.",
                limits.entrySet().stream()
                        // Words have no order to plot them by. The shading shows the mode, and the time line the texts.
                        .filter(each -> each.getKey().type() != Signal.ValueType.WORD)
                        .map(each -> chart(each.getKey().key(), each.getKey(), NO_BAND, false, each.getValue()))
                        .toArray(Chart[]::new));
    }

    private Group errors() {
        return group(
                "Errors",
                "The band is three of the filter's own sigmas.",
                banded("Position north", Signals.NORTH_ERROR, Signals.NORTH_SIGMA, true),
                banded("Position east", Signals.EAST_ERROR, Signals.EAST_SIGMA, true),
                banded("Position down", Signals.DOWN_ERROR, Signals.DOWN_SIGMA, true),
                banded("Velocity north", Signals.VELOCITY_NORTH_ERROR, Signals.VELOCITY_NORTH_SIGMA, true),
                banded("Velocity east", Signals.VELOCITY_EAST_ERROR, Signals.VELOCITY_EAST_SIGMA, true),
                banded("Velocity down", Signals.VELOCITY_DOWN_ERROR, Signals.VELOCITY_DOWN_SIGMA, true),
                banded("Tilt about north", Signals.ATTITUDE_NORTH_ERROR, Signals.ATTITUDE_NORTH_SIGMA, true),
                banded("Tilt about east", Signals.ATTITUDE_EAST_ERROR, Signals.ATTITUDE_EAST_SIGMA, true),
                banded("Heading", Signals.ATTITUDE_DOWN_ERROR, Signals.YAW_SIGMA, true));
    }

    private Group differences() {
        return group(
                "Distance from the autopilot's estimate",
                "The band is three of the filter's own sigmas. The autopilot has errors too, which the band does not cover.",
                banded("Horizontal", Signals.HORIZONTAL_DIFFERENCE, Signals.HORIZONTAL_SIGMA, false),
                banded("Vertical", Signals.VERTICAL_DIFFERENCE, Signals.DOWN_SIGMA, false),
                banded("Velocity", Signals.VELOCITY_DIFFERENCE, Signals.VELOCITY_SIGMA, false),
                banded("Tilt", Signals.TILT_DIFFERENCE, Signals.TILT_SIGMA, false),
                banded("Heading", Signals.YAW_DIFFERENCE, Signals.YAW_SIGMA, false));
    }

    private Group autopilotErrors() {
        return group(
                "Beside the autopilot's own errors",
                "",
                beside("Horizontal", Signals.HORIZONTAL_ERROR, Signals.AUTOPILOT_HORIZONTAL_ERROR),
                beside("Velocity", Signals.VELOCITY_ERROR, Signals.AUTOPILOT_VELOCITY_ERROR),
                beside("Tilt", Signals.TILT_ERROR, Signals.AUTOPILOT_TILT_ERROR));
    }

    private Group gates() {
        List<Limit> gate = List.of(new Limit(1, 0, run.durationS()));
        return group(
                "Innovations against their gates",
                "The test ratio is the squared innovation over the most that the gate allows, so what lies above 1 is refused.",
                Stream.of(Aid.values())
                        .map(aid -> {
                            String name = AidSignalSet.nameOf(aid);
                            String title = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
                            List<Line> peaks = lines(
                                            List.of("test ratio"),
                                            AidSignalSet.of(aid).testRatio())
                                    .stream()
                                    .map(line -> new Line(line.label(), line.highs(), line.highs()))
                                    .toList();
                            return new Chart(title, "test ratio", true, peaks, NO_BAND, false, gate);
                        })
                        .toArray(Chart[]::new));
    }

    private Group biases() {
        List<String> axes = List.of("x", "y", "z");
        return group(
                "Estimated biases",
                "",
                several("Gyro", axes, Signals.GYRO_BIAS_X, Signals.GYRO_BIAS_Y, Signals.GYRO_BIAS_Z),
                several("Accelerometer", axes, Signals.ACCEL_BIAS_X, Signals.ACCEL_BIAS_Y, Signals.ACCEL_BIAS_Z),
                several("Magnetometer", axes, Signals.MAG_BIAS_X, Signals.MAG_BIAS_Y, Signals.MAG_BIAS_Z));
    }

    private Group sensors() {
        List<String> axes = List.of("x", "y", "z");
        return group(
                "Sensors",
                "The readings as the filter got them, after any fault.",
                several("Gyro", axes, RawSensorSignals.GYRO.toArray(Signal[]::new)),
                several("Accelerometer", axes, RawSensorSignals.ACCELEROMETER.toArray(Signal[]::new)),
                several("Vibration", List.of("RMS above 5 Hz"), Signals.VIBRATION),
                several("Magnetometer", axes, RawSensorSignals.MAGNETOMETER.toArray(Signal[]::new)),
                several(
                        "Measured altitude",
                        List.of("barometer", "GPS"),
                        RawSensorSignals.PRESSURE_ALTITUDE,
                        RawSensorSignals.GPS_ALTITUDE));
    }

    private Group flight() {
        return group(
                "Flight and link",
                "",
                several("Altitude", List.of("estimate"), Signals.ALTITUDE),
                several("Speed", List.of("estimate", "truth"), Signals.SPEED, Signals.TRUE_SPEED),
                several("Attitude", List.of("roll", "pitch"), Signals.ROLL, Signals.PITCH),
                several("Heading", List.of("estimate"), Signals.YAW),
                several("GPS delay", List.of("estimate"), Signals.GPS_DELAY),
                several(
                        "Rates",
                        List.of("IMU", "GPS", "ODOMETRY"),
                        Signals.IMU_RATE,
                        Signals.GPS_RATE,
                        Signals.ODOMETRY_RATE));
    }

    private static Group group(String title, String note, Chart... charts) {
        return new Group(
                title,
                note,
                Stream.of(charts).filter(chart -> !chart.lines().isEmpty()).toList());
    }

    private Chart banded(String title, Signal error, Signal sigma, boolean signed) {
        double[] band = run.trace(sigma)
                .map(trace -> shown(sigma, 3, trace.highs(spanS, spans)))
                .orElse(NO_BAND);
        return chart(title, error, band, signed, List.of());
    }

    private Chart chart(String title, Signal signal, double[] band, boolean signed, List<Limit> limits) {
        String unit = signal.unit() != DisplayUnit.NONE
                ? signal.unit().symbol()
                : signal.cadence() == Signal.Cadence.COUNT
                        ? "count"
                        : signal.type() == Signal.ValueType.TRUTH_VALUE ? "1 for true" : "no unit";
        return new Chart(title, unit, false, lines(List.of(signal.key()), signal), band, signed, limits);
    }

    private Chart beside(String title, Signal ours, Signal theirs) {
        return run.trace(theirs).isEmpty()
                ? several(title, List.of("autopilot"), theirs)
                : several(title, List.of("filter", "autopilot"), ours, theirs);
    }

    private Chart several(String title, List<String> labels, Signal... signals) {
        return new Chart(title, signals[0].unit().symbol(), false, lines(labels, signals), NO_BAND, false, List.of());
    }

    private List<Line> lines(List<String> labels, Signal... signals) {
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < signals.length; i++) {
            Signal signal = signals[i];
            String label = labels.get(i);
            run.trace(signal)
                    .map(trace -> new Line(
                            label,
                            shown(signal, 1, trace.lows(spanS, spans)),
                            shown(signal, 1, trace.highs(spanS, spans))))
                    .filter(line -> Arrays.stream(line.highs()).anyMatch(Double::isFinite))
                    .ifPresent(lines::add);
        }
        return lines;
    }

    /** Three significant digits keep the page small; large values, such as altitudes, keep two decimals. */
    private static double[] shown(Signal signal, double factor, double[] values) {
        double[] shown = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            shown[i] =
                    rounded(Math.max(-LARGEST, Math.min(factor * signal.unit().fromSi(values[i]), LARGEST)));
        }
        return shown;
    }

    private static double rounded(double value) {
        double scale = 100;
        while (Math.abs(value) * scale < 100 && scale < 1e12) {
            scale *= 10;
        }
        return Math.rint(value * scale) / scale;
    }

    private List<Plots.GroundTrack> tracks() {
        return run.tracks().entrySet().stream()
                .map(each -> Plots.GroundTrack.of(each.getKey(), each.getValue()))
                .toList();
    }

    private Plots.@Nullable Latency latency() {
        Percentiles seconds = run.latenciesS();
        if (seconds.count() == 0) {
            return null;
        }
        int first = binOf(seconds.at(0));
        long[] counts = new long[binOf(seconds.at(100)) - first + 1];
        seconds.forEachBin((value, count) ->
                counts[Math.max(0, Math.min(counts.length - 1, binOf(value) - first))] += count);
        double[] edgesMs = IntStream.rangeClosed(first, first + counts.length)
                .mapToDouble(bin -> 1e3 * Math.pow(10, (double) bin / BINS_PER_DECADE))
                .toArray();
        return new Plots.Latency(edgesMs, counts, 1e3 * seconds.at(50), 1e3 * seconds.at(99), 1e3 * seconds.at(100));
    }

    private static int binOf(double latencyS) {
        return (int) Math.floor(BINS_PER_DECADE * Math.log10(Math.max(1e-6, Math.min(latencyS, 1e4))));
    }
}
