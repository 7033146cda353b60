package dev.hilrig.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EarthTest {
    @Test
    void matchesTheDerivedConstantsOfWgs84() {
        assertThat(Wgs84.gravityMS2(1, 0)).isCloseTo(9.8321849378, within(1e-9));
        assertThat(Wgs84.toEcef(Geodetic.ofDegrees(90, 0, 0), new Vec3()).z).isCloseTo(6_356_752.3142, within(1e-4));
        assertThat(Wgs84.meridianRadiusM(1)).isCloseTo(6_399_593.6258, within(1e-4));
        double freeAirPerM = (Wgs84.gravityMS2(0.7, 0) - Wgs84.gravityMS2(0.7, 100)) / 100;
        assertThat(freeAirPerM).isCloseTo(3.086e-6, within(2e-9));
    }

    /** The published semi-axes, and at 45° the prime vertical's radius of 6,388,838.290 m. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 6378137, 0, 0",
        "0, 90, 1000, 0, 6379137, 0",
        "-90, 0, 1000, 0, 0, -6357752.314",
        "45, 180, 0, -4517590.879, 0, 4487348.409"
    })
    void placesLieOnTheEllipsoid(double latDeg, double lonDeg, double altM, double xM, double yM, double zM) {
        Vec3 ecefM = Wgs84.toEcef(Geodetic.ofDegrees(latDeg, lonDeg, altM), new Vec3());
        assertThat(ecefM.distance(new Vec3(xM, yM, zM))).isLessThan(1e-3);
    }

    @Property(seed = "2")
    void aLocalStepIsTheSameStepInEcef(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Geodetic origin = Geodetic.ofDegrees(
                random.nextDouble(-80, 80), random.nextBoolean() ? 180 : random.nextDouble(-180, 180), 3000);
        Vec3 stepM = new Vec3(random.nextDouble(-5, 5), random.nextDouble(-5, 5), random.nextDouble(-5, 5));
        LocalFrame frame = new LocalFrame(origin);
        Geodetic place = frame.toGeodetic(stepM, new Geodetic());

        Vec3 chordM = Wgs84.toEcef(place, new Vec3()).subtract(Wgs84.toEcef(origin, new Vec3()));
        assertThat(Wgs84.nedToEcef(origin, new Quat())
                        .rotateBack(chordM, chordM)
                        .distance(stepM))
                .isLessThan(1e-4);
        assertThat(frame.toNed(place, new Vec3()).distance(stepM)).isLessThan(1e-7);
        assertThat(place.lonDeg()).isBetween(-180.0, 180.0);
    }

    @ParameterizedTest
    @CsvSource({"0, 101325", "1000, 89874.6", "11000, 22632.1", "20000, 5474.9"})
    void matchesTheStandardAtmosphereTable(double altM, double pressurePa) {
        assertThat(Atmosphere.pressurePa(altM)).isCloseTo(pressurePa, within(0.1));
        assertThat(Atmosphere.altitudeM(pressurePa)).isCloseTo(altM, within(0.1));
    }
}
