package dev.hilrig.junit;

import dev.hilrig.config.InputException;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assertions;

/**
 * Turns a run's verdict into what JUnit understands.
 *
 * @param keep whether its files stay although it passed
 */
record FinishedRun(RunResult result, TestRunFiles files, boolean keep) {
    /** No verdict is an error and not a skipped test, which would leave a build green that had tested nothing. */
    void require(Verdict verdict) {
        if (verdict == Verdict.PASS) {
            if (!keep) {
                files.delete();
            }
            return;
        }
        String story = String.join("\n", VerdictLines.of(result)) + "\n" + report();
        if (verdict == Verdict.FAIL) {
            Assertions.fail(story);
        }
        throw new IllegalStateException(story);
    }

    /** Links a failure of the test's own to the report. An exception's message cannot be changed, and its type must not be. */
    void explain(Throwable testFailure) {
        Exception note = new Exception("the scenario that the test started:\n" + report());
        note.setStackTrace(new StackTraceElement[0]);
        testFailure.addSuppressed(note);
    }

    /** Writes the report, and says where the files are. */
    private String report() {
        List<String> lines = new ArrayList<>();
        if (Files.exists(files.tlog())) {
            lines.add("tlog  " + files.tlog());
        }
        if (Files.exists(files.signals())) {
            lines.add("signals " + files.signals());
        }
        try {
            lines.add("report "
                    + files.writeReport(result).toAbsolutePath().normalize().toUri());
        } catch (InputException e) {
            lines.add("the report could not be written: " + e.getMessage());
        }
        return String.join("\n", lines);
    }
}
