package dev.hilrig.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A command that is timed as its user would, from the start of its process to the end. */
final class TimedCommand {
    static final Path FOLDER = Path.of("target", "benchmark");
    static final Path LAUNCHER = Path.of("scripts", "hilrig");

    private final ProcessBuilder builder;
    private int mostExitCode;

    TimedCommand(Object... words) {
        builder = new ProcessBuilder(Stream.of(words)
                .flatMap(word -> word instanceof List<?> several ? several.stream() : Stream.of(word))
                .map(String::valueOf)
                .toList());
        builder.environment().remove("JAVA_OPTS");
    }

    TimedCommand withJavaOptions(String options) {
        builder.environment().put("JAVA_OPTS", options);
        return this;
    }

    /** A scenario that fails has done all its work, and more. */
    TimedCommand allowingFailures() {
        mostExitCode = 1;
        return this;
    }

    /** The median for each command. They take turns, so that a busy moment slows them alike. */
    static double[] medianSeconds(int rounds, TimedCommand... commands) throws IOException, InterruptedException {
        double[][] seconds = new double[commands.length][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < commands.length; i++) {
                seconds[i][round] = commands[i].seconds();
            }
        }
        return Stream.of(seconds)
                .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[rounds / 2])
                .toArray();
    }

    /** Has a checkout's launcher build its jar and whatever else it makes once, and returns the launcher. */
    static Path prepared(Path launcher) throws IOException, InterruptedException {
        new TimedCommand(launcher, "run", "--help").seconds();
        return launcher;
    }

    double seconds() throws IOException, InterruptedException {
        Path output = Files.createDirectories(FOLDER).resolve("output.txt");
        builder.redirectErrorStream(true).redirectOutput(output.toFile());
        long startNs = System.nanoTime();
        int exitCode = builder.start().waitFor();
        double seconds = (System.nanoTime() - startNs) / 1e9;
        if (exitCode > mostExitCode) {
            throw new IOException(builder.command() + " exited with " + exitCode + ":\n" + Files.readString(output));
        }
        return seconds;
    }
}
