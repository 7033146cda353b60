package dev.hilrig.junit;

import dev.hilrig.campaign.store.SignalCsv;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioDraft;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.run.RunHooks;
import dev.hilrig.scenario.run.ScenarioRunner;
import dev.hilrig.scenario.run.TerminalPrompter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Runs one test's scenarios as the test run is configured. */
final class JunitRunner {
    private final @Nullable String link;
    private final @Nullable String filter;
    private final boolean allowArming;
    private final boolean keep;
    private final Path folder;
    private final Map<String, Integer> runsByName = new ConcurrentHashMap<>();

    JunitRunner(@Nullable String link, @Nullable String filter, boolean allowArming, boolean keep, Path folder) {
        this.link = link;
        this.filter = filter;
        this.allowArming = allowArming;
        this.keep = keep;
        this.folder = folder;
    }

    List<ScenarioSpec> read(ScenarioDraft draft) {
        return ScenarioReader.read(
                draft, new Overrides(link, SigningKey.fromEnvironment(), filter, null, null, List.of()));
    }

    FinishedRun run(ScenarioSpec spec, RunHooks hooks) {
        TestRunFiles files = new TestRunFiles(folder.resolve(nameFor(spec)));
        files.delete();
        TerminalPrompter prompter = new TerminalPrompter(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
        RunOptions options = new RunOptions(spec.seed(), files.tlog(), allowArming, prompter);
        if (!keep) {
            return new FinishedRun(ScenarioRunner.run(spec, options, hooks), files, false);
        }
        try (SignalCsv csv = new SignalCsv(files.signals())) {
            RunHooks keeping = hooks.withSignals(
                    hooks.signals() == null ? csv : hooks.signals().andThen(csv));
            RunResult result = ScenarioRunner.run(spec, options, keeping);
            csv.finish();
            return new FinishedRun(result, files, true);
        }
    }

    /** A test may run one scenario several times, with filters of its own, and each run needs its own files. */
    private String nameFor(ScenarioSpec spec) {
        String name = spec.fingerprint().substring(0, 12) + "-seed" + spec.seed();
        int count = runsByName.merge(name, 1, Integer::sum);
        return count == 1 ? name : name + "-" + count;
    }
}
