package dev.hilrig.scenario.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Geodetic;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.signal.RunningStatistics;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each reading equals the time at which it was taken, and each fault lasts from 10 to 20 s. */
class SensorFaultTest {
    /** On the WGS-84 equator. */
    private static final double METRES_PER_DEGREE_NORTH = 110_574.3;

    private static final double METRES_PER_DEGREE_EAST = 111_319.5;

    private final List<Sample> passed = new ArrayList<>();
    private double nowS;
    private long touched;

    private void inject(String fault) {
        ScenarioSpec spec = Written.scenario(
                "source: { sim: quadrotor }",
                "steps: [wait: 30 s]",
                "faults: [{ " + fault + ", at: 10 s, for: 10 s }]",
                Written.ANY_EXPECTATION);
        FaultInjector faults =
                new FaultInjector(spec.faults(), new Timeline(spec.steps(), spec.faults()), () -> nowS, 1);
        SampleSink stage = faults.sensorFaultsBefore(sample -> passed.add(sample.copy()));
        for (long timeUs = 0; timeUs < 30_000_000; timeUs += 10_000) {
            nowS = timeUs / 1e6;
            for (Sample sample : readings(timeUs % 200_000 == 0)) {
                sample.timeUs = timeUs;
                stage.accept(sample);
            }
        }
        touched = faults.finish().get(0).touched();
    }

    private List<Sample> readings(boolean slowToo) {
        ImuSample imu = new ImuSample();
        imu.gyroRadS.fill(nowS);
        imu.accelMS2.fill(nowS);
        MagSample mag = new MagSample();
        mag.fieldGauss.fill(nowS);
        BaroSample baro = new BaroSample();
        baro.pressurePa = nowS;
        GpsSample gps = new GpsSample();
        gps.fixType = 6;
        gps.position.set(Geodetic.ofDegrees(0, 0, nowS));
        gps.velocityMS.set(3, 0, 0);
        gps.groundSpeedMS = 3;
        return slowToo ? List.of(imu, mag, baro, gps) : List.of(imu);
    }

