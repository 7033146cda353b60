package dev.hilrig.junit;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.campaign.store.ResultWriter;
import dev.hilrig.config.InputException;
import dev.hilrig.report.campaign.CampaignFiles;
import dev.hilrig.scenario.result.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files of one run in a test: a result folder such as the command writes, and beside it the tlog and the signals. */
record TestRunFiles(Path folder) {
    Path tlog() {
        return folder.resolveSibling(folder.getFileName() + ".tlog");
    }

    Path signals() {
        return folder.resolveSibling(folder.getFileName() + ".csv");
    }

    /** Writes the result of a campaign of this one run, and returns its report. */
    Path writeReport(RunResult result) {
        CampaignPlan plan = CampaignPlan.of(List.of(result.spec()), 1, 1);
        CampaignFiles reporter = new CampaignFiles();
        try (ResultWriter writer = new ResultWriter(folder, plan, Shard.WHOLE, null, reporter, scenario -> {})) {
            writer.add(RunRecord.of(plan, 0, result), () -> reporter.plots(result, 1));
            return writer.finish(listed(tlog()), listed(signals()), true)
                    .folder()
                    .resolve(ResultWriter.REPORT);
        }
    }

    void delete() {
        if (Files.isDirectory(folder)) {
            ResultWriter.delete(folder);
        }
        for (Path file : List.of(tlog(), signals())) {
            try {
                if (Files.exists(file)) {
                    Files.delete(file);
                }
            } catch (IOException e) {
                throw InputException.about(file, e);
            }
        }
    }

    private static SortedMap<Long, String> listed(Path file) {
        return new TreeMap<>(Files.exists(file) ? Map.of(0L, "../" + file.getFileName()) : Map.of());
    }
}
