package dev.hilrig.filter.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.log.Log;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** How the choice of filter shows in what the bridge sends. */
class OnTheWireTest {
    private final Odometry lastOdometry = new Odometry();
    private int attitudes;
    private int claimedPositions;

    @Test
    void attitude6SendsItsAttitudeAndClaimsNoPosition() throws IOException {
        play("attitude6", Tuning.defaults());

        assertThat(attitudes).isGreaterThan(1500);
        assertThat(claimedPositions).isZero();
    }

    /** Its rate is the mean over a 10 ms step, so its variance is half that of one sample at 200 Hz. */
    @Test
    void theRateCovarianceOfEkf21FillsOdometry() throws IOException {
        play(
                "ekf21",
                Tuning.defaults()
                        .with("{learn_imu_noise: false, gyro: {noise: 0.01 rad/s/sqrt(Hz), bias: 1e-4 rad/s}}"));

        assertThat(claimedPositions).isGreaterThan(1500);
        int rollRateVariance = 15;
        assertThat(lastOdometry.velocityCovariance[rollRateVariance])
                .isCloseTo(0.01 * 0.01 / 0.01, withinPercentage(25));
    }

    private void play(String filter, Tuning tuning) throws IOException {
        Bridge bridge =
                new Bridge(BridgeSettings.DEFAULT, new Navigator(Filters.create(filter), tuning), (hostUs, frame) -> {
                    attitudes += frame.messageId() == Attitude.ID ? 1 : 0;
                    if (frame.messageId() == Odometry.ID) {
                        lastOdometry.decode(frame);
                        claimedPositions += lastOdometry.quality >= 0
                                        || !Double.isNaN(lastOdometry.positionM.x)
                                        || !Double.isNaN(lastOdometry.positionM.z)
                                ? 1
                                : 0;
                    }
                });
        try (Log log = Log.open(Path.of("examples/ardupilot-sitl.tlog"))) {
            log.play(bridge);
        }
    }
}
