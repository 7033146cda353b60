package dev.hilrig.report.campaign;

import dev.hilrig.campaign.limit.CellLimit;
import dev.hilrig.campaign.limit.LimitSummary;
import dev.hilrig.campaign.limit.Trial;
import dev.hilrig.campaign.store.ResultFolder;
import dev.hilrig.campaign.store.ResultWriter;
import dev.hilrig.config.Json;
import dev.hilrig.config.SafeText;
import dev.hilrig.report.html.LimitReport;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The result of a search for a limit, as files and as the terminal shows it. */
public final class LimitFiles {
    private LimitFiles() {}

    /** Returns the report. An interrupted search does not replace an earlier result, which may be someone's baseline. */
    public static Path write(LimitSummary summary, Path folder) {
        boolean aside = !summary.complete() && Files.exists(folder.resolve(ResultFolder.SUMMARY));
        Path target = aside ? folder.resolve("interrupted") : folder;
        LimitReport.write(target.resolve(ResultWriter.REPORT), summary);
        JunitXml.write(target.resolve(ResultWriter.JUNIT_XML), summary);
        Json.write(target.resolve(ResultFolder.SUMMARY), summary);
        return target.resolve(ResultWriter.REPORT);
    }

    /** One line of progress. */
    public static String lineOf(String title, Trial trial) {
        return SafeText.forTerminal("tried " + title + " at " + trial.text() + ": "
                + trial.verdict().label().toLowerCase(Locale.ROOT)
                + (trial.runs() > 1 ? ", " + trial.passed() + " of " + trial.runs() + " passed" : ""));
    }

    /** Each cell's limit and first failure, the comparison with the baseline, and last the verdict. */
    public static List<String> ending(LimitSummary summary, Path folder, Path report) {
        List<String> lines = new ArrayList<>();
        for (CellLimit cell : summary.cells()) {
            lines.addAll(List.of("", cell.title() + ": " + cell.inWords()));
            cell.notes().forEach(note -> lines.add("note  " + note));
            Trial failing = cell.firstFailing();
            if (failing != null) {
                lines.add(VerdictLines.INDENT + "at " + failing.text() + ": " + failing.why());
                lines.add("again " + failing.reproduce());
                if (!failing.tlog().isEmpty()) {
                    lines.add("tlog  " + folder.resolve(failing.tlog()));
                }
            }
        }
        lines.add("");
        summary.baseline()
                .forEach(change -> lines.add((change.verdict() == Verdict.FAIL ? "REGRESSION  " : "note  ")
                        + change.title() + ": " + change.inWords()));
        lines.add("report " + report);
        lines.add(summary.verdict().label() + "  " + summary.inWords());
        return lines.stream().map(SafeText::forTerminal).toList();
    }
}
