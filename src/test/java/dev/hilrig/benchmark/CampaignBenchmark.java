package dev.hilrig.benchmark;

import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;

/** A whole campaign, result files included, on two cores against the same on one. */
public final class CampaignBenchmark {
    private static final int SEEDS = 200;
    private static final int ROUNDS = 2;

    private CampaignBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path out = Path.of("target", "benchmark", "campaign");
        secondsWith(2, out);
        double one = Double.POSITIVE_INFINITY;
        double two = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            one = Math.min(one, secondsWith(1, out));
            two = Math.min(two, secondsWith(2, out));
        }
        new Figure("a campaign of " + SEEDS + " seeds on two cores", two, "on one", one, "s").printFasterBy(1.8);
    }

    /** Failures are allowed, and their tlogs are part of the work. */
    private static double secondsWith(int jobs, Path out) throws IOException {
        long startNs = System.nanoTime();
        Cli run = Cli.run(
                "run", "hil-configs/regression/gps-outage.yaml", "--seeds", SEEDS, "--jobs", jobs, "--out", out);
        if (run.exitCode() > 1) {
            throw new IOException(run.err() + run.out());
        }
        return (System.nanoTime() - startNs) / 1e9;
    }
}
