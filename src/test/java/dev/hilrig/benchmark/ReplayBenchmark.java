package dev.hilrig.benchmark;

import dev.hilrig.log.LogContent;
import dev.hilrig.log.MadeLogs;
import dev.hilrig.testing.Flights;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Times {@code replay} on a log and on one ten times as long, each in a JVM of its own with a 128 MB heap. */
public final class ReplayBenchmark {
    private static final int SHORT_LAPS = 15;

    private ReplayBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("hilrig-replay");
        try {
            double shortS = seconds(folder, SHORT_LAPS);
            double longS = seconds(folder, 10 * SHORT_LAPS);
            new Figure("replay of 100 minutes at 200 Hz in 128 MB", longS, "10 minutes", shortS, "s").printWithin(11);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private static double seconds(Path folder, int laps) throws IOException, InterruptedException {
        Path log = folder.resolve("long.tlog");
        write(log, laps);
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.hilrig.cli.Hilrig",
                "replay",
                log.toString(),
                "--out",
                folder.toString());
        long startNs = System.nanoTime();
        int exitCode = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        if (exitCode != 0) {
            throw new IllegalStateException("replay exited with " + exitCode);
        }
        return (System.nanoTime() - startNs) / 1e9;
    }

    /** The bundled flight, flown again and again with a reboot in between. */
    private static void write(Path log, int laps) throws IOException {
        LogContent flight = LogContent.of(Flights.exampleBytes());
        long lapUs = flight.stampsUs.get(flight.stampsUs.size() - 1) - flight.stampsUs.get(0);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(log))) {
            for (int lap = 0; lap < laps; lap++) {
                for (int i = 0; i < flight.frames.size(); i++) {
                    out.write(MadeLogs.stamped(flight.stampsUs.get(i) + lap * lapUs, flight.frames.get(i)));
                }
            }
        }
    }
}
