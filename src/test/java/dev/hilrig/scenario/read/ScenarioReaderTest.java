package dev.hilrig.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.config.InputException;
import dev.hilrig.scenario.Expect;
import dev.hilrig.scenario.Fault;
import dev.hilrig.scenario.Scenario;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.model.Window;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioReaderTest {
    private static final String OUTAGE = """
            name: outage
            source: { sim: quadrotor }
            seed: 7
            steps:
              - wait: 10 s
              - takeoff: 20 m
              - circle: { radius: 30 m, speed: 8 m/s, for: 90 s }
              - land
            faults:
              - { name: outage, sensor: gps, fault: dropout, at: 60 s, for: 15 s }
              - { link: inbound, fault: loss, rate: 20 %, at: 90 s, for: 5 s }
            expect:
              - { signal: tilt_error, below: 3 deg, within: 5 s, holds_for: 30 s }
              - { signal: horizontal_error, below: 4 m, after: outage, within: 10 s }
            """;

    @TempDir
    Path folder;

    private static void assertSameModel(ScenarioSpec actual) {
        assertThat(actual)
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes(
                        ".*location", ".*text", ".*description", "name", "arguments", "fingerprint", "tuning")
                .isEqualTo(Written.scenario(OUTAGE));
    }

    @Test
    void valuesArriveInSiUnits() {
        ScenarioSpec spec = Written.scenario(OUTAGE);
        assertThat(spec.steps())
                .extracting(StepSpec::manoeuvre)
                .containsExactly(
                        new Manoeuvre.Wait(10),
                        new Manoeuvre.Takeoff(20),
                        new Manoeuvre.Circle(30, 8, 90),
                        new Manoeuvre.Land());
        assertThat(spec.faults().get(1))
                .extracting(FaultSpec::name, fault -> fault.get(FaultParameter.SHARE), FaultSpec::window)
                .containsExactly("inbound_loss", 0.2, new Window(Window.Relation.START, "", 90, 95));
        assertThat(spec.expectations().get(0).bounds().contain(0.0523)).isTrue();
        assertThat(spec.expectations().get(0).bounds().contain(0.0524)).isFalse();
    }

    @Test
    void aFileReadsTheSameHoweverItWasSavedOrTyped() throws IOException {
        List<byte[]> variants = List.of(
                ("\uFEFF" + OUTAGE).getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + OUTAGE.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
                OUTAGE.getBytes(StandardCharsets.UTF_16),
                OUTAGE.toUpperCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8),
                OUTAGE.replaceAll("(\\d) ", "$1").replace("s}", "s }").getBytes(StandardCharsets.UTF_8));
        for (byte[] variant : variants) {
            Path file = Files.write(folder.resolve("saved.yaml"), variant);
            assertSameModel(ScenarioReader.read(file, Overrides.NONE).get(0));
        }
    }

    @Test
    void javaBuildsTheSameModel() {
        Scenario built = Scenario.simulate("quadrotor")
                .seed(7)
                .waitFor("10 s")
                .takeoff("20 m")
                .circle("30 m", "8 m/s", "90 s")
                .step("land")
                .inject(Fault.sensor("gps", "dropout")
                        .named("outage")
                        .at("60 s")
                        .lasting("15 s"))
                .inject(Fault.link("inbound", "loss")
                        .with("rate", "20 %")
                        .at("90 s")
                        .lasting("5 s"))
                .expect(Expect.signal("tilt_error").below("3 deg").within("5 s").holdsFor("30 s"))
                .expect(Expect.signal("horizontal_error")
                        .below("4 m")
                        .after("outage")
                        .within("10 s"));
        assertSameModel(ScenarioReader.read(BuilderAccess.ofScenario(built), Overrides.NONE)
                .get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            faults:          | fualts:                     | 9: unknown key "fualts"; did you mean "faults"?
            below: 4 m       | belwo: 4 m                  | 14: unknown key "belwo"; did you mean "below"?
            tilt_error       | tilt_eror                   | 13: unknown signal "tilt_eror"; did you mean "tilt_error"?
            below: 4 m       | below: 4                    | 14: below: "4" needs a unit; did you mean "4 m"?
            below: 4 m       | below: 4 deg                | 14: below: "4 deg" has the wrong kind of unit
            below: 4 m       | below: 4 m, above: 5 m      | 14: no value is above 5 m and below 4 m
            below: 4 m       | from: 1 s                   | 14: an expectation needs one of above
            after: outage    | after: outtage              | 14: unknown step or fault "outtage"; did you mean "outage"?
            after: outage    | from: 9 s, to: 8 s          | 14: the window is empty
            after: outage    | from: 5 s, to: 8 s          | 14: this needs 10 s, but its window lasts only 3 s
            after: outage    | during: outage, from: 20 s  | 14: this window does not fit into "outage", which lasts 15 s
            after: outage    | statistic: rms              | 14: "statistic" and "within" do not go together
            60 s, for: 15 s  | 60 s                        | 14: "outage" never ends
            - takeoff        | - takeof                    | 6: unknown step "takeof"; did you mean "takeoff"?
            sim: quadrotor   | sim: plane                  | 2: unknown vehicle "plane"; did you mean "fixed_wing"?
            sensor: gps      | sensor: compass             | 10: unknown sensor "compass"; did you mean "magnetometer"?
            for: 15 s        | duration: 15 s              | 10: unknown key "duration"; did you mean "for"?
            tilt_error       | baro_innovation             | 13: unknown signal "baro_innovation"; did you mean "barometer_innovation"?
            tilt_error       | altitude_error              | 13: unknown signal "altitude_error"; did you mean "vertical_error"?
            - land           | - rtl                       | 8: unknown step "rtl"; write "mode: rtl"
            name: outage,    | name: { GPS: lost },        | 10: "name" should hold text, but the colon after "GPS"
            - land           | - lnad                      | 8: unknown step "lnad"; did you mean "land"?
            wait: 10 s       | wait: -10 s                 | 5: "wait" must be more than zero
            wait: 10 s       | wait: 49 h                  | 5: "wait" must be at most
            radius: 30 m     | radius: 3 m                 | 7: the quadrotor needs a radius of at least
            sim: quadrotor   | sim: quadroter              | 2: unknown vehicle "quadroter"; did you mean "quadrotor"?
            sim: quadrotor   | sim: car                    | 6: the car does not fly
            sim: quadrotor   | log: missing.tlog           | 2: missing.tlog: no such file
            sim: quadrotor   | log: examples/ardupilot-sitl.tlog | 6: a log has been flown already
            seed: 7          | filter: mekf81              | 3: unknown filter "mekf81"; did you mean "mekf18"?
            seed: 7          | matrix: { outtage.for: 1 s } | 3: unknown matrix axis "outtage.for"; did you mean "outage.for"?
            seed: 7          | matrix: { outage.for: [1 s, 1s] } | 3: "1s" is in this list twice
            fault: dropout   | fault: dropuot              | 10: unknown gps fault "dropuot"; did you mean "dropout"?
            fault: dropout   | fault: dropout, size: 3 m   | 10: "size" does not go with this fault
            fault: dropout   | fault: glitch, size: 0 m    | 10: a fault of size zero does nothing
            name: outage,    | name: circle,               | 10: a step or fault is already called "circle"
            rate: 20 %       | rate: 20                    | 11: "20" needs a unit; write a share in per cent
            """)
    void aMistakeIsRefusedAtItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> Written.scenario(OUTAGE.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("test.yaml:" + message);
    }

    @Test
    void aWindowPastStepsOfKnownLengthIsRefused() {
        assertThatThrownBy(() -> Written.scenario(
                        "source: { sim: quadrotor }",
                        "steps: [wait: 30 s]",
                        "expect: [{ signal: tilt_error, below: 1 deg, within: 5 s, holds_for: 30 s }]"))
                .hasMessage("test.yaml:3: this lasts until 35 s, but the steps end at 30 s");
    }

    @Test
    void soIsAWindowDuringAFaultThatOutlastsTheSteps() {
        assertThatThrownBy(() -> Written.scenario(
                        "source: { sim: quadrotor }",
                        "steps: [wait: 20 s]",
                        "faults: [{ name: long, sensor: gps, fault: dropout, at: 15 s, for: 10 s }]",
                        "expect: [{ signal: tilt_error, below: 1 deg, during: long }]"))
                .hasMessage("test.yaml:4: this lasts until 25 s, but the steps end at 20 s");
    }

    @Test
    void aScenarioThatCannotFailIsRefused() {
        assertThatThrownBy(() -> Written.scenario("source: { sim: quadrotor }", "steps: [wait: 30 s]"))
                .hasMessageContaining("expects nothing");
    }

    @Test
    void theRestOfTheBuilderSaysWhatItsYamlSays(@TempDir Path folder) throws IOException {
        Path base = Files.writeString(folder.resolve("base.yaml"), "source: { sim: car }\nsteps: [wait: 60 s]\n");
        Scenario built = Scenario.load(base)
                .named("parked")
                .filter("eskf15")
                .inject(Fault.autopilot("reboot").named("boot").at("20 s").lasting("5 s"))
                .inject(Fault.odometry("dropout").at("40 s"))
                .expect(Expect.signal("speed")
                        .statistic("rms")
                        .below("1 m/s")
                        .from("5 s")
                        .to("15 s"))
                .expect(Expect.signal("true_speed").below("1 m/s").during("boot"));
        ScenarioSpec written = Written.scenario("""
                name: parked
                source: { sim: car }
                filter: eskf15
                steps: [wait: 60 s]
                faults:
                  - { vehicle: autopilot, fault: reboot, name: boot, at: 20 s, for: 5 s }
                  - { output: odometry, fault: dropout, at: 40 s }
                expect:
                  - { signal: speed, statistic: rms, below: 1 m/s, from: 5 s, to: 15 s }
                  - { signal: true_speed, below: 1 m/s, during: boot }
                """);
        assertThat(ScenarioReader.read(BuilderAccess.ofScenario(built), Overrides.NONE)
                        .get(0)
                        .fingerprint())
                .isEqualTo(written.fingerprint());
    }

    @Test
    void aMistakeInJavaNamesItsLine() {
        Scenario built = Scenario.simulate("quadrotor").waitFor("1 s");
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        Scenario wrong = built.expect(Expect.signal("tilt_error").below("3 m"));
        assertThatThrownBy(() -> ScenarioReader.read(BuilderAccess.ofScenario(wrong), Overrides.NONE))
                .hasMessageStartingWith("ScenarioReaderTest.java:" + (line + 1) + ": below:");
    }

    @Test
    void aMatrixGivesEveryCombinationAndTellsThemApart() {
        List<ScenarioSpec> cells = Written.cells(
                OUTAGE, "matrix: { filter: [mekf18, eskf15], sensors: [typical, rough], outage.for: [5 s, 20 s] }");
        assertThat(cells).extracting(ScenarioSpec::fingerprint).hasSize(8).doesNotHaveDuplicates();
        ScenarioSpec last = cells.get(7);
        assertThat(last.title()).isEqualTo("outage [filter=eskf15, sensors=rough, outage.for=20 s]");
        assertThat(last.filter()).isEqualTo("eskf15");
        assertThat(last.sensors().name()).isEqualTo("rough");
        assertThat(last.faults().get(0).window().toS()).isEqualTo(80);
    }

    @Test
    void aMatrixPastTheLimitIsRefused() {
        String seconds =
                IntStream.rangeClosed(1, 40).mapToObj(i -> i + " s").collect(Collectors.joining(", ", "[", "]"));
        assertThatThrownBy(() ->
                        Written.cells(OUTAGE, "matrix: { outage.for: " + seconds + ", outage.at: " + seconds + " }"))
                .hasMessageEndingWith("a matrix may have at most 1000 combinations");
    }

    @Test
    void aFingerprintIgnoresCommentsAndTheSeed() {
        assertThat(Written.scenario("# new", OUTAGE.replace("seed: 7", "seed: 8"))
                        .fingerprint())
                .isEqualTo(Written.scenario(OUTAGE).fingerprint())
                .isNotEqualTo(Written.scenario(OUTAGE.replace("4 m", "5 m")).fingerprint());
    }
}
