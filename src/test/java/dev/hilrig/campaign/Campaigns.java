package dev.hilrig.campaign;

import dev.hilrig.config.AtomicFiles;
import dev.hilrig.testing.Cli;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Short scenarios for tests of campaigns and reports. */
public final class Campaigns {
    /** Breaks any HTML, XML, script or terminal that takes it as more than text. */
    public static final String HOSTILE = "</script><img src=x onerror=alert(1)> ]]> &amp; \"q\" {}";

    private Campaigns() {}

    /** Eight seconds on the ground, with a fault. Some seeds miss a limit of 0.6 m, and none misses 50 m. */
    public static Path standing(Path file, String name, String limit, String more) {
        AtomicFiles.write(file, """
                name: '%s'
                source: { sim: quadrotor }
                seed: 1
                steps:
                  - wait: 8 s
                faults:
                  - { name: outage, sensor: gps, fault: dropout, at: 5 s, for: 1 s }
                expect:
                  - { signal: tilt_error, below: 5 deg, from: 3 s }
                  - { signal: horizontal_error, below: %s, from: 3 s }
                %s
                """.formatted(name, limit, more));
        return file;
    }

    public static Cli run(Path scenario, Path out, Object... flags) {
        return Cli.run(Stream.concat(Stream.of("run", scenario, "--out", out), Stream.of(flags))
                .toArray());
    }
}
