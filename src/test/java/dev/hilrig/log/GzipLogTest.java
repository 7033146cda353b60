package dev.hilrig.log;

import static dev.hilrig.log.MadeLogs.gzipped;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.testing.Cli;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GzipLogTest {
    static Stream<byte[]> logs() {
        return Stream.of(
                MadeLogs.tlog(), MadeLogs.capture(), MadeLogs.ulog(), MadeLogs.dataFlash(), MadeLogs.dataFlashText());
    }

    @ParameterizedTest
    @MethodSource("logs")
    void everyFormatReadsAsItDoesUnpackedAlsoFromSeveralMembers(byte[] log) {
        byte[] members =
                Frames.join(gzipped(Arrays.copyOf(log, 999)), gzipped(Arrays.copyOfRange(log, 999, log.length)));
        for (byte[] packed : List.of(gzipped(log), members)) {
            assertThat(LogContent.of(packed))
                    .usingRecursiveComparison()
                    .withEqualsForType((a, b) -> Double.compare(a, b) == 0, Double.class)
                    .isEqualTo(LogContent.of(log));
        }
    }

    @Test
    void oneThatIsCutShortGivesItsLeadingFramesAndSaysSo() {
        byte[] flight = Arrays.copyOf(Flights.exampleBytes(), 600_000);
        byte[] packed = gzipped(flight);
        List<Long> all = LogContent.of(flight).stampsUs;

        LogContent half = LogContent.of(Arrays.copyOf(packed, packed.length / 2));

        assertThat(half.stampsUs)
                .hasSizeBetween(all.size() / 3, 2 * all.size() / 3)
                .isEqualTo(all.subList(0, half.stampsUs.size()));
        assertThat(half.loss).contains("cut short");
        assertThat(LogContent.of(Arrays.copyOf(packed, packed.length - 3)).stampsUs)
                .isEqualTo(all);
    }

    @Test
    void aWrongChecksumIsRefused() {
        byte[] packed = gzipped(MadeLogs.ulog());
        packed[packed.length - 6]++;
        assertThatThrownBy(() -> LogContent.of(packed)).hasMessageStartingWith("test: the gzip data is damaged");
    }

    @Test
    void aBombIsRefusedLongBeforeItsEndAndPaddingIsNot() {
        byte[] zeros = gzipped(new byte[1 << 20]);
        byte[][] members = new byte[2000][];
        Arrays.fill(members, zeros);
        members[0] = gzipped(MadeLogs.dataFlash());
        Log bomb = LogContent.open(Frames.join(members));

        assertThatThrownBy(() -> bomb.play(new LogContent())).hasMessageContaining("limit of 100 times its size");
        assertThat(bomb.progress()).isLessThan(0.02);
        assertThat(LogContent.of(Frames.join(members[0], zeros, zeros)).samples).isNotEmpty();
    }

    @Test
    void anArchiveOrASecondLayerIsRefused() {
        byte[] tar = Frames.join(new byte[257], MadeLogs.fixed("ustar", 255), MadeLogs.tlog());
        for (byte[] inside : List.of(tar, gzipped(MadeLogs.tlog()))) {
            assertThatThrownBy(() -> LogContent.of(gzipped(inside))).hasMessageEndingWith("unpack it first");
        }
    }

    @Test
    void replayTheDoctorAndAScenarioAllTakeOne(@TempDir Path folder) throws IOException {
        byte[] flight = Frames.join(LogContent.of(Flights.exampleBytes()).frames.toArray(byte[][]::new));
        Path log = Files.write(folder.resolve("flight.raw.gz"), gzipped(flight));
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
                source: { log: flight.raw.gz }
                expect: [{ signal: horizontal_error, below: 2 m, from: 25 s, to: 38 s }]
                """);

        assertThat(Cli.run("run", scenario, "--out", folder.resolve("run")).exitCode())
                .isZero();
        assertThat(Cli.run("replay", log, "--out", folder.resolve("replay")).out())
                .contains("RAW_IMU at 200 Hz");
        assertThat(Cli.run("doctor", log).out())
                .contains("gzipped telemetry log without host stamps")
                .doesNotContain("arrival", "the host's");
    }
}
