package dev.hilrig.sim.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.earth.Atmosphere;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.earth.MagneticModel;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.TrackerSample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.physics.HomeSite;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

/** Each error of a profile comes out at the size that it was given. */
class SensorErrorsTest {
    private static final LocalFrame HOME = new LocalFrame(HomeSite.DEFAULT.place());
    private static final SimSetup TABLE = SimSetup.defaults().withVehicle(VehicleKind.RATE_TABLE);

    @Test
    void anIdealImuAtRestReadsTheEarthsTurnAndGravity() {
        ImuSample imu = Recording.atRest("{}", 1).last(ImuSample.class);
        assertThat(imu.gyroRadS.norm()).isCloseTo(2 * Math.PI / 86_164.1, withinPercentage(1e-3));
        assertThat(imu.gyroRadS.z)
                .isCloseTo(-imu.gyroRadS.norm() * Math.sin(Math.toRadians(47.5)), withinPercentage(1e-6));
        assertThat(imu.accelMS2.distance(new Vec3(0, 0, -9.8081))).isLessThan(2e-4);
    }

    @Test
    void noiseIsADensityWhateverTheRate() {
        for (int rateHz : new int[] {100, 1000}) {
            Recording run = Recording.atRest(
                    "{imu: {rate: " + rateHz + " Hz}, gyro: {noise: 0.001 rad/s/sqrt(Hz)}}", 10_000.0 / rateHz);
            assertThat(run.statistics(ImuSample.class, imu -> imu.gyroRadS.y).getStandardDeviation())
                    .isCloseTo(0.001 * Math.sqrt(rateHz), withinPercentage(3));
        }
    }

    @Test
    void biasWalkScaleErrorAndMisalignmentSpreadOverSeedsAsGiven() {
        DescriptiveStatistics bias = new DescriptiveStatistics();
        DescriptiveStatistics walk = new DescriptiveStatistics();
        DescriptiveStatistics scale = new DescriptiveStatistics();
        DescriptiveStatistics skew = new DescriptiveStatistics();
        SensorProfile profile = SensorProfile.named("ideal")
                .with(
                        "{gyro: {bias: 0.1 rad/s, bias_walk: 0.02 rad/s/sqrt(s)}, accelerometer: {scale_error: 1 %, misalignment: 0.03 rad}}");
        for (int seed = 0; seed < 400; seed++) {
            List<ImuSample> imus = new ArrayList<>();
            Simulation simulation = new Simulation(TABLE.withSensors(profile).withSeed(seed), sample -> {
                if (sample instanceof ImuSample imu) {
                    imus.add(imu.copy());
                }
            });
            simulation.fly(new Manoeuvre.Wait(0.25), () -> {});
            ImuSample last = imus.get(imus.size() - 1);
            Vec3 trueRadS = simulation.truth().gyroRadS;
            assertThat(last.gyroRadS.copy().subtract(trueRadS).distance(simulation.reference().gyroBiasRadS))
                    .isLessThan(1e-12);
            bias.addValue(imus.get(0).gyroRadS.x);
            walk.addValue(last.gyroRadS.x - imus.get(0).gyroRadS.x);
            scale.addValue(last.accelMS2.z / 9.8081);
            skew.addValue(last.accelMS2.x / 9.8081);
        }
        assertThat(bias.getStandardDeviation()).isCloseTo(0.1, withinPercentage(10));
        assertThat(walk.getStandardDeviation()).isCloseTo(0.02 * Math.sqrt(0.25), withinPercentage(10));
        assertThat(scale.getStandardDeviation()).isCloseTo(0.01, withinPercentage(10));
        assertThat(skew.getStandardDeviation()).isCloseTo(0.03, withinPercentage(10));
    }

    @Test
    void vibrationComesWithTheMotorsAndItsPeaksClip() {
        Manoeuvre[] hover = {new Manoeuvre.Wait(2), new Manoeuvre.Takeoff(2), new Manoeuvre.Wait(40)};
        List<ImuSample> imus =
                new Recording(VehicleKind.QUADROTOR, "accelerometer: {vibration: 4 m/s^2}", hover).all(ImuSample.class);
        assertThat(spread(imus.subList(0, 500))).isLessThan(0.01);
        assertThat(spread(imus.subList(2000, imus.size()))).isCloseTo(4, withinPercentage(4));

        DescriptiveStatistics clipped = new Recording(
                        VehicleKind.QUADROTOR, "accelerometer: {vibration: 4 m/s^2, range: 12 m/s^2}", hover)
                .statistics(ImuSample.class, imu -> imu.accelMS2.z);
        assertThat(clipped.getMin()).isEqualTo(-12);
        assertThat(clipped.getMean()).as("clipping on one side biases the mean").isGreaterThan(-9.4);
    }

