package dev.hilrig.mavlink.inbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SensorDecoderTest implements DecodedSink {
    private static final long START_US = 60_000_000;

    private final List<Sample> samples = new ArrayList<>();
    private final DropCounters drops = new DropCounters();
    private final SensorDecoder decoder = new SensorDecoder(new VehicleClock(), drops, this);
    private final FrameWriter writer = new FrameWriter(1, 1);
    private final RawImu raw = new RawImu();
    private final HighresImu highres = new HighresImu();
    private final ScaledPressure pressure = new ScaledPressure();
    private final GpsRawInt gps = new GpsRawInt();
    private long nowUs = START_US;

    SensorDecoderTest() {
        gps.fixType = 3;
        gps.latDegE7 = -353_632_610;
        gps.lonDegE7 = 1_491_652_300;
        gps.altMm = 584_090;
        pressure.pressureHpa = 950;
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        samples.add(sample.copy());
    }

    @Override
    public void reference(long hostUs, Reference reference) {}

    @Override
    public void rebooted(long hostUs) {}

    @Override
    public void date(long unixUs) {}

    private void send(Message message) {
        decoder.accept(nowUs, writer.write(message));
    }

    private void sendImu(long afterUs) {
        nowUs += afterUs;
        raw.timeUs = nowUs;
        send(raw);
    }

    private <T> List<T> all(Class<T> kind) {
        return samples.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Test
    void rawImuComesInMilliGMilliradiansAndMilligauss() {
        raw.accelMg.set(0, 500, -1000);
        raw.gyroMradS.set(1000, -250, 0);
        raw.magMgauss.set(200, 0, 450);
        sendImu(0);
        ImuSample imu = all(ImuSample.class).get(0);
        assertThat(imu.timeUs).isEqualTo(START_US);
        assertThat(imu.accelMS2.distance(new Vec3(0, 4.903325, -9.80665))).isLessThan(1e-9);
        assertThat(imu.gyroRadS.distance(new Vec3(1, -0.25, 0))).isLessThan(1e-9);
        assertThat(all(MagSample.class).get(0).fieldGauss.distance(new Vec3(0.2, 0, 0.45)))
                .isLessThan(1e-9);
    }

    @Test
    void aMagnetometerThatRidesOnTheImuIsPassedOnceForEachReadingAndNeverWhenZero() {
        for (int i = 0; i < 200; i++) {
            int reading = i / 20;
            raw.magMgauss.set(reading, 0, 0);
            sendImu(5000);
        }
        assertThat(all(MagSample.class)).hasSize(9);
        assertThat(all(MagSample.class).get(0).timeUs).isEqualTo(START_US + 21 * 5000);
        assertThat(drops.get(Drop.REPEATED_SAMPLE)).isEqualTo(9 * 19);
    }

    @ParameterizedTest
    @ValueSource(doubles = {955.5, 95_550})
    void highresPressureMayBeInHectopascalsOrPascalsAndSilencesTheOtherCopy(double value) {
        highres.timeUs = nowUs;
        highres.pressure = value;
        highres.magGauss.set(0.2, 0, 0.4);
        highres.fieldsUpdated = 0x3f | 0x1a00;
        send(highres);
        pressure.timeBootMs = nowUs / 1000;
        send(pressure);
        assertThat(all(BaroSample.class)).extracting(baro -> baro.pressurePa).containsExactly(95_550.0);
        assertThat(all(MagSample.class)).isEmpty();
    }

    @Test
    void valuesThatAreNotNumbersAreCountedAndNotPassed() {
        highres.timeUs = nowUs;
        highres.gyroRadS.x = Double.NaN;
        highres.magGauss.x = Double.POSITIVE_INFINITY;
        highres.pressure = Double.POSITIVE_INFINITY;
        send(highres);
        assertThat(samples).isEmpty();
        assertThat(drops.get(Drop.INVALID_SAMPLE)).isEqualTo(3);
    }

    @Test
    void theFinerOfTwoImuStreamsIsUsedUntilItStops() {
        ScaledImu scaled = new ScaledImu();
        for (int i = 0; i < 200; i++) {
            nowUs += 10_000;
            scaled.timeBootMs = nowUs / 1000;
            highres.timeUs = nowUs;
            send(scaled);
            if (i < 100) {
                send(highres);
            }
            if (i == 99) {
                assertThat(decoder.imuMessage()).isEqualTo("HIGHRES_IMU");
                assertThat(all(ImuSample.class)).hasSize(100);
            }
        }
        assertThat(decoder.imuMessage()).isEqualTo("SCALED_IMU");
        assertThat(all(ImuSample.class)).hasSizeGreaterThan(160);
    }

    @Test
    void aSlowFineStreamDoesNotDisplaceAFastOneNorASecondImuTheFirst() {
        raw.accelMg.z = -1000;
        highres.timeUs = nowUs;
        send(highres);
        for (int i = 0; i < 200; i++) {
            raw.instance = 0;
            raw.gyroMradS.x = 0;
            sendImu(5000);
            raw.instance = 1;
            raw.gyroMradS.x = 1000;
            sendImu(1);
            if (i % 10 == 0) {
                highres.timeUs = nowUs;
                send(highres);
            }
        }
        assertThat(decoder.imuMessage()).isEqualTo("RAW_IMU");
        assertThat(all(ImuSample.class)).hasSizeGreaterThan(180).allMatch(imu -> imu.gyroRadS.x == 0);
    }

    @Test
    void aFixIsInSiWithItsVelocityFromSpeedAndCourse() {
        sendImu(0);
        gps.timeUs = nowUs - 80_000;
        gps.groundSpeedCmS = 1000;
        gps.courseCdeg = 12_000;
        gps.hdopE2 = 121;
        gps.horizontalAccuracyMm = 1500;
        send(gps);
        send(gps);
        assertThat(all(GpsSample.class)).singleElement().satisfies(fix -> {
            assertThat(fix.timeUs).isEqualTo(START_US - 80_000);
            assertThat(fix.position.latDeg()).isCloseTo(-35.363261, within(1e-10));
            assertThat(fix.position.altM).isEqualTo(584.09);
            assertThat(fix.velocityMS.x).isCloseTo(-5, within(1e-9));
            assertThat(fix.velocityMS.y).isCloseTo(5 * Math.sqrt(3), within(1e-9));
            assertThat(fix.velocityMS.z).isNaN();
            assertThat(fix.hdop).isEqualTo(1.21);
            assertThat(fix.horizontalAccuracyM).isEqualTo(1.5);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFixThatIsSentAgainWithAFreshStampOrNoneIsUsedOnceUnlessItStands(boolean stamped) {
        for (int i = 0; i < 16; i++) {
            sendImu(200_000);
            gps.timeUs = stamped ? nowUs : 0;
            gps.latDegE7 += i == 1 || i == 6 ? 3 : 0;
            send(gps);
        }
        assertThat(all(GpsSample.class))
                .extracting(fix -> fix.timeUs - START_US)
                .containsExactly(200_000L, 400_000L, 1_400_000L, 3_000_000L, 3_200_000L);
    }

    @Test
    void everySpellingOfUnknownIsNaN() {
        sendImu(0);
        gps.hdopE2 = 9999;
        gps.vdopE2 = 65_535;
        gps.groundSpeedCmS = 40;
        gps.courseCdeg = 65_535;
        gps.satellites = 255;
        gps.horizontalAccuracyMm = 0xFFFF_FFFFL;
        gps.verticalAccuracyMm = 3_750_000_640L;
        send(gps);
        GpsSample fix = all(GpsSample.class).get(0);
        assertThat(List.of(
                        fix.hdop,
                        fix.vdop,
                        fix.velocityMS.x,
                        fix.horizontalAccuracyM,
                        fix.verticalAccuracyM,
                        fix.speedAccuracyMS))
                .allMatch(value -> value.isNaN());
        assertThat(fix.groundSpeedMS).isEqualTo(0.4);
        assertThat(fix.satellites).isEqualTo(-1);
        assertThat(fix.timeUs).as("no stamp means now").isEqualTo(START_US);
    }

    @Test
    void aLostFixIsToldEvenWithTheStampOfTheLastGoodOne() {
        sendImu(0);
        gps.timeUs = nowUs;
        send(gps);
        sendImu(200_000);
        gps.fixType = 1;
        send(gps);
        assertThat(all(GpsSample.class)).extracting(fix -> fix.fixType).containsExactly(3, 1);
    }

    @Test
    void fixesStampedInUnixTimeKeepTheirSpacingOnTheImusClock() {
        for (int i = 0; i < 100; i++) {
            sendImu(200_000);
            long lateUs = i % 3 == 1 ? 0 : 40_000;
            gps.timeUs = 1_700_000_000_000_000L + nowUs - lateUs;
            send(gps);
            if (i > 0) {
                assertThat(all(GpsSample.class).get(i).timeUs).isCloseTo(nowUs - lateUs, within(500L));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {4_400_000, -4_400_000, 1L << 32})
    void whenTheImuHasAClockOfItsOwnAFixStillKeepsItsAge(long aheadUs) {
        for (int i = 0; i < 20; i++) {
            sendImu(100_000);
            pressure.timeBootMs = (nowUs + aheadUs) / 1000;
            pressure.pressureHpa += 0.25;
            send(pressure);
            gps.timeUs = nowUs + aheadUs - 130_000;
            send(gps);
            assertThat(all(BaroSample.class).get(i).timeUs).isCloseTo(nowUs, within(1000L));
            assertThat(all(GpsSample.class).get(i).timeUs).isCloseTo(nowUs - 130_000, within(1000L));
        }
    }

    @Test
    void oneStrayStampOnAFixDoesNotMoveItsClock() {
        for (int i = 0; i < 5; i++) {
            sendImu(200_000);
            gps.timeUs = i == 2 ? 1L << 40 : nowUs - 100_000;
            send(gps);
        }
        assertThat(all(GpsSample.class))
                .extracting(fix -> fix.timeUs - START_US)
                .containsExactly(100_000L, 300_000L, 700_000L, 900_000L);
        assertThat(drops.get(Drop.BAD_TIME)).isEqualTo(1);
    }
}
