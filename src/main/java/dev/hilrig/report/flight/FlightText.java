package dev.hilrig.report.flight;

import dev.hilrig.replay.ErrorStatistics;
import dev.hilrig.replay.FlightSummary;
import dev.hilrig.replay.FlightSummary.FilterResult;
import dev.hilrig.replay.FlightSummary.Measurements;
import dev.hilrig.replay.comparison.AlignedComparison;
import dev.hilrig.signal.DisplayUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A summary in words and tables. The lines may hold a vehicle's text, and are not yet safe for a terminal. */
public final class FlightText {
    private static final String COMPARISON_ROW = "%-34s %12s %10s %12s %8s %8s%s";
    private static final String SENSOR_ROW = "%-14s %8s %8s  %s";

    /** Below this share of the reference's samples, a row says how many it covers. */
    private static final double FULL_COVER = 0.99;

    private final FlightSummary summary;
    private final List<String> lines = new ArrayList<>();

    private FlightText(FlightSummary summary) {
        this.summary = summary;
    }

    public static List<String> lines(FlightSummary summary) {
        FlightText text = new FlightText(summary);
        facts(summary).forEach((name, fact) -> text.add("%-9s %s", name, fact));
        text.againstTruth();
        if (summary.estimate().againstTruth() == null) {
            text.againstAutopilot();
        }
        text.sensors();
        text.lines.add("");
        text.lines.addAll(findings(summary, false));
        warnings(summary).forEach(warning -> text.add("Warning: %s", warning));
        return text.lines;
    }

    static Map<String, String> facts(FlightSummary summary) {
        FlightSummary.VehicleFacts vehicle = summary.vehicle();
        FlightSummary.LogFile log = summary.log();
        FilterResult result = summary.estimate();
        Map<String, String> facts = new LinkedHashMap<>();
        String damage = log == null || log.skippedBytes() == 0
                ? ""
                : ", " + log.skippedBytes() + " cut or damaged bytes skipped";
        facts.put("Source", format("%s, %.1f s%s", summary.source(), summary.durationS(), damage));
        facts.put(
                "Vehicle",
                vehicle.autopilot()
                        + (vehicle.systemId() == null ? "" : ", system " + vehicle.systemId())
                        + format(
                                ", %s at %s Hz",
                                vehicle.imuMessage() == null ? "IMU" : vehicle.imuMessage(),
                                DisplayUnit.digits(vehicle.imuRateHz()))
                        + (vehicle.reboots() == 0 ? "" : ", reboots: " + vehicle.reboots()));
        facts.put(
                "Filter",
                format(
                        "%s: %d estimates, %d with a position; resets: %d",
                        result.filter(), result.estimates(), result.withPosition(), result.resets()));
        if (summary.vision() != null) {
            facts.put("Vision", summary.vision());
        }
        return facts;
    }

    /** What became of each kind of measurement, and what was learnt that does not look wrong. */
    static Map<String, String> measurements(FlightSummary summary) {
        Map<String, String> facts = new LinkedHashMap<>();
        summary.estimate()
                .sensors()
                .forEach((name, counts) ->
                        facts.put(label(name), format("%d fused; rejected: %s", counts.fused(), reasons(counts))));
        if (!findings(summary, false).isEmpty()) {
            facts.put("Findings", String.join(" ", findings(summary, false)));
        }
        return facts;
    }

    static List<String> warnings(FlightSummary summary) {
        List<String> warnings = new ArrayList<>(findings(summary, true));
        if (summary.estimate().waitingFor() != null) {
            warnings.add("At the end the filter was waiting for "
                    + summary.estimate().waitingFor() + ".");
        }
        return warnings;
    }

    private static List<String> findings(FlightSummary summary, boolean warning) {
        return summary.estimate().findings().stream()
                .filter(finding -> finding.warning() == warning)
                .map(FlightSummary.FilterFinding::text)
                .toList();
    }

