package dev.hilrig.signal.vehicle;

import static dev.hilrig.signal.vehicle.ScriptedTlog.ARDUPILOT;
import static dev.hilrig.signal.vehicle.ScriptedTlog.PX4;
import static dev.hilrig.signal.vehicle.ScriptedTlog.characters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.config.InputException;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportedSignalsTest {
    @TempDir
    Path folder;

    private ExpectationResult judge(ScriptedTlog log, String expectation) {
        return Written.run(log.source(folder), "expect: [{ " + expectation + " }]")
                .expectations()
                .get(0);
    }

    /** It arms at 5 s, flies a mission, and returns from 10 s to 15 s. */
    private static ScriptedTlog failsafe(int autopilot) {
        ScriptedTlog log = new ScriptedTlog(autopilot).inMission().stay(5);
        log.armed = true;
        log.landed = false;
        return log.stay(5).say("Battery  FAILSAFE, level 2").inReturn().stay(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signal: mode, is: mission, to: 9.5 s                  | PASS
            signal: mode, is: AUTO, to: 10.5 s                    | FAIL
            signal: mode, is: RTL, within: 10.2 s                 | PASS
            signal: mode, is: return, within: 9 s                 | FAIL
            signal: mode, is_not: land                            | PASS
            signal: mode, is_not: return                          | FAIL
            signal: armed, is: true, from: 5.1 s                  | PASS
            signal: armed, is: true, from: 4 s                    | FAIL
            signal: landed, is: false, from: 5.1 s                | PASS
            signal: landed, is: true                              | FAIL
            says: battery failsafe                                | PASS
            says: failsafe, within: 11 s                          | PASS
            says: failsafe, within: 60 s                          | PASS
            says: failsafe, within: 9 s                           | FAIL
            says: failsafe, from: 11 s                            | FAIL
            says: fence, within: 60 s                             | NO_VERDICT
            never_says: fence                                     | PASS
            never_says: failsafe, to: 9 s                         | PASS
            never_says: Failsafe                                  | FAIL
            signal: HEARTBEAT.base_mode.safety_armed, is: true, from: 5.5 s  | PASS
            signal: HEARTBEAT.base_mode.safety_armed, is: true    | FAIL
            signal: heartbeat.type, is: MAV_TYPE_QUADROTOR        | PASS
            signal: HEARTBEAT.type, is_not: quadrotor             | FAIL
            signal: VFR_HUD.groundspeed, below: 5                 | NO_VERDICT
            signal: parameter.RTL_ALT, is_not: 5                  | NO_VERDICT
            signal: touchdown_speed, below: 3 m/s                 | NO_VERDICT
            """)
    void oneExpectationMeansTheSameOnBothAutopilots(String expectation, Verdict verdict) {
        for (int autopilot : new int[] {PX4, ARDUPILOT}) {
            ExpectationResult result = judge(failsafe(autopilot), expectation);
            assertThat(result.verdict()).as(result.story()).isEqualTo(verdict);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            never_says: fence                                     | NO_VERDICT
            never_says: fence, from: 16 s, to: 20 s               | NO_VERDICT
            never_says: fence, to: 14 s                           | PASS
            never_says: fence, max_gap: 7 s                       | PASS
            never_says: fence, max_gap: 2 s                       | NO_VERDICT
            never_says: failsafe                                  | FAIL
            says: fence                                           | NO_VERDICT
            says: failsafe                                        | PASS
            signal: mode, is_not: land                            | NO_VERDICT
            signal: mode, is_not: land, from: 22 s                | PASS
            signal: mode, is_not: mission                         | FAIL
            signal: mode, is: land, within: 25 s                  | NO_VERDICT
            signal: mode, is: return, within: 12 s, holds_for: 2 s | PASS
            signal: mode, is: return, within: 12 s, holds_for: 8 s | NO_VERDICT
            signal: EXTENDED_SYS_STATE.landed_state, is_not: landing | NO_VERDICT
            """)
    void aSilentLinkProvesNothing(String expectation, Verdict verdict) {
        ExpectationResult result = judge(failsafe(PX4).silence(6).stay(20), expectation);

        assertThat(result.verdict()).as(result.story()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            12 | never_says: fence, to: 6 s | PASS
            12 | never_says: fence          | NO_VERDICT
            12 | says: fence                | NO_VERDICT
            3  | never_says: fence          | PASS
            """)
    void px4SaysNothingOnceItsGroundStationIsGone(int autopilot, String expectation, Verdict verdict) {
        ExpectationResult result =
                judge(new ScriptedTlog(autopilot).stay(1).stationBeats(5).stay(9), expectation);
        assertThat(result.verdict()).as(result.story()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"-1, NO_VERDICT", "0, PASS", "21, FAIL"})
    void aValueThatMarksAnUnknownIsNoMeasurement(int remaining, Verdict verdict) {
        ScriptedTlog log = new ScriptedTlog(PX4).stay(1);
        for (int second = 0; second < 5; second++) {
            log.send(new AnyMessage("SYS_STATUS").set("battery_remaining", remaining))
                    .stay(1);
        }
        assertThat(judge(log, "signal: SYS_STATUS.battery_remaining, below: 20 %")
                        .verdict())
                .isEqualTo(verdict);
    }

    @Test
    void aParameterIsFoundUnderItsNewNameAndUnit() {
        ScriptedTlog log = new ScriptedTlog(ARDUPILOT)
                .stay(1)
                .send(new AnyMessage("PARAM_VALUE")
                        .set("param_id", ScriptedTlog.characters("LAND_SPD_MS"))
                        .set("param_type", 9)
                        .set("param_value", 0.75))
                .stay(3);
        assertThat(judge(log, "signal: parameter.LAND_SPEED, below: 80").measured())
                .isEqualTo(75);
    }

    @Test
    void aTextIsQuotedWithItsTime() {
        ExpectationResult result = judge(failsafe(PX4), "says: failsafe, from: 4 s, within: 8 s");

        assertThat(result.story()).startsWith("said \"Battery  FAILSAFE, level 2\" at ");
        assertThat(result.measured()).isCloseTo(6, within(0.15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            says: failsafe                           | 10
            signal: mode, is: return                 | 10
            signal: landed, is: false, holds_for: 2 s | 7
            never_says: failsafe, holds_for: 3 s     | 3
            signal: STATUSTEXT.severity, is: info    | 10
            """)
    void anUntilEndsWhenItsConditionHolds(String condition, double atS) {
        RunResult result = Written.run(
                failsafe(ARDUPILOT).source(folder),
                "steps: [{ until: { " + condition + " }, timeout: 12 s }]",
                "expect: [{ signal: mode, is_not: land }]");

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.durationS()).isCloseTo(atS, within(0.15));
    }

    @Test
    void anUntilThatHoldsAtOncePasses() {
        RunResult result = Written.run(
                failsafe(PX4).source(folder),
                "steps: [until: { signal: armed, is: false }, until: { signal: landed, is: true }]",
                "expect: [{ signal: mode, is: mission, within: 1 s, holds_for: 1 s }]");

        assertThat(result.expectations().subList(0, 2))
                .extracting(ExpectationResult::verdict)
                .containsOnly(Verdict.PASS);
    }

    @Test
    void anUntilThatIsNeverSaidFails() {
        RunResult result = Written.run(
                failsafe(PX4).source(folder),
                "steps: [{ until: { says: fence }, timeout: 3 s }]",
                Written.ANY_EXPECTATION);

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void anArduPlanesModeIsNotReadAsACopters() {
        ScriptedTlog plane = new ScriptedTlog(ARDUPILOT);
        plane.type = 1;

        assertThat(judge(plane.stay(5), "signal: mode, is_not: land").verdict()).isEqualTo(Verdict.NO_VERDICT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SYS_STATUS.voltage_battery        | 15200     | 15.2 V
            SYS_STATUS.current_battery        | -150      | -1500 mA
            SYS_STATUS.load                   | 425       | 42.5 %
            SYS_STATUS.battery_remaining      | 30        | 30 %
            GPS2_RAW.lat                      | -353632610 | -35.363261 deg
            GPS2_RAW.vel                      | 250       | 9 km/h
            GPS2_RAW.alt                      | 3048      | 10 ft
            GPS2_RAW.alt                      | 3048      | 3048
            GPS2_RAW.fix_type                 | 3         | 3d_fix
            VFR_HUD.climb                     | 0.1       | 0.1 m/s
            SCALED_PRESSURE2.temperature      | 2150      | 21.5 °C
            SCALED_IMU2.zacc                  | -1000     | -1 g
            """)
    void aFieldIsComparedInAnyUnitOfItsKind(String signal, double onTheWire, String typed) {
        List<String> names = List.of(signal.split("\\.", -1));
        ScriptedTlog log = new ScriptedTlog(PX4).stay(1);
        log.send(new AnyMessage(names.get(0)).set(names.get(1), onTheWire)).stay(1);

        assertThat(judge(log, "signal: " + signal + ", at_least: " + typed + ", at_most: " + typed)
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(judge(log, "signal: " + signal + ", above: " + typed).verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void arraysAndTextsAreFieldsToo() {
        ScriptedTlog log = new ScriptedTlog(PX4).stay(1);
        log.send(new AnyMessage("BATTERY_STATUS").set("voltages", 4100, 3300));
        log.send(new AnyMessage("NAMED_VALUE_INT").set("name", characters("Winch")))
                .stay(1);

        assertThat(judge(log, "signal: BATTERY_STATUS.voltages.1, above: 3 V").measured())
                .isEqualTo(3300);
        assertThat(judge(log, "signal: 'BATTERY_STATUS.voltages[0]', above: 3 V")
                        .measured())
                .isEqualTo(4100);
        assertThat(judge(log, "signal: NAMED_VALUE_INT.name, is: winch").verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void px4SendsAnIntegerParameterAsItsBytesAndArduPilotAsAFloat() {
        for (int autopilot : new int[] {PX4, ARDUPILOT}) {
            ScriptedTlog log = new ScriptedTlog(autopilot).stay(1);
            log.send(parameter("COM_RC_IN_MODE", 6, autopilot == PX4 ? Float.intBitsToFloat(3) : 3));
            log.send(parameter("A_SIXTEEN_LETTER", 9, 0.3)).stay(5);

            assertThat(judge(log, "signal: parameter.COM_RC_IN_MODE, is: 3").verdict())
                    .isEqualTo(Verdict.PASS);
            assertThat(judge(log, "signal: parameter.a_sixteen_letter, is: 0.3").verdict())
                    .isEqualTo(Verdict.PASS);
            assertThat(judge(log, "signal: parameter.a_sixteen_letter, is: 0.31")
                            .verdict())
                    .isEqualTo(Verdict.FAIL);
        }
    }

    private static AnyMessage parameter(String name, int type, double value) {
        return new AnyMessage("PARAM_VALUE")
                .set("param_id", characters(name))
                .set("param_type", type)
                .set("param_value", value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signal: GPS_RAW_IMT.lat, above: 1                    | did you mean "GPS_RAW_INT"?
            signal: GPS_RAW_INT.satelites_visible, above: 1      | did you mean "satellites_visible"?
            signal: GPS_RAW_INT.fix_type, is: RTK_FIXD           | did you mean "RTK_FIXED"?
            signal: GPS_RAW_INT.alt, above: 3 m/s                | wrong kind of unit
            signal: GPS_RAW_INT.satellites_visible, above: 3 m   | plain number
            signal: GPS_RAW_INT.alt.2, above: 3                  | nothing may follow it
            signal: SYS_STATUS.voltage_battery, above: 3 A       | not a number of mV or V
            signal: BATTERY_STATUS.voltages.10, above: 1         | to BATTERY_STATUS.voltages.9
            signal: HEARTBEAT.base_mode.safety_armd, is: true    | did you mean "SAFETY_ARMED"?
            signal: HEARTBEAT.base_mode, is_not: safety_armed    | HEARTBEAT.base_mode.SAFETY_ARMED, is: true
            signal: mode, is_not: retrun                         | did you mean "return"?
            signal: mode, above: land                            | is a word
            signal: parameter.SEVENTEEN_LETTERS, is: 1           | 1 to 16
            says: ''                                             | from 1 to 200 characters
            says: x, is: false                                   | do not go together
            says: x, signal: mode                                | says
            never_says: x, within: 2 s                           | has no deadline
            """)
    void aMistakeIsRefusedBeforeTheRun(String expectation, String hint) {
        assertThatThrownBy(() -> Written.scenario(
                        "source: { sim: quadrotor }", "steps: [wait: 9 s]", "expect: [{ " + expectation + " }]"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("test.yaml:3")
                .hasMessageContaining(hint);
    }
}