    @Test
    void readingsAreWholeCounts() {
        Recording run =
                Recording.atRest("{accelerometer: {resolution: 0.25 m/s^2}, barometer: {resolution: 100 Pa}}", 1);
        assertThat(run.last(ImuSample.class).accelMS2.z).isEqualTo(-9.75);
        assertThat(run.last(BaroSample.class).pressurePa).isEqualTo(99_900);
    }

    @Test
    void theClockDrifts() {
        assertThat(Recording.atRest("clock: {drift: -100 ppm}", 10).last(ImuSample.class).timeUs)
                .isEqualTo(9_999_000);
    }

    @Test
    void eachSensorKeepsItsRateAndARateOfZeroRemovesIt() {
        Recording run = Recording.atRest("{magnetometer: {rate: 0 Hz}, barometer: {rate: 30 Hz}}", 9.99);
        assertThat(run.all(MagSample.class)).isEmpty();
        assertThat(run.all(BaroSample.class)).hasSize(300);
        assertThat(run.all(GpsSample.class)).hasSize(50);
    }

    @Test
    void aFixIsOfTheAntennaAndOlderThanItsStamp() {
        Recording run = new Recording(
                VehicleKind.CAR,
                "gps: {delay: 240 ms, latency: 2 s, antenna: [0 m, -2 m, 0 m]}",
                new Manoeuvre.Circle(20, 10, 20));
        GpsSample fix = run.last(GpsSample.class);
        Reference then = run.truthAt(fix.timeUs - 240_000);
        Vec3 armM = new LocalFrame(then.position).toNed(fix.position, new Vec3());
        assertThat(then.attitude.rotateBack(armM, armM).distance(new Vec3(0, -2, 0)))
                .isLessThan(1e-6);
        assertThat(fix.groundSpeedMS).as("2 m further out on the circle").isCloseTo(10.0 * 22 / 20, within(0.01));
        assertThat(20_000_000 - fix.timeUs).isBetween(2_000_000L, 2_200_000L);
        assertThat(fix.velocityMS.z).as("MAVLink has none").isNaN();
    }

    @Test
    void gpsErrorIsWhitePlusSlowAndTheReportedAccuracyIsTrue() {
        Recording run = Recording.atRest(
                "{imu: {rate: 100 Hz}, gps: {rate: 10 Hz, noise: 0.3 m, wander: 0.4 m, wander_time: 2 s}}", 500);
        double[] northM = run.statistics(GpsSample.class, fix -> HOME.toNed(fix.position, new Vec3()).x)
                .getValues();
        double lagged = 0;
        for (int i = 20; i < northM.length; i++) {
            lagged += northM[i] * northM[i - 20] / (northM.length - 20);
        }
        assertThat(new DescriptiveStatistics(northM).getStandardDeviation()).isCloseTo(0.5, withinPercentage(8));
        assertThat(run.last(GpsSample.class).horizontalAccuracyM).isCloseTo(0.5, within(1e-9));
        assertThat(lagged).isCloseTo(0.4 * 0.4 / Math.E, within(0.025));
    }

    @Test
    void verticalVelocityAndBarometerErrorsHaveTheirOwnSizes() {
        Recording run = Recording.atRest(
                "{gps: {rate: 100 Hz, vertical_noise: 3 m, vertical_wander: 4 m, velocity_noise: 0.2 m/s}, barometer: {rate: 100 Hz, noise: 0.7 m}}",
                40);
        assertThat(run.statistics(GpsSample.class, fix -> fix.position.altM).getStandardDeviation())
                .isCloseTo(5, withinPercentage(4));
        assertThat(run.last(GpsSample.class).verticalAccuracyM).isEqualTo(5);
        assertThat(run.statistics(GpsSample.class, fix -> fix.velocityMS.y).getStandardDeviation())
                .isCloseTo(0.2, withinPercentage(4));
        assertThat(run.statistics(BaroSample.class, baro -> Atmosphere.altitudeM(baro.pressurePa))
                        .getStandardDeviation())
                .isCloseTo(0.7, withinPercentage(4));
    }

