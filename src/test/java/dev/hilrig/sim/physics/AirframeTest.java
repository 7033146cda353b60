package dev.hilrig.sim.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Vec3;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirframeTest {
    private static final Wind CALM = new Wind(0, 0, 0);
    private static final Airframe HEXACOPTER = new Airframe(Airframe.RotorLayout.HEXACOPTER, 4, 0.4, 12, 0.02, null);

    private static Multirotor at(Airframe airframe, double command) {
        Multirotor vehicle = new Multirotor(airframe, HomeSite.DEFAULT, CALM, 1);
        IntStream.range(0, vehicle.motors()).forEach(motor -> vehicle.command(motor, command));
        return vehicle;
    }

    @Test
    void itsSpecificForceIsThrustOverMassAndItDoesNotTurn() {
        Multirotor vehicle = at(HEXACOPTER, 0.6);
        vehicle.step(0.6);
        assertThat(vehicle.truth().specificForceMS2.z).isCloseTo(-6 * 12 * 0.6 / 4, within(0.02));
        assertThat(vehicle.truth().bodyRateRadS.norm()).isLessThan(1e-4);
    }

    /** The places and ways of turning are those of both autopilots' diagrams. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0, 1", "2, -1, 0, -1", "3, -1, -1, 1", "4, 1, 1, -1", "5, 1, -1, -1", "6, -1, 1, 1"})
    void itDipsTowardsAMotorThatStops(int number, int roll, int pitch, int yaw) {
        Multirotor vehicle = at(HEXACOPTER, 0.8);
        vehicle.step(1);
        vehicle.setHealth(number - 1, 0);
        vehicle.step(0.05);
        Vec3 rate = vehicle.truth().bodyRateRadS;
        assertThat(Stream.of(rate.x, rate.y, rate.z).map(each -> Math.abs(each) < 0.01 ? 0 : (int) Math.signum(each)))
                .containsExactly(roll, pitch, yaw);
    }

    @Test
    void theBatteryLosesTheChargeThatItsCurrentCarriesAndThenStopsTheMotors() {
        Multirotor vehicle = at(Airframe.DEFAULT.withBattery(new Battery.Pack(4, 3600)), 0.49);
        Battery battery = vehicle.battery();
        vehicle.step(0.3);
        // Momentum theory: 14.7 N on four discs of 0.25 m takes 81 W, and twice that from a battery of 16.8 V.
        assertThat(battery.currentA()).isCloseTo(2 * 81.3 / 16.8, within(0.1));
        double before = battery.charge();
        vehicle.step(1);
        assertThat(before - battery.charge()).isCloseTo(9.68 / 3600, within(5e-5));

        battery.drainTo(0);
        vehicle.step(1);
        assertThat(vehicle.truth().motorLevel).isLessThan(1e-6);
    }
}
