package dev.hilrig.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs a scenario and replays its log in a scratch folder, so that the launcher learns which classes to archive. */
public final class Rehearsal {
    private static final String SCENARIO = """
            name: rehearsal
            source: { sim: quadrotor }
            matrix: { source.autopilot: [px4, ardupilot] }
            steps:
              - wait: 3 s
              - takeoff: 2 m
              - circle: { radius: 10 m, speed: 3 m/s, for: 6 s }
            faults:
              - { name: outage, sensor: gps, fault: dropout, at: 6 s, for: 1 s }
              - { link: inbound, fault: loss, rate: 20 %, at: 8 s, for: 1 s }
            expect:
              - { signal: tilt_error, below: 20 deg, within: 3 s }
              - { signal: horizontal_error, below: 20 m, during: outage }
              - { signal: horizontal_error, below: 1 mm, after: outage, within: 1 s }
            """;

    private Rehearsal() {}

    /** Takes the folder. A failing expectation is part of the script, since it takes more code than one that passes. */
    public static void main(String[] args) throws IOException {
        LauncherWatch.start();
        Path folder = Path.of(args[0]).toAbsolutePath();
        Path scenario = Files.writeString(folder.resolve("rehearsal.yaml"), SCENARIO);
        perform("run", scenario.toString(), "--out", folder.resolve("run").toString());
        try (Stream<Path> files = Files.walk(folder)) {
            Path tlog = files.filter(file -> file.toString().endsWith(".tlog"))
                    .findFirst()
                    .orElseThrow();
            perform("replay", tlog.toString(), "--out", folder.resolve("replay").toString());
        }
    }

    private static void perform(String... args) throws IOException {
        if (Hilrig.executeOnStandardStreams(args) == ExitCode.NO_VERDICT) {
            throw new IOException("the rehearsal of " + args[0] + " had no verdict");
        }
    }
}
