package dev.hilrig.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 s              | s              | 10
            10s               | s              | 10
            1.5 MIN           | s              | 90
            250µs             | s              | 0.00025
            1e3 ms            | s              | 1
            −90°              | deg            | -1.5707963268
            36 km/h           | m/s            | 10
            2 m/s²            | m/s^2          | 2
            2 m/s/s           | m/s^2          | 2
            2 g               | m/s^2          | 19.6133
            0.1 G             | gauss          | 0.1
            50 mG/s           | gauss/s        | 0.05
            20 %              | %              | 0.2
            0.2               | %              | 0.2
            40hz              | Hz             | 40
            57600 baud        | B/s            | 5760
            64 kbit/s         | B/s            | 8000
            0.6 deg/sqrt(h)   | deg/s/sqrt(Hz) | 0.00017453292520
            1 mrad/s/√Hz      | deg/s/sqrt(Hz) | 0.001
            1 rad/s^1.5       | deg/s/sqrt(s)  | 1
            36 kph            | m/s            | 10
            100 MPH           | m/s            | 44.704
            3 mps             | m/s            | 3
            3 mps2            | m/s^2          | 3
            36 kts            | m/s            | 18.52
            10 fps            | m/s            | 3.048
            30 fps            | Hz             | 30
            500 ft/min        | m/s            | 2.54
            2 metres per second squared | m/s^2 | 2
            180 dps           | deg/s          | 3.14159265359
            180 mdps/√Hz      | deg/s/sqrt(Hz) | 0.00314159265359
            30 rpm            | deg/s          | 3.14159265359
            6000 RPM          | Hz             | 100
            20 msec           | s              | 0.02
            2 ft./sec.        | m/s            | 0.6096
            100 feet          | m              | 30.48
            2 NM              | m              | 3704
            5e-5 tesla        | gauss          | 0.5
            1 in Hg           | Pa             | 3386.389
            3 mb              | Pa             | 300
            64 kbps           | B/s            | 8000
            64 kBps           | B/s            | 64000
            """)
    void reads(String text, String unit, double expected) {
        assertThat(Units.parse(text, new Dimension(unit))).isCloseTo(expected, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10       | s   | needs a unit; did you mean "10 s"?
            5m       | s   | wrong kind of unit; did you mean "5 min"?
            3 m      | deg | wrong kind of unit; write a unit such as deg, rad
            3 dge    | deg | did you mean "deg"?
            1,5 m    | m   | ambiguous
            1 000 m  | m   | ambiguous
            1:30 min | s   | ambiguous
            64 kb/s  | B/s | bits or bytes
            1e999 m  | m   | too large
            NaN m    | m   | not a number
            3 rps    | deg/s | revolutions or radians
            3 nm     | m   | nautical miles or nanometres
            3 KBPS   | B/s | bits or bytes
            2 kpa/h  | m/s | wrong kind of unit
            2 kpj    | m/s | did you mean "kph"?
            2 kpj    | Pa  | did you mean "kPa"?
            2 m/sce  | m/s | did you mean "sec"?
            2 mach   | m/s | unknown unit "mach"; write a unit such as m/s, kph, mph, kn
            10° S    | deg | names a compass point
            5 m west | m   | names a compass point
            """)
    void refuses(String text, String unit, String cause) {
        assertThatThrownBy(() -> Units.parse(text, new Dimension(unit)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"0.05, deg, 2.86 deg", "0.2, %, 20 %", "12345.6, m, 12346 m", "0, m, 0 m", "1.5, '', 1.5"})
    void shows(double value, String unit, String expected) {
        assertThat(Units.format(value, unit)).isEqualTo(expected);
    }
}