    private <T extends Sample> List<T> all(Class<T> type) {
        return passed.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private <T extends Sample> T at(Class<T> type, double timeS) {
        return all(type).stream()
                .filter(sample -> sample.timeUs == Math.round(timeS * 1e6))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aDropoutRemovesOneSensorForItsWindow() {
        inject("sensor: gps, fault: dropout");
        assertThat(all(GpsSample.class)).hasSize(100).noneMatch(gps -> gps.timeUs >= 10e6 && gps.timeUs < 20e6);
        assertThat(all(BaroSample.class)).hasSize(150);
        assertThat(touched).isEqualTo(50);
    }

    @Test
    void aFrozenGyroLeavesTheAccelerometerAndTheStampsAlive() {
        inject("sensor: gyro, fault: freeze");
        assertThat(at(ImuSample.class, 15).gyroRadS.x).isEqualTo(10);
        assertThat(at(ImuSample.class, 15).accelMS2.x).isEqualTo(15);
        assertThat(at(ImuSample.class, 20).gyroRadS.x).isEqualTo(20);
    }

    @Test
    void aBiasGoesOnTheAxisThatIsNamed() {
        inject("sensor: accelerometer, fault: bias, y: 1 g");
        assertThat(at(ImuSample.class, 15).accelMS2.y).isEqualTo(15 + 9.80665);
        assertThat(at(ImuSample.class, 15).accelMS2.x).isEqualTo(15);
    }

    @Test
    void aRampGrowsAndThenStays() {
        inject("sensor: barometer, fault: ramp, size: 1 hPa, over: 4 s");
        assertThat(at(BaroSample.class, 11).pressurePa).isEqualTo(11 + 25);
        assertThat(at(BaroSample.class, 19).pressurePa).isEqualTo(19 + 100);
    }

    @Test
    void aBarometerThatReadsHighHasLessPressure() {
        inject("sensor: barometer, fault: bias, size: 10 m");
        assertThat(at(BaroSample.class, 15).pressurePa - 15).isCloseTo(-10 * 1.225 * 9.80665, within(0.1));
    }

    @Test
    void noiseHasTheSigmaThatWasAskedFor() {
        inject("sensor: gyro, fault: noise, size: 2 rad/s");
        RunningStatistics added = new RunningStatistics();
        all(ImuSample.class).subList(1000, 2000).forEach(imu -> added.add(0, imu.gyroRadS.z - imu.accelMS2.z));
        assertThat(added.standardDeviation()).isCloseTo(2, within(0.15));
        assertThat(added.mean()).isCloseTo(0, within(0.2));
    }

    @Test
    void aSpikeHitsOneSampleInEachPeriod() {
        inject("sensor: gyro, fault: spike, x: 100 rad/s, every: 2 s");
        assertThat(all(ImuSample.class).stream()
                        .filter(imu -> imu.gyroRadS.x > 100)
                        .map(imu -> imu.timeUs / 1e6))
                .containsExactly(10.0, 12.0, 14.0, 16.0, 18.0);
        assertThat(touched).isEqualTo(5);
    }

    @Test
    void clippingTouchesOnlyWhatItCuts() {
        inject("sensor: magnetometer, fault: clipping, limit: 18 gauss");
        assertThat(at(MagSample.class, 19).fieldGauss.z).isEqualTo(18);
        assertThat(touched).isEqualTo(9);
    }

    @Test
    void aDelayedFixIsOlderThanItsStampAndComesNoEarlier() {
        inject("sensor: gps, fault: delay, by: 130 ms");
        assertThat(at(GpsSample.class, 15.13).position.altM).isEqualTo(15);
        assertThat(passed.stream().map(sample -> sample.timeUs).toList()).isSorted();
    }

    @Test
    void aDelayedGyroKeepsItsBeat() {
        inject("sensor: gyro, fault: delay, by: 50 ms");
        assertThat(all(ImuSample.class)).hasSize(3000);
        assertThat(at(ImuSample.class, 15).gyroRadS.x).isEqualTo(14.95);
        assertThat(at(ImuSample.class, 15).accelMS2.x).isEqualTo(15);
    }

    @Test
    void aGlitchMovesThePositionAlone() {
        inject("sensor: gps, fault: glitch, north: 30 m, east: -40 m, down: 5 m");
        GpsSample gps = at(GpsSample.class, 15);
        assertThat(gps.position.latDeg() * METRES_PER_DEGREE_NORTH).isCloseTo(30, within(1e-3));
        assertThat(gps.position.lonDeg() * METRES_PER_DEGREE_EAST).isCloseTo(-40, within(1e-3));
        assertThat(gps.position.altM).isEqualTo(10);
        assertThat(gps.groundSpeedMS).isEqualTo(3);
    }

    @Test
    void aSpoofKeepsPositionAndVelocityInAgreement() {
        inject("sensor: gps, fault: spoof, east: 4 m/s");
        GpsSample gps = at(GpsSample.class, 15);
        assertThat(gps.position.lonDeg() * METRES_PER_DEGREE_EAST).isCloseTo(20, within(1e-3));
        assertThat(gps.groundSpeedMS).isEqualTo(5);
    }

    @Test
    void aPoorFixAdmitsIt() {
        inject("sensor: gps, fault: poor_fix, size: 8 m, satellites: 3");
        assertThat(at(GpsSample.class, 15))
                .extracting(gps -> gps.fixType, gps -> gps.satellites, gps -> gps.verticalAccuracyM)
                .containsExactly(2, 3, 8.0);
    }

    @Test
    void withoutAFixTheLastCoordinatesRepeat() {
        inject("sensor: gps, fault: no_fix");
        assertThat(at(GpsSample.class, 15))
                .extracting(gps -> gps.fixType, gps -> gps.position.altM)
                .containsExactly(1, 10.0);
    }

    @Test
    void aDisturbanceSwellsAndFades() {
        inject("sensor: magnetometer, fault: disturbance, x: 0.4 gauss");
        assertThat(at(MagSample.class, 15).fieldGauss.x).isCloseTo(15.4, within(1e-9));
        assertThat(at(MagSample.class, 19.8).fieldGauss.x).isCloseTo(19.8, within(0.002));
    }
}
