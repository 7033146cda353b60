package dev.hilrig.scenario.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.scenario.Quantity;
import dev.hilrig.scenario.Scenario;
import dev.hilrig.scenario.SignalKeys;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.BuilderAccess;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.run.ScenarioRunner;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that behave well and badly. The probe claims to stand level at a place of its own. */
@EnabledIf("hasPython")
class ProgramTest extends EstimatorRuns {
    @ParameterizedTest
    @ValueSource(strings = {"", "mocap", "v1", "stray", "frame=20", "clock=1700000000000000"})
    void everyKindOfPoseIsAlignedAndJudgedOnTheVirtualClock(String habits) throws IOException {
        Cli result = run(AT_REST + """
                expect:
                  - { signal: position_error, below: 1 cm, from: 1 s }
                  - { signal: odometry_rate, above: 48 Hz, below: 52 Hz, from: 1.5 s }
                  - { signal: odometry_gap, below: 21 ms, from: 1 s }
                """, "--estimator", probe(habits));
        assertEnds(result, 0);
        assertThat(result.out()).doesNotContain("real time");
    }

    @Test
    void aProgramThatStandsStillFailsByAsFarAsTheVehicleClimbs() throws IOException {
        String climb = "source: { sim: quadrotor }\nsteps: [wait: 1 s, takeoff: 5 m, wait: 3 s]\n";
        assertEnds(run(climb + STAYS, "--estimator", probe("")), 1, "--estimator 'python3 ");
        assertThat(measured(0)).isCloseTo(5, within(0.3));
        assertThat(folder.resolve("out/tlogs")).isNotEmptyDirectory();
    }

    @Test
    void aProgramThatIgnoresPingRunsInRealTime() throws IOException {
        String wait = "source: { sim: quadrotor }\nsteps: [wait: 2 s]\n";
        assertEnds(run(wait + STAYS, "--estimator", probe("deaf")), 0, "runs in real time");
    }

    @ParameterizedTest
    @CsvSource({
        "'', position_nees, no covariance of its position",
        "'', tilt_sigma, no covariance of its attitude",
        "mocap, velocity_error, gives no velocity",
        "mocap, resets, no reset_counter",
        "'', gyro_bias_error, no gyro bias",
        "'', gps_rejected, GPS position measurements",
        "clock=1700000000000000, odometry_age, IMU's time"
    })
    void whatItDoesNotGiveHasNoVerdict(String habits, String signal, String reason) throws IOException {
        String limit = Map.of(
                        "tilt_sigma", "deg", "velocity_error", "m/s", "gyro_bias_error", "deg/s", "odometry_age", "s")
                .getOrDefault(signal, "");
        String expect = "expect: [{ signal: " + signal + ", at_least: 0 " + limit + " }]\n";
        assertEnds(run(AT_REST + expect, "--estimator", probe(habits)), 2, reason, "cannot be judged");
    }

    @ParameterizedTest
    @CsvSource({
        "exit, ended with exit code 7",
        "hang, hung",
        "flood, flooded",
        "junk, sent junk",
        "mute, sent no ODOMETRY"
    })
    void aProgramThatMisbehavesLeavesNoVerdictAndIsStoppedWithItsFamily(String habit, String message)
            throws IOException {
        Path pids = folder.resolve("pids");
        String estimator = "estimator: { run: \"" + probe(habit + " family=pids") + "\""
                + (habit.equals("hang") ? ", timeout: 5 s }\n" : " }\n");
        assertEnds(run(AT_REST + estimator + STAYS), 2, message, "about to misbehave");
        assertThat(Files.readString(pids).strip().split("\\s+", -1))
                .hasSize(3)
                .allSatisfy(pid -> Awaitility.await().until(() -> hasEnded(pid)));
    }

    /** A container may have nothing that reaps orphans, and a zombie has no command. */
    private static boolean hasEnded(String pid) {
        return ProcessHandle.of(Long.parseLong(pid))
                .flatMap(process -> process.info().command())
                .isEmpty();
    }

    @Test
    void aProgramThatNeverConnectsIsToldWhy() throws IOException {
        assertEnds(run(AT_REST + STAYS, "--estimator", "no-such-program {link}"), 2, "no-such-program");
        assertEnds(
                run(AT_REST + STAYS + "estimator: { run: sleep 600, timeout: 0.2 s }"), 2, "neither {link} nor {port}");
    }

    @Test
    void aFrameThatNoAutopilotTakesHasNoVerdict() throws IOException {
        assertEnds(run(AT_REST + STAYS, "--estimator", probe("frame=21")), 2, "frame_id 21");
    }

