package dev.hilrig.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Shared;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of these flights was logged twice, on board and over MAVLink, so each reader checks the other. */
class SameFlightTest {
    @ParameterizedTest
    @CsvSource({"px4-sih-square.tlog, px4-sih-square.ulg", "ardupilot-square.tlog, ardupilot-square.BIN"})
    void theOnboardLogAgreesWithTheTelemetry(String telemetry, String onboard) throws IOException {
        List<Sample> sent = samples(telemetry);
        List<Sample> logged = samples(onboard);
        assertThat(distance(sent, logged, ImuSample.class, (a, b) -> a.gyroRadS.distance(b.gyroRadS)))
                .isLessThan(0.02);
        assertThat(distance(sent, logged, ImuSample.class, (a, b) -> a.accelMS2.distance(b.accelMS2)))
                .isLessThan(0.2);
        assertThat(distance(sent, logged, MagSample.class, (a, b) -> a.fieldGauss.distance(b.fieldGauss)))
                .isLessThan(0.04);
        assertThat(distance(sent, logged, BaroSample.class, (a, b) -> Math.abs(a.pressurePa - b.pressurePa)))
                .isLessThan(5);
        assertThat(distance(
                        sent,
                        logged,
                        GpsSample.class,
                        (a, b) -> new LocalFrame(a.position)
                                .toNed(b.position, new Vec3())
                                .norm()))
                .isLessThan(0.02);
        assertThat(distance(
                        sent,
                        logged,
                        GpsSample.class,
                        (a, b) -> Math.hypot(a.velocityMS.x - b.velocityMS.x, a.velocityMS.y - b.velocityMS.y)))
                .isLessThan(0.02);
    }

    private static List<Sample> samples(String name) throws IOException {
        List<Sample> samples = new ArrayList<>();
        Bridge bridge = Bridge.listening(Flights.navigator());
        bridge.hooks().samples.add(next -> (hostUs, sample) -> samples.add(sample.copy()));
        try (Log log = Log.open(Shared.file("logs/sitl/" + name))) {
            log.play(bridge);
        }
        return samples;
    }

    /** The median distance from each logged sample to the sent one that is nearest in time. */
    private static <T extends Sample> double distance(
            List<Sample> sent, List<Sample> logged, Class<T> kind, ToDoubleBiFunction<T, T> measure) {
        TreeMap<Long, T> byTime = new TreeMap<>();
        sent.stream().filter(kind::isInstance).forEach(sample -> byTime.put(sample.timeUs, kind.cast(sample)));
        List<Double> distances = new ArrayList<>();
        for (Sample sample : logged) {
            Map.Entry<Long, T> before = byTime.floorEntry(sample.timeUs);
            Map.Entry<Long, T> after = byTime.ceilingEntry(sample.timeUs);
            if (kind.isInstance(sample) && before != null && after != null) {
                boolean earlier = sample.timeUs - before.getKey() < after.getKey() - sample.timeUs;
                distances.add(measure.applyAsDouble((earlier ? before : after).getValue(), kind.cast(sample)));
            }
        }
        assertThat(distances).hasSizeGreaterThan(400);
        distances.sort(null);
        return distances.get(distances.size() / 2);
    }
}
