package dev.hilrig.log;

import static dev.hilrig.log.MadeLogs.IMU_SAMPLES;
import static dev.hilrig.log.MadeLogs.START_US;
import static dev.hilrig.log.MadeLogs.ULOG_HEADER;
import static dev.hilrig.log.MadeLogs.flashFormat;
import static dev.hilrig.log.MadeLogs.flashRecord;
import static dev.hilrig.log.MadeLogs.ulogMessage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.config.InputException;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.testing.Frames;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OnboardLogTest {
    private static void assertCommonContent(LogContent log) {
        assertThat(log.skippedBytes).isZero();
        assertThat(log.samples(ImuSample.class))
                .hasSize(IMU_SAMPLES)
                .allMatch(imu -> imu.gyroRadS.z == 0.25 && imu.accelMS2.z == -9.75);
        assertThat(log.samples(GpsSample.class)).hasSize(10).allSatisfy(fix -> {
            assertThat(fix.position.latDeg()).isCloseTo(-35.363261, within(1e-9));
            assertThat(fix.position.altM).isCloseTo(584.09, within(1e-9));
            assertThat(fix.groundSpeedMS).isEqualTo(5);
            assertThat(fix.velocityMS.z).isEqualTo(-1);
            assertThat(fix.horizontalAccuracyM).isEqualTo(1.5);
        });
    }

    @Test
    void readsAnOldUlog() {
        LogContent log = LogContent.of(MadeLogs.ulog());
        assertCommonContent(log);
        // The standard atmosphere has 89,875 Pa at 1,000 m.
        assertThat(log.samples(BaroSample.class)).hasSize(20).allMatch(baro -> Math.abs(baro.pressurePa - 89_875) < 3);
        assertThat(log.imuLagS).isCloseTo(0.002, within(1e-9));
        assertThat(log.firmware).isEqualTo("PX4 1.7.3 on FMUv2");
        assertThat(log.parameters).containsEntry("EKF2_AID_MASK", 24.0);
        assertThat(log.texts).containsExactly("Armed");
        assertThat(log.dateUs).isEqualTo(1_500_000_000_000_000L);
    }

    @Test
    void readsANewDataFlashLog() {
        LogContent log = LogContent.of(MadeLogs.dataFlash());
        assertCommonContent(log);
        GpsSample fix = log.samples(GpsSample.class).get(0);
        assertThat(fix.timeUs).isEqualTo(START_US - 30_000);
        assertThat(fix.velocityMS.distance(new Vec3(0, 5, -1))).isLessThan(1e-9);
        assertThat(log.references).singleElement().satisfies(reference -> {
            assertThat(Math.toDegrees(reference.attitude.rollRad())).isCloseTo(-10, within(1e-9));
            assertThat(Math.toDegrees(reference.attitude.yawRad())).isCloseTo(-10, within(1e-9));
        });
        assertThat(log.imuLagS).isCloseTo(0.005, within(1e-4));
        assertThat(log.firmware).isEqualTo("ArduPlane V4.6.0 (0123abcd)");
        assertThat(Instant.ofEpochSecond(log.dateUs / 1_000_000))
                .as("GPS week 2000")
                .isEqualTo("2018-05-06T00:00:00Z");
    }

    @Test
    void theMissionItemOfADataFlashLogIsTheOneThatIsFlown() {
        LogContent log = LogContent.of(Frames.join(
                flashFormat(1, 7, "CMD", "HH", "CNum,CId"),
                flashFormat(2, 67, "MSG", "Z", "Message"),
                flashRecord(1, (short) 1, (short) 22),
                flashRecord(1, (short) 2, (short) 178),
                flashRecord(1, (short) 3, (short) 16),
                flashRecord(2, MadeLogs.fixed("Mission: 1 Takeoff", 64)),
                flashRecord(2, MadeLogs.fixed("Mission: 2 ChangeSpeed", 64)),
                flashRecord(2, MadeLogs.fixed("Mission: 3 WP", 64))));

        assertThat(log.missionItems).containsExactly(1, 3);
    }

    @Test
    void inAnOldDataFlashLogAFixIsStampedWithTAndNotTheTimeOfWeek() {
        LogContent log = LogContent.of(Frames.join(
                flashFormat(1, 31, "IMU", "Iffffff", "TimeMS,GyrX,GyrY,GyrZ,AccX,AccY,AccZ"),
                flashFormat(2, 24, "GPS", "BILLeI", "Status,TimeMS,Lat,Lng,Alt,T"),
                flashRecord(2, (byte) 3, 603_931_600, 1, 1, 1, 94_288),
                flashRecord(1, 94_300, new byte[24])));
        assertThat(log.samples).extracting(sample -> sample.timeUs).containsExactly(94_288_000L, 94_300_000L);
    }

    @Test
    void aLevelVehicleWithATrimmedBoardReadsLevel() {
        // The board is rolled right by 0.1 rad, so it feels gravity, and a vertical field, partly on its y axis.
        float sin = (float) Math.sin(0.1);
        float cos = (float) Math.cos(0.1);
        LogContent log = LogContent.of(Frames.join(
                flashFormat(1, 35, "IMU", "Qffffff", "TimeUS,GyrX,GyrY,GyrZ,AccX,AccY,AccZ"),
                flashFormat(2, 23, "MAG", "Qfff", "TimeUS,MagX,MagY,MagZ"),
                flashFormat(3, 31, "PARM", "QNf", "TimeUS,Name,Value"),
                flashRecord(3, 0L, MadeLogs.fixed("AHRS_TRIM_X", 16), 0.1f),
                flashRecord(3, 0L, MadeLogs.fixed("AHRS_TRIM_Y", 16), Float.NaN),
                flashRecord(1, START_US, 0f, sin, cos, 0f, -10 * sin, -10 * cos),
                flashRecord(2, START_US, 0f, 500 * sin, 500 * cos)));
        ImuSample imu = log.samples(ImuSample.class).get(0);
        assertThat(imu.gyroRadS.distance(new Vec3(0, 0, 1))).isLessThan(1e-6);
        assertThat(imu.accelMS2.distance(new Vec3(0, 0, -10))).isLessThan(1e-5);
        assertThat(log.samples(MagSample.class).get(0).fieldGauss.distance(new Vec3(0, 0, 0.5)))
                .isLessThan(1e-6);
    }

    @Test
    void aCutAnywhereGivesTheLeadingSamples() {
        for (byte[] whole : List.of(MadeLogs.ulog(), MadeLogs.dataFlash())) {
            List<Long> all = times(whole);
            int before = 0;
            for (int length = 16; length <= whole.length; length += 29) {
                List<Long> leading = times(Arrays.copyOf(whole, length));
                assertThat(leading).hasSizeGreaterThanOrEqualTo(before).isEqualTo(all.subList(0, leading.size()));
                before = leading.size();
            }
            assertThat(before).isGreaterThanOrEqualTo(all.size() - 1);
        }
    }

    @Test
    void readingGoesOnAfterDamageInTheMiddle() {
        Random random = new Random(3);
        for (byte[] whole : List.of(MadeLogs.ulog(), MadeLogs.dataFlash())) {
            for (int trial = 0; trial < 100; trial++) {
                byte[] damaged = whole.clone();
                byte[] noise = new byte[200];
                random.nextBytes(noise);
                System.arraycopy(noise, 0, damaged, whole.length / 2 + trial, noise.length);
                LogContent log = LogContent.of(damaged);
                assertThat(log.samples(ImuSample.class))
                        .hasSizeGreaterThanOrEqualTo(IMU_SAMPLES - 6)
                        .allMatch(imu -> imu.gyroRadS.z == 0.25 && imu.accelMS2.z == -9.75);
                assertThat(log.skippedBytes).isGreaterThanOrEqualTo(noise.length);
            }
        }
    }

    private static List<Long> times(byte[] log) {
        return LogContent.of(log).samples.stream().map(sample -> sample.timeUs).toList();
    }

    @Test
    void formatsThatContainThemselvesOrOverflowAreIgnored() {
        LogContent log = LogContent.of(Frames.join(
                ULOG_HEADER,
                ulogMessage('F', "sensor_combined:uint64_t timestamp;sensor_combined inner;"),
                ulogMessage('F', "big:double[8000] values;"),
                ulogMessage('F', "vehicle_air_data:uint64_t timestamp;big[99999] more;"),
                ulogMessage('A', (byte) 0, (short) 0, "sensor_combined"),
                ulogMessage('A', (byte) 0, (short) 1, "vehicle_air_data"),
                ulogMessage('D', (short) 0, 1L),
                ulogMessage('D', (short) 1, 1L)));
        assertThat(log.samples).isEmpty();
    }

    @Test
    void aUlogThatDemandsAnUnknownFeatureIsRefused() {
        byte[] log = Frames.join(ULOG_HEADER, ulogMessage('B', 0L, 2L, new byte[24]));
        assertThatThrownBy(() -> LogContent.of(log))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("feature");
    }

    @Test
    void dataAppendedToAUlogIsReadWhereverTheLogBeforeItWasCut() {
        for (int cut = 0; cut < 50; cut++) {
            LogContent log = LogContent.of(MadeLogs.appendedUlog(cut));
            assertThat(log.texts).endsWith("Hard Fault in file:up_hardfault.c at line: 171");
            assertThat(log.samples(ImuSample.class))
                    .hasSize(IMU_SAMPLES + (cut == 0 ? 1 : 0))
                    .allMatch(imu -> imu.gyroRadS.z == 0.25 && imu.accelMS2.z == -9.75)
                    .anyMatch(imu -> imu.timeUs == 9_000_000);
        }
    }

    @Test
    void aDataFlashLogSaysWhenItsFormatsAreLostButNotAfterMereNoise() {
        byte[] whole = MadeLogs.dataFlash();
        byte[] noise = new byte[2_000_000];
        new Random(1).nextBytes(noise);
        byte[] withoutGps = whole.clone();
        Arrays.fill(withoutGps, 2 * 89, 3 * 89, (byte) 0);

        assertThatThrownBy(() -> LogContent.of(Arrays.copyOfRange(whole, 1000, whole.length)))
                .hasMessageContaining("its FMT records are lost");
        assertThat(LogContent.of(withoutGps).loss).contains("some of its FMT records are lost");
        assertThat(LogContent.of(Frames.join(whole, noise)).loss).isEmpty();
    }

    @Test
    void ulogDefinitionsPastTheLimitsAreIgnored() {
        byte[] log = MadeLogs.ulog();
        byte[] body = Arrays.copyOfRange(log, ULOG_HEADER.length, log.length);
        byte[][] filler = new byte[2000][];
        Arrays.fill(filler, ulogMessage('F', "x:" + "y".repeat(998)));
        assertThat(times(Frames.join(ULOG_HEADER, Frames.join(filler), body))).isEmpty();

        byte[][] nested = IntStream.range(0, 17)
                .mapToObj(i -> ulogMessage(
                        'F', (i == 0 ? "pair" : "n" + i) + (i == 16 ? ":uint8_t[3] a;" : ":n" + (i + 1) + " a;")))
                .toArray(byte[][]::new);
        assertThat(LogContent.of(Frames.join(ULOG_HEADER, Frames.join(nested), body))
                        .samples(ImuSample.class))
                .isEmpty();
    }
}
