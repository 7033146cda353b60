package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.Odometry;
import org.junit.jupiter.api.Test;

class EstimateEncoderTest {
    private final LocalEstimate estimate = new LocalEstimate();

    private Odometry encode() {
        return new EstimateEncoder().odometry(estimate, Autopilot.PX4);
    }

    @Test
    void facingEastForwardIsEastAndRightIsSouth() {
        estimate.attitude.setEuler(0, 0, Math.PI / 2);
        estimate.velocityMS.set(1, 5, -2);
        estimate.positionCovariance.set(1, 0.1, 0.2, 0.1, 2, 0.3, 0.2, 0.3, 3);
        estimate.velocityCovariance.set(4, 0.5, 0, 0.5, 5, 0, 0, 0, 6);
        estimate.attitudeCovariance.set(7, 0, 0.6, 0, 8, 0, 0.6, 0, 9);
        estimate.bodyRateCovariance.setDiagonal(10);
        Odometry odometry = encode();
        assertThat(odometry.velocityMS.distance(new Vec3(5, -1, -2))).isLessThan(1e-12);
        assertThat(odometry.poseCovariance)
                .containsExactly(
                        new double[] {1, 0.1, 0.2, 0, 0, 0, 2, 0.3, 0, 0, 0, 3, 0, 0, 0, 8, 0, 0, 7, -0.6, 9},
                        within(1e-12));
        estimate.velocityMS.fill(0);
        assertThat(encode().velocityCovariance)
                .containsExactly(
                        new double[] {5, -0.5, 0, 0, 0, 0, 4, 0, 0, 0, 0, 6, 0, 0, 0, 10, 0, 0, 10, 0, 10},
                        within(1e-12));
    }

    @Test
    void atSpeedDoubtAboutYawAndPitchIsDoubtAboutSidewaysAndDownwardVelocity() {
        estimate.attitude.setEuler(0, 0, Math.PI / 2);
        estimate.velocityMS.set(0, 20, 0);
        estimate.velocityCovariance.setDiagonal(0.01);
        estimate.attitudeCovariance.set(0.01 * 0.01, 0, 0, 0, 0.02 * 0.02, 0, 0, 0, 0.1 * 0.1);
        double[] covariance = encode().velocityCovariance;
        assertThat(new double[] {covariance[0], covariance[6], covariance[11]})
                .containsExactly(new double[] {0.01, 0.01 + 2 * 2, 0.01 + 0.2 * 0.2}, within(1e-12));
    }

    @Test
    void pointingStraightUpKeepsTheVariancesFinite() {
        estimate.attitude.setEuler(0, Math.PI / 2, 0);
        estimate.attitudeCovariance.setDiagonal(0.01);
        assertThat(encode().poseCovariance[15]).isCloseTo(0.01, within(1e-12));
    }

    @Test
    void qualityFailsWithoutAHeadingAndFallsWithUncertainty() {
        assertThat(encode().quality).isEqualTo(-1);
        estimate.headingValid = true;
        assertThat(encode().quality).isEqualTo(100);
        estimate.positionCovariance.setDiagonal(12.5);
        assertThat(encode().quality).isEqualTo(50);
        estimate.positionCovariance.setDiagonal(1e12);
        assertThat(encode().quality).isEqualTo(1);
    }

    @Test
    void attitudesStampIsNeverAheadOfItsSample() {
        estimate.timeUs = 7_999;
        assertThat(new EstimateEncoder().attitude(estimate).timeBootMs).isEqualTo(7);
    }

    @Test
    void theResetCounterWraps() {
        estimate.resetCount = 257;
        assertThat(encode().resetCounter).isEqualTo(1);
    }
}
