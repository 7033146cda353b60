package dev.hilrig.scenario.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.bridge.live.RestingVehicle;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.testing.Cli;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A log of a vehicle that goes north-east at 5 m/s, with a companion whose odometry has known mistakes. */
class ComponentTest extends EstimatorRuns {
    private static final double HEADING_RAD = StrictMath.atan2(4, 3);
    private static final Geodetic START = Geodetic.ofDegrees(47.4, 8.5, 500);
    private static final String SOURCE = "source: { log: flight.tlog }\n";
    private static final String ERRORS = """
            expect:
              - { signal: horizontal_error, statistic: max, below: 0.1 m, from: 1 s }
              - { signal: yaw_error, statistic: max, below: 0.1 deg, from: 1 s }
              - { signal: velocity_error, statistic: max, below: 0.02 m/s, from: 1 s }
            """;

    /** Ten seconds. The companion's x axis is the vehicle's nose, and its zero lies far away. */
    private void record(int frameId, double scale, boolean asMocap) throws IOException {
        try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(folder.resolve("flight.tlog")))) {
            FrameSink log = (timeUs, frame) -> {
                try {
                    out.writeLong(1_700_000_000_000_000L + timeUs);
                    out.write(frame.bytes(), 0, frame.length());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            RestingVehicle sensors = new RestingVehicle(1, 20_000, log);
            sensors.heartbeat();
            while (sensors.timeUs() < 10_000_000) {
                sensors.step();
                long timeUs = sensors.timeUs();
                if (!asMocap) {
                    log.accept(timeUs, new FrameWriter(1, 1).write(truth(timeUs)));
                }
                log.accept(timeUs, new FrameWriter(1, 197).write(pose(timeUs, frameId, scale, asMocap)));
            }
        }
    }

    private static Message truth(long timeUs) {
        Geodetic place = new LocalFrame(START).toGeodetic(new Vec3(3, 4, 0).scale(timeUs / 1e6), new Geodetic());
        HilStateQuaternion truth = new HilStateQuaternion();
        truth.timeUs = timeUs;
        truth.attitude.setEuler(0, 0, HEADING_RAD);
        truth.latDegE7 = (int) Math.round(place.latDeg() * 1e7);
        truth.lonDegE7 = (int) Math.round(place.lonDeg() * 1e7);
        truth.altMm = 500_000;
        truth.velocityCmS.set(300, 400, 0);
        return truth;
    }

    private static Message pose(long timeUs, int frameId, double scale, boolean asMocap) {
        Odometry pose = new Odometry();
        pose.timeUs = timeUs;
        pose.frameId = frameId;
        pose.childFrameId = Odometry.BODY_FRD;
        pose.positionM.set(100 + scale * 5 * timeUs / 1e6, -200, 30);
        pose.velocityMS.set(5, 0, 0);
        AttPosMocap mocap = new AttPosMocap();
        mocap.timeUs = timeUs;
        mocap.positionM.set(pose.positionM);
        return asMocap ? mocap : pose;
    }

    @Test
    void localFrdIsShiftedAndTurnedOntoTheTruth() throws IOException {
        record(Odometry.LOCAL_FRD, 1, false);
        assertEnds(run(SOURCE + "estimator: { component: 197 }\n" + ERRORS), 0, "component 197");
    }

    @Test
    void localNedIsOnlyShifted() throws IOException {
        record(Odometry.LOCAL_NED, 1, false);
        assertEnds(run(SOURCE + ERRORS, "--estimator-component", 197), 1, "--estimator-component 197");
        // After 50 m, the ends are (50, 0) and (30, 40).
        assertThat(measured(0)).isCloseTo(Math.sqrt(20 * 20 + 40 * 40), within(0.3));
        assertThat(measured(1)).isCloseTo(Math.toDegrees(HEADING_RAD), within(0.01));
    }

    @Test
    void aScaleErrorIsNotAlignedAway() throws IOException {
        record(Odometry.LOCAL_FRD, 1.1, false);
        assertEnds(run(SOURCE + ERRORS, "--estimator-component", 197), 1);
        assertThat(measured(0)).isCloseTo(5, within(0.05));
    }

    @Test
    void motionCaptureThatIsJudgedIsNotItsOwnTruth() throws IOException {
        record(Odometry.LOCAL_NED, 1, true);
        assertEnds(run(SOURCE + ERRORS, "--estimator-component", 197), 2, "which needs the truth");
    }

    @Test
    void aSilentComponentIsToldWhoDidSend() throws IOException {
        record(Odometry.LOCAL_FRD, 1, false);
        assertEnds(run(SOURCE + ERRORS, "--estimator-component", 42), 2, "poses came from component 197");
    }

    @Test
    void theRigsSensorFaultsCannotTestIt() throws IOException {
        record(Odometry.LOCAL_FRD, 1, false);
        String fault = "faults: [{ sensor: gps, fault: dropout, at: 2 s, for: 2 s }]\n";
        assertEnds(run(SOURCE + fault + ERRORS, "--estimator-component", 197), 2, "which the rig does not feed");
    }

    @Test
    void tumFilesHoldBothTracksInOneFrame() throws IOException {
        record(Odometry.LOCAL_FRD, 1.1, false);
        run(SOURCE + ERRORS, "--estimator-component", 197, "--tum");
        double halfRad = HEADING_RAD / 2;
        double[] truth = {10, 30, 40, 0, 0, 0, StrictMath.sin(halfRad), StrictMath.cos(halfRad)};
        double[] estimate = {10, 33, 44, 0, 0, 0, truth[6], truth[7]};
        assertThat(lastRow("out/tum/scenario-seed-1-truth.tum")).containsExactly(truth, within(0.12));
        assertThat(lastRow("out/tum/scenario-seed-1-estimate.tum")).containsExactly(estimate, within(0.12));
    }

    @Test
    void aReplayWritesTumFilesToo() throws IOException {
        assertEnds(Cli.run("replay", EXAMPLE_LOG, "--out", folder, "--tum"), 0);
        assertThat(lastRow("estimate.tum")).containsExactly(lastRow("truth.tum"), within(2.0));
        assertThat(Math.abs(lastRow("truth.tum")[3])).isGreaterThan(5);
    }

    private double[] lastRow(String file) throws IOException {
        List<String> rows = Files.readAllLines(folder.resolve(file));
        return Stream.of(rows.get(rows.size() - 1).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "estimator: { component: 197 }| the simulator has no component 197",
                "estimator: python3 a.py| scenario.yaml:4: write a program as",
                "estimator: { run: a, component: 1 }| do not go together",
                "estimator: { run: \"a 'b\" }| never closed",
                "estimator: { run: [a, {link}] }| needs quotes",
                "estimator: { run: ' ' }| the command is empty"
            })
    void aBadEstimatorIsRefusedWithItsCause(String line, String cause) throws IOException {
        assertEnds(run(AT_REST + STAYS + line), 2, cause);
    }

    @Test
    void anEstimatorGoesWithNoFilter() throws IOException {
        assertEnds(run(AT_REST + STAYS + "filter: eskf15\nestimator: { run: a }"), 2, "do not go together");
        assertEnds(run(AT_REST + STAYS, "--estimator", "a", "--filter", "eskf15"), 2, "does not go with --filter");
    }
}
