package dev.hilrig.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.doctor.Diagnosis.Finding;
import dev.hilrig.doctor.Diagnosis.Level;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogContent;
import dev.hilrig.log.MadeFlight;
import dev.hilrig.log.MadeLogs;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.testing.Cli;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LogDoctorTest {
    private static final long DATE_US = 1_780_000_000_000_000L;

    private final FrameWriter writer = new FrameWriter(1, 1);
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private int loseOneIn = Integer.MAX_VALUE;
    private int written;

    /** Ten seconds at rest in Zurich at 200 Hz, where the field is 0.48 gauss and dips by 63°. */
    private Diagnosis examine(ObjIntConsumer<HighresImu> flaw) {
        Random noise = new Random(7);
        Heartbeat heartbeat = new Heartbeat();
        heartbeat.type = 2;
        heartbeat.autopilot = 12;
        GpsRawInt gps = new GpsRawInt();
        gps.fixType = 3;
        gps.satellites = 12;
        gps.latDegE7 = 473_977_420;
        gps.lonDegE7 = 85_455_940;
        SystemTime time = new SystemTime();
        HighresImu imu = new HighresImu();
        for (int i = 0; i < 2000; i++) {
            imu.timeUs = 20_000_000 + 5000L * i;
            imu.gyroRadS
                    .set(noise.nextGaussian(), noise.nextGaussian(), noise.nextGaussian())
                    .scale(Math.toRadians(0.2));
            imu.accelMS2
                    .set(noise.nextGaussian(), noise.nextGaussian(), noise.nextGaussian())
                    .scale(0.05)
                    .z -= 9.81;
            imu.magGauss.set(0.215, 0.013, 0.43 + 1e-4 * (i / 10 % 2));
            flaw.accept(imu, i);
            if (i % 200 == 0) {
                time.timeUnixUs = DATE_US + 5000L * i + 2_500_000;
                gps.timeUs = imu.timeUs;
                List.of(heartbeat, time, gps).forEach(message -> write(imu.timeUs, message));
            }
            write(imu.timeUs, imu);
        }
        return examine(log.toByteArray());
    }

    private void write(long bootUs, Message message) {
        byte[] record = MadeLogs.stamped(DATE_US + bootUs - 20_000_000, Frames.bytes(writer.write(message)));
        if (++written % loseOneIn != 0) {
            log.writeBytes(record);
        }
    }

    private static Diagnosis examine(byte[] bytes) {
        return LogDoctor.examine(LogContent.open(bytes), BridgeSettings.DEFAULT, Flights.navigator(), share -> {});
    }

    private static Finding on(Diagnosis diagnosis, String topic) {
        return diagnosis.findings().stream()
                .filter(finding -> finding.topic().equals(topic))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> warnings(Diagnosis diagnosis) {
        return diagnosis.findings().stream()
                .filter(finding ->
                        finding.level() == Level.WARN && !finding.topic().equals("filter"))
                .map(Finding::topic)
                .toList();
    }

    private static List<Double> figures(Finding finding) {
        return Pattern.compile("-?\\d+\\.\\d+")
                .matcher(finding.text())
                .results()
                .map(found -> Double.valueOf(found.group()))
                .toList();
    }

    @Test
    void aHealthyVehicleGetsItsTrueFiguresAndNoWarning() {
        Diagnosis diagnosis = examine((imu, i) -> {});
        assertThat(warnings(diagnosis)).isEmpty();
        assertThat(on(diagnosis, "IMU rate").text()).isEqualTo("HIGHRES_IMU at 200 Hz");
        assertThat(on(diagnosis, "compass rate").text()).startsWith("20");
        assertThat(on(diagnosis, "clock").text()).contains("2.500 s ahead of");
        assertThat(figures(on(diagnosis, "IMU noise")).get(0)).isCloseTo(0.2, within(0.02));
        assertThat(figures(on(diagnosis, "IMU noise")).get(1)).isCloseTo(0.05, within(0.005));
    }

    @ParameterizedTest
    @EnumSource
    void aPauseIsNeitherASlowImuNorASlowCard(Log.Format format) {
        MadeFlight flight = new MadeFlight().flying(new Manoeuvre.Wait(20));
        Diagnosis between = examine(flight.pausing(10, 600, false).as(format));
        assertThat(on(between, "IMU rate").text()).endsWith("at 100 Hz");
        assertThat(on(between, "GPS rate").text()).matches("(4\\.9|5).* Hz.*");
        assertThat(on(between, "IMU jitter").level()).isEqualTo(Level.OK);
        assertThat(on(between, "IMU pauses").text()).contains("once, for 600 s");
        assertThat(on(between, "IMU pauses").level()).isEqualTo(format == Log.Format.TLOG ? Level.WARN : Level.NOTE);
        assertThat(warnings(examine(flight.pausing(10, 600, true).as(format)))).contains("IMU pauses");
    }

    @ParameterizedTest
    @EnumSource
    void aShortGapIsNoPauseAndTheAutopilotsOwnVibrationCounts(Log.Format format) {
        Diagnosis diagnosis = examine(new MadeFlight()
                .flying(new Manoeuvre.Wait(20))
                .keeping((sample, timeS) -> !(sample instanceof ImuSample) || timeS < 10 || timeS > 10.5)
                .reporting(45, 1)
                .as(format));
        assertThat(warnings(diagnosis)).contains("IMU jitter", "clipping").doesNotContain("IMU pauses");
        assertThat(diagnosis.findings())
                .anyMatch(finding ->
                        finding.level() == Level.WARN && finding.text().contains("vibration reaches 45"));
    }

    @Test
    void findsBiases() {
        Diagnosis diagnosis = examine((imu, i) -> {
            imu.gyroRadS.y += Math.toRadians(3);
            imu.accelMS2.z += 0.6;
        });
        assertThat(warnings(diagnosis)).containsExactly("gyro bias", "accel bias");
        assertThat(figures(on(diagnosis, "gyro bias")).get(1)).isCloseTo(3, within(0.05));
    }

    @Test
    void findsClippingAtARangeThatItWasNotTold() {
        Diagnosis diagnosis = examine((imu, i) -> imu.accelMS2.x = i > 1000 && i % 100 == 0 ? 39.2 : imu.accelMS2.x);
        assertThat(warnings(diagnosis)).containsExactly("clipping");
        assertThat(on(diagnosis, "clipping").text()).startsWith("9 accelerometer and 0 gyro");
    }

    @Test
    void findsACompassThatIsUpsideDownAlthoughItsStrengthIsRight() {
        assertThat(warnings(examine((imu, i) -> imu.magGauss.z *= -1))).containsExactly("compass");
    }

    @Test
    void findsAMagnet() {
        assertThat(warnings(examine((imu, i) -> imu.magGauss.scale(1.5)))).containsExactly("compass");
    }

    @Test
    void aSensorThatStopsIsNotASlowOne() {
        Diagnosis diagnosis = examine((imu, i) -> imu.magGauss.scale(i < 600 ? 1 : 0));
        assertThat(warnings(diagnosis)).containsExactly("compass rate");
        assertThat(on(diagnosis, "compass rate").text()).isEqualTo("no samples in the last 7 s of 10");
    }

    @Test
    void anImuThatStopsFails() {
        Diagnosis diagnosis = examine((imu, i) -> imu.fieldsUpdated = i < 600 ? 0 : 0x1c0);
        assertThat(diagnosis.failed()).isTrue();
        assertThat(on(diagnosis, "IMU").text()).contains("stopped 7 s before");
    }

    @Test
    void anImuFromWhichNoEstimateCanComeFails() {
        Diagnosis diagnosis = examine((imu, i) -> imu.accelMS2.fill(0));
        assertThat(diagnosis.failed()).isTrue();
        assertThat(on(diagnosis, "filter").text()).contains("no estimate", "gravity");
    }

    @Test
    void countsLostFrames() {
        loseOneIn = 10;
        assertThat(figures(on(examine((imu, i) -> {}), "loss")).get(0)).isCloseTo(10, within(0.1));
    }

    @Test
    void aTurningVehicleIsNotTakenForABiasedOne() {
        Diagnosis diagnosis = examine((imu, i) -> imu.gyroRadS.z += 0.5);
        assertThat(on(diagnosis, "at rest").text()).contains("never stood still");
        assertThat(warnings(diagnosis)).isEmpty();
    }

    @Test
    void readsTheFirmwareAndItsSetupFromAnOnboardLog() {
        Diagnosis diagnosis = examine(MadeLogs.ulog());
        assertThat(on(diagnosis, "autopilot").text()).isEqualTo("PX4 1.7.3 on FMUv2");
        assertThat(on(diagnosis, "ODOMETRY").text()).contains("only part");
        assertThat(on(diagnosis, "ODOMETRY").advice()).contains("EKF2_AID_MASK=280");
    }

    @Test
    void arduPilotNeedsBothItsSwitchAndItsSources() {
        FusionSetup setup = new FusionSetup();
        List.of("POSXY", "VELXY", "POSZ", "VELZ", "YAW").forEach(source -> setup.put("EK3_SRC1_" + source, 6));
        Diagnosis diagnosis = new Diagnosis();
        setup.report(diagnosis, false);
        setup.put("VISO_TYPE", 1);
        setup.report(diagnosis, false);
        assertThat(diagnosis.findings())
                .extracting(Finding::advice)
                .containsExactly("To have it fused, set VISO_TYPE=1 and reboot.", "");
    }

    @Test
    void withoutAnImuItFails() {
        assertThat(examine(MadeLogs.stamped(DATE_US, Frames.heartbeat(1))).failed())
                .isTrue();
    }

    @Test
    void theCommandTakesALogOrALinkButNotBoth() {
        Cli run = Cli.run("doctor", Flights.EXAMPLE);
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("ArduPilot", "RAW_IMU at 200 Hz");
        assertThat(Cli.run("doctor", Flights.EXAMPLE, "--duration=9s").err()).contains("without --link");
        assertThat(Cli.run("doctor", Flights.EXAMPLE, "--link", "udpin:127.0.0.1:0")
                        .exitCode())
                .isEqualTo(2);
    }
}
