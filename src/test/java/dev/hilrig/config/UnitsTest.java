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
            """)
    void reads(String text, String unit, double expected) {
        assertThat(Units.parse(text, new Dimension(unit))).isCloseTo(expected, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10       | s   | needs a unit; did you mean "10 s"?
            5m       | s   | wrong kind of unit; did you mean "5 min"?
            3 m      | deg | wrong kind of unit; did you mean "3 deg"?
            3 dge    | deg | did you mean "deg"?
            1,5 m    | m   | ambiguous
            1 000 m  | m   | ambiguous
            1:30 min | s   | ambiguous
            64 kb/s  | B/s | bits or bytes
            1e999 m  | m   | too large
            NaN m    | m   | not a number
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