    private static String label(String key) {
        return key.replace('_', ' ').replace("gps", "GPS");
    }

    private void againstTruth() {
        if (summary.estimate().againstTruth() == null) {
            return;
        }
        heading("the truth");
        filters(summary).forEach(result -> row(result.filter(), result.againstTruth()));
        if (summary.autopilotAgainstTruth() != null) {
            row("the autopilot's own", summary.autopilotAgainstTruth());
        }
    }

    private void againstAutopilot() {
        if (summary.estimate().againstAutopilot() == null) {
            return;
        }
        heading("the autopilot");
        autopilotRows(summary).forEach((name, figures) -> row(name, figures, 1));
    }

    /** The rows of the comparison with the autopilot, by their labels: each filter's RMS, and under it any constants. */
    static Map<String, List<Double>> autopilotRows(FlightSummary summary) {
        Map<String, List<Double>> rows = new LinkedHashMap<>();
        for (FilterResult result : filters(summary)) {
            rows.put(result.filter(), result.rmsFromAutopilot());
            AlignedComparison aligned = result.againstAutopilotAligned();
            if (aligned != null && constants(aligned).stream().anyMatch(Double::isFinite)) {
                rows.put("  constants out of " + result.filter(), constants(aligned));
            }
        }
        return rows;
    }

    private static List<FilterResult> filters(FlightSummary summary) {
        return Stream.concat(Stream.of(summary.estimate()), summary.otherFilters().stream())
                .toList();
    }

    /** In the columns of a comparison, with NaN where there is none. */
    private static List<Double> constants(AlignedComparison aligned) {
        return Stream.of(0.0, aligned.heightDatumM(), 0.0, aligned.axesTurnDeg(), aligned.yawZeroDeg())
                .map(constant -> constant == 0 ? Double.NaN : constant)
                .toList();
    }

    private void heading(String reference) {
        lines.add("");
        String title = format(
                "RMS from %s, after %.0f s", reference, summary.estimate().settleS());
        add(COMPARISON_ROW, title, "horizontal m", "vertical m", "velocity m/s", "tilt deg", "yaw deg", "");
    }

    private void row(String name, @Nullable ErrorStatistics comparison) {
        List<ErrorStatistics.Distance> distances = comparison == null ? List.of() : comparison.distances();
        double cover = distances.stream()
                .filter(distance -> distance.samples() > 0)
                .mapToDouble(distance -> (double) distance.samples() / (distance.samples() + distance.missing()))
                .min()
                .orElse(1);
        row(name, distances.stream().map(ErrorStatistics.Distance::rms).toList(), cover);
    }

    private void row(String name, List<Double> figures, double cover) {
        if (figures.isEmpty()) {
            add("  %s gave nothing to compare", name);
            return;
        }
        List<String> cells = new ArrayList<>(List.of("  " + name));
        figures.forEach(figure -> cells.add(figure.isNaN() ? "-" : format("%.3f", figure)));
        cells.add(cover < FULL_COVER ? format("  (covers %.0f %%)", Math.floor(100 * cover)) : "");
        add(COMPARISON_ROW, cells.toArray());
    }

    private void sensors() {
        Map<String, Measurements> sensors = summary.estimate().sensors();
        if (!sensors.isEmpty()) {
            lines.add("");
            add(SENSOR_ROW, "Measurement", "fused", "unused", "rejected");
            sensors.forEach((name, counts) ->
                    add(SENSOR_ROW, "  " + label(name), counts.fused(), counts.unused(), reasons(counts)));
        }
    }

    private static String reasons(Measurements counts) {
        return counts.rejected().isEmpty()
                ? "0"
                : counts.rejected().entrySet().stream()
                        .map(reason -> reason.getValue() + " " + reason.getKey().replace('_', ' '))
                        .collect(Collectors.joining(", "));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String pattern, Object... values) {
        lines.add(format(pattern, values));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
