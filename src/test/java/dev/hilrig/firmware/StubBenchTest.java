package dev.hilrig.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StubBenchTest {
    @ParameterizedTest
    @EnumSource
    void theBenchScenarioPassesOverASerialPort(Stub.Port port, @TempDir Path folder) throws Exception {
        try (Stub stub = Stub.start(port, folder)) {
            String link = "serial:" + stub.device() + ":921600";
            Cli run = Cli.run(
                    "run", "hil-configs/bench/firmware-stub.yaml", "--link", link, "--out", folder.resolve("out"));
            assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
        }
    }
}
