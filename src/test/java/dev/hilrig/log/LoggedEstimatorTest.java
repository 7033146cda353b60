package dev.hilrig.log;

import static dev.hilrig.log.MadeLogs.flashFormat;
import static dev.hilrig.log.MadeLogs.flashRecord;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoggedEstimatorTest {
    @Test
    void aScenarioJudgesTheOdometryOfAnOnboardLog(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        log.writeBytes(flashFormat(0x80, 89, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns"));
        log.writeBytes(flashFormat(1, 36, "IMU", "QBffffff", "TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ"));
        log.writeBytes(flashFormat(2, 35, "VISP", "Qffffff", "TimeUS,PX,PY,PZ,R,P,Y"));
        for (long timeUs = 5_000_000; timeUs < 10_000_000; timeUs += 10_000) {
            log.writeBytes(flashRecord(1, timeUs, (byte) 0, 0f, 0f, 0f, 0f, 0f, -9.8f));
            if (timeUs % 50_000 == 0) {
                log.writeBytes(flashRecord(2, timeUs, 1f, 2f, 3f, 0f, 7f, 0f));
            }
        }
        Files.write(folder.resolve("flight.bin"), log.toByteArray());
        Path scenario = Files.writeString(folder.resolve("scenario.yaml"), """
                source: { log: flight.bin }
                estimator: { component: 197 }
                expect:
                  - { signal: pitch, above: 6.9 deg, below: 7.1 deg }
                  - { signal: odometry_rate, above: 18 Hz, below: 22 Hz, from: 2 s }
                """);
        Cli result = Cli.run("run", scenario, "--out", folder.resolve("out"));
        assertThat(result.exitCode()).as(result.out() + result.err()).isZero();
    }
}
