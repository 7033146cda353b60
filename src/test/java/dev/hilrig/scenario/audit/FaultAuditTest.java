package dev.hilrig.scenario.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault counts only where it arrives. Each case that has no verdict stands beside a sound one that keeps its own. */
class FaultAuditTest {
    private static final String SIM = "source: { sim: quadrotor }";
    private static final String STEPS = "steps: [wait: 14 s]";
    private static final String GLITCH =
            "{ name: glitch, sensor: gps, fault: glitch, size: 100 m, at: 11 s, for: 1 s }";
    private static final String POSITION = "expect: [{ signal: horizontal_error, below: 5 m, from: 5 s }]";

    private static void assertUntested(RunResult result, String... words) {
        assertThat(result.verdict()).isEqualTo(Verdict.NO_VERDICT);
        assertThat(result.problems()).singleElement().asString().contains(words);
    }

    private static void assertPasses(RunResult result) {
        assertThat(result.verdict())
                .as(String.join("\n", VerdictLines.of(result)))
                .isEqualTo(Verdict.PASS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sensor: gps, fault: dropout", "link: inbound, fault: cut"})
    void aFaultThatAnotherHidesIsUntestedInEitherOrder(String kind) {
        String hider = "{ name: hider, " + kind + ", at: 10.9 s, for: 1.3 s }";
        for (String faults : List.of(GLITCH + ", " + hider, hider + ", " + GLITCH)) {
            assertUntested(
                    Written.run(
                            SIM,
                            STEPS,
                            "faults: [" + faults + "]",
                            "expect: [{ signal: horizontal_error, below: 5 m, from: 5 s, max_gap: 5 s }]"),
                    "glitch is hidden by the fault hider");
        }
    }

    @Test
    void aFaultThatIsOnlyPartlyHiddenCounts() {
        assertPasses(Written.run(
                SIM,
                STEPS,
                "faults: [" + GLITCH + ", { sensor: gps, fault: dropout, at: 10 s, for: 1.5 s }]",
                POSITION));
    }

    @Test
    void aFaultThatTheEndCutsShortIsUntested() {
        String fault = "faults: [{ sensor: gps, fault: dropout, at: 13 s%s }]";
        assertUntested(
                Written.run(SIM, STEPS, fault.formatted(", for: 60 s"), POSITION), "cut short", "1 s of its 60 s");
        assertPasses(Written.run(SIM, STEPS, fault.formatted(", for: 1 s"), POSITION));
        assertPasses(Written.run(SIM, STEPS, fault.formatted(""), POSITION));
    }

    @Test
    void aFaultAfterEveryWindowIsUntested() {
        assertUntested(
                Written.run(
                        SIM,
                        STEPS,
                        "faults: [" + GLITCH + "]",
                        "expect: [{ signal: horizontal_error, below: 5 m, from: 5 s, to: 10 s }]"),
                "comes too late");
    }

    @Test
    void aFaultOnASensorThatTheFilterIgnoresIsUntested() {
        String fault = "faults: [{ sensor: barometer, fault: bias, size: 5 m, at: 11 s }]";
        String tilt = "expect: [{ signal: tilt_error, below: 3 deg }]";
        assertThat(Written.run(SIM, STEPS, "filter: attitude6", fault, tilt).problems())
                .singleElement()
                .asString()
                .contains("attitude6");
        assertPasses(Written.run(SIM, STEPS, fault, tilt));
    }

    @Test
    void aFaultOnTheOutputCountsOnlyWhereTheOutputIsJudged() {
        String fault = "faults: [{ output: odometry, fault: %s, at: 10 s, for: 1 s }]";
        assertUntested(Written.run(SIM, STEPS, fault.formatted("bias, north: 50 m"), POSITION), "reaches nothing");
        assertPasses(
                Written.run(SIM, STEPS, fault.formatted("dropout"), "expect: [{ signal: odometry_gap, below: 2 s }]"));
    }

    @Test
    void aSensorFaultReachesTheVehicleOnlyThroughAClosedLoop() {
        String steps = "steps: [wait: 5 s, takeoff: 2 m, use_odometry: %s, { name: hover, wait: 3 s }]";
        String fault = "faults: [{ sensor: gps, fault: dropout, during: hover }]";
        String height = "expect: [{ signal: true_height, above: 0.5 m, during: hover }]";
        assertUntested(
                Written.run(SIM, steps.formatted(false), fault, height), "reaches nothing", "steers by the ODOMETRY");
        assertPasses(Written.run(SIM, steps.formatted(true), fault, height));
    }

    @Test
    void aCountOnADeadLinkHasNoVerdict() {
        RunResult result = Written.run(
                SIM,
                STEPS,
                "faults: [{ link: both, fault: cut, at: 5 s }]",
                "expect: [{ signal: resets, at_most: 0, from: 8 s }]");
        assertThat(result.verdict()).isEqualTo(Verdict.NO_VERDICT);
        assertThat(result.expectations().get(0).story()).contains("nothing could be counted");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
 source: { sim: car, wind: 9 m/s } | feels no wind
 source: { sim: quadrotor, wind: 9 m/s } | never takes off
 source: { sitl: px4, home: { heading: 90 deg } } | takes no heading
 """)
    void aSettingThatTheSourceIgnoresLeavesNoVerdict(String source, String why) {
        assertUntested(Written.run(source, STEPS, POSITION), "test.yaml:1", why);
    }

    @Test
    void aFaultOnReportsWithoutAFixIsUntested() {
        assertUntested(
                Written.run(
                        SIM,
                        STEPS,
                        "faults: [{ sensor: gps, fault: no_fix, at: 10 s, for: 3 s }, " + GLITCH + "]",
                        POSITION),
                "glitch",
                "without a fix");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sensors: raw-gnss\nfilter: dualquat\nfaults: [%s]",
                "faults: [{ sensor: gps, fault: poor_fix, size: 1 m, satellites: 3, at: 4 s, for: 6 s }, %s]"
            })
    void aFaultOnASensorThatWasUsedOnlyAtOtherTimesIsUntested(String setting) {
        assertUntested(
                Written.run(
                        SIM,
                        STEPS,
                        setting.formatted("{ sensor: gps, fault: glitch, size: 5 km, at: 5 s, for: 4 s }"),
                        POSITION),
                "did not use at that time");
    }

    @ParameterizedTest
    @CsvSource({"compass: { use: false }, magnetometer", "gps: { worst_accuracy: 0.1 m }, gps"})
    void noRejectionsMeanNothingForASensorThatIsNotUsed(String tuning, String aid) {
        String none = "expect: [{ signal: " + aid + "_rejected, at_most: 0 }]";
        assertThat(Written.run(SIM, STEPS, "tuning: { " + tuning + " }", none).verdict())
                .isEqualTo(Verdict.NO_VERDICT);
        assertPasses(Written.run(SIM, STEPS, none));
    }

    @Test
    void odometryDoesNotMoveAParkedVehicle() {
        assertUntested(
                Written.run(
                        SIM,
                        "steps: [wait: 5 s, use_odometry, wait: 5 s]",
                        "faults: [{ output: odometry, fault: bias, size: 50 m, at: 6 s }]",
                        "expect: [{ signal: true_speed, below: 0.1 m/s }]"),
                "reaches nothing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"car }\nsteps: [wait: 5 s", "quadrotor }\nsteps: [wait: 5 s, takeoff: 5 m"})
    void aCruiseThatEndsLongBeforeItsSpeedIsReachedHasFailed(String start) {
        String scenario = "source: { sim: " + start + ", cruise: { speed: 15 m/s, for: %d s }]";
        assertUntested(Written.run(scenario.formatted(1), POSITION), "ended before the vehicle came near its speed");
        assertPasses(Written.run(scenario.formatted(8), POSITION));
    }
}
