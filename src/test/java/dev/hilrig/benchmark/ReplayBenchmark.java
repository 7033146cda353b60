package dev.hilrig.benchmark;

import dev.hilrig.log.LogContent;
import dev.hilrig.log.MadeLogs;
import dev.hilrig.testing.Flights;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Times {@code replay} of a long log beside release 1's, and beside a log a tenth as long, each with a 128 MB heap. */
public final class ReplayBenchmark {
    private static final int SHORT_LAPS = 15;

    private ReplayBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path launcher = TimedCommand.prepared(TimedCommand.LAUNCHER);
        Path firstRelease = FirstRelease.launcher();
        Path folder = Files.createTempDirectory("hilrig-replay");
        try {
            Path shortLog = write(folder.resolve("short.tlog"), SHORT_LAPS);
            Path longLog = write(folder.resolve("long.tlog"), 10 * SHORT_LAPS);
            double[] seconds = TimedCommand.medianSeconds(
                    3, replay(launcher, longLog), replay(firstRelease, longLog), replay(launcher, shortLog));
            String what = "replay of 100 minutes at 200 Hz in 128 MB";
            new Figure(what, seconds[0], "release 1", seconds[1], "s").printWithin(0.5);
            new Figure("the same", seconds[0], "10 minutes", seconds[2], "s").printWithin(11);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private static TimedCommand replay(Path launcher, Path log) {
        return new TimedCommand(launcher, "replay", log, "--out", log.getParent()).withJavaOptions("-Xmx128m");
    }

    /** The bundled flight, flown again and again with a reboot in between. */
    private static Path write(Path log, int laps) throws IOException {
        LogContent flight = LogContent.of(Flights.exampleBytes());
        long lapUs = flight.stampsUs.get(flight.stampsUs.size() - 1) - flight.stampsUs.get(0);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(log))) {
            for (int lap = 0; lap < laps; lap++) {
                for (int i = 0; i < flight.frames.size(); i++) {
                    out.write(MadeLogs.stamped(flight.stampsUs.get(i) + lap * lapUs, flight.frames.get(i)));
                }
            }
        }
        return log;
    }
}