    @Test
    void aCompassCanBeTurnedAndOffset() {
        Vec3 straight = Recording.atRest("{}", 1).last(MagSample.class).fieldGauss;
        assertThat(Math.toDegrees(Math.atan2(straight.y, straight.x)))
                .as("declination less heading")
                .isCloseTo(15 - 30, within(0.5));

        Recording run = Recording.atRest(
                "magnetometer: {mounting: [0 deg, 0 deg, 90 deg], offset: [0.1 gauss, 0 gauss, 0 gauss]}", 1);
        assertThat(run.last(MagSample.class).fieldGauss.distance(new Vec3(straight.y + 0.1, -straight.x, straight.z)))
                .isLessThan(1e-12);
        assertThat(run.simulation.reference().magBiasGauss.x).isEqualTo(0.1);
    }

    @Test
    void theFieldFollowsAFiveHundredKilometreFlight() {
        MagSample mag = new MagSample();
        SimSetup setup = TABLE.withVehicle(VehicleKind.FIXED_WING)
                .withSensors(SensorProfile.named("ideal").with("imu: {rate: 100 Hz}"));
        Simulation simulation = new Simulation(setup, sample -> {
            if (sample instanceof MagSample newest) {
                mag.set(newest);
            }
        });
        simulation.fly(new Manoeuvre.Takeoff(100), () -> {});
        simulation.fly(new Manoeuvre.GoTo(0, 500e3, Double.NaN, 300), () -> {});
        Vec3 thereGauss = new MagneticModel().fieldGauss(simulation.truth().position, 2026, new Vec3());
        Vec3 homeGauss = new MagneticModel().fieldGauss(HOME.origin(), 2026, new Vec3());
        Vec3 readGauss = simulation.truth().attitude.rotate(mag.fieldGauss, new Vec3());
        assertThat(readGauss.distance(thereGauss)).isLessThan(1e-4);
        assertThat(readGauss.distance(homeGauss)).isGreaterThan(0.01);
    }

    @Test
    void theBarometerDriftsAndReadsLowInTheRotorsCushion() {
        assertThat(Atmosphere.altitudeM(
                        Recording.atRest("barometer: {drift: 0.1 m/s}", 20).last(BaroSample.class).pressurePa))
                .isCloseTo(122, within(0.01));

        Recording run = new Recording(
                VehicleKind.QUADROTOR,
                "barometer: {ground_effect: 3 m}",
                new Manoeuvre.Wait(1),
                new Manoeuvre.Takeoff(5));
        DescriptiveStatistics errorM = run.statistics(
                BaroSample.class,
                baro -> Atmosphere.altitudeM(baro.pressurePa) - run.truthAt(baro.timeUs).position.altM);
        assertThat(errorM.getMin()).isBetween(-4.5, -3.0);
        assertThat(errorM.getElement(0)).isCloseTo(0, within(1e-6));
        assertThat(errorM.getElement((int) errorM.getN() - 1)).isCloseTo(0, within(1e-6));
    }

    @Test
    void theTrackerHasItsNoiseAndIsBlindInAFastTurn() {
        Recording run = new Recording(
                VehicleKind.RATE_TABLE,
                "tracker: {rate: 50 Hz, noise: 1e-4 rad, max_rate: 0.5 rad/s}",
                new Manoeuvre.Rotate(Manoeuvre.Axis.PITCH, 8, 0.4),
                new Manoeuvre.Rotate(Manoeuvre.Axis.ROLL, 20, 1));
        DescriptiveStatistics errorRad = run.statistics(
                TrackerSample.class,
                seen -> new Quat()
                        .setDifference(run.truthAt(seen.timeUs).attitude, seen.attitude)
                        .log(new Vec3())
                        .z);
        assertThat(errorRad.getStandardDeviation()).isCloseTo(1e-4, withinPercentage(7));
        assertThat(errorRad.getN() / 50.0).isCloseTo(run.simulation.timeS() - 20, within(0.2));
    }

    @Test
    void changingOneSensorLeavesTheOthersNoiseAsItWas() {
        String gyro = "gyro: {noise: 0.01 rad/s/sqrt(Hz)}";
        assertThat(Recording.atRest("{" + gyro + ", gps: {noise: 1 m}, accelerometer: {bias: 1 m/s^2}}", 1)
                        .last(ImuSample.class)
                        .gyroRadS
                        .x)
                .isEqualTo(Recording.atRest(gyro, 1).last(ImuSample.class).gyroRadS.x);
    }

    private static double spread(List<ImuSample> imus) {
        return new DescriptiveStatistics(
                        imus.stream().mapToDouble(imu -> imu.accelMS2.z).toArray())
                .getStandardDeviation();
    }
}
