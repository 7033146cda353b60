package dev.hilrig.scenario.result;

import dev.hilrig.autopilot.Firmware;
import dev.hilrig.config.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A run's verdict as the terminal shows it. */
public final class VerdictLines {
    public static final String INDENT = "      ";

    private VerdictLines() {}

    /** A heading, then each fault, problem and expectation, then the command that reproduces anything but a pass. */
    public static List<String> of(RunResult run) {
        List<String> lines = new ArrayList<>();
        Firmware firmware = run.signals().firmware();
        lines.add(String.format(
                Locale.ROOT,
                "%s (%s, %s, seed %d, %.1f s)",
                run.spec().title(),
                run.spec().source().describe() + (firmware == null ? "" : ", " + firmware.inWords()),
                run.spec().filter(),
                run.seed(),
                run.durationS()));
        run.faults().forEach(fault -> lines.add(describe(fault)));
        lines.addAll(of(run.warnings()));
        run.problems().forEach(problem -> lines.add("NO VERDICT  " + problem));
        // When the run itself went wrong, that is the cause, and a line for each window that it left open would bury
        // it.
        boolean cutShort = !run.problems().isEmpty()
                || run.expectations().size() > run.spec().expectations().size();
        List<ExpectationResult> shown = run.expectations().stream()
                .filter(each -> !cutShort || each.verdict() != Verdict.NO_VERDICT)
                .toList();
        shown.forEach(expectation -> lines.addAll(of(expectation)));
        if (shown.size() < run.expectations().size()) {
            lines.add(INDENT + (run.expectations().size() - shown.size()) + " of "
                    + run.spec().expectations().size() + " expectations could not be judged");
        }
        if (run.verdict() != Verdict.PASS && !run.reproduce().isEmpty()) {
            lines.add("again " + run.reproduce());
        }
        return lines.stream().map(SafeText::forTerminal).toList();
    }

    /** One line for a pass, and two for anything else. */
    public static List<String> of(ExpectationResult expectation) {
        String head =
                expectation.verdict().label() + "  " + expectation.location().brief() + "  " + expectation.text();
        return expectation.verdict() == Verdict.PASS
                ? List.of(head + ": " + expectation.story())
                : List.of(head, INDENT + expectation.story());
    }

    /** A line for each of the autopilot's warnings. */
    public static List<String> of(List<AutopilotWarning> warnings) {
        return warnings.stream()
                .map(warning -> warning.severity().equals(AutopilotWarning.OF_ESTIMATOR)
                        ? "note  " + warning.text()
                        : "autopilot " + warning.inWords())
                .toList();
    }

    private static String describe(FaultResult result) {
        String head = "fault " + result.fault().location().brief() + "  "
                + result.fault().name() + " (" + result.fault().description() + ")";
        return Double.isNaN(result.fromS())
                ? head + " never started"
                : String.format(
                        Locale.ROOT,
                        "%s from %.1f to %.1f s; samples or frames touched: %d",
                        head,
                        result.fromS(),
                        result.toS(),
                        result.touched());
    }
}
