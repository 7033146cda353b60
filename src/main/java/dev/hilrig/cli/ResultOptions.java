package dev.hilrig.cli;

import dev.hilrig.campaign.store.Baseline;
import dev.hilrig.campaign.store.CampaignResult;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import dev.hilrig.report.campaign.SummaryLines;
import dev.hilrig.scenario.result.Verdict;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a result goes and what it is compared with, for {@code run}, {@code merge} and {@code limit}. */
final class ResultOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go (default: hilrig-out).")
    Path folder = Path.of("hilrig-out");

    @Option(
            names = "--baseline",
            paramLabel = "DIR",
            description = "An earlier result. A real and large regression from it fails.")
    @Nullable
    Path baseline;

    @Option(
            names = "--tolerance",
            paramLabel = "PERCENT",
            description = "How much worse than the baseline a figure may be (default: 10).")
    private @Nullable String tolerance;

    /** The baseline, opened and checked; null if none was asked for. */
    @Nullable
    Baseline openBaseline() {
        double allowed = tolerance();
        return baseline == null ? null : new Baseline(baseline, allowed, folder);
    }

    /** As a share. */
    double tolerance() {
        if (baseline == null && tolerance != null) {
            throw new InputException("--tolerance means nothing without --baseline");
        }
        return share("--tolerance", tolerance == null ? "10" : tolerance, 1000);
    }

    /** Prints the last lines, and returns the exit code. */
    static int conclude(CampaignResult result, PrintWriter out) {
        SummaryLines.ending(result.summary(), result.folder()).forEach(out::println);
        return exitCode(result.summary().verdict());
    }

    static int exitCode(Verdict verdict) {
        return switch (verdict) {
            case PASS -> ExitCode.PASSED;
            case FAIL -> ExitCode.FAILED;
            case NO_VERDICT -> ExitCode.NO_VERDICT;
        };
    }

    /** A percentage, with or without its sign, as a share. */
    static double share(String flag, String text, int mostPercent) {
        double percent;
        try {
            percent = Units.parseNumber(text.replaceFirst("%\\s*$", "").strip());
        } catch (InputException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
        if (!(percent >= 0 && percent <= mostPercent)) {
            throw new InputException(flag + " is a percentage from 0 to " + mostPercent + ", not " + text);
        } else if (percent > 0 && percent < 1 && !text.contains("%")) {
            throw new InputException(flag + " is in percent: write 95 for 95 %, or " + text + "% if that is meant");
        }
        return percent / 100;
    }
}
