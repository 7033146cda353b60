package dev.hilrig.scenario.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.run.RunHooks;
import dev.hilrig.scenario.run.ScenarioRunner;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.Odometry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the poses off the wire with another library's decoder, and holds them against the same flight without the fault. */
class VisionFaultTest {
    private static final String SIM = "source: { sim: quadrotor, wind: { speed: 0 m/s } }";
    private static final String STEPS = "steps: [takeoff: 2 m, { name: leg, goto: { north: 10 m } }, wait: 2 s]";
    private static final List<Odometry> SOUND = poses(SIM, "");

    private static List<Odometry> poses(String source, String fault) {
        ScenarioSpec spec = Written.scenario(
                source,
                "sensors: { extends: ideal, vision: { rate: 10 Hz } }",
                STEPS,
                "faults: [" + (fault.isEmpty() ? "" : "{ sensor: vision, " + fault + " }") + "]",
                Written.ANY_EXPECTATION);
        List<Odometry> poses = new ArrayList<>();
        BridgeObserver listener = new BridgeObserver() {
            @Override
            public void frameIn(long hostUs, Frame frame) {
                if (frame.componentId() == 191) {
                    poses.add(TypedMessages.decode(frame, Odometry.class));
                }
            }
        };
        ScenarioRunner.run(
                spec, RunOptions.ofSeed(1), RunHooks.NONE.withOnBridge(bridge -> bridge.addObserver(listener)));
        return poses;
    }

    private static Odometry last(List<Odometry> poses) {
        return poses.get(poses.size() - 1);
    }

    private static double yawDeg(Odometry pose) {
        return Math.toDegrees(2 * Math.atan2(pose.q().get(3), pose.q().get(0)));
    }

    @Test
    void eachAutopilotGetsTheFrameThatItFuses() {
        assertThat(last(SOUND).frameId().entry()).isEqualTo(MavFrame.MAV_FRAME_LOCAL_NED);
        Odometry pose = last(poses("source: { sim: quadrotor, autopilot: ardupilot }", ""));
        assertThat(pose.frameId().entry()).isEqualTo(MavFrame.MAV_FRAME_LOCAL_FRD);
        assertThat(pose.childFrameId().entry()).isEqualTo(MavFrame.MAV_FRAME_BODY_FRD);
    }

    @Test
    void aScaleErrorStretchesOnlyTheMovementAfterItsStart() {
        List<Odometry> poses = poses(SIM, "fault: scale, by: -20 %, after: takeoff");
        assertThat(last(poses).x()).isCloseTo(0.8f * last(SOUND).x(), within(0.01f));
        assertThat(last(poses).z()).isCloseTo(last(SOUND).z(), within(0.1f));
        int fastest = IntStream.range(0, SOUND.size())
                .boxed()
                .max(Comparator.comparing(i -> SOUND.get(i).vx()))
                .orElseThrow();
        assertThat(poses.get(fastest).vx()).isCloseTo(0.8f * SOUND.get(fastest).vx(), within(1e-4f));
    }

    @Test
    void aTurnBendsThePathAndLeavesTheBodysVelocity() {
        List<Odometry> poses = poses(SIM, "fault: turn, by: 90 deg, over: 0.5 s");
        assertThat(last(poses).y()).isCloseTo(last(SOUND).x(), within(0.01f));
        assertThat(yawDeg(last(poses)) - yawDeg(last(SOUND))).isCloseTo(90, within(0.01));
        for (int i = 0; i < poses.size(); i++) {
            assertThat(poses.get(i).vx()).isCloseTo(SOUND.get(i).vx(), within(1e-4f));
        }
    }

    @Test
    void aDriftMovesThePositionAndTheVelocity() {
        List<Odometry> poses = poses(SIM, "fault: drift, down: 0.5 m/s");
        float durationS = last(poses).timeUsec().floatValue() / 1e6f;
        assertThat(last(poses).z() - last(SOUND).z()).isCloseTo(0.5f * durationS, within(0.02f));
        assertThat(last(poses).vz() - last(SOUND).vz()).isCloseTo(0.5f, within(0.01f));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aJumpAndItsEndAreCountedOnlyIfAsked(boolean counted) {
        List<Odometry> poses = poses(SIM, "fault: jump, east: 3 m, at: 1.05 s, for: 1 s, reset_counter: " + counted);
        assertThat(Stream.of(5, 15, 25)
                        .map(i -> Math.round(poses.get(i).y() - SOUND.get(i).y())))
                .containsExactly(0, 3, 0);
        assertThat(Stream.of(5, 15, 25).map(i -> poses.get(i).resetCounter()))
                .containsExactlyElementsOf(counted ? List.of(0, 1, 2) : List.of(0, 0, 0));
    }

    @Test
    void lostTrackingRepeatsTheLastPose() {
        List<Odometry> poses = poses(SIM, "fault: lost_tracking, during: leg");
        assertThat(poses).hasSameSizeAs(SOUND).noneMatch(pose -> pose.x() > 0.1 && pose.x() < 9);
    }
}
