package dev.hilrig.cli;

import dev.hilrig.campaign.Merge;
import dev.hilrig.campaign.store.Baseline;
import dev.hilrig.campaign.store.CampaignResult;
import dev.hilrig.report.campaign.CampaignFiles;
import dev.hilrig.report.campaign.SummaryLines;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "merge", description = "Joins the shards of a campaign into the result of one large run.")
final class MergeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folder of every shard, in any order.")
    private List<Path> shards;

    @Mixin
    private ResultOptions results;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        Merge merge = new Merge(shards, results.folder);
        try (Baseline baseline = results.openBaseline()) {
            CampaignResult result = merge.run(baseline, new CampaignFiles(), scenario -> {
                SummaryLines.of(scenario).forEach(out::println);
                out.println();
            });
            return ResultOptions.conclude(result, out);
        }
    }
}
