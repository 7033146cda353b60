package dev.hilrig.cli;

import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.config.Json;
import dev.hilrig.config.Sha256;
import dev.hilrig.replay.FlightSummary;
import dev.hilrig.report.html.Plots;

/** Sets up the writing of results on a core that is idle while the command line and the inputs are read. */
final class ReportPreloader {
    private ReportPreloader() {}

    static void startFor(String... args) {
        if (args.length > 0 && args[0].equals("run")) {
            start(RunRecord.class, Plots.class, CampaignSummary.class);
        } else if (args.length > 0 && args[0].equals("replay")) {
            start(FlightSummary.class, Plots.class);
        }
    }

    private static void start(Class<?>... records) {
        Thread thread = new Thread(
                () -> {
                    Sha256.digest();
                    for (Class<?> record : records) {
                        Json.prepareToWrite(record);
                    }
                },
                "hilrig-preload");
        thread.setDaemon(true);
        thread.start();
    }
}
