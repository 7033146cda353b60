package dev.hilrig.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.config.Json;
import dev.hilrig.filter.Filter;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vision with plug-ins, and from a recorded flight. */
class VisionRunTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"vio", "mocap"})
    void aPlugInGetsAPositionWithHonestSigmas(String kind) {
        ScenarioSpec spec = Written.scenario(
                "source: { sim: quadrotor }",
                "sensors: " + kind,
                "tuning: hil-configs/tunings/" + kind + ".yaml",
                "steps: [wait: 5 s, takeoff: 2 m, weave: 15 s, goto: { north: 10 m }]",
                "faults: [{ sensor: vision, fault: dropout, at: 15 s, for: 1 s }]",
                "expect:",
                "- { signal: position_error, below: 1 m, from: 5 s }",
                "- { signal: position_nees, statistic: mean, below: 3, from: 5 s }",
                "- { signal: attitude_nees, statistic: mean, below: 3, from: 5 s }");
        for (Supplier<Filter> plugIn : List.<Supplier<Filter>>of(TextbookEkf::new, () -> new Mutant("mekf18"))) {
            RunResult result = ScenarioRunner.run(spec, RunOptions.ofSeed(1), RunHooks.NONE.withFilter(plugIn));
            assertThat(result.verdict())
                    .as(String.join("\n", VerdictLines.of(result)))
                    .isEqualTo(Verdict.PASS);
        }
    }

    /** An indoor flight as a laboratory would record it: with motion capture, and no other truth. */
    private Path recordedFlight() {
        ScenarioSpec spec = Written.scenario(
                "source: { sim: quadrotor }",
                "sensors: { extends: mocap, vision: { message: att_pos_mocap } }",
                "steps: [wait: 5 s, takeoff: 2 m, weave: 15 s]",
                Written.ANY_EXPECTATION);
        Path file = folder.resolve("lab.tlog");
        try (RunTlog tlog = new RunTlog(file, null)) {
            BridgeObserver recorder = new BridgeObserver() {
                @Override
                public void frameIn(long hostUs, Frame frame) {
                    if (frame.messageId() != HilStateQuaternion.ID) {
                        tlog.frameIn(hostUs, frame);
                    }
                }

                @Override
                public void frameOut(long hostUs, Frame frame) {
                    tlog.frameOut(hostUs, frame);
                }
            };
            ScenarioRunner.run(
                    spec, RunOptions.ofSeed(1), RunHooks.NONE.withOnBridge(bridge -> bridge.addObserver(recorder)));
        }
        return file;
    }

    @Test
    void motionCaptureThatIsFusedIsNoTruthInAReplayOrAScenario() throws IOException {
        Path log = recordedFlight();
        assertThat(Cli.run("replay", log, "--out", folder.resolve("plain")).out())
                .contains("RMS from the truth");

        Cli fused =
                Cli.run("replay", log, "--tuning", "hil-configs/tunings/mocap.yaml", "--out", folder.resolve("fused"));
        assertThat(fused.out()).contains("ATT_POS_MOCAP from system 1").doesNotContain("RMS from the truth");
        assertThat(Json.read(folder.resolve("fused/summary.json"))
                        .path("with_position")
                        .asLong())
                .isGreaterThan(4000);

        String source = "source: { log: '" + log + "' }";
        String expect = "expect: [{ signal: tilt_error, below: 3 deg, from: 5 s }]";
        assertThat(Written.run(source, expect).verdict()).isEqualTo(Verdict.PASS);
        RunResult result = Written.run(source, "tuning: hil-configs/tunings/mocap.yaml", expect);
        assertThat(result.verdict()).isEqualTo(Verdict.NO_VERDICT);
        assertThat(String.join("\n", VerdictLines.of(result))).contains("not the truth of this run");
    }

    @Test
    void aLogsPosesCanBeBroken() {
        RunResult result = Written.run(
                "source: { log: '" + recordedFlight() + "' }",
                "tuning: hil-configs/tunings/mocap.yaml",
                "faults: [{ sensor: vision, fault: jump, north: 5 m, at: 15 s, for: 1 s }]",
                "expect: [{ signal: vision_position_rejected, at_least: 39, at_most: 41 }]");
        assertThat(result.verdict())
                .as(String.join("\n", VerdictLines.of(result)))
                .isEqualTo(Verdict.PASS);
    }
}
