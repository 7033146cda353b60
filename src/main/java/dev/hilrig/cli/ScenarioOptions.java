package dev.hilrig.cli;

import dev.hilrig.campaign.Campaign;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.run.RunHooks;
import dev.hilrig.scenario.run.ScenarioRunner;
import dev.hilrig.scenario.run.TerminalPrompter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that change a scenario or how it is run, for {@code run} and {@code limit}. */
final class ScenarioOptions {
    @Option(
            names = "--link",
            paramLabel = "LINK",
            description = "Run on this link in place of each scenario's source: " + LinkOptions.SPELLINGS)
    private @Nullable String link;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed, or the first of --seeds (default: the scenario's).")
    private @Nullable Long seed;

    @Option(names = "--only", paramLabel = "AXIS=VALUE", description = "Run only these cells of a matrix.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "AXIS=VALUE",
            description = "Give this value to anything that a matrix can vary.")
    private List<String> set = new ArrayList<>();

    @Option(
            names = "--estimator",
            paramLabel = "COMMAND",
            description = "Start this program and judge its poses in place of the filter's. {link} becomes"
                    + " tcp:127.0.0.1:PORT, and {port} the number.")
    private @Nullable String estimator;

    @Option(
            names = "--estimator-component",
            paramLabel = "ID",
            description = "Judge the poses that this component already sends on the link or in the log.")
    private @Nullable Integer component;

    @Option(
            names = "--reboot-with",
            paramLabel = "COMMAND",
            description = "Start this program for each reboot step, to cycle the board's power or flash it.")
    private @Nullable String rebootWith;

    @Option(names = "--allow-arming", description = "Let steps arm a vehicle that is not known to be simulated.")
    private boolean allowArming;

    @Mixin
    private FilterOptions filterOptions;

    @Mixin
    private LinkOptions linkOptions;

    /** Refuses a bad flag. */
    Overrides overrides() {
        Overrides overrides = new Overrides(
                link,
                linkOptions.key(),
                filterOptions.filter,
                filterOptions.tuningFile,
                seed,
                only,
                estimator,
                component,
                set,
                rebootWith);
        overrides.check();
        return overrides;
    }

    Campaign.RunFunction runner(CompletableFuture<?> stop, PrintWriter out) {
        Consumer<String> prompter = new TerminalPrompter(out);
        // Ctrl-C leaves a simulated run where it is, but one with a vehicle or a program must end in order.
        RunHooks stoppable = RunHooks.NONE.withStop(stop.thenApply(signal -> "interrupted"));
        return (scenario, runSeed, tlog, signals) -> ScenarioRunner.run(
                scenario,
                new RunOptions(runSeed, tlog, allowArming, prompter),
                (scenario.isRepeatable() ? RunHooks.NONE : stoppable).withSignals(signals));
    }
}
