package dev.hilrig.replay;

import static dev.hilrig.log.Log.Format.DATAFLASH;
import static dev.hilrig.log.Log.Format.TLOG;
import static dev.hilrig.log.Log.Format.ULOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.log.Log.Format;
import dev.hilrig.log.MadeFlight;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.physics.HomeSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each finding about the IMU, GPS, the barometer and vision, on a log where it is true and on one where it is not. */
class FindingsTest {
    private static final double METRE_RAD = 1 / 6.37e6;

    private final Path folder;

    FindingsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Replayed replay(MadeFlight flight, Format format) {
        return Replayed.of(flight, format, folder);
    }

    private Replayed replay(MadeFlight flight, String filter, Tuning tuning) {
        Navigator navigator = new Navigator(Filters.create(filter), tuning);
        navigator.setPlace(HomeSite.DEFAULT.place());
        return Replayed.of(flight, TLOG, navigator, folder);
    }

    @ParameterizedTest
    @EnumSource
    void aHealthyFlightGetsItsTrueFiguresAndNoWarning(Format format) {
        Replayed healthy = replay(new MadeFlight(), format);
        assertThat(healthy.warnings()).isEmpty();
        // The wander of GPS can leave a datum between the filter and this autopilot, which knows the truth.
        assertThat(healthy.topics().stream().filter(topic -> !topic.equals("autopilot_height")))
                .containsExactlyInAnyOrder(
                        "imu_rate",
                        "vibration",
                        "gyro_bias",
                        "accel_bias",
                        "gps_delay",
                        "gps_noise",
                        "barometer_noise",
                        "compass_delay",
                        "compass_offset",
                        "magnetic_interference");
        assertThat(healthy.on("imu_rate").value()).isCloseTo(100, within(0.5));
        assertThat(healthy.on("gps_delay").value()).isCloseTo(0.1, within(0.03));
    }

    @Test
    void aSlowImu() {
        int[] count = {0};
        Replayed slow = replay(
                new MadeFlight().keeping((sample, timeS) -> !(sample instanceof ImuSample) || count[0]++ % 25 == 0),
                TLOG);
        assertThat(slow.warning("imu_rate").value()).isCloseTo(4, within(0.1));
        assertThat(slow.topics()).doesNotContain("gyro_bias", "accel_bias", "imu_pauses", "imu_gaps");
    }

    @ParameterizedTest
    @EnumSource
    void aPauseIsNeitherASlowImuNorAGap(Format format) {
        Replayed paused = replay(new MadeFlight().pausing(3, 50, false), format);
        assertThat(paused.on("imu_pauses").value()).isCloseTo(50, within(0.1));
        assertThat(paused.summary().vehicle().imuRateHz()).isCloseTo(100, within(0.5));
        assertThat(paused.warnings()).isEmpty();
    }

