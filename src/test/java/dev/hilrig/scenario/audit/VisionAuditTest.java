package dev.hilrig.scenario.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.config.InputException;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VisionAuditTest {
    private static final String FUSED = "tuning: { vision: { use: true } }";

    private static RunResult run(String tuning, String faults) {
        return Written.run(
                "source: { sim: quadrotor }",
                "sensors: vio-gps",
                tuning,
                "steps: [wait: 14 s]",
                "faults: [" + faults + "]",
                "expect: [{ signal: horizontal_error, below: 5 m, from: 5 s }]");
    }

    private static void assertUntested(RunResult result, String... words) {
        assertThat(result.verdict()).isEqualTo(Verdict.NO_VERDICT);
        assertThat(result.problems()).singleElement().asString().contains(words);
    }

    @Test
    void eachDropoutCountsOnlyThePosesThatItTouched() {
        String first = "{ name: first, sensor: vision, fault: dropout, at: 11 s, for: 2 s }";
        assertThat(run(FUSED, first).verdict()).isEqualTo(Verdict.PASS);
        assertUntested(
                run(FUSED, first + ", { name: inside, sensor: vision, fault: dropout, at: 11.5 s, for: 1 s }"),
                "inside is hidden by the fault first");
        assertUntested(
                run(FUSED, first + ", { name: brief, sensor: vision, fault: dropout, at: 10.015 s, for: 5 ms }"),
                "brief touched nothing");
    }

    @Test
    void aFaultOfVisionThatIsNotFusedTestsNothing() {
        assertUntested(run("", "{ sensor: vision, fault: jump, size: 1 m, at: 11 s }"), "did not use", "use: true");
    }

    @Test
    void aFilterWithoutAPositionIsTestedOnlyByFaultsOfTheHeading() {
        for (String turn : List.of("0 deg", "30 deg")) {
            RunResult result = Written.run(
                    "source: { sim: quadrotor }",
                    "sensors: vio",
                    "filter: attitude6",
                    FUSED,
                    "steps: [wait: 14 s]",
                    "faults: [{ sensor: vision, fault: jump, size: 1 m, at: 11 s, turn: " + turn + " }]",
                    "expect: [{ signal: yaw_error, below: 10 deg, from: 5 s }]");
            assertThat(result.verdict()).isEqualTo(turn.equals("0 deg") ? Verdict.NO_VERDICT : Verdict.PASS);
        }
    }

    @Test
    void aWrongScaleTestsNothingOnAParkedVehicle() {
        assertUntested(run(FUSED, "{ sensor: vision, fault: scale, by: 50 % }"), "touched nothing");
    }

    @Test
    void aJumpWhileTrackingIsLostTestsNothing() {
        assertUntested(
                run(
                        FUSED,
                        "{ name: jump, sensor: vision, fault: jump, size: 1 m, at: 11.5 s, for: 1 s },"
                                + " { name: lost, sensor: vision, fault: lost_tracking, at: 11 s, for: 2 s }"),
                "jump is hidden by the fault lost");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sim: quadrotor          | typical | sensor: vision, fault: dropout                               | sensors: vio
            sim: quadrotor          | vio     | sensor: vision, fault: scale, by: 0 %                        | does nothing
            sim: quadrotor          | vio     | sensor: vision, fault: turn, by: 5 deg                       | how fast it grows
            sim: quadrotor          | mocap   | sensor: vision, fault: jump, size: 1 m, reset_counter: true  | ATT_POS_MOCAP lacks
            sitl: px4, physics: rig | mocap   | sensor: vision, fault: dropout                               | does not fuse ATT_POS_MOCAP
            sitl: px4, physics: rig | vio     | output: odometry, fault: dropout                             | in its place
            sitl: arducopter, physics: rig | vio | sensor: gps, fault: no_fix                                | vio-gps
            """)
    void whatCannotWorkIsRefusedBeforeTheRun(String source, String sensors, String fault, String complaint) {
        String profile = sensors.equals("mocap") ? "{ extends: mocap, vision: { message: att_pos_mocap } }" : sensors;
        assertThatThrownBy(() -> Written.scenario(
                        "source: { " + source + " }",
                        "sensors: " + profile,
                        "steps: [wait: 1 s]",
                        "faults: [{ " + fault + " }]",
                        Written.ANY_EXPECTATION))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("test.yaml:", complaint);
    }

    @Test
    void anAutopilotOnItsOwnPhysicsIsNotGivenVisionInSilence() {
        assertThat(Written.scenario(
                                "source: { sitl: px4 }", "sensors: vio", "steps: [wait: 1 s]", Written.ANY_EXPECTATION)
                        .ignoredSettings())
                .singleElement()
                .asString()
                .contains("physics: rig");
    }
}
