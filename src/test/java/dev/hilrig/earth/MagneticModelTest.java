package dev.hilrig.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MagneticModelTest {
    private final MagneticModel model = new MagneticModel();

    @Test
    void matchesOneOfNoaasTestValues() {
        Vec3 fieldNt = model.fieldGauss(Geodetic.ofDegrees(-33, 109, 51_000), 2025, new Vec3())
                .scale(1e5);
        assertThat(fieldNt.distance(new Vec3(21_737.78, -2_090.27, -52_710.00))).isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"WMM2020", "WMM2025"})
    void matchesAllOfNoaasTestValues(String edition) throws IOException {
        List<double[]> rows = Files.readAllLines(Shared.file("wmm/" + edition + "_TEST_VALUES.txt")).stream()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .map(line -> Arrays.stream(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertThat(rows).hasSizeGreaterThan(50).allSatisfy(row -> {
            Vec3 fieldGauss = model.fieldGauss(Geodetic.ofDegrees(row[2], row[3], 1000 * row[1]), row[0], new Vec3());
            assertThat(fieldGauss.scale(1e5).distance(new Vec3(row[7], row[8], row[9])))
                    .isLessThan(0.1);
        });
    }

    @Test
    void isContinuousAtThePole() {
        Vec3 near = model.fieldGauss(Geodetic.ofDegrees(89.999, 20, 0), 2026, new Vec3());
        assertThat(model.fieldGauss(Geodetic.ofDegrees(90, 20, 0), 2026, new Vec3())
                        .distance(near))
                .isLessThan(1e-4);
    }

    @Test
    void tellsADateFromATimeSinceBoot() {
        assertThat(MagneticModel.yearOf(Instant.parse("2021-07-02T12:00:00Z").toEpochMilli() * 1000))
                .isCloseTo(2021.5, within(0.005));
        assertThat(MagneticModel.yearOf(90_000_000)).isEqualTo(MagneticModel.DEFAULT_YEAR);
    }
}
