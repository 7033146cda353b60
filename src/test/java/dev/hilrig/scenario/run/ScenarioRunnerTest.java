package dev.hilrig.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.log.Log;
import dev.hilrig.math.Mat3;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.signal.Signals;
import dev.hilrig.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioRunnerTest {
    private static final String SIM = "source: { sim: quadrotor }";
    private static final String LOG = "source: { log: examples/ardupilot-sitl.tlog }";

    private static final ScenarioSpec NOISY = Written.scenario(
            SIM,
            "steps: [wait: 3 s, takeoff: 5 m]",
            "faults: [{ sensor: gyro, fault: noise, size: 1 deg/s }, { link: both, fault: loss, rate: 5 %, at: 2 s }]",
            "expect: [{ signal: tilt_error, statistic: rms, below: 3 deg }]");

    @TempDir
    Path folder;

    static void assertVerdict(RunResult result, Verdict verdict) {
        assertThat(result.verdict())
                .as(String.join("\n", VerdictLines.of(result)))
                .isEqualTo(verdict);
    }

    @Test
    void theSeedDecidesEveryByte() {
        Path first = folder.resolve("first.tlog");
        Path again = folder.resolve("again.tlog");
        RunResult result = ScenarioRunner.run(NOISY, RunOptions.ofSeed(5).keeping(first));
        ScenarioRunner.run(NOISY, RunOptions.ofSeed(5).keeping(again));
        assertThat(again).hasSameBinaryContentAs(first);
        assertThat(ScenarioRunner.run(NOISY, RunOptions.ofSeed(6)).expectations())
                .isNotEqualTo(result.expectations());
    }

    @Test
    void aSimulatedRunsTlogHoldsItsFaultsAndReplaysToTheSameEstimate() throws IOException {
        Path tlog = folder.resolve("run.tlog");
        AtomicReference<Bridge> live = new AtomicReference<>();
        ScenarioRunner.run(NOISY, RunOptions.ofSeed(5).keeping(tlog), RunHooks.NONE.withOnBridge(live::set));
        Bridge replay = Bridge.listening(new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults()));
        try (Log log = Log.open(tlog)) {
            log.play(replay);
        }
        assertThat(replay.estimate().positionValid).isTrue();
        assertThat(replay.estimate())
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(live.get().estimate());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sensor: tracker, fault: dropout",
                "sensor: accelerometer, fault: clipping, limit: 16 g",
                "sensor: gps, fault: dropout, after: takeoff"
            })
    void aFaultThatTouchedNothingMakesTheRunInvalid(String fault) {
        RunResult result = Written.run(
                SIM, "steps: [wait: 2 s, takeoff: 2 m]", "faults: [{ " + fault + " }]", Written.ANY_EXPECTATION);
        assertVerdict(result, Verdict.NO_VERDICT);
        assertThat(result.problems()).singleElement().asString().contains("test.yaml:3", "touched nothing");
    }

    @Test
    void anInjectedBiasIsPartOfTheTruth() {
        RunResult result = Written.run(
                SIM,
                "steps: [wait: 6 s]",
                "faults: [{ name: step, sensor: gyro, fault: bias, x: 30 deg/s, at: 5 s }]",
                "expect: [{ signal: gyro_bias_error, statistic: max, below: 1 deg/s, during: step }]");
        assertThat(result.expectations().get(0).measured()).isCloseTo(30, within(0.5));
    }

    @Test
    void scenarioTimeGoesOnThroughASilentImu() {
        RunResult result = Written.run(
                SIM,
                "steps: [wait: 12 s]",
                "faults: [{ name: silence, sensor: imu, fault: dropout, at: 5 s, for: 3 s }]",
                "expect: [{ signal: odometry_gap, statistic: max, below: 1 s, from: 4 s }, { signal: roll, below: 9 deg }]");
        assertThat(result.faults().get(0).touched()).isCloseTo(3 * 250, within(1L));
        assertThat(result.expectations().get(0).measured()).isBetween(3000.0, 4000.0);
        assertThat(result.expectations()).extracting(ExpectationResult::verdict).containsOnly(Verdict.FAIL);
    }

    @Test
    void aFilterThatThrowsGivesNoVerdict() {
        RunHooks throwing = RunHooks.NONE.withFilter(() -> new Mutant() {
            @Override
            public void predict(Step step) {
                throw new ArithmeticException("singular");
            }
        });
        RunResult result = ScenarioRunner.run(NOISY, RunOptions.ofSeed(1), throwing);
        assertVerdict(result, Verdict.NO_VERDICT);
        assertThat(result.problems().get(0)).contains("singular", "RunnerTest.java");
    }

    @Test
    void aLogTakesFaultsAndIsJudgedAgainstItsTruth() {
        RunResult result = Written.run(
                LOG,
                "faults:",
                "  - { name: lie, sensor: gps, fault: spoof, north: 2 m/s, at: 10 s }",
                "  - { link: inbound, fault: duplication, rate: 100 %, at: 5 s, for: 1 s }",
                "expect:",
                "  - { signal: horizontal_error, below: 3 m, from: 5 s, to: 10 s }",
                "  - { signal: horizontal_error, below: 3 m, during: lie }");
        assertThat(result.expectations())
                .extracting(ExpectationResult::verdict)
                .containsExactly(Verdict.PASS, Verdict.FAIL);
        assertThat(result.faults().get(1).touched()).isGreaterThan(200);
    }

    @Test
    void aLogThatEndsBeforeItsStepsHasNoVerdict() {
        RunResult result = Written.run(LOG, "steps: [wait: 1 h]", Written.ANY_EXPECTATION);
        assertVerdict(result, Verdict.NO_VERDICT);
        assertThat(result.problems().get(0)).contains("the source ended at");
    }

    @Test
    void withoutTruthAnErrorHasNoVerdictUntilAnotherReferenceIsNamed() {
        String log = "source: { log: " + Shared.file("logs/sitl/px4-sih-default-rates.tlog") + " }";
        String expectation = "expect: [{ signal: tilt_error, statistic: rms, below: 5 deg }]";
        RunResult blind = Written.run(log, "steps: [wait: 30 s]", expectation);
        assertVerdict(blind, Verdict.NO_VERDICT);
        assertThat(blind.expectations().get(0).story()).contains("needs the truth", "against: autopilot");
        assertVerdict(Written.run(log, "steps: [wait: 30 s]", "against: autopilot", expectation), Verdict.PASS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"px4-sih-square.ulg", "ardupilot-square.BIN"})
    void anAutopilotsOwnLogHasAClockAndTakesSensorFaults(String name) {
        RunResult result = Written.run(
                "source: { log: " + Shared.file("logs/sitl/" + name) + " }",
                "steps: [wait: 70 s]",
                "faults: [{ name: outage, sensor: gps, fault: dropout, at: 60 s, for: 5 s }]",
                "expect:",
                "  - { signal: gps_rate, at_most: 0 Hz, during: outage, from: 2 s }",
                "  - { signal: gps_fused, above: 0, after: outage, within: 2 s }");
        assertVerdict(result, Verdict.PASS);
    }

    @Test
    void latencyIsMeasuredInRealTimeAndIncludesADelayOnTheWayOut() {
        long startNs = System.nanoTime();
        RunResult result = Written.run(
                SIM,
                "steps: [wait: 3 s]",
                "faults: [{ link: outbound, fault: delay, by: 50 ms, at: 1 s }]",
                "expect: [{ signal: latency, statistic: min, below: 5 ms, from: 1.5 s, max_gap: 2 s }]");
        assertThat(System.nanoTime() - startNs).isGreaterThan(2_900_000_000L);
        assertThat(result.expectations().get(0).measured()).isGreaterThan(49);
        assertThat(result.verdict()).isNotEqualTo(Verdict.PASS);
    }

    /** The barometer is sampled at 25 Hz and sent at 20 Hz, and these spikes fall on each sample of that cycle in turn. */
    @Test
    void everySpikeReachesTheFilterOnceThoughTheAutopilotSkipsSamples() {
        List<Double> spikesPa = new ArrayList<>();
        ScenarioSpec spec = Written.scenario(
                "source: { sim: quadrotor, autopilot: ardupilot }",
                "steps: [wait: 8 s]",
                "faults: [{ sensor: barometer, fault: spike, size: 20000 Pa, at: 5 s, every: 440 ms, for: 2.1 s }]",
                Written.ANY_EXPECTATION);
        ScenarioRunner.run(
                spec,
                RunOptions.ofSeed(1),
                RunHooks.NONE.withOnBridge(bridge -> bridge.addObserver(new BridgeObserver() {
                    @Override
                    public void sample(long hostUs, Sample sample) {
                        if (sample instanceof BaroSample baro && baro.pressurePa > 110_000) {
                            spikesPa.add(baro.pressurePa);
                        }
                    }
                })));
        assertThat(spikesPa).hasSize(5);
    }

    @Test
    void theVirtualAutopilotsOwnErrorIsRefusedSinceItCouldNeverFail() {
        assertThatThrownBy(() -> Written.scenario(
                        SIM, "steps: [wait: 5 s]", "expect: [{ signal: autopilot_tilt_error, below: 1 deg }]"))
                .hasMessageContainingAll("test.yaml:3", "autopilot_tilt_error could never fail");
    }

    /** The navigator aligns again within a second, which is short enough to be interpolated over. */
    @Test
    void aFilterThatDivergesForAMomentFailsAndIsNamed() {
        RunHooks diverging = RunHooks.NONE.withFilter(() -> new Mutant() {
            private int steps;
            private int starts;

            @Override
            public void start(Site site, State state) {
                starts++;
                super.start(site, state);
            }

            @Override
            public void predict(Step step) {
                steps++;
                super.predict(step);
            }

            @Override
            public void covariance(Part rows, Part columns, Mat3 result) {
                super.covariance(rows, columns, result);
                result.scale(steps > 400 && starts == 1 ? Double.NaN : 1);
            }
        });
        ScenarioSpec spec =
                Written.scenario(SIM, "steps: [wait: 10 s]", "expect: [{ signal: tilt_error, below: 3 deg }]");
        RunResult result = ScenarioRunner.run(spec, RunOptions.ofSeed(1), diverging);
        assertVerdict(result, Verdict.FAIL);
        assertThat(result.expectations().get(0).story()).contains("without a value", "no longer finite");
    }

    @Test
    void aCircleThatTheWindPreventsHasFailed() {
        String steps = "steps: [wait: 3 s, takeoff: 5 m, circle: { radius: 30 m, speed: 8 m/s, for: 20 s }]";
        RunResult blown = Written.run("source: { sim: quadrotor, wind: 35 m/s }", steps, Written.ANY_EXPECTATION);
        assertVerdict(blown, Verdict.NO_VERDICT);
        assertThat(blown.problems().get(0)).contains("did not follow its circle");
        assertVerdict(
                Written.run("source: { sim: quadrotor, wind: 10 m/s }", steps, Written.ANY_EXPECTATION), Verdict.PASS);
    }

    void aCrashFailsTheRunUnlessItIsExpected() {
        String storm = "source: { sim: quadrotor, wind: 45 m/s }";
        String steps = "steps: [wait: 3 s, takeoff: 10 m, wait: 5 s, land, wait: 1 s]";
        RunResult unexpected = Written.run(storm, steps, Written.ANY_EXPECTATION);
        assertVerdict(unexpected, Verdict.FAIL);
        assertThat(String.join("\n", VerdictLines.of(unexpected))).contains("the vehicle crashed", "in the step land");
        assertVerdict(Written.run(storm, steps, "expect: [{ signal: crashed, is: true, after: land }]"), Verdict.PASS);
    }

    @Test
    void figuresLeaveOutTenSecondsWhenStepsAreUntimed() {
        RunResult result = Written.run(SIM, "steps: [wait: 4 s, takeoff: 20 m, land]", Written.ANY_EXPECTATION);
        assertThat(result.signals().settleS()).isEqualTo(10);
    }

    @Test
    void aYawThatTheFilterDisownsIsNeverCounted() {
        RunResult result = Written.run(
                SIM,
                "steps: [wait: 12 s]",
                "tuning: hil-configs/tunings/no-compass.yaml",
                "expect: [{ signal: yaw_error, below: 180 deg, from: 5 s }]");
        assertThat(result.verdict()).isNotEqualTo(Verdict.PASS);
        assertThat(result.signals().statistics(Signals.YAW_ERROR).count()).isZero();
    }
}
