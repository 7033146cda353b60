package dev.hilrig.junit;

import dev.hilrig.config.InputException;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioDraft;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import dev.hilrig.scenario.run.RunHooks;
import dev.hilrig.scenario.run.ScenarioRunner;
import dev.hilrig.scenario.run.TerminalPrompter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assertions;

/** Runs scenarios as the test run is configured, and turns verdicts into what JUnit understands. */
record JunitRunner(@Nullable String link, @Nullable String filter, boolean allowArming, Path folder) {
    List<ScenarioSpec> read(ScenarioDraft draft) {
        return ScenarioReader.read(
                draft, new Overrides(link, SigningKey.fromEnvironment(), filter, null, null, List.of()));
    }

    RunResult run(ScenarioSpec spec, RunHooks hooks) {
        TerminalPrompter prompter = new TerminalPrompter(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
        RunOptions options = new RunOptions(spec.seed(), tlogOf(spec), allowArming, prompter);
        return ScenarioRunner.run(spec, options, hooks);
    }

    /** No verdict is an error and not a skipped test, which would leave a build green that had tested nothing. */
    void require(RunResult result, Verdict verdict) {
        Path tlog = tlogOf(result.spec());
        if (verdict == Verdict.PASS) {
            discard(tlog);
            return;
        }
        String story = String.join("\n", VerdictLines.of(result)) + (Files.exists(tlog) ? "\ntlog  " + tlog : "");
        if (verdict == Verdict.FAIL) {
            Assertions.fail(story);
        }
        throw new IllegalStateException(story);
    }

    private Path tlogOf(ScenarioSpec spec) {
        return folder.resolve(spec.fingerprint().substring(0, 12) + "-seed" + spec.seed() + ".tlog");
    }

    private static void discard(Path tlog) {
        try {
            Files.deleteIfExists(tlog);
        } catch (IOException e) {
            throw InputException.about(tlog, e);
        }
    }
}
