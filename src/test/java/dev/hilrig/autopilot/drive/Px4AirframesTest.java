package dev.hilrig.autopilot.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Px4AirframesTest {
    @TempDir
    Path scripts;

    @Test
    void onlyAnAirframeOfPx4sOwnSimulatorIsStarted() throws IOException {
        Path folder = Files.createDirectories(scripts.resolve("init.d-posix/airframes"));
        for (String name : List.of("10041_sihsim_airplane", "4001_gz_x500", "4001_gz_x500.post")) {
            Files.createFile(folder.resolve(name));
        }
        for (String asked : List.of("sihsim_airplane", "Airplane", "10041")) {
            assertThat(Px4Airframes.numberOf(asked, scripts)).isEqualTo("10041");
        }
        assertThatThrownBy(() -> Px4Airframes.numberOf("gz_x500", scripts))
                .hasMessageContaining("needs an outside simulator");
        assertThatThrownBy(() -> Px4Airframes.numberOf("sihsim_airplan", scripts))
                .hasMessageContaining("did you mean \"sihsim_airplane\"");
    }
}
