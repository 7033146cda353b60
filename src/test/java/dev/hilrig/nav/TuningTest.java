package dev.hilrig.nav;

import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static dev.hilrig.nav.BoundAssertions.assertBelowDegrees;
import static dev.hilrig.nav.TestFlight.setup;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hilrig.config.InputException;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningTest {
    @Test
    void aFileChangesOnlyWhatItSetsAndInAnyUnit(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("mine.yaml"),
                "gps:\n  delay: 0.2s\n  antenna: [10 cm, 0 m, -0.2 m]\n  velocity_noise: 36 km/h\n");
        Tuning tuning = Tuning.read(file);
        assertEquals(0.2, tuning.get(TuningKey.GPS_DELAY), 1e-12);
        assertEquals(10, tuning.get(TuningKey.GPS_VELOCITY_NOISE), 1e-12);
        assertBelow(1e-12, tuning.antennaM().distance(new Vec3(0.1, 0, -0.2)));
        assertEquals(Tuning.defaults().get(TuningKey.GPS_DELAY_ERROR), tuning.get(TuningKey.GPS_DELAY_ERROR));
        assertTrue(tuning.isAuto(TuningKey.GPS_POSITION_NOISE));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gps: {dealy: 1 ms}        | delay",
                "gps: {delay: 100}         | needs a unit",
                "gps: {delay: 3 m}         | wrong kind of unit",
                "gps: {delay: -5 ms}       | -5 ms",
                "gps: {delay: auto}        | auto",
                "gps: {antenna: [1 m]}     | three lengths",
                "gps: 5                    | gps",
                "compas: {use: false}      | compass",
                "gps: {delay: 900 ms}      | horizon",
            })
    void aMistakeIsNamedWithItsLine(String line, String cause) {
        String message = assertThrows(
                        InputException.class, () -> Tuning.defaults().with("gate: 4\n" + line))
                .getMessage();
        assertTrue(message.startsWith("tuning:2: ") && message.contains(cause), message);
    }

    @Test
    void everyBundledTuningFlies() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("hil-configs", "tunings"))) {
            for (Path file : files.toList()) {
                TestFlight flight = new TestFlight(setup(1, ""), Filters.create("mekf18"), Tuning.read(file));
                assertBelowDegrees(
                        2, flight.takeOff().weave(15).watch().weave(10).attitude.horizontal());
            }
        }
    }

    @Test
    void everyQuantityAtItsLeastStillGivesAFiniteEstimate() {
        Tuning tuning = Tuning.defaults();
        for (TuningKey key : TuningKey.values()) {
            if (!key.section.isEmpty() && key != TuningKey.GPS_WORST_ACCURACY) {
                tuning = tuning.with(key.section + ": {" + key.yamlName + ": " + Math.max(0, key.min) + " "
                        + key.dimension.unit() + "}");
            }
        }
        TestFlight flight = new TestFlight(setup(1, ""), Filters.create("mekf18"), tuning)
                .takeOff()
                .weave(10);
        assertTrue(flight.estimate.positionValid && flight.estimate.position.isFinite());
        assertFalse(flight.notices.toString().contains("finite"), flight.notices::toString);
    }
}
