package dev.hilrig.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinateTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            LATITUDE  | 33.9° S           | -33.9
            LATITUDE  | 33.9s             | -33.9
            LATITUDE  | S33.9             | -33.9
            LATITUDE  | 33.9degS          | -33.9
            LATITUDE  | 33.9 degrees      | 33.9
            LATITUDE  | 33.9 degrees South | -33.9
            LATITUDE  | −33.9 deg         | -33.9
            LATITUDE  | N 33.9˚           | 33.9
            LATITUDE  | 33°54'36"S        | -33.91
            LATITUDE  | 33° 54′ 36″ S     | -33.91
            LATITUDE  | 33º54’36”N        | 33.91
            LATITUDE  | 33 deg 54' 36'' S | -33.91
            LATITUDE  | 33 54 36 S        | -33.91
            LATITUDE  | 33:54:36.0N       | 33.91
            LATITUDE  | S 33° 54.6'       | -33.91
            LONGITUDE | -0°07'12"         | -0.12
            LONGITUDE | 0.12 W            | -0.12
            LONGITUDE | 151.2E            | 151.2
            LONGITUDE | W122°30'          | -122.5
            LONGITUDE | 1 rad west        | -57.2957795131
            """)
    void reads(Coordinate coordinate, String text, double degrees) {
        assertThat(Math.toDegrees(coordinate.parse(text))).isCloseTo(degrees, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            LATITUDE  | 33.9° E      | which is N or S
            LONGITUDE | S 33.9       | which is E or W
            LATITUDE  | -33.9° S     | both a sign and a hemisphere
            LATITUDE  | N -33.9      | both a sign and a hemisphere
            LATITUDE  | N 33.9 S     | is not a latitude
            LATITUDE  | 33.9° Sth    | is not a latitude
            LATITUDE  | 33.9 degs    | is not a latitude
            LONGITUDE | 33.9° O      | is not a longitude
            LATITUDE  | 33,9° S      | is not a latitude
            LATITUDE  | 33 9         | is not a latitude
            LATITUDE  | 33.5°30'S    | is not a latitude
            LATITUDE  | 33°60'S      | less than 60
            LATITUDE  | 33°5.5'10"S  | a fraction of a minute
            LATITUDE  | 33°54'36s    | seconds or south
            """)
    void refusesWithoutOfferingAHemisphere(Coordinate coordinate, String text, String cause) {
        assertThatThrownBy(() -> coordinate.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("did you mean");
    }

    @Property(tries = 300, seed = "12")
    void everyWayOfWritingALongitudeAgrees(@ForAll @IntRange(min = -648_000, max = 648_000) int arcseconds) {
        int size = Math.abs(arcseconds);
        String side = arcseconds < 0 ? "W" : "E";
        assertThat(List.of(
                        String.format(Locale.ROOT, "%.9f deg", arcseconds / 3600.0),
                        String.format(Locale.ROOT, "%.9f° %s", size / 3600.0, side),
                        String.format(Locale.ROOT, "%s %03d° %.7f'", side, size / 3600, size % 3600 / 60.0),
                        String.format(Locale.ROOT, "%d°%02d'%02d\"%s", size / 3600, size / 60 % 60, size % 60, side)))
                .allSatisfy(text -> assertThat(Math.toDegrees(Coordinate.LONGITUDE.parse(text)) * 3600)
                        .isCloseTo(arcseconds, within(1e-4)));
    }
}
