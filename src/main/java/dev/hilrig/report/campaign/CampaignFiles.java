package dev.hilrig.report.campaign;

import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.campaign.store.CampaignReporter;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.StoredRecords;
import dev.hilrig.report.html.CampaignReport;
import dev.hilrig.report.html.PlotJson;
import dev.hilrig.report.html.Plots;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.signal.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongFunction;

/** The reports of a campaign: report.html and junit.xml. */
public final class CampaignFiles implements CampaignReporter {
    /** With more scenarios than this, plots get half the resolution, so that the page stays small. */
    private static final int FEW_SCENARIOS = 4;

    @Override
    public byte[] plots(RunResult run, int scenarios) {
        return PlotJson.of(Plots.of(run, scenarios > FEW_SCENARIOS ? Trace.SPANS / 2 : Trace.SPANS));
    }

    @Override
    public byte[] checkedPlots(byte[] stored, long run) {
        String damaged = "the plots of run " + run + " in a shard's plots.zip are damaged";
        try {
            Plots plots = Json.MAPPER.readValue(stored, Plots.class);
            if (!StoredRecords.isWhole(plots)) {
                throw new InputException(damaged);
            }
            return PlotJson.of(plots);
        } catch (IOException e) {
            throw new InputException(damaged, e);
        }
    }

    @Override
    public void writeHtml(Path file, CampaignSummary summary, LongFunction<byte[]> plotsOfRun) {
        CampaignReport.write(file, summary, plotsOfRun);
    }

    @Override
    public void writeJunitXml(Path file, CampaignSummary summary) {
        JunitXml.write(file, summary);
    }
}
