package dev.hilrig.log;

import static dev.hilrig.log.MadeLogs.PERIOD_US;
import static dev.hilrig.log.MadeLogs.START_US;
import static dev.hilrig.log.MadeLogs.flashFormat;
import static dev.hilrig.log.MadeLogs.flashRecord;
import static dev.hilrig.log.MadeLogs.ulogMessage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.io.ByteArrayOutputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ten seconds of on-board logs with redundant sensors and new names, through a core. */
class LoggedEquipmentTest implements BridgeObserver {
    private static final long HALF_WAY_US = START_US + 5_000_000;
    private static final String RECEIVER = "uint64_t timestamp;double latitude;double longitude;double altitude_msl;"
            + "float vel_north;float vel_east;float vel_down;uint8_t fix_type;";

    private final Bridge bridge = Bridge.listening(Flights.navigator());
    private final Map<Sensor, Sample> newest = new EnumMap<>(Sensor.class);

    @Override
    public void sample(long hostUs, Sample sample) {
        newest.put(sample.sensor(), sample.copy());
    }

    private <T> T newest(Sensor sensor, Class<T> kind) {
        return kind.cast(Objects.requireNonNull(newest.get(sensor)));
    }

    private List<String> play(byte[] start, LongFunction<byte[]> records) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        log.writeBytes(start);
        for (long timeUs = START_US; timeUs < START_US + 10_000_000; timeUs += PERIOD_US) {
            log.writeBytes(records.apply(timeUs));
        }
        bridge.addObserver(this);
        // A second core must not disturb the first, as under --filter all.
        LogContent.open(log.toByteArray()).play(new LogSinks(List.of(Bridge.listening(Flights.navigator()), bridge)));
        return bridge.navigator().findings().stream()
                .map(NavigatorFinding::text)
                .toList();
    }

    private List<String> playFlash(byte[] start, LongFunction<byte[]> records) {
        return play(
                Frames.join(
                        flashFormat(1, 38, "IMU", "QBffffffBB", "TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ,GH,AH"), start),
                records);
    }

    private static byte[] flashImu(long timeUs, int instance, boolean healthy) {
        return flashRecord(
                1, timeUs, (byte) instance, 0f, 0f, 0.25f * instance, 0f, 0f, -9.75f, (byte) (healthy ? 1 : 0), (byte)
                        1);
    }

    private static byte[] flashParameter(String name, float value) {
        return Frames.join(
                flashFormat(9, 23, "PARM", "Nf", "Name,Value"), flashRecord(9, MadeLogs.fixed(name, 16), value));
    }

    private List<String> playUlog(byte[] start, LongFunction<byte[]> records) {
        return play(
                Frames.join(
                        MadeLogs.ULOG_HEADER,
                        ulogMessage(
                                'F',
                                "sensor_combined:uint64_t timestamp;float[3] gyro_rad;float[3] accelerometer_m_s2;"),
                        ulogMessage('A', (byte) 0, (short) 0, "sensor_combined"),
                        start),
                timeUs -> Frames.join(
                        ulogMessage('D', (short) 0, timeUs, 0f, 0f, 0f, 0f, 0f, -9.75f), records.apply(timeUs)));
    }

    private static byte[] receiver(long timeUs, double latDeg, int fixType) {
        return MadeLogs.pack(timeUs, latDeg, 8.5, 488.0, 0f, 0f, -0.125f, (byte) fixType);
    }

    @Test
    void anImuThatIsLoggedAsUnhealthyIsLeft() {
        List<String> findings = playFlash(
                new byte[0],
                timeUs -> Frames.join(flashImu(timeUs, 0, timeUs < HALF_WAY_US), flashImu(timeUs, 1, true)));
        assertThat(newest(Sensor.IMU, ImuSample.class).gyroRadS.z).isEqualTo(0.25);
        assertThat(findings)
                .contains("From 5.0 s on, the IMU is taken from IMU[1], since IMU[0] is marked as unhealthy.");
    }

    @Test
    void theImuAndCompassOfThePrimaryLaneAreUsed() {
        playFlash(
                Frames.join(
                        flashParameter("EK3_IMU_MASK", 0b101),
                        flashFormat(2, 4, "XKF4", "b", "PI"),
                        flashFormat(3, 6, "XKFS", "BBB", "C,MI,BI"),
                        flashFormat(4, 18, "MAG", "QBhhh", "TimeUS,I,MagX,MagY,MagZ")),
                timeUs -> Frames.join(
                        flashImu(timeUs, 0, true),
                        flashImu(timeUs, 1, true),
                        flashImu(timeUs, 2, true),
                        flashRecord(2, (byte) (timeUs < HALF_WAY_US ? 0 : 1)),
                        flashRecord(3, (byte) 0, (byte) 0, (byte) 0),
                        flashRecord(3, (byte) 1, (byte) 1, (byte) 0),
                        flashRecord(4, timeUs, (byte) 0, (short) 200, (short) 0, (short) 400),
                        flashRecord(4, timeUs, (byte) 1, (short) 0, (short) 200, (short) 400)));
        assertThat(newest(Sensor.IMU, ImuSample.class).gyroRadS.z).isEqualTo(0.5);
        assertThat(newest(Sensor.MAGNETOMETER, MagSample.class).fieldGauss.y).isEqualTo(0.2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theSecondReceiverIsReadByItsNumberOrByItsName(boolean numbered) {
        String fields = "TimeUS," + (numbered ? "I" : "X") + ",Status,Lat,Lng,Alt,Spd,GCrs,Yaw";
        String accuracies = "TimeUS," + (numbered ? "I" : "X") + ",HAcc,YAcc";
        int second = numbered ? 0 : 2;
        playFlash(
                Frames.join(
                        flashFormat(2, 37, "GPS", "QBBLLefff", fields),
                        flashFormat(3, 18, "GPA", "QBCf", accuracies),
                        flashFormat(4, 37, "GPS2", "QBBLLefff", fields),
                        flashFormat(5, 18, "GPA2", "QBCf", accuracies)),
                timeUs -> Frames.join(
                        flashImu(timeUs, 0, true),
                        flashRecord(2, timeUs, (byte) 0, (byte) 1, new byte[24]),
                        flashRecord(3, timeUs, (byte) 0, (short) 9000, 0f),
                        flashRecord(
                                2 + second, timeUs, (byte) 1, (byte) 3, 470_000_000, 85_000_000, 48_800, 0f, 0f, 90f),
                        flashRecord(3 + second, timeUs, (byte) 1, (short) 150, 2f)));
        GpsSample fix = newest(Sensor.GPS, GpsSample.class);
        assertThat(fix.position.latDeg()).isCloseTo(47, within(1e-9));
        assertThat(fix.horizontalAccuracyM).isEqualTo(1.5);
        assertThat(fix.headingAccuracyRad).isEqualTo(Math.toRadians(2));
        assertThat(Math.toDegrees(bridge.estimate().attitude.yawRad())).isCloseTo(90, within(1.0));
    }

    @Test
    void aSubmarineNeverFallsBackOnItsHullsAir() {
        playFlash(
                Frames.join(
                        flashFormat(2, 16, "BARO", "QBf", "TimeUS,I,Press"),
                        flashFormat(3, 67, "MSG", "Z", "Message"),
                        flashRecord(3, MadeLogs.fixed("ArduSub V4.1.0 (0123abcd)", 64)),
                        flashParameter("BARO_PRIMARY", 1)),
                timeUs -> Frames.join(
                        flashImu(timeUs, 0, true),
                        flashRecord(2, timeUs, (byte) 0, 100_000f),
                        timeUs < HALF_WAY_US ? flashRecord(2, timeUs, (byte) 1, 101_325f + 98_066.5f) : new byte[0]));
        assertThat(newest(Sensor.BAROMETER, BaroSample.class).timeUs).isLessThan(HALF_WAY_US);
        assertThat(bridge.estimate().position.altM).isCloseTo(-10, within(0.5));
    }

    @Test
    void px4sSelectedReceiverIsReadFromItsNestedReportWithItsHeading() {
        List<String> findings = playUlog(
                Frames.join(
                        ulogMessage(
                                'F',
                                "vehicle_gnss:uint64_t timestamp;uint64_t timestamp_sample;sensor_gnss receiver;bool usable;"),
                        ulogMessage('F', "sensor_gnss:" + RECEIVER + "uint8_t[3] _padding0;"),
                        ulogMessage('F', "vehicle_gnss_heading:uint64_t timestamp;float heading;"),
                        ulogMessage('A', (byte) 0, (short) 1, "vehicle_gnss"),
                        ulogMessage('A', (byte) 0, (short) 2, "sensor_gnss"),
                        ulogMessage('A', (byte) 0, (short) 3, "vehicle_gnss_heading")),
                timeUs -> Frames.join(
                        ulogMessage('D', (short) 2, receiver(timeUs, 46, 3)),
                        ulogMessage('D', (short) 1, timeUs, timeUs - 110_000, receiver(timeUs, 47, 3), new byte[4]),
                        ulogMessage('D', (short) 3, timeUs, 1f)));
        GpsSample fix = newest(Sensor.GPS, GpsSample.class);
        assertThat(fix.position.latDeg()).isCloseTo(47, within(1e-9));
        assertThat(fix.velocityMS.z).isEqualTo(-0.125);
        assertThat(fix.timeUs).isEqualTo(newest(Sensor.IMU, ImuSample.class).timeUs);
        assertThat(bridge.estimate().attitude.yawRad()).isCloseTo(1, within(0.02));
        assertThat(findings).noneMatch(text -> text.contains("gnss"));
    }

    @Test
    void px4sSecondReceiverIsUsedWhenTheFirstHasNoFix() {
        playUlog(
                Frames.join(
                        ulogMessage('F', "sensor_gnss:" + RECEIVER),
                        ulogMessage('A', (byte) 0, (short) 1, "sensor_gnss"),
                        ulogMessage('A', (byte) 1, (short) 2, "sensor_gnss")),
                timeUs -> Frames.join(
                        ulogMessage('D', (short) 1, receiver(timeUs, 0, 0)),
                        ulogMessage('D', (short) 2, receiver(timeUs, 47, 3))));
        assertThat(bridge.estimate().position.latDeg()).isCloseTo(47, within(1e-5));
    }

    @Test
    void px4sOwnTopicsOfEachSensorAreTheLastResort() {
        playUlog(
                Frames.join(
                        ulogMessage('F', "sensor_baro:uint64_t timestamp;float pressure;"),
                        ulogMessage('A', (byte) 1, (short) 1, "sensor_baro")),
                timeUs -> ulogMessage('D', (short) 1, timeUs, 955f));
        assertThat(newest(Sensor.BAROMETER, BaroSample.class).pressurePa).isEqualTo(95_500);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTopicOfAnUnknownNameIsReportedIfItsSensorIsMissed(boolean alsoKnown) {
        List<String> findings = playUlog(
                Frames.join(
                        ulogMessage('F', "vehicle_gnss_fix:" + RECEIVER),
                        ulogMessage('F', "sensor_gnss:" + RECEIVER),
                        ulogMessage('A', (byte) 0, (short) 1, "vehicle_gnss_fix"),
                        ulogMessage('A', (byte) 0, (short) 2, "sensor_gnss")),
                timeUs -> ulogMessage('D', (short) (alsoKnown && timeUs > START_US ? 2 : 1), receiver(timeUs, 47, 3)));
        assertThat(findings)
                .filteredOn(text -> text.contains("vehicle_gnss_fix"))
                .hasSize(alsoKnown ? 0 : 1);
    }

    @Test
    void aRenamedFieldOfAUlogIsReported() {
        List<String> findings = playUlog(
                Frames.join(
                        ulogMessage('F', "sensor_gnss:" + RECEIVER.replace("latitude", "phi")),
                        ulogMessage('A', (byte) 0, (short) 1, "sensor_gnss")),
                timeUs -> ulogMessage('D', (short) 1, receiver(timeUs, 47, 3)));
        assertThat(findings).anyMatch(text -> text.contains("sensor_gnss has no latitude under any name"));
    }

    @Test
    void renamedFieldsAndRecordsOfADataFlashLogAreReported() {
        List<String> findings = playFlash(
                Frames.join(flashFormat(2, 15, "BARO", "Qf", "TimeUS,Pa"), flashFormat(3, 11, "GNSS", "Q", "TimeUS")),
                timeUs -> Frames.join(
                        flashImu(timeUs, 0, true), flashRecord(2, timeUs, 95_000f), flashRecord(3, timeUs)));
        assertThat(findings)
                .anyMatch(text -> text.contains("BARO has no Press"))
                .anyMatch(text -> text.contains("has GNSS"));
    }
}
