package dev.hilrig.campaign.store;

import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.scenario.result.RunResult;
import java.nio.file.Path;
import java.util.function.LongFunction;

/** Turns results into the files that people and CI servers read. A campaign stores them without knowing their formats. */
public interface CampaignReporter {
    /** A run's plot data as JSON, for a campaign of that many scenarios. */
    byte[] plots(RunResult run, int scenarios);

    /** A run's plot data from a shard, as {@link #plots} would make them today. It refuses damaged ones. */
    byte[] checkedPlots(byte[] stored, long run);

    /** Writes report.html. {@code plotsOfRun} gives back what {@link #plots} made of a scenario's worst run. */
    void writeHtml(Path file, CampaignSummary summary, LongFunction<byte[]> plotsOfRun);

    void writeJunitXml(Path file, CampaignSummary summary);
}
