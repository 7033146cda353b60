package dev.hilrig.cli;

import dev.hilrig.autopilot.Order;
import dev.hilrig.config.InputException;
import dev.hilrig.config.SafeText;
import dev.hilrig.scenario.autopilot.SitlSource;
import dev.hilrig.scenario.model.EstimatorSpec;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioFiles;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.signal.Signals;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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

    @Option(names = "--check", description = "Read and check the scenarios, and run nothing.")
    private boolean checkOnly;

    @Mixin
    private ScenarioOptions options;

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
            scenarios.forEach(each -> out.println(
                    SafeText.forTerminal("valid  " + each.location().file() + "  " + each.title() + programsOf(each))));
        }
        if (!problems.isEmpty()) {
            return ExitCode.NO_VERDICT;
        } else if (checkOnly) {
            return ExitCode.PASSED;
        }
        if (BriefWork.isAllThisJvmTakes() && !BriefWork.isBrief(scenarios, campaign.seeds())) {
            return BriefWork.DECLINED;
        }
        return StopSignal.run(
                command.commandLine(),
                stop -> campaign.run(scenarios, options.runner(stop, out), stop, command.commandLine()));
    }

    /** Every program that the scenario names, since each can do all that the user can. */
    private static String programsOf(ScenarioSpec scenario) {
        Set<String> programs = new LinkedHashSet<>();
        if (scenario.source() instanceof SitlSource sitl && sitl.program() != null) {
            programs.add("SITL program `" + sitl.program() + "`");
        }
        if (scenario.estimator() instanceof EstimatorSpec.Program program) {
            programs.add(program.describe());
        }
        for (StepSpec step : scenario.steps()) {
            if (step.manoeuvre() instanceof Order.RebootBy reboot) {
                programs.add(reboot.describe());
            }
        }
        return programs.stream().map(each -> "  (starts the " + each + ")").collect(Collectors.joining());
    }

    /** Reads every file before any of them runs, and adds the first mistake of each bad one to {@code problems}. */
    private List<ScenarioSpec> read(List<InputException> problems) {
        Overrides overrides = options.overrides();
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
        if (overrides.estimator() != null && !scenarios.stream().allMatch(RunCommand::isOnlyForJavaFilters)) {
            scenarios.stream()
                    .filter(RunCommand::isOnlyForJavaFilters)
                    .forEach(each -> command.commandLine()
                            .getOut()
                            .println(SafeText.forTerminal("left out  "
                                    + each.location().file() + ", which judges only the calls of a Java filter")));
            scenarios.removeIf(RunCommand::isOnlyForJavaFilters);
        }
        if (scenarios.isEmpty() && problems.isEmpty()) {
            throw new InputException(
                    "--only: no scenario's matrix has a cell with " + String.join(" and ", overrides.only()));
        }
        return scenarios;
    }

    private static boolean isOnlyForJavaFilters(ScenarioSpec scenario) {
        return scenario.expectations().stream().allMatch(each -> each.signal() == Signals.CONTRACT_BREACHES);
    }
}
