package dev.hilrig.scenario.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.message.Odometry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JumpDetectorTest {
    /** Ten seconds at a steady speed, with a step to the east in each second after the first. */
    @ParameterizedTest
    @CsvSource({"0, 50, 20, 0, 9", "15, 50, 5, 0.5, 9", "0, 50, 1.5, 0, 0", "0, 50, 5, 3, 0", "250, 5, 0, 0, 0"})
    void aStepCountsIfNeitherTheMotionNorTheSigmaExplainsIt(
            double speedMS, int rateHz, double stepM, double sigmaM, int jumps) {
        JumpDetector detector = new JumpDetector();
        Odometry pose = new Odometry();
        pose.poseCovariance[0] = sigmaM * sigmaM;
        int found = 0;
        for (int i = 0; i < 10 * rateHz; i++) {
            pose.positionM.set(speedMS * i / rateHz, stepM * Math.floorDiv(i, rateHz), 0);
            found += detector.isJump(1_000_000L * i / rateHz, pose) ? 1 : 0;
        }
        assertThat(found).isEqualTo(jumps);
    }
}
