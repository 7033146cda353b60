package dev.hilrig.autopilot.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.autopilot.Autopilot;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterSetTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "# Onboard parameters\n#\n1\t1\tRTL_ALT\t1500\t6\n1\t1\tWP_RADIUS\t2.500000000000000000\t9\n1\t154\tMNT_MODE\t3\t6\n",
                "#NOTE: saved\nRTL_ALT,1500\nWP_RADIUS,2.5\nCOMPASS_DEV_ID,97539\nINS_ACCOFFS_X,0.1",
                "rtl_alt   1500  # cm\n\nWP_RADIUS=2.5 @READONLY\n",
                "RTL_ALT;1500\nWP_RADIUS;2,5\n",
                "RTL_ALT 0x5DC\nWP_RADIUS 2.5\nA_NAME_THAT_IS_TOO_LONG 1\n",
                "\"RTL_ALT\",\"1500\"\n\"WP_RADIUS\",\"2.5\"\n"
            })
    void everyGroundStationsFileGivesTheSameValues(String text) {
        assertThat(ParameterFile.read("f", text).inEverySpelling(Autopilot.ARDUPILOT))
                .isEqualTo(Map.of("RTL_ALT", 1500.0, "WP_RADIUS", 2.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "B | f:2: a line should hold",
                "B,1,5 | f:2: a line should hold",
                "B x | f:2: \"x\" is not a number",
                "B 1e99 | f:2: \"1e99\" is not a number",
                "B-C 1 | f:2: \"B-C\" is not a parameter's name"
            })
    void aBrokenLineIsNamed(String line, String complaint) {
        assertThatThrownBy(() -> ParameterFile.read("f", "A 1\n" + line)).hasMessageStartingWith(complaint);
    }

    @Test
    void aRenamedParameterIsGivenInTheUnitOfEachName() {
        assertThat(ParameterSet.of(Map.of("LAND_SPEED", 50.0)).inEverySpelling(Autopilot.ARDUPILOT))
                .isEqualTo(Map.of("LAND_SPEED", 50.0, "LAND_SPD_MS", 0.5));
        assertThat(ParameterSet.of(Map.of("SIM_GPS1_ENABLE", 0.0)).inEverySpelling(Autopilot.ARDUPILOT))
                .isEqualTo(Map.of("SIM_GPS1_ENABLE", 0.0, "SIM_GPS_DISABLE", 1.0));
    }

    @Test
    void theLastSettingForThatAutopilotWins() {
        ParameterSet set = ParameterSet.of(Map.of("A", 1.0))
                .then(ParameterSet.of(Map.of("A", 2.0)).onlyFor(Autopilot.PX4));
        assertThat(set.inEverySpelling(Autopilot.PX4)).isEqualTo(Map.of("A", 2.0));
        assertThat(set.inEverySpelling(Autopilot.ARDUPILOT)).isEqualTo(Map.of("A", 1.0));
    }
}
