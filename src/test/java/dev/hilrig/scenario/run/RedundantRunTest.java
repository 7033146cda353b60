package dev.hilrig.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.log.LogContent;
import dev.hilrig.log.MadeLogs;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.fault.FaultInjector;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.AutopilotWarning;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios on vehicles with more than the usual sensors. */
class RedundantRunTest {
    private static final String STILL_FUSED = "expect: [{ signal: barometer_fused, above: 50, from: 27 s, to: 38 s }]";

    /** The bundled flight with a second barometer. The first reads zero from {@code deadS} on. */
    private static String withTwoBarometers(Path folder, double deadS) throws IOException {
        LogContent flight = LogContent.of(Flights.exampleBytes());
        FrameWriter writer = new FrameWriter(1, 1);
        ScaledPressure first = new ScaledPressure();
        ScaledPressure second = new ScaledPressure(ScaledPressure.SECOND_ID);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        for (int i = 0; i < flight.frames.size(); i++) {
            long hostUs = flight.stampsUs.get(i);
            Frame frame = Frames.frame(flight.frames.get(i));
            if (frame.messageId() == ScaledPressure.ID) {
                first.decode(frame);
                second.timeBootMs = first.timeBootMs;
                second.pressureHpa = first.pressureHpa + 2;
                first.pressureHpa *= hostUs - flight.stampsUs.get(0) < deadS * 1e6 ? 1 : 0;
                log.writeBytes(MadeLogs.stamped(hostUs, Frames.bytes(writer.write(first))));
                frame = writer.write(second);
            }
            log.writeBytes(MadeLogs.stamped(hostUs, Frames.bytes(frame)));
        }
        return "source: { log: '" + Files.write(folder.resolve("two.tlog"), log.toByteArray()) + "' }";
    }

    @Test
    void aChangeOfSensorIsAmongTheWarnings(@TempDir Path folder) throws IOException {
        RunResult result = Written.run(
                withTwoBarometers(folder, 20),
                STILL_FUSED.replace("]", ", { signal: barometer_rejected, at_most: 0 }]"));
        ScenarioRunnerTest.assertVerdict(result, Verdict.PASS);
        assertThat(result.warnings())
                .extracting(AutopilotWarning::text)
                .contains("The barometer is taken from SCALED_PRESSURE2, since SCALED_PRESSURE reads zero.");
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 99})
    void aFaultFallsOnWhicheverSensorIsInUse(double deadS, @TempDir Path folder) throws IOException {
        RunResult result = Written.run(
                withTwoBarometers(folder, deadS),
                "faults: [{ sensor: barometer, fault: freeze, at: 25 s }]",
                STILL_FUSED);
        ScenarioRunnerTest.assertVerdict(result, Verdict.FAIL);
    }

    @Test
    void aFaultInsideTheVehicleHoldsItsSensorFromItsStart() {
        ScenarioSpec spec = Written.scenario(
                "source: { sim: quadrotor }",
                "steps: [wait: 30 s]",
                "faults: [{ sensor: gyro, fault: freeze, at: 10 s, for: 5 s }]",
                Written.ANY_EXPECTATION);
        double[] nowS = {20};
        FaultInjector faults =
                new FaultInjector(spec.faults(), new Timeline(spec.steps(), spec.faults()), () -> nowS[0], 1);
        assertThat(faults.hasBrokenUpstream(Sensor.IMU)).as("in the bridge").isFalse();
        faults.sensorFaultsBefore(sample -> {});
        assertThat(faults.hasBrokenUpstream(Sensor.IMU)).isTrue();
        assertThat(faults.hasBrokenUpstream(Sensor.GPS)).isFalse();
        nowS[0] = 9;
        assertThat(faults.hasBrokenUpstream(Sensor.IMU)).isFalse();
    }

    @Test
    void theSimulatorsGpsHeadingComesOverTheLink() {
        RunResult result = Written.run(
                "source: { sim: quadrotor }",
                "sensors: { magnetometer: { rate: 0 Hz }, gps: { heading_noise: 0.3 deg } }",
                "steps: [wait: 10 s]",
                "expect: [{ signal: yaw_error, below: 1 deg, from: 3 s }, { signal: gps_heading_fused, above: 30 }]");
        ScenarioRunnerTest.assertVerdict(result, Verdict.PASS);
    }
}