    @Test
    void gapsAndAbsurdSamples() {
        MadeFlight flight = new MadeFlight()
                .keeping((sample, timeS) -> !(sample instanceof ImuSample) || timeS % 4 < 3.9)
                .changing(ImuSample.class, (imu, timeS) -> imu.accelMS2.x += timeS > 2 && timeS <= 2.02 ? 1e9 : 0);
        Replayed lossy = replay(flight, DATAFLASH);
        assertThat(lossy.warning("imu_gaps").value()).isBetween(12.0, 16.0);
        assertThat(lossy.warning("imu_absurd").value()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void theAutopilotsOwnVibrationAndClipsCountAtAnyRate(Format format) {
        int[] count = {0};
        MadeFlight flight = new MadeFlight()
                .flying(new Manoeuvre.Wait(20))
                .keeping((sample, timeS) -> !(sample instanceof ImuSample) || count[0]++ % 4 == 0);
        Replayed rough = replay(flight.reporting(45, 3), format);
        assertThat(rough.warning("vibration").value()).isEqualTo(45);
        assertThat(rough.warning("clipping").value()).isCloseTo(57, within(3.0));
        Replayed smooth = replay(flight.reporting(8, 0), format);
        assertThat(smooth.on("vibration").value()).isEqualTo(8);
        assertThat(smooth.warnings()).isEmpty();
    }

    @Test
    void vibrationAndClippingInTheSamplesStandThoughTheAutopilotReportsNone() {
        Replayed rough = replay(new MadeFlight("rough").with("accelerometer: {vibration: 5 m/s^2}"), ULOG);
        assertThat(rough.warning("vibration").text()).startsWith("Vibration reaches");
        rough.warning("clipping");
    }

    @Test
    void biasesThatAreThereAtRestNeedACalibration() {
        Replayed biased = replay(
                new MadeFlight().changing(ImuSample.class, (imu, timeS) -> {
                    imu.gyroRadS.x += 0.04;
                    imu.accelMS2.z += 0.9;
                }),
                ULOG);
        assertThat(biased.warning("gyro_bias").value()).isCloseTo(0.04, within(0.008));
        assertThat(biased.warning("accel_bias").value()).isCloseTo(0.9, within(0.15));
        assertThat(biased.on("gyro_bias").text()).contains("calibrate");
        assertThat(biased.on("accel_bias").text()).contains("calibrate");
    }

    @Test
    void aBiasThatComesWithTheMotorsDoesNot() {
        MadeFlight flight = new MadeFlight()
                .flying(new Manoeuvre.Wait(2), new Manoeuvre.Takeoff(15), new Manoeuvre.Weave(90))
                .changing(ImuSample.class, (imu, timeS) -> imu.accelMS2.z += timeS > 2 ? 1.3 : 0);
        assertThat(replay(flight, ULOG).warning("accel_bias").text()).contains("not there at rest");
    }

    @Test
    void norDoesAGyroThatGoesWrongInFlightBlameTheAccelerometers() {
        MadeFlight flight =
                new MadeFlight().changing(ImuSample.class, (imu, timeS) -> imu.gyroRadS.x += timeS > 25 ? 0.06 : 0);
        Replayed replayed = replay(flight, ULOG);
        assertThat(replayed.warning("gyro_bias").text()).contains("not there at rest");
        assertThat(replayed.topics()).doesNotContain("accel_bias");
    }

    @Test
    void aLateImu() {
        MadeFlight flight = new MadeFlight()
                .with("gps: {delay: 0 ms}")
                .changing(GpsSample.class, (fix, timeS) -> fix.timeUs -= 120_000);
        assertThat(replay(flight, ULOG).warning("imu_lag").value()).isBetween(0.06, 0.13);
    }

    @Test
    void positionsThatLeadTheirOwnVelocitiesAreNoLateImu() {
        MadeFlight flight = new MadeFlight()
                .with("gps: {delay: 50 ms, noise: 0.01 m, wander: 0.01 m, velocity_noise: 0.2 m/s}")
                .changing(GpsSample.class, (fix, timeS) -> {
                    fix.position.latRad += 0.25 * fix.velocityMS.x * METRE_RAD;
                    fix.position.lonRad += 0.25 * fix.velocityMS.y * METRE_RAD / Math.cos(fix.position.latRad);
                });
        Replayed replayed = replay(flight, ULOG);
        assertThat(replayed.topics()).doesNotContain("imu_lag");
        assertThat(replayed.findings()).noneMatch(found -> found.topic().equals("gps_delay") && found.value() < 0);
    }

    @Test
    void longDelays() {
        Replayed late = replay(new MadeFlight().with("{gps: {delay: 320 ms}, magnetometer: {delay: 200 ms}}"), ULOG);
        assertThat(late.warning("gps_delay").value()).isCloseTo(0.32, within(0.03));
        assertThat(late.warning("compass_delay").value()).isCloseTo(0.2, within(0.03));
    }

    @Test
    void noisyGpsAndBarometer() {
        Replayed noisy = replay(new MadeFlight().with("{gps: {noise: 4 m}, barometer: {noise: 4 m}}"), DATAFLASH);
        assertThat(noisy.warning("gps_noise").value()).isCloseTo(4, within(1.5));
        noisy.warning("barometer_noise");
    }

    @Test
    void aJumpOfGps() {
        MadeFlight flight = new MadeFlight()
                .changing(GpsSample.class, (fix, timeS) -> fix.position.latRad += timeS > 30 ? 30 * METRE_RAD : 0);
        assertThat(replay(flight, TLOG).warning("gps_jumps").value()).isEqualTo(1);
    }

    @Test
    void whatWasNeverEstimatedIsNotGiven() {
        MadeFlight parked = new MadeFlight().flying(new Manoeuvre.Wait(30));
        assertThat(replay(parked, "dualquat", Tuning.defaults()).topics())
                .doesNotContain("antenna_offset", "receiver_clock", "compass_offset", "gps_delay", "compass_delay");
    }

    @Test
    void theAntennasPlace() {
        MadeFlight flight = new MadeFlight().with("gps: {antenna: [0.5 m, 0 m, 0 m]}");
        assertThat(replay(flight, "dualquat", Tuning.defaults())
                        .on("antenna_offset")
                        .value())
                .isCloseTo(0.5, within(0.2));
    }

    @Test
    void theReceiversClock() {
        MadeFlight flight = new MadeFlight("raw-gnss")
                .with("raw_gnss: {clock_bias: 0 m, drift_bias: 0 m/s}")
                .flying(new Manoeuvre.Wait(10))
                .changing(
                        RawGnssSample.class,
                        (epoch, timeS) ->
                                IntStream.range(0, epoch.count).forEach(i -> epoch.satellites[i].pseudorangeM += 500));
        assertThat(replay(flight, "dualquat", Tuning.defaults()).findings())
                .filteredOn(finding -> finding.topic().equals("receiver_clock"))
                .isNotEmpty()
                .allSatisfy(finding -> assertThat(finding.value()).isCloseTo(500, within(30.0)));
    }

    @Test
    void vision() {
        Tuning mocap = Tuning.read(Path.of("hil-configs/tunings/mocap.yaml"));
        Replayed healthy = replay(new MadeFlight("mocap"), "mekf18", mocap);
        assertThat(healthy.warnings()).isEmpty();
        assertThat(healthy.on("vision_delay").value()).isLessThan(0.06);

        MadeFlight jumping = new MadeFlight("mocap")
                .changing(VisionSample.class, (pose, timeS) -> pose.positionM.y += timeS > 30 ? 3 : 0);
        replay(jumping, "mekf18", mocap).warning("vision_jumps");
        replay(new MadeFlight(), "mekf18", mocap).warning("vision_unused");

        MadeFlight late = new MadeFlight("vio").with("vision: {delay: 190 ms}");
        Tuning vio = Tuning.read(Path.of("hil-configs/tunings/vio.yaml"));
        assertThat(replay(late, "mekf18", vio).warning("vision_delay").value()).isCloseTo(0.19, within(0.03));
    }

    @Test
    void withoutACompassItsOffsetIsAnEmptyCell() throws IOException {
        replay(
                new MadeFlight()
                        .flying(new Manoeuvre.Wait(5))
                        .keeping((sample, timeS) -> !(sample instanceof MagSample)),
                ULOG);
        List<String> rows = Files.readAllLines(folder.resolve("estimate.csv"));
        int column = List.of(rows.get(0).split(",")).indexOf("mag_bias_x_gauss");
        assertThat(rows.get(rows.size() - 1).split(",", -1)[column]).isEmpty();
    }
}
