package dev.hilrig.signal.vehicle;

import static dev.hilrig.signal.vehicle.ScriptedTlog.ARDUPILOT;
import static dev.hilrig.signal.vehicle.ScriptedTlog.PX4;
import static dev.hilrig.signal.vehicle.ScriptedTlog.item;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Firmware;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import dev.hilrig.signal.ModeSpan;
import dev.hilrig.signal.PlanShape;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.testing.Shared;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class MissionSignalsTest {
    @TempDir
    Path folder;

    private ExpectationResult judge(ScriptedTlog log, String expectation) {
        return Written.run(log.source(folder), "expect: [{ " + expectation + " }]")
                .expectations()
                .get(0);
    }

    /** 100 m north, a camera's target, 100 m east, and home. ArduPilot's copy starts with home. */
    private static AnyMessage[] mission(int autopilot) {
        return Stream.of(
                        item(16, 0, 0),
                        item(16, 100, 0),
                        item(195, -500, -500),
                        item(16, 100, 100),
                        item(20, 0, 0).set("y", 0))
                .skip(autopilot == PX4 ? 1 : 0)
                .toArray(AnyMessage[]::new);
    }

    /** From 2 s on, ten seconds to a leg. It strays 3 m from the first, 7 m from the second, and none from the third. */
    private static ScriptedTlog fly(ScriptedTlog log, int autopilot) {
        int first = autopilot == PX4 ? 0 : 1;
        log.stay(1).inMission();
        log.armed = true;
        log.seq = first;
        log.move(0.1, 0, 0, 0).move(4.9, 50 / 4.9, 3 / 4.9, 0).move(4, 10, -0.75, 0);
        // It turns to the next item 10 m before the corner.
        log.seq = first + 2;
        log.move(1, 10, 0, 0).move(5, 1.4, 10, 0).move(5, -1.4, 10, 0);
        log.seq = first + 3;
        return log.inReturn().move(10, -10, -10, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {PX4, ARDUPILOT})
    void onePlanGivesTheSameItemsAndDistancesOnBothAutopilots(int autopilot) {
        ScriptedTlog log = fly(new ScriptedTlog(autopilot).stay(1).upload(0, 0, mission(autopilot)), autopilot);

        assertThat(judge(log, "signal: mission_item, is: 1, to: 10 s").verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(judge(log, "signal: mission_item, is: 3, from: 12 s, to: 21 s")
                        .verdict())
                .isEqualTo(Verdict.PASS);
        String leg = "signal: distance_from_leg, below: 5 m, ";
        assertThat(judge(log, leg + "from: 2 s, to: 12 s").measured()).isCloseTo(3, within(0.05));
        assertThat(judge(log, leg + "from: 12 s, to: 22 s").measured()).isCloseTo(7, within(0.05));
        assertThat(judge(log, leg + "from: 22.1 s").measured()).isCloseTo(0, within(0.05));
        assertThat(judge(log, "signal: distance_from_home, below: 200 m").measured())
                .isCloseTo(100 * Math.sqrt(2), within(0.05));
    }

    @Test
    void aDownloadTellsThePlanAndARefusedOrPartialUploadDoesNot() {
        String leg = "signal: distance_from_leg, below: 8 m";
        ScriptedTlog refused = new ScriptedTlog(PX4).stay(1).upload(0, 4, mission(PX4));
        ScriptedTlog partial = new ScriptedTlog(PX4)
                .stay(1)
                .send(new AnyMessage("MISSION_COUNT").set("count", 2))
                .send(item(16, 100, 0));
        ScriptedTlog kept =
                new ScriptedTlog(PX4).stay(1).download(0, mission(PX4)).upload(0, 4, item(16, -50, 0));

        assertThat(judge(fly(refused, PX4), leg).verdict()).isEqualTo(Verdict.NO_VERDICT);
        assertThat(judge(fly(partial, PX4), leg).verdict()).isEqualTo(Verdict.NO_VERDICT);
        assertThat(judge(fly(kept, PX4), leg).verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void theLegIsJudgedFromTheStartOfItsMissionHoweverLateThatIs() {
        ScriptedTlog log = fly(new ScriptedTlog(PX4).stay(90).upload(0, 0, mission(PX4)), PX4);

        assertThat(judge(log, "signal: distance_from_leg, below: 8 m").verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(judge(log, "signal: distance_from_leg, below: 6 m").verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void aMissionThatIsNeverStartedHasNoLeg() {
        ScriptedTlog log =
                new ScriptedTlog(PX4).stay(1).upload(0, 0, mission(PX4)).stay(9);

        assertThat(judge(log, "signal: distance_from_leg, below: 8 m").verdict())
                .isEqualTo(Verdict.NO_VERDICT);
    }

    @Test
    void theRecordingHoldsThePlanAndTheModes() {
        SignalRecording recording =
                Written.run(fenced().source(folder), Written.ANY_EXPECTATION).signals();

        assertThat(recording.plan())
                .extracting(PlanShape::part)
                .containsExactly(
                        PlanShape.ShapeKind.KEEP_IN,
                        PlanShape.ShapeKind.KEEP_OUT,
                        PlanShape.ShapeKind.MISSION,
                        PlanShape.ShapeKind.RALLY);
        assertThat(recording.plan().get(0).eastsM()).containsExactly(new double[] {-20, -20, 200}, within(0.05));
        assertThat(recording.plan().get(1).radiusM()).isEqualTo(12);
        assertThat(recording.plan().get(2).eastsM()).containsExactly(new double[] {0, 100}, within(0.05));
        assertThat(recording.modes()).extracting(ModeSpan::mode).containsExactly("stabilized", "mission", "return");
        assertThat(recording.modes().get(1).toS()).isCloseTo(22, within(0.15));
    }

    /** The mission, flown by ArduCopter with a fence and a rally point. */
    public static ScriptedTlog fenced() {
        ScriptedTlog log = new ScriptedTlog(ARDUPILOT).stay(1).upload(0, 0, mission(ARDUPILOT));
        log.upload(
                1,
                0,
                item(5001, -60, -20).set("param1", 3),
                item(5001, 130, -20).set("param1", 3),
                item(5001, 130, 200).set("param1", 3),
                item(5004, 70, 30).set("param1", 12));
        return fly(log.upload(2, 0, item(5100, 115, 50)), ARDUPILOT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2.5})
    void aTouchdownIsAsFastAsTheEndOfItsDescent(double lastMS) {
        ScriptedTlog log = new ScriptedTlog(PX4).stay(1);
        log.landed = false;
        // A hover after a fast descent is no touchdown. It lands on a roof, 5 m up.
        log.move(6, 0, 0, 5)
                .move(5, 0, 0, -4)
                .stay(3)
                .move(5 / lastMS, 1, 0, -lastMS)
                .stay(2);
        log.landed = true;

        ExpectationResult result = judge(log.stay(2), "signal: touchdown_speed, below: 2 m/s");

        assertThat(result.samples()).isEqualTo(1);
        assertThat(result.measured()).isCloseTo(lastMS, within(0.01));
    }

    @Test
    void aFallAfterDisarmingInTheAirIsATouchdown() {
        ScriptedTlog log = new ScriptedTlog(ARDUPILOT).stay(1);
        log.landed = false;
        log.move(4, 0, 0, 5).stay(2);
        log.landed = true;

        assertThat(judge(log.stay(0.2).move(2, 0, 0, -10).stay(2), "signal: touchdown_speed, below: 2 m/s")
                        .measured())
                .isCloseTo(10, within(0.01));
    }

    @Test
    void onTheSimulatorTheTruthGivesTheTouchdownAndTheAttitude() {
        RunResult result = Written.run(
                "source: { sim: quadrotor }",
                "steps: [wait: 3 s, takeoff: 10 m, circle: { radius: 20 m, speed: 6 m/s, for: 40 s }, land]",
                "expect:",
                "  - { signal: touchdown_speed, above: 0.3 m/s, below: 1 m/s }",
                // A steady turn needs atan(v² / r g) = 10.4 deg, and drag adds a little.
                "  - { signal: true_tilt, statistic: mean, above: 10 deg, below: 14 deg, during: circle, from: 20 s }");

        assertThat(result.verdict()).as(VerdictLines.of(result).toString()).isEqualTo(Verdict.PASS);
    }

    @ParameterizedTest
    @CsvSource({
        "px4-sih-square.tlog, px4-sih-square.ulg, SYS_AUTOSTART, PX4 1.16.0 (6ea3539157)",
        "ardupilot-square.tlog, ardupilot-square.BIN, FRAME_CLASS, ArduPilot 4.5.1 (b76206fc)"
    })
    void theOnboardLogOfAFlightAgreesWithItsTelemetry(
            String telemetry, String onboard, String parameter, String firmware) {
        String expect = "expect: [{ signal: touchdown_speed, below: 1 m/s }, { signal: parameter." + parameter
                + ", above: 0 }, { signal: armed, is: false, within: 125 s, holds_for: 0.5 s, from: 50 s }]";
        RunResult sent = Written.run("source: { log: '" + Shared.file("logs/sitl/" + telemetry) + "' }", expect);
        RunResult logged = Written.run("source: { log: '" + Shared.file("logs/sitl/" + onboard) + "' }", expect);

        assertThat(logged.verdict()).as(VerdictLines.of(logged).toString()).isEqualTo(Verdict.PASS);
        assertThat(logged.expectations().get(0).measured())
                .isCloseTo(sent.expectations().get(0).measured(), within(0.05));
        assertThat(sent.signals().modes().stream().map(ModeSpan::mode))
                .containsSequence(logged.signals().modes().stream()
                        .map(ModeSpan::mode)
                        .skip(1)
                        .toList());
        assertThat(logged.signals().firmware()).extracting(Firmware::inWords).isEqualTo(firmware);
    }

    @Test
    void anItemThatIsOverBetweenTwoReportsStillStartsTheNextLeg() {
        ScriptedTlog log = new ScriptedTlog(PX4)
                .stay(1)
                .upload(0, 0, item(16, 0, 0), item(16, 100, 0), item(16, 100, 100))
                .stay(1)
                .inMission();
        log.armed = true;
        log.stay(1).move(10, 10, 0, 0);
        log.seq = 2;
        log.move(10, 0, 10, 0);
        assertThat(judge(log, "signal: distance_from_leg, below: 5 m, from: 14.5 s")
                        .measured())
                .isCloseTo(0, within(0.05));
    }
}
