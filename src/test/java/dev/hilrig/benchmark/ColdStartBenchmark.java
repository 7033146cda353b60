package dev.hilrig.benchmark;

import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** How long a user waits for one scenario and for a library of them: launcher, JVM and result files included. */
public final class ColdStartBenchmark {
    private static final Path LIBRARY = FirstRelease.CHECKOUT.resolve("hil-configs/regression");
    private static final Path OURS = TimedCommand.FOLDER.resolve("cold");
    private static final Path THEIRS = TimedCommand.FOLDER.resolve("cold-release-1");

    /** The least that a JVM can be asked to do. */
    public static final class OneLine {
        private OneLine() {}

        public static void main(String[] args) {
            System.out.println("a line");
        }
    }

    private ColdStartBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path launcher = TimedCommand.prepared(TimedCommand.LAUNCHER);
        Path firstRelease = FirstRelease.launcher();
        oneScenario(launcher, firstRelease);
        library(launcher, firstRelease);
    }

    private static void oneScenario(Path launcher, Path firstRelease) throws IOException, InterruptedException {
        Path scenario = LIBRARY.resolve("gps-outage.yaml");
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        double[] seconds = TimedCommand.medianSeconds(
                7,
                new TimedCommand(launcher, "run", scenario, "--out", OURS),
                new TimedCommand(java, "-cp", "target/test-classes", OneLine.class.getName()),
                new TimedCommand(firstRelease, "run", scenario, "--out", THEIRS));
        String line = "a JVM that prints a line";
        new Figure("one scenario from a cold start", 1e3 * seconds[0], line, 1e3 * seconds[1], "ms").printWithin(10);
        new Figure("the same", 1e3 * seconds[0], "release 1", 1e3 * seconds[2], "ms").printWithin(0.5);
    }

    private static void library(Path launcher, Path firstRelease) throws IOException, InterruptedException {
        List<Path> simulated;
        try (Stream<Path> files = Files.list(LIBRARY)) {
            simulated = files.filter(file ->
                            ScenarioReader.read(file, Overrides.NONE).get(0).isRepeatable())
                    .sorted()
                    .toList();
        }
        double[] seconds = TimedCommand.medianSeconds(
                3,
                new TimedCommand(launcher, "run", simulated, "--out", OURS).allowingFailures(),
                new TimedCommand(firstRelease, "run", simulated, "--out", THEIRS));
        int runs = Files.readAllLines(OURS.resolve("runs.jsonl")).size();
        if (runs != Files.readAllLines(THEIRS.resolve("runs.jsonl")).size()) {
            throw new IllegalStateException("the two releases made different runs");
        }
        String what = "release 1's simulated library of " + runs + " runs, cold";
        new Figure(what, seconds[0], "release 1", seconds[1], "s").printWithin(0.5);
    }
}
