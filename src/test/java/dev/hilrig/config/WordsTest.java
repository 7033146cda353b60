package dev.hilrig.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Plane     | quadrotor fixed-wing      | fixed-wing
            gnss      | raw_gnss gps              | gps
            mag       | gyro compass              | compass
            duration  | during holds_for          | holds_for
            duration  | during length for         | for
            landing   | arm land                  | land
            pos_err   | yaw_error position_error  | position_error
            take_off  | takeoff land              | takeoff
            compass   | inbound outbound          |
            rtl       | circle rotate land        |
            disarm    | arm land                  |
            south     | north east                |
            restart   | rest truth                |
            w         | x y z                     |
            roll_error | tilt_error yaw_error     |
            min_speed | max_speed                 |
            ekf2      | ekf21 mekf18              |
            mefk18    | ekf21 mekf18              | mekf18
            ｃａｒ    | quadrotor car             | car
            wind_west | wind_east wind_north      |
            tilterorr | tilt_error yaw_error      | tilt_error
            """)
    void offersOnlyAWordOfTheSameMeaningOrANearMisspelling(String typed, String valid, String hint) {
        assertThat(Words.suggest(typed, List.of(valid.split(" ", -1)))).isEqualTo(hint);
    }
}
