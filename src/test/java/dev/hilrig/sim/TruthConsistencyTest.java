package dev.hilrig.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Manoeuvre.Axis;
import dev.hilrig.math.Geodetic;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Every verdict rests on this: the ideal IMU's samples, integrated by other means, give back the truth. */
class TruthConsistencyTest {
    private static final double EARTH_RAD_S = 7.292115e-5;
    private static final SimSetup IDEAL = SimSetup.defaults().withSensors(SensorProfile.named("ideal"));
    private static final Manoeuvre[] QUADROTOR_FLIGHT = {
        new Manoeuvre.Wait(5),
        new Manoeuvre.Takeoff(20),
        new Manoeuvre.Circle(20, 11, 40),
        new Manoeuvre.Weave(30),
        new Manoeuvre.GoTo(200, -100, 10, 20),
        new Manoeuvre.Land(),
        new Manoeuvre.Wait(5)
    };

    /** The largest errors of a flight. */
    private static final class Drift {
        double positionM;
        double velocityMS;
        double attitudeRad;

        void assertWithin(double mostM, double mostMS, double mostRad) {
            assertThat(positionM).as("position").isLessThan(mostM);
            assertThat(velocityMS).as("velocity").isLessThan(mostMS);
            assertThat(attitudeRad).as("attitude").isLessThan(mostRad);
        }
    }

    @Test
    void quadrotorFromTakeOffToTouchdownInGusts() {
        drift("quadrotor", IDEAL, EARTH_RAD_S, QUADROTOR_FLIGHT).assertWithin(1e-3, 1e-5, 1e-8);
    }

    @Test
    void fixedWingThroughRollsAndLoops() {
        drift(
                        "aerobatics",
                        IDEAL.withVehicle(VehicleKind.FIXED_WING),
                        EARTH_RAD_S,
                        new Manoeuvre.Takeoff(150),
                        new Manoeuvre.Rotate(Axis.ROLL, 4 * Math.PI, 3),
                        new Manoeuvre.Rotate(Axis.PITCH, 3 * Math.PI, 0.6),
                        new Manoeuvre.Weave(60))
                .assertWithin(1e-3, 2e-5, 1e-8);
    }

    @Test
    void fixedWingFastAndFarAcrossTheDateLineInTheSouth() {
        SimSetup setup = IDEAL.withVehicle(VehicleKind.FIXED_WING)
                .withSite(HomeSite.DEFAULT.at(Geodetic.ofDegrees(-62, 179.5, 0)));
        drift("long flight", setup, EARTH_RAD_S, new Manoeuvre.Takeoff(20), new Manoeuvre.GoTo(-50e3, 90e3, 5000, 300))
                .assertWithin(5e-3, 5e-5, 1e-8);
    }

    @Test
    void carOverHills() {
        drift(
                        "car",
                        IDEAL.withVehicle(VehicleKind.CAR),
                        EARTH_RAD_S,
                        new Manoeuvre.Weave(60),
                        new Manoeuvre.Circle(30, 15, 60))
                .assertWithin(1e-3, 1e-5, 1e-8);
    }

    @Test
    void rateTableTumbling() {
        drift("rate table", IDEAL.withVehicle(VehicleKind.RATE_TABLE), EARTH_RAD_S, new Manoeuvre.Weave(120))
                .assertWithin(1e-3, 1e-5, 1e-8);
    }

    @Test
    void theCheckNoticesAnEarthThatTurnsOnePercentTooFast() {
        assertThat(drift("wrong Earth", IDEAL, 1.01 * EARTH_RAD_S, QUADROTOR_FLIGHT).positionM)
                .isGreaterThan(0.1);
    }

    private static Drift drift(String name, SimSetup setup, double earthRadS, Manoeuvre... flight) {
        ImuSample imu = new ImuSample();
        Simulation simulation = new Simulation(setup, sample -> {
            if (sample instanceof ImuSample newest) {
                imu.set(newest);
            }
        });
        Truth truth = simulation.truth();
        InertialNavigator navigator = new InertialNavigator(truth, earthRadS);
        Drift drift = new Drift();
        long[] lastUs = {0};
        for (Manoeuvre manoeuvre : flight) {
            simulation.fly(manoeuvre, () -> {
                navigator.step((imu.timeUs - lastUs[0]) / 1e6, imu.gyroRadS, imu.accelMS2);
                lastUs[0] = imu.timeUs;
                drift.positionM = Math.max(drift.positionM, navigator.positionErrorM(truth));
                drift.velocityMS = Math.max(drift.velocityMS, navigator.velocityErrorMS(truth));
                drift.attitudeRad = Math.max(drift.attitudeRad, navigator.attitudeErrorRad(truth));
            });
        }
        System.out.printf(
                Locale.ROOT,
                "%s, %.0f s: %.1e m, %.1e m/s, %.1e rad%n",
                name,
                truth.timeS,
                drift.positionM,
                drift.velocityMS,
                drift.attitudeRad);
        return drift;
    }
}
