package dev.hilrig.sim.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hilrig.config.InputException;
import dev.hilrig.config.YamlNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensorProfileTest {
    @TempDir
    Path folder;

    @Test
    void everyFileOfTheLibraryIsBuiltIn() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("hil-configs/sensors"))) {
            assertThat(files.map(file -> SensorProfile.named(file.toString())))
                    .containsExactlyInAnyOrderElementsOf(SensorProfile.BUILT_IN.stream()
                            .map(SensorProfile::named)
                            .toList());
        }
    }

    @Test
    void aDatasheetsUnitsBecomeSi() {
        SensorProfile profile = SensorProfile.named("Ideal")
                .with("{gyro: {noise: 0.18 deg/s/sqrt(Hz)}, magnetometer: {noise: 0.3 uT}, clock: {drift: 5 ppm}}");
        assertThat(profile.get(SensorKey.GYRO_NOISE)).isCloseTo(Math.PI / 1000, withinPercentage(1e-9));
        assertThat(profile.get(SensorKey.MAGNETOMETER_NOISE)).isCloseTo(0.003, withinPercentage(1e-9));
        assertThat(profile.get(SensorKey.CLOCK_DRIFT)).isCloseTo(5e-6, withinPercentage(1e-9));
    }

    @Test
    void aFileIsFoundBesideTheOneThatNamesItHoweverItWasSaved() throws IOException {
        Files.createDirectory(folder.resolve("boards"));
        Files.writeString(
                folder.resolve("boards/base.yaml"),
                "Extends: RTK\r\nGPS:\r\n  Delay: 70ms\r\n",
                StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("boards/mine.yaml"), "extends: base.yaml\ngps: {rate: 2 Hz}\n");
        Path scenario = Files.writeString(folder.resolve("scenario.yaml"), "sensors: boards/mine.yaml\n");

        assertThat(SensorProfile.read(YamlNode.read(scenario).require("sensors")))
                .isEqualTo(SensorProfile.named("rtk").with("gps: {delay: 70 ms, rate: 2 Hz}"));
    }

    @Test
    void entriesWrittenInPlaceChangeTheDefault() {
        SensorProfile profile = SensorProfile.read(YamlNode.read("s.yaml", "gps: {delay: 0.25 s}"));
        assertThat(profile.get(SensorKey.GPS_DELAY)).isEqualTo(0.25);
        assertThat(profile.get(SensorKey.GPS_WANDER)).isEqualTo(0.6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gyro: {nosie: 1 deg/s}               | :2: unknown key "nosie"; did you mean "noise"?
            giro: {}                             | :2: unknown key "giro"; did you mean "gyro"?
            gps: {delay: 100}                    | :2: delay:
            gps: {delay: -1 s}                   | :2: "delay" must be at least 0 s
            gps: {antenna: [1 m, 2 m]}           | :2: antenna needs three values
            gps: {fix_type: 2}                   | :2: "fix_type" must be a whole number from 3 to 6
            imu: {rate: 10 Hz}                   | :2: "rate" must be at least 100 Hz
            extends: tipycal                     | :2: unknown sensor profile "tipycal"; did you mean "typical"?
            extends: missing.yaml                | :2:
            extends: bad.yaml                    | :2: profiles extend each other in a circle
            """)
    void aMistakeIsNamedWithItsLine(String line, String complaint) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.yaml"), "# A board\n" + line + "\n");
        assertThatThrownBy(() -> SensorProfile.named(file.toString()))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file + complaint);
    }

    @Test
    void anEmptyFileIsNotAPerfectImu() throws IOException {
        Path file = Files.writeString(folder.resolve("empty.yaml"), "");
        assertThatThrownBy(() -> SensorProfile.named(file.toString())).hasMessageContaining("empty");
    }
}
