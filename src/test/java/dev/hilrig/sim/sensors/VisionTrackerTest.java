package dev.hilrig.sim.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.config.InputException;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VisionTrackerTest {
    private static final double STEP_S = 0.1;

    /** The poses of a level vehicle that goes north at 1 m/s, facing north, after it started facing 30 degrees. */
    private static List<VisionSample> poses(String entries, long seed, double durationS) {
        SensorProfile profile = SensorProfile.named("ideal").with("vision: { rate: 10 Hz, " + entries + " }");
        VisionTracker tracker = new VisionTracker(profile, HomeSite.DEFAULT, seed);
        List<VisionSample> poses = new ArrayList<>();
        Truth truth = new Truth();
        truth.velocityMS.set(1, 0, 0);
        for (int step = 0; step * STEP_S <= durationS + 1e-9; step++) {
            truth.timeS = step * STEP_S;
            truth.localM.set(truth.timeS, 0, 0);
            tracker.poll(truth, Math.round(truth.timeS * 1e6), sample -> poses.add((VisionSample) sample.copy()));
        }
        return poses;
    }

    private static double rmsAfter25S(String entries, ToDoubleFunction<VisionSample> error) {
        return Math.sqrt(IntStream.range(0, 400)
                .mapToObj(seed -> poses(entries, seed, 25).get(250))
                .mapToDouble(pose -> Math.pow(error.applyAsDouble(pose), 2))
                .average()
                .orElseThrow());
    }

    @Test
    void eachErrorGrowsAsItsClosedFormSays() {
        // 400 draws give a deviation to 3.5 %.
        assertThat(rmsAfter25S("noise: 0.1 m", pose -> pose.positionM.y)).isCloseTo(0.1, within(0.012));
        assertThat(rmsAfter25S("position_walk: 0.1 m/sqrt(s)", pose -> pose.positionM.y))
                .isCloseTo(0.5, within(0.06));
        assertThat(rmsAfter25S("scale_error: 2 %", pose -> pose.positionM.x - 25))
                .isCloseTo(0.5, within(0.06));
        assertThat(rmsAfter25S("scale_error: 2 %", pose -> pose.velocityMS.x - 1))
                .isCloseTo(0.02, within(0.0024));
        String walk = "heading_walk: 0.01 rad/sqrt(s)";
        assertThat(rmsAfter25S(walk, pose -> pose.attitude.yawRad())).isCloseTo(0.05, within(0.006));
        // The integral of a random walk has the variance q t^3 / 3.
        assertThat(rmsAfter25S(walk, pose -> pose.positionM.y))
                .isCloseTo(0.01 * Math.sqrt(25 * 25 * 25 / 3.0), within(0.09));
    }

    @Test
    void aFrameAlongTheNoseTurnsPositionHeadingAndVelocityAlike() {
        VisionSample pose = poses("forward: nose", 1, 10).get(100);
        assertThat(pose.positionM.distance(new Vec3(10 * Math.sqrt(0.75), -5, 0)))
                .isLessThan(1e-9);
        assertThat(pose.velocityMS.y).isCloseTo(-0.5, within(1e-9));
        assertThat(Math.toDegrees(pose.attitude.yawRad())).isCloseTo(-30, within(1e-9));
    }

    @Test
    void aRelocalisationUndoesTheDriftAndIsCountedOnlyIfAsked() {
        String entries = "heading_walk: 0.05 rad/sqrt(s), relocalisation_interval: 10 s, reset_counter: ";
        List<VisionSample> counted = poses(entries + "true", 1, 1000);
        List<VisionSample> silent = poses(entries + "false", 1, 1000);
        assertThat(counted.get(10_000).resetCount).isBetween(70, 130);
        for (int i = 1; i < counted.size(); i++) {
            if (counted.get(i).resetCount != counted.get(i - 1).resetCount) {
                assertThat(counted.get(i).positionM.distance(new Vec3(i * STEP_S, 0, 0)))
                        .isLessThan(1e-9);
            }
            assertThat(silent.get(i).positionM.y).isEqualTo(counted.get(i).positionM.y);
            assertThat(silent.get(i).resetCount).isZero();
        }
    }

    @Test
    void lostTrackingIsFlaggedInOdometryAndSilentInOtherMessages() {
        String losses = "loss_interval: 6 s, loss_time: 2 s";
        long lost = poses(losses, 1, 2000).stream().filter(pose -> pose.lost).count();
        assertThat(lost / 20_001.0).isCloseTo(2.0 / (6 + 2), within(0.04));
        assertThat(poses(losses + ", message: att_pos_mocap", 1, 2000))
                .hasSize(20_001 - (int) lost)
                .noneMatch(pose -> pose.lost || pose.velocityMS.isFinite());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            typical | noise: 1 m                                  | no vision sensor to change
            vio     | loss_time: 1 s                              | loss_interval
            vio     | message: odometery                          | odometry
            vio     | message: att_pos_mocap, reset_counter: true | no reset counter
            """)
    void entriesThatCouldHaveNoEffectAreRefused(String base, String entries, String complaint) {
        assertThatThrownBy(() -> SensorProfile.named(base).with("vision: { " + entries + " }"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sensors:1", complaint);
    }
}
