package dev.hilrig.filter.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * With the default tuning, on sensors that are late, scaled, skewed, shaken and quantised, and on an Earth that turns, the
 * uncertainty that each filter reports is neither too narrow nor uselessly wide.
 */
class RicherTruthTest {
    private static final int SEEDS = 6;

    @ParameterizedTest
    @CsvSource({
        "mekf18, typical",
        "eskf15, typical",
        "ekf21, typical",
        "dualquat, typical",
        "dualquat, raw-gnss",
        "attitude6, typical",
        "attitude6, star-tracker"
    })
    void errorsFitTheirSigmas(String name, String profile) {
        Tuning tuning = profile.equals("star-tracker")
                ? Tuning.read(Path.of("hil-configs/tunings/star-tracker.yaml"))
                : Tuning.defaults();
        Tally attitude = new Tally();
        Tally velocity = new Tally();
        Tally position = new Tally();
        for (int seed = 1; seed <= SEEDS; seed++) {
            NavigatedFlight flight =
                    new NavigatedFlight(name, NavigatedFlight.setup(profile, "imu: {rate: 250 Hz}", seed), tuning);
            Runnable look = () -> {
                Estimate estimate = flight.estimate();
                attitude.add(flight.attitudeErrorRad(), estimate.attitudeCovariance);
                if (estimate.positionValid) {
                    velocity.add(flight.velocityErrorMS(), estimate.velocityCovariance);
                    position.add(flight.positionErrorM(), estimate.positionCovariance);
                }
            };
            flight.fly(new Manoeuvre.Wait(8))
                    .fly(new Manoeuvre.Takeoff(20), look)
                    .fly(new Manoeuvre.Weave(30), look)
                    .fly(new Manoeuvre.Circle(30, 8, 40), look)
                    .fly(new Manoeuvre.Wait(15), look);
        }

        System.out.printf(
                "%s, %s: attitude %s; velocity %s; position %s%n", name, profile, attitude, velocity, position);
        attitude.check();
        if (name.equals("attitude6")) {
            assertThat(position.count).isZero();
        } else {
            velocity.check();
            position.check();
        }
    }

    /** Errors in sigmas, axis by axis. */
    private static final class Tally {
        int count;
        private int within;
        private double squares;

        void add(Vec3 error, Mat3 covariance) {
            for (int axis = 0; axis < 3; axis++) {
                double square = error.get(axis) * error.get(axis) / covariance.get(axis, axis);
                count++;
                within += square <= 9 ? 1 : 0;
                squares += square;
            }
        }

        void check() {
            assertThat(within / (double) count).isGreaterThanOrEqualTo(0.97);
            assertThat(Math.sqrt(squares / count)).isGreaterThanOrEqualTo(0.3);
        }

        @Override
        public String toString() {
            return count == 0
                    ? "none"
                    : String.format(Locale.ROOT, "%.1f %%, %.2f", 100.0 * within / count, Math.sqrt(squares / count));
        }
    }
}
