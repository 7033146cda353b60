package dev.hilrig.odometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.doctor.Diagnosis.Finding;
import dev.hilrig.doctor.Diagnosis.Level;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.mavlink.message.VisionPositionEstimate;
import dev.hilrig.testing.Frames;
import io.dronefleet.mavlink.common.MavParamType;
import io.dronefleet.mavlink.common.ParamValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the findings say, and whether their advice mends the stream. */
class OdometryDoctorTest {
    private static final List<Manoeuvre> TOUR = List.of(
            new Manoeuvre.Wait(2),
            new Manoeuvre.Takeoff(3),
            new Manoeuvre.GoTo(5, 0, 2, 3, 1.5),
            new Manoeuvre.GoTo(0, 5, 4, 3, -2),
            new Manoeuvre.Weave(10));
    private static final TrueFlight PX4 = TrueFlight.simulated(1, "typical", true, TOUR);
    private static final TrueFlight ARDUPILOT = TrueFlight.simulated(2, "typical", false, TOUR);

    private final Companion companion = new Companion(3);
    private final List<TrueFlight.Arrival> extra = new ArrayList<>();

    private List<Finding> examine(TrueFlight flight) {
        List<TrueFlight.Arrival> added = new ArrayList<>(extra);
        added.addAll(companion.frames(flight));
        return Telemetry.examine(Telemetry.INDOORS.tlog(flight, added));
    }

    private static Finding onlyWarning(List<Finding> findings, String topic) {
        assertThat(Telemetry.warnings(findings)).extracting(Finding::topic).containsExactly(topic);
        return Telemetry.warnings(findings).get(0);
    }

