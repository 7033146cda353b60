package dev.hilrig.sim.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Manoeuvre.Axis;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.DemoFlight;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.physics.Wind;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.DoubleSummaryStatistics;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VehiclesTest {
    private static final double KEEP = Double.NaN;
    private static final SimSetup QUICK =
            SimSetup.defaults().withSensors(SensorProfile.named("star-tracker").with("imu: {rate: 100 Hz}"));

    @ParameterizedTest
    @EnumSource(names = {"QUADROTOR", "FIXED_WING", "CAR"})
    void circlesToTheRightAtTheRadiusAndSpeedAskedFor(VehicleKind kind) {
        Simulation simulation = underWay(QUICK.withVehicle(kind));
        Truth truth = simulation.truth();
        fly(simulation, new Manoeuvre.Circle(60, 15, 30));
        DoubleSummaryStatistics northM = new DoubleSummaryStatistics();
        DoubleSummaryStatistics eastM = new DoubleSummaryStatistics();
        simulation.fly(new Manoeuvre.Circle(60, 15, 30), () -> {
            northM.accept(truth.localM.x);
            eastM.accept(truth.localM.y);
            assertThat(truth.velocityMS.norm()).isCloseTo(15, within(0.4));
            assertThat(truth.bodyRateRadS.z).isPositive();
            assertThat(truth.attitude.rotateBack(truth.velocityMS, new Vec3()).x)
                    .isGreaterThan(13);
        });
        assertThat(northM.getMax() - northM.getMin()).isCloseTo(120, within(1.0));
        assertThat(eastM.getMax() - eastM.getMin()).isCloseTo(120, within(1.0));
    }

    @Test
    void theFixedWingBanksAsACoordinatedTurnMust() {
        Simulation simulation = underWay(QUICK.withVehicle(VehicleKind.FIXED_WING));
        fly(simulation, new Manoeuvre.Circle(100, 30, 30));
        assertThat(simulation.truth().attitude.rollRad()).isCloseTo(Math.atan(30.0 * 30 / 100 / 9.81), within(0.005));
        assertThat(simulation.truth().specificForceMS2.y).isCloseTo(0, within(0.02));
    }

    @Property(tries = 25, seed = "3")
    void everyVehicleGetsAnywhereEvenInsideItsOwnTurn(
            @ForAll @DoubleRange(min = -150, max = 150) double northM,
            @ForAll @DoubleRange(min = -150, max = 150) double eastM,
            @ForAll @DoubleRange(min = 8, max = 20) double speedMS) {
        for (VehicleKind kind : new VehicleKind[] {VehicleKind.QUADROTOR, VehicleKind.FIXED_WING, VehicleKind.CAR}) {
            Simulation simulation = underWay(QUICK.withVehicle(kind));
            fly(simulation, new Manoeuvre.Cruise(KEEP, speedMS, 8));
            Vec3 at = simulation.truth().localM;
            Vec3 goal = new Vec3(at.x + northM, at.y + eastM, at.z);
            fly(simulation, new Manoeuvre.GoTo(goal.x, goal.y, KEEP, speedMS));
            assertThat(at.distance(goal)).isLessThan(kind == VehicleKind.FIXED_WING ? 5.1 + speedMS / 2 : 0.8);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 250, 2000})
    void theQuadrotorLandsSoftlyInAStrongWindAndThenStandsStill(int rateHz) {
        SimSetup setup = QUICK.withSensors(QUICK.sensors().with("imu: {rate: " + rateHz + " Hz}"));
        Simulation simulation = underWay(setup.withWind(new Wind(10, 1, 2)));
        Truth truth = simulation.truth();
        simulation.fly(
                new Manoeuvre.Land(),
                () -> assertThat(truth.specificForceMS2.norm()).isLessThan(50));
        assertThat(simulation.pilot().armed()).isFalse();

        fly(simulation, new Manoeuvre.Wait(3));
        Vec3 parked = truth.localM.copy();
        fly(simulation, new Manoeuvre.Wait(10));
        assertThat(truth.onGround).isTrue();
        assertThat(truth.heightM()).isCloseTo(0, within(0.001));
        assertThat(truth.localM.distance(parked)).isLessThan(0.001);
        assertThat(truth.bodyRateRadS.norm()).isLessThan(1e-9);
    }

    @Test
    void theFixedWingLandsAndStops() {
        Simulation simulation = underWay(QUICK.withVehicle(VehicleKind.FIXED_WING));
        fly(simulation, new Manoeuvre.Land(), new Manoeuvre.Wait(5));
        assertThat(simulation.truth().heightM()).isCloseTo(0, within(0.02));
        assertThat(simulation.truth().velocityMS.norm()).isLessThan(1e-3);
        assertThat(simulation.pilot().armed()).isFalse();
    }

    @Test
    void halfALoopLeavesTheFixedWingUpsideDownOneDiameterHigherAndItRightsItself() {
        Simulation simulation = underWay(QUICK.withVehicle(VehicleKind.FIXED_WING));
        Truth truth = simulation.truth();
        fly(simulation, new Manoeuvre.Wait(20), new Manoeuvre.Rotate(Axis.PITCH, Math.PI, 0.5));
        assertThat(Math.abs(truth.attitude.rollRad())).isCloseTo(Math.PI, within(0.01));
        assertThat(truth.heightM()).isCloseTo(30 + 2 * 20 / 0.5, within(1.0));
        fly(simulation, new Manoeuvre.Wait(60));
        assertThat(truth.attitude.rollRad()).isCloseTo(0, within(0.01));
        assertThat(truth.heightM()).isCloseTo(30, within(0.1));
    }

    @Property(tries = 20, seed = "5")
    void theRateTableTurnsByJustTheAngleAskedFor(
            @ForAll Axis axis,
            @ForAll @DoubleRange(min = -10, max = 10) double angleRad,
            @ForAll @DoubleRange(min = 0.5, max = 20) double rateRadS) {
        Simulation simulation = new Simulation(QUICK.withVehicle(VehicleKind.RATE_TABLE), sample -> {});
        Quat expected = simulation.truth().attitude.copy().turn(new Vec3().set(axis.ordinal(), angleRad));
        fly(simulation, new Manoeuvre.Rotate(axis, angleRad, rateRadS), new Manoeuvre.Wait(3));
        assertThat(new Quat()
                        .setDifference(expected, simulation.truth().attitude)
                        .log(new Vec3())
                        .norm())
                .isLessThan(1e-9);
        assertThat(simulation.truth().localM.norm()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void aWeaveTurnsAboutEveryAxisAndATourNeverFails(VehicleKind kind) {
        Simulation simulation = underWay(QUICK.withVehicle(kind));
        Vec3 fastest = new Vec3();
        simulation.fly(new Manoeuvre.Weave(30), () -> {
            for (int axis = 0; axis < 3; axis++) {
                fastest.set(
                        axis,
                        Math.max(
                                fastest.get(axis),
                                Math.abs(simulation.truth().bodyRateRadS.get(axis))));
            }
        });
        assertThat(Math.min(fastest.x, Math.min(fastest.y, fastest.z))).isGreaterThan(0.02);

        DemoFlight tour = new DemoFlight(kind, simulation.pilot());
        while (simulation.timeS() < 600) {
            tour.poll();
            simulation.step();
        }
        assertThat(simulation.pilot().failure()).isEmpty();
        assertThat(simulation.truth().localM.norm()).isLessThan(1500);
    }

    @Test
    void aWaitLastsJustItsTime() {
        Simulation simulation = new Simulation(SimSetup.defaults(), sample -> {});
        fly(simulation, new Manoeuvre.Wait(10), new Manoeuvre.Wait(0.1));
        assertThat(simulation.timeUs()).isEqualTo(10_100_000);
    }

    @Test
    void whatAVehicleCannotDoIsRefusedWithItsLimit() {
        assertThat(VehicleKind.QUADROTOR.refusal(new Manoeuvre.Circle(5, 10, 1)))
                .contains("the quadrotor needs a radius of at least 15 m at 10 m/s");
        assertThat(VehicleKind.QUADROTOR.refusal(new Manoeuvre.GoTo(0, 0, KEEP, 0)))
                .contains("the quadrotor moves at 0.1 to 20 m/s");
        assertThat(VehicleKind.QUADROTOR.refusal(new Manoeuvre.Rotate(Axis.ROLL, 1, 1)))
                .contains("the quadrotor rotates only in yaw");
        assertThat(VehicleKind.CAR.refusal(new Manoeuvre.Takeoff(5))).contains("the car does not fly");
        assertThat(VehicleKind.CAR.refusal(new Manoeuvre.GoTo(1, 2, 0, 3))).isEmpty();
        assertThat(VehicleKind.RATE_TABLE.refusal(new Manoeuvre.Cruise(0, 1, 1)))
                .contains("the rate table does not travel; it can wait, rotate and weave");
        assertThat(VehicleKind.FIXED_WING.refusal(new Manoeuvre.Takeoff(Double.NaN)))
                .contains("the fixed-wing flies at heights of 0.5 to 10000 m");
        assertThat(VehicleKind.CAR.refusal(new Manoeuvre.Wait(Double.NaN))).contains("a step lasts 0 s or more");
    }

    @Test
    void whatGoesWrongOnTheWayFailsTheManoeuvre() {
        assertThatThrownBy(() -> fly(new Simulation(QUICK, sample -> {}), new Manoeuvre.Circle(30, 8, 1)))
                .hasMessage("the quadrotor must take off first");
        assertThatThrownBy(() -> fly(
                        underWay(QUICK.withVehicle(VehicleKind.FIXED_WING)), new Manoeuvre.Rotate(Axis.PITCH, -3, 0.5)))
                .hasMessageContaining("flew into the ground");
        assertThatThrownBy(() -> underWay(QUICK.withWind(new Wind(50, 0, 0)))).hasMessageStartingWith("the quadrotor ");

        Simulation polar = underWay(
                QUICK.withVehicle(VehicleKind.CAR).withSite(HomeSite.DEFAULT.at(Geodetic.ofDegrees(88.99, 0, 0))));
        polar.pilot().begin(new Manoeuvre.Cruise(0, 50, 1e6));
        while (polar.pilot().progress() == Pilot.Progress.UNDER_WAY) {
            polar.step();
        }
        assertThat(polar.pilot().failure()).contains("pole");
    }

    private static Simulation underWay(SimSetup setup) {
        Simulation simulation = new Simulation(setup, sample -> {});
        if (setup.vehicle().refusal(new Manoeuvre.Takeoff(30)).isEmpty()) {
            fly(simulation, new Manoeuvre.Takeoff(30));
        }
        return simulation;
    }

    private static void fly(Simulation simulation, Manoeuvre... manoeuvres) {
        for (Manoeuvre manoeuvre : manoeuvres) {
            simulation.fly(manoeuvre, () -> {});
        }
    }
}
