package dev.hilrig.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import org.junit.jupiter.api.Test;

class UntilTest {
    private static final String SIM = "source: { sim: quadrotor }";

    @Test
    void itEndsWhenItsConditionHoldsAndStartsAFault() {
        RunResult result = Written.run(
                SIM,
                "steps: [wait: 4 s, { name: fixes, until: { signal: gps_fused, at_least: 10 }, timeout: 9 s }, wait: 1 s]",
                "faults: [{ sensor: gps, fault: dropout, after: fixes }]",
                "expect: [{ signal: tilt_error, below: 5 deg }]");

        ScenarioRunnerTest.assertVerdict(result, Verdict.PASS);
        // Ten fixes at 5 Hz.
        assertThat(result.faults().get(0).fromS()).isBetween(5.8, 6.05);
        assertThat(result.durationS()).isBetween(6.8, 7.05);
    }

    @Test
    void itCanAskTheConditionToLast() {
        RunResult result = Written.run(
                SIM,
                "steps: [wait: 2 s, until: { signal: imu_rate, above: 1 Hz, holds_for: 3 s }, until: { signal: crashed, is: false }]",
                Written.ANY_EXPECTATION);

        ScenarioRunnerTest.assertVerdict(result, Verdict.PASS);
        assertThat(result.durationS()).isBetween(5.0, 5.3);
    }

    @Test
    void aTimeOutIsAFailureAndEndsTheRun() {
        RunResult result = Written.run(
                SIM,
                "steps: [{ until: { signal: true_height, above: 5 m }, timeout: 3 s }, takeoff: 9 m]",
                "faults: [{ sensor: gps, fault: dropout, after: takeoff }]",
                Written.ANY_EXPECTATION);

        ScenarioRunnerTest.assertVerdict(result, Verdict.FAIL);
        assertThat(result.expectations().get(0).text()).isEqualTo("until true_height above 5 m within 3 s");
        assertThat(result.durationS()).isCloseTo(3, within(0.01));
    }

    @Test
    void aSignalThatTheSourceLacksGivesNoVerdict() {
        RunResult result = Written.run(
                SIM, "steps: [{ until: { signal: tracker_nis, below: 5 }, timeout: 3 s }]", Written.ANY_EXPECTATION);

        ScenarioRunnerTest.assertVerdict(result, Verdict.NO_VERDICT);
    }
}