    @Test
    void noShellSeesTheCommand() throws IOException {
        String command = probe("; touch a $(touch b) `touch c` > d");
        assertEnds(run(AT_REST + STAYS + "estimator: { run: \"" + command + "\" }"), 0);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.map(file -> file.getFileName().toString())).containsOnly("scenario.yaml", "out");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'{ sim: quadrotor }', HIGHRES_IMU",
        "'{ sim: quadrotor, autopilot: ardupilot }', RAW_IMU",
        "'{ log: LOG }', RAW_IMU"
    })
    void itGetsTheFaultedSensorsAndNothingElse(String source, String imuMessage) throws IOException {
        Path heard = folder.resolve("heard");
        run(
                "source: " + source.replace("LOG", EXAMPLE_LOG.toString()) + "\n" + STAYS + """
                steps: [wait: 5 s]
                faults:
                  - { sensor: gyro, fault: bias, x: 1 rad/s, at: 3 s }
                  - { sensor: gps, fault: no_fix, at: 3 s }
                """,
                "--estimator",
                probe("heard=" + heard));
        Map<String, List<Frame>> frames = framesIn(heard);
        assertThat(frames.keySet())
                .contains(imuMessage, "GPS_RAW_INT", "SCALED_PRESSURE", "HEARTBEAT")
                .isSubsetOf(imuMessage, "GPS_RAW_INT", "SCALED_PRESSURE", "HEARTBEAT", "SYSTEM_TIME", "PING");
        List<Frame> imu = frames.getOrDefault(imuMessage, List.of());
        assertThat(rollRateRadS(imu.get(100))).isCloseTo(0, within(0.05));
        assertThat(rollRateRadS(imu.get(imu.size() - 1))).isCloseTo(1, within(0.05));
        assertThat(frames.get("GPS_RAW_INT"))
                .extracting(frame -> TypedMessages.decode(frame, io.dronefleet.mavlink.common.GpsRawInt.class))
                .anyMatch(fix -> fix.fixType().value() >= 3 && fix.lat() != 0)
                .anyMatch(fix -> fix.fixType().value() < 2)
                .allMatch(fix -> fix.fixType().value() >= 2 || (fix.lat() == 0 && fix.lon() == 0 && fix.alt() == 0));
    }

    @Test
    void repeatedFramesReachItAsTheyCame() throws IOException {
        Path heard = folder.resolve("heard");
        String fault = "faults: [{ link: inbound, fault: duplication, rate: 100 %, at: 1 s }]\n";
        assertEnds(run(AT_REST + fault + STAYS, "--estimator", probe("heard=" + heard)), 0);
        // One second of 250 Hz, and two seconds of twice that.
        assertThat(framesIn(heard).getOrDefault("HIGHRES_IMU", List.of()).size())
                .isCloseTo(1250, within(50));
    }

    private static double rollRateRadS(Frame frame) {
        return frame.messageId() == RawImu.ID
                ? TypedMessages.decode(frame, io.dronefleet.mavlink.common.RawImu.class)
                                .xgyro()
                        / 1000.0
                : TypedMessages.decode(frame, io.dronefleet.mavlink.common.HighresImu.class)
                        .xgyro();
    }

    private static Map<String, List<Frame>> framesIn(Path file) throws IOException {
        Map<String, List<Frame>> frames = new TreeMap<>();
        byte[] bytes = Files.readAllBytes(file);
        FrameSink sorter = (hostUs, frame) -> frames.computeIfAbsent(
                        MessageCatalog.name(frame.messageId()), name -> new ArrayList<>())
                .add(frame.copy());
        new FrameParser(sorter, new DropCounters()).feed(0, bytes, 0, bytes.length);
        return frames;
    }

    @Test
    void aPoseWithoutAVelocitySteersTheVehicle() throws IOException {
        // The probe never sees the vehicle move, so the vehicle follows the offset for as long as it lasts.
        String scenario = """
                source: { sim: quadrotor, home: { heading: 0 deg } }
                steps: [wait: 1 s, takeoff: 10 m, use_odometry, { name: hold, wait: 6 s }]
                faults: [{ output: odometry, fault: bias, north: 2 m, during: hold, at: 1 s }]
                expect: [{ signal: true_north, statistic: change, below: -2 m, during: hold }]
                """;
        assertEnds(run(scenario, "--estimator", probe("mocap")), 0);
    }

    @Test
    void theBuilderStartsAProgramToo() {
        Scenario scenario = Scenario.simulate("quadrotor")
                .filter("eskf15")
                .estimator(probe("mocap"))
                .waitFor("2 s")
                .expect(SignalKeys.POSITION_ERROR.below(Quantity.metres(0.01)));
        ScenarioSpec spec = ScenarioReader.read(BuilderAccess.ofScenario(scenario), Overrides.NONE)
                .get(0);
        assertThat(spec.filter()).contains("probe.py");
        assertThat(ScenarioRunner.run(spec, RunOptions.ofSeed(1)).verdict()).isEqualTo(Verdict.PASS);
    }
}
