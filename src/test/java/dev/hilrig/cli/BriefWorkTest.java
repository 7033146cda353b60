package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioDraft;
import dev.hilrig.scenario.read.ScenarioReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BriefWorkTest {
    private static final String SCENARIO = """
            source: { %s }
            steps: [%s]
            expect: [{ signal: %s }]
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sim: quadrotor      | wait: 100 s | tilt_error, below: 1 deg | 10  | true
            sim: quadrotor      | wait: 100 s | tilt_error, below: 1 deg | 200 | false
            sim: quadrotor      | wait: 10 h  | tilt_error, below: 1 deg | 1   | false
            sim: quadrotor      | wait: 5 s   | latency, below: 1 ms     | 1   | false
            link: "udp:14550"   | wait: 5 s   | imu_rate, above: 1 Hz    | 1   | false
            """)
    void onlyAShortFlightOnTheVirtualClockIsBrief(String source, String steps, String check, int seeds, boolean brief) {
        ScenarioDraft draft = ScenarioDraft.of(YamlNode.read("brief.yaml", SCENARIO.formatted(source, steps, check)));
        assertThat(BriefWork.isBrief(ScenarioReader.read(draft, Overrides.NONE), seeds))
                .isEqualTo(brief);
    }
}
