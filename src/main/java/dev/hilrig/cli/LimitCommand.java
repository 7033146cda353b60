package dev.hilrig.cli;

import dev.hilrig.campaign.limit.LimitBaseline;
import dev.hilrig.campaign.limit.LimitSearch;
import dev.hilrig.campaign.limit.LimitSummary;
import dev.hilrig.campaign.store.ResultFolder;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.report.campaign.LimitFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "limit",
        description = "Finds the hardest value that a scenario survives, to 2 %%.",
        exitCodeList = {
            "0:the limit was found, or lies beyond the range",
            "1:the easiest value fails, or the limit is worse than the baseline's",
            "2:no verdict (bad input, interrupted, values without a verdict hide the limit)"
        })
final class LimitCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SCENARIO", description = "A YAML file.")
    private Path file;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "AXIS",
            description = "Any number that a matrix can vary, such as outage.for or source.wind.")
    private String axis;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "VALUE",
            description = "The easy end of the range, such as 1s.")
    private String from;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "VALUE",
            description = "The hard end, which may be the smaller one.")
    private String to;

    @Mixin
    private ScenarioOptions options;

    @Mixin
    private SeedOptions seeds;

    @Mixin
    private ResultOptions results;

    @Override
    public Integer call() throws Exception {
        PrintWriter out = command.commandLine().getOut();
        LimitSearch search = new LimitSearch(file, options.overrides(), axis, from, to).telling((title, trial) -> {
            out.println(LimitFiles.lineOf(title, trial));
            out.flush();
        });
        double tolerance = results.tolerance();
        LimitBaseline baseline =
                results.baseline == null ? null : new LimitBaseline(results.baseline, tolerance, results.folder);
        AtomicFiles.checkWritable(results.folder.resolve(ResultFolder.SUMMARY));
        return StopSignal.run(command.commandLine(), stop -> {
            LimitSummary summary = search.run(
                    specs -> seeds.scheduler(specs, stop), options.runner(stop, out), baseline, results.folder);
            Path report = LimitFiles.write(summary, results.folder);
            LimitFiles.ending(summary, results.folder, report).forEach(out::println);
            return ResultOptions.exitCode(summary.verdict());
        });
    }
}
