package dev.hilrig.cli;

import dev.hilrig.campaign.Campaign;
import dev.hilrig.config.InputException;
import dev.hilrig.config.SafeText;
import dev.hilrig.scenario.model.EstimatorSpec;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioFiles;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.run.RunHooks;
import dev.hilrig.scenario.run.ScenarioRunner;
import dev.hilrig.scenario.run.TerminalPrompter;
import dev.hilrig.signal.Signals;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Runs scenarios and gives a verdict.")
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "SCENARIO_OR_FOLDER", description = "YAML files, or folders of them.")
    private List<Path> places;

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

    @Option(names = "--allow-arming", description = "Let steps arm a vehicle that is not known to be simulated.")
    private boolean allowArming;

    @Option(names = "--check", description = "Read and check the scenarios, and run nothing.")
    private boolean checkOnly;

    @Mixin
    private FilterOptions filterOptions;

    @Mixin
    private LinkOptions linkOptions;

    @Mixin
    private CampaignOptions campaign;

    @Override
    public Integer call() throws Exception {
        PrintWriter out = command.commandLine().getOut();
        List<InputException> problems = new ArrayList<>();
        List<ScenarioSpec> scenarios = read(problems);
        if (checkOnly) {
            // A run would end at once with these words for its reason.
            scenarios.stream()
                    .flatMap(each -> each.ignoredSettings().stream())
                    .distinct()
                    .forEach(setting -> problems.add(new InputException(setting)));
            scenarios.removeIf(each -> !each.ignoredSettings().isEmpty());
        }
        problems.forEach(problem -> Hilrig.refuse(command.commandLine().getErr(), problem));
        if (checkOnly && !scenarios.isEmpty()) {
            campaign.check(scenarios);
            scenarios.forEach(each ->
                    out.println(SafeText.forTerminal("valid  " + each.location().file() + "  " + each.title()
                            + (each.estimator() instanceof EstimatorSpec.Program program
                                    ? "  (starts the " + program.describe() + ")"
                                    : ""))));
        }
        if (!problems.isEmpty()) {
            return ExitCode.NO_VERDICT;
        } else if (checkOnly) {
            return ExitCode.PASSED;
        }
        Consumer<String> prompter = new TerminalPrompter(out);
        return StopSignal.run(command.commandLine(), stop -> {
            // Ctrl-C leaves a simulated run where it is, but one with a vehicle or a program must end in order.
            RunHooks stoppable = RunHooks.NONE.withStop(stop.thenApply(signal -> "interrupted"));
            Campaign.RunFunction runner = (scenario, runSeed, tlog, signals) -> ScenarioRunner.run(
                    scenario,
                    new RunOptions(runSeed, tlog, allowArming, prompter),
                    (scenario.isRepeatable() ? RunHooks.NONE : stoppable).withSignals(signals));
            return campaign.run(scenarios, runner, stop, command.commandLine());
        });
    }

    /** Reads every file before any of them runs, and adds the first mistake of each bad one to {@code problems}. */
    private List<ScenarioSpec> read(List<InputException> problems) {
        Overrides overrides = new Overrides(
                        link, linkOptions.key(), filterOptions.filter, filterOptions.tuningFile, seed, only)
                .withEstimator(estimator, component);
        overrides.check();
        List<ScenarioSpec> scenarios = new ArrayList<>();
        for (Path file : ScenarioFiles.find(places, problems::add)) {
            try {
                scenarios.addAll(ScenarioReader.read(file, overrides));
            } catch (InputException e) {
                // The mistake may lie in a tuning or a profile that several scenarios share.
                boolean named = String.valueOf(e.getMessage()).startsWith(file + ":");
                problems.add(named ? e : new InputException(e.getMessage() + " (used by " + file + ")", e));
            }
        }
        // So that a program can pass the whole exam. By itself, such a scenario is run and has no verdict.
        if (estimator != null && !scenarios.stream().allMatch(RunCommand::isOnlyForJavaFilters)) {
            scenarios.stream()
                    .filter(RunCommand::isOnlyForJavaFilters)
                    .forEach(each -> command.commandLine()
                            .getOut()
                            .println(SafeText.forTerminal("left out  "
                                    + each.location().file() + ", which judges only the calls of a Java filter")));
            scenarios.removeIf(RunCommand::isOnlyForJavaFilters);
        }
        if (scenarios.isEmpty() && problems.isEmpty()) {
            throw new InputException("--only: no scenario's matrix has a cell with " + String.join(" and ", only));
        }
        return scenarios;
    }

    private static boolean isOnlyForJavaFilters(ScenarioSpec scenario) {
        return scenario.expectations().stream().allMatch(each -> each.signal() == Signals.CONTRACT_BREACHES);
    }
}
