package dev.hilrig.scenario.run;

import static dev.hilrig.scenario.run.ScenarioRunnerTest.assertVerdict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BootTimeTest {
    private static final String SIM = "source: { sim: quadrotor }";
    private static final String TWO_REBOOTS =
            "{ name: a, vehicle: autopilot, fault: reboot, at: 10 s }, { name: b, vehicle: autopilot, fault: reboot, at: 40 s }";

    @Test
    void eachBootIsTimedAndTheSlowestCounts() {
        RunResult result = Written.run(
                SIM,
                "steps: [wait: 70 s]",
                "faults: [" + TWO_REBOOTS + ", { sensor: gps, fault: dropout, at: 39 s, for: 13 s }]",
                "expect:",
                "- { signal: boot_to_position, below: 25 s }",
                "- { signal: position_valid, is: true, after: b, within: 25 s }",
                "- { signal: boot_to_attitude, below: 3 s }",
                "- { signal: reboots, at_least: 2, at_most: 2 }");

        assertVerdict(result, Verdict.PASS);
        assertThat(result.expectations().get(0).samples()).isEqualTo(2);
        assertThat(result.expectations().get(0).measured())
                .isGreaterThan(10)
                .isCloseTo(result.expectations().get(1).measured(), within(0.15));
    }

    @Test
    void aBootThatNeverGetsThereFailsWhateverTheOthersDo() {
        for (String outage : new String[] {"at: 9 s, for: 31 s", "at: 39 s"}) {
            RunResult result = Written.run(
                    SIM,
                    "steps: [wait: 70 s]",
                    "faults: [" + TWO_REBOOTS + ", { sensor: gps, fault: dropout, " + outage + " }]",
                    "expect: [{ signal: boot_to_position, below: 60 s, max_gap: 1 h }]");

            assertVerdict(result, Verdict.FAIL);
            assertThat(result.expectations().get(0).samples()).isEqualTo(2);
            assertThat(result.expectations().get(0).measured()).isInfinite();
        }
    }

    @Test
    void anAutopilotThatOnlySeemsToRebootIsNotTimed() {
        RunResult result = Written.run(
                "source: { log: '" + Path.of("examples/ardupilot-sitl.tlog").toAbsolutePath() + "' }",
                "faults: [{ vehicle: autopilot, fault: reboot, at: 2 s }]",
                "expect: [{ signal: reboots, at_least: 1 }, { signal: autopilot_boot_to_attitude, below: 60 s }]");

        assertThat(result.expectations().get(0).verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.expectations().get(1).verdict()).isEqualTo(Verdict.NO_VERDICT);
        assertThat(result.expectations().get(1).story()).contains("a real reboot");
    }

    @Test
    void theBenchScenarioFailsABoardThatRestartsTwice() throws IOException {
        String bench = Files.readString(Path.of("hil-configs/bench/boot-time.yaml"));
        RunResult result = Written.run(
                SIM, "steps: [wait: 70 s]", "faults: [" + TWO_REBOOTS + "]", bench.substring(bench.indexOf("expect:")));

        assertThat(result.expectations())
                .filteredOn(each -> each.verdict() == Verdict.FAIL)
                .extracting(each -> each.signal())
                .containsExactly("reboots");
    }

    @Test
    void withoutARebootThereIsNoVerdict() {
        RunResult result =
                Written.run(SIM, "steps: [wait: 9 s]", "expect: [{ signal: boot_to_attitude, below: 60 s }]");

        assertVerdict(result, Verdict.NO_VERDICT);
        assertThat(result.expectations().get(0).story()).contains("needs a reboot");
    }
}