    private static double[] numbers(String text, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as(text).isTrue();
        return Stream.of(matcher.group(1).split(", ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private void parameter(String name, float value, MavParamType type) {
        ParamValue message = ParamValue.builder()
                .paramId(name)
                .paramValue(value)
                .paramType(type)
                .build();
        extra.add(new TrueFlight.Arrival(
                TrueFlight.BOOT_US + 3_000_000, 22, Frames.bytes(new FrameWriter(1, 1).writeTyped(message))));
    }

    @Test
    void aSoundStreamIndoorsIsSoundInEveryAspect() {
        assertThat(examine(PX4))
                .filteredOn(finding -> finding.level() == Level.OK)
                .extracting(Finding::topic)
                .containsExactly(
                        "odometry stamps",
                        "odometry frame",
                        "odometry scale",
                        "odometry delay",
                        "odometry velocity",
                        "odometry covariance");
    }

    @Test
    void atRestItSaysThatItCannotTellAndHowToMove() {
        companion.delayS = 0.1;
        companion.mistake =
                report -> report.positionM = new double[] {2 * report.positionM[1], 2 * report.positionM[0], 0.1};
        List<Finding> findings = examine(TrueFlight.simulated(1, "rough", true, List.of(new Manoeuvre.Wait(20))));

        assertThat(Telemetry.warnings(findings)).isEmpty();
        assertThat(findings)
                .filteredOn(finding -> finding.text().contains("too little")
                        && finding.level() == Level.NOTE
                        && !finding.advice().isEmpty())
                .extracting(Finding::topic)
                .containsExactly("odometry frame", "odometry scale", "odometry delay", "odometry velocity");
    }

    @Test
    void theQuaternionThatItGivesMendsATurnedCamera() {
        Turn camera = Turn.ofDegrees(10, -35, 60);
        companion.crookedRad = 0;
        companion.mistake = report -> Mistake.reframe(report, Turn.ofEuler(0, 0, 0), camera);

        Turn mend = Turn.ofQuaternion(
                numbers(onlyWarning(examine(PX4), "odometry frame").advice(), "q \\* \\((.*?)\\)"));

        assertThat(camera.times(mend).euler()).containsExactly(new double[3], within(Math.toRadians(1.5)));
    }

    @Test
    void theAngleThatItGivesMendsATurnedHeading() {
        companion.mistake = report -> report.attitude = Turn.ofDegrees(0, 0, 40).times(report.attitude);

        Finding finding = onlyWarning(examine(PX4), "odometry frame");

        assertThat(numbers(finding.text(), "turned by (\\S+)")[0]).isCloseTo(40, within(3.0));
        assertThat(numbers(finding.advice(), "add (\\S+) deg to the yaw")[0]).isCloseTo(-40, within(3.0));
    }

    @Test
    void theFormulaThatItGivesMendsSwappedAxes() {
        companion.mistake = report ->
                report.positionM = new double[] {report.positionM[1], report.positionM[2], report.positionM[0]};

        assertThat(onlyWarning(examine(PX4), "odometry frame").advice()).contains("(z, x, y)");
    }

    @Test
    void namesSeveralMistakesAtOnce() {
        Mistake.ENU.commit(companion, new Random(1), true);
        companion.mistake = companion.mistake.andThen(
                report -> report.positionM = Companion.sum(new double[3], report.positionM, 100));
        companion.delayS = 0.4;

        List<Finding> findings = examine(PX4);

        assertThat(Telemetry.warnings(findings))
                .extracting(Finding::topic)
                .containsExactly("odometry frame", "odometry scale", "odometry delay");
        assertThat(Telemetry.figure(findings, "odometry delay")).isCloseTo(400, within(10.0));
        assertThat(findings.toString()).contains("pose is in ENU", "centimetres", "goes only to 300");
    }

    @Test
    void aDelayThatTheParameterCoversIsSound() {
        companion.delayS = 0.09;
        assertThat(numbers(onlyWarning(examine(PX4), "odometry delay").advice(), "EKF2_EV_DELAY=(\\d+)")[0])
                .isCloseTo(90, within(5.0));

        parameter("EKF2_EV_DELAY", 90, MavParamType.MAV_PARAM_TYPE_REAL32);
        assertThat(Telemetry.warnings(examine(PX4))).isEmpty();

        companion.delayS = 0;
        assertThat(numbers(onlyWarning(examine(PX4), "odometry delay").advice(), "EKF2_EV_DELAY=(\\d+)")[0])
                .isLessThan(5);
    }

    @Test
    void trueStampsMakeUpForLatencyOnPx4ButNotOnArduPilot() {
        companion.travelS = 0.12;

        assertThat(Telemetry.warnings(examine(PX4))).isEmpty();
        assertThat(numbers(onlyWarning(examine(ARDUPILOT), "odometry delay").advice(), "VISO_DELAY_MS=(\\d+)")[0])
                .isCloseTo(120, within(15.0));
    }

    @Test
    void aScaleThatTheParameterCoversIsSound() {
        companion.mistake = report -> report.positionM = Companion.sum(new double[3], report.positionM, 0.8);
        assertThat(numbers(onlyWarning(examine(ARDUPILOT), "odometry scale").advice(), "VISO_SCALE=(\\d\\.\\d+)")[0])
                .isCloseTo(1.25, within(0.03));

        parameter("VISO_SCALE", 1.25f, MavParamType.MAV_PARAM_TYPE_REAL32);
        assertThat(Telemetry.warnings(examine(ARDUPILOT))).isEmpty();
    }

    @Test
    void unixTimeNeedsTimesyncOnPx4Only() {
        companion.mistake = report -> report.stampUs += Telemetry.DATE_US;
        assertThat(onlyWarning(examine(PX4), "odometry stamps").text()).contains("Unix time", "TIMESYNC");
        assertThat(Telemetry.warnings(examine(ARDUPILOT))).isEmpty();

        for (long timeUs = TrueFlight.BOOT_US; timeUs < PX4.endS() * 1e6; timeUs += 500_000) {
            Timesync answer = new Timesync();
            answer.ts1Ns = timeUs * 1000;
            answer.tc1Ns = (Telemetry.DATE_US + timeUs + 1000) * 1000;
            extra.add(new TrueFlight.Arrival(
                    timeUs + 2000, Timesync.ID, Frames.bytes(new FrameWriter(1, 191).write(answer))));
        }
        assertThat(Telemetry.warnings(examine(PX4))).isEmpty();
    }

    @Test
    void aJumpIsSoundIfTheResetCounterAnnouncesIt() {
        Consumer<Companion.Report> relocalise = report -> {
            if (report.progress > 0.6) {
                report.positionM[0] += 1.5;
            }
        };
        companion.mistake = relocalise;
        assertThat(numbers(onlyWarning(examine(PX4), "odometry frame").text(), "jumps by (\\S+)")[0])
                .isCloseTo(1.5, within(0.08));

        companion.mistake = relocalise.andThen(report -> report.resetCounter = report.progress > 0.6 ? 0 : 255);
        assertThat(Telemetry.warnings(examine(PX4))).isEmpty();
    }

    @Test
    void saysWhatEachAutopilotDrops() {
        companion.mistake = report -> report.estimatorType = 5;
        assertThat(onlyWarning(examine(PX4), "odometry frame").text()).contains("estimator_type is 5");

        companion.mistake = report -> report.quality = -1;
        assertThat(onlyWarning(examine(ARDUPILOT), "odometry frame").text()).contains("VISO_QUAL_MIN");

        companion.mistake = report -> report.quaternion = Arrays.stream(report.attitude.quaternion())
                .map(part -> 1.001 * part)
                .toArray();
        assertThat(onlyWarning(examine(PX4), "odometry frame").text()).contains("length is 1.001");

        companion.mistake = report -> {};
        parameter("EKF2_EV_CTRL", 0, MavParamType.MAV_PARAM_TYPE_INT32);
        assertThat(onlyWarning(examine(PX4), "ODOMETRY").advice()).contains("EKF2_EV_CTRL=15");
    }

    @Test
    void anAttitudeThatFitsNoFrameIsNotGivenOne() {
        companion.messageId = VisionPositionEstimate.ID;
        companion.mistake = report -> {
            double[] degrees =
                    Arrays.stream(report.attitude.euler()).map(Math::toDegrees).toArray();
            report.attitude = Turn.ofEuler(degrees[0], degrees[1], degrees[2]);
        };
        assertThat(onlyWarning(examine(PX4), "odometry frame").advice()).contains("radians");

        companion.mistake = report -> report.attitude = Turn.ofDegrees(1, 2, 30);
        assertThat(onlyWarning(examine(PX4), "odometry frame").text()).contains("does not follow the gyro");
    }

    @Test
    void ofTwoStreamsOnlyTheWrongOneIsBlamedThoughItIsMotionCapture() {
        Companion mocap = new Companion(4);
        mocap.messageId = AttPosMocap.ID;
        mocap.systemId = 9;
        Mistake.MIRRORED_Y.commit(mocap, new Random(1), false);

        assertThat(onlyWarning(new Telemetry(50, true, false).examine(ARDUPILOT, companion, mocap), "odometry frame")
                        .text())
                .contains("y mirrored", "ATT_POS_MOCAP from 9/197");
    }

    @Test
    void soundMotionCaptureIsTheTruthForAnotherStream() {
        Companion mocap = new Companion(4);
        mocap.messageId = AttPosMocap.ID;
        companion.mistake = report -> report.positionM = Companion.sum(new double[3], report.positionM, 1.08);

        assertThat(onlyWarning(Telemetry.INDOORS.examine(ARDUPILOT, companion, mocap), "odometry scale")
                        .text())
                .matches("1.0[78]\\d .* the truth.*");
    }

    @Test
    void junkIsSurvived() {
        Random random = new Random(5);
        double[] junk = {Double.NaN, Double.POSITIVE_INFINITY, 0, -1e30, 1e7};
        companion.mistake = report -> {
            if (random.nextInt(4) == 0) {
                report.positionM[random.nextInt(3)] = junk[random.nextInt(junk.length)];
                report.quaternion = random.doubles(4)
                        .map(u -> junk[(int) (u * junk.length)])
                        .toArray();
                report.stampUs = random.nextLong();
            }
        };

        assertThat(Telemetry.warnings(examine(PX4))).extracting(Finding::topic).contains("odometry stamps");
    }

    @Test
    void aLongLogKeepsOnlyItsLiveliestStretchesButCountsEveryJump() {
        PoseStream stream = new PoseStream("long", PoseStream.Carrier.ODOMETRY, 1);
        Odometry pose = new Odometry();
        for (int stretch = 0; stretch < 100; stretch++) {
            // Each jump falls on the seam between two stretches.
            pose.positionM.x = stretch;
            for (int i = 0; i < 300; i++) {
                pose.timeUs = 100_000L * (300 * stretch + i);
                stream.add(pose, pose.timeUs / 1e6, 0, false);
            }
            stream.close(new SensorHistory(), stretch % 50);
        }

        assertThat(stream.stretches).hasSize(PoseStream.STRETCHES_KEPT).allMatch(stretch -> stretch.motion() >= 46);
        assertThat(stream.jumps).isEqualTo(99);
    }
}
