package dev.hilrig.odometry;

import dev.hilrig.doctor.Diagnosis;
import dev.hilrig.doctor.Diagnosis.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts how the doctor did over many cases. */
final class Scorecard {
    final List<String> missed = new ArrayList<>();
    final List<String> falseWarnings = new ArrayList<>();
    final List<Double> delayErrorsMs = new ArrayList<>();
    final List<Double> scaleErrorsPercent = new ArrayList<>();
    int mistakes;
    int sound;

    /** Of the missed mistakes, those for which it warned of something else, or of something more. */
    int misnamed;

    /** Runs one case. With a null mistake the stream is sound. */
    void run(
            String name,
            TrueFlight flight,
            Telemetry telemetry,
            Companion companion,
            @Nullable Mistake mistake,
            Random random) {
        double size = mistake == null ? 0 : mistake.commit(companion, random, flight.px4);
        List<Finding> findings = telemetry.examine(flight, companion);
        String label = String.format(
                Locale.ROOT,
                "%s %s %.3f, message %d at %.0f Hz, %s: ",
                name,
                mistake,
                size,
                companion.messageId,
                companion.rateHz,
                telemetry);
        String said = findings.stream()
                .filter(each ->
                        each.level() != Diagnosis.Level.OK && !each.topic().equals("ODOMETRY"))
                .map(each -> "\n    " + each.level() + " " + each.topic() + ": " + each.text())
                .collect(Collectors.joining());
        if (mistake == null) {
            sound++;
            if (!Telemetry.warnings(findings).isEmpty()) {
                falseWarnings.add(label + said);
            }
            return;
        }
        mistakes++;
        if (!mistake.isNamedAlone(findings)) {
            missed.add(label + said);
            misnamed += Telemetry.warnings(findings).isEmpty() ? 0 : 1;
        }
        if (mistake == Mistake.DELAY) {
            delayErrorsMs.add(Math.abs(Telemetry.figure(findings, "odometry delay") - size * 1e3));
        } else if (mistake == Mistake.SCALE) {
            scaleErrorsPercent.add(100 * Math.abs(Telemetry.figure(findings, "odometry scale") / size - 1));
        }
    }

    double namedShare() {
        return 1 - (double) missed.size() / mistakes;
    }

    double falseShare() {
        return (double) falseWarnings.size() / sound;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "named %d of %d (%d misnamed); warned on %d of %d sound; delays %s; scales %s",
                mistakes - missed.size(),
                mistakes,
                misnamed,
                falseWarnings.size(),
                sound,
                errors(delayErrorsMs, 15, "ms"),
                errors(scaleErrorsPercent, 3, "%"));
    }

    private static String errors(List<Double> errors, double limit, String unit) {
        double[] given = errors.stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return String.format(
                Locale.ROOT,
                "%d of %d within %.0f %s, %d untold, worst %.1f",
                Arrays.stream(given).filter(error -> error <= limit).count(),
                errors.size(),
                limit,
                unit,
                errors.size() - given.length,
                given.length == 0 ? Double.NaN : given[given.length - 1]);
    }
}
