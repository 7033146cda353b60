package dev.hilrig.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.mission.MissionItem;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.config.InputException;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.scenario.autopilot.SitlSource;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.sim.physics.Airframe;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VehicleStepsTest {
    private static final String SITL = "{ sitl: px4, physics: rig }";

    @TempDir
    Path folder;

    private ScenarioSpec read(String source, String step, String fault) throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                "source: " + source + "\nsteps: [ " + step + " ]\nfaults: [ " + fault
                        + " ]\nexpect: [ { signal: armed, is: false } ]\n");
        return ScenarioReader.read(file, Overrides.NONE).get(0);
    }

    private Manoeuvre step(String text) throws IOException {
        return read(SITL, text, "").steps().get(0).manoeuvre();
    }

    @Test
    void aWrittenMissionKeepsItsHeightFromItemToItem() throws IOException {
        Order.Upload upload = (Order.Upload)
                step("upload: [ takeoff: 30 ft, speed: 18 kph, goto: { east: 1 km, hold: 2 s }, return ]");
        assertThat(upload.plan().items()).extracting(MissionItem::command).containsExactly(22, 178, 16, 20);
        assertThat(upload.plan().items().get(1).param(2)).isCloseTo(5, within(1e-9));
        assertThat(upload.plan().items().get(2).params())
                .containsExactly(2.0, 0.0, 0.0, Double.NaN, 0.0, 1000.0, 9.144);
    }

    @Test
    void aSitlStartsAtItsPlansHomeAndThePlanIsPartOfItsFingerprint() throws IOException {
        String table = "QGC WPL 110\n0 1 0 16 0 0 0 0 -35.5 149.5 584 1\n1 0 3 22 0 0 0 0 0 0 20 1\n";
        Files.writeString(folder.resolve("m.waypoints"), table);
        ScenarioSpec first = read(SITL, "upload: m.waypoints", "");
        assertThat(((SitlSource) first.source()).world().site().place().latDeg())
                .isCloseTo(-35.5, within(1e-9));
        Files.writeString(
                folder.resolve("m.waypoints"), table.replace(" ", "\t").replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertThat(read(SITL, "upload: m.waypoints", "").fingerprint()).isEqualTo(first.fingerprint());
        Files.writeString(folder.resolve("m.waypoints"), table.replace(" 20 ", " 30 "));
        assertThat(read(SITL, "upload: m.waypoints", "").fingerprint()).isNotEqualTo(first.fingerprint());
    }

    @Test
    void parametersThatAreWrittenOutWinOverAFile() throws IOException {
        Files.writeString(folder.resolve("a.param"), "A,1\nB,1\n");
        ParameterSet set =
                ((Manoeuvre.SetParameters) step("set_parameters: { a: 2, file: a.param, px4: { B: 3 } }")).values();
        assertThat(set.inEverySpelling(Autopilot.PX4)).isEqualTo(Map.of("A", 2.0, "B", 3.0));
        assertThat(set.inEverySpelling(Autopilot.ARDUPILOT)).isEqualTo(Map.of("A", 2.0, "B", 1.0));
    }

    @Test
    void rawMavlinkTakesNamesFlagsAndText() throws IOException {
        AnyMessage command = ((Order.Command)
                        step(
                                "command: { id: MAV_CMD_DO_REPOSITION, frame: GLOBAL, params: [-1, 1, 0, nan, 47.5, -122.25, 130] }"))
                .message();
        assertThat(List.of(command.id(), command.getInt("command"), command.getInt("x"), command.getInt("y")))
                .containsExactly(75, 192, 475_000_000, -1_222_500_000);
        assertThat(((Order.Send) step(
                                "send: { message: heartbeat, fields: { base_mode: [SAFETY_ARMED, HIL_ENABLED] } }"))
                        .message()
                        .getInt("base_mode"))
                .isEqualTo(160);
        assertThat(((Order.Send) step("send: { message: STATUSTEXT, fields: { text: Hi } }"))
                        .message()
                        .get("text", 1))
                .isEqualTo('i');
    }

    @Test
    void aVehicleIsDescribedInTheUnitsOfADataSheet() throws IOException {
        Airframe airframe = ((SitlSource) read(
                                "{ sitl: px4, physics: rig, vehicle: { mass: 850 g, motor_thrust: 600 g, battery: { cells: 3, capacity: 2200mAh } } }",
                                "arm",
                                "")
                        .source())
                .world()
                .airframe();
        assertThat(airframe.hoverShare()).isCloseTo(850 / 2400.0, within(1e-9));
        assertThat(airframe.battery().capacityC()).isCloseTo(2.2 * 3600, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                " | mode: retrun | | did you mean \"return\"",
                " | mode: brake | | PX4 has no mode brake",
                " | until: { signal: mode, is_not: brake } | | PX4 has no mode brake",
                " | upload: none.plan | | none.plan",
                " | upload: [ goto: { north: 5 m } ] | | needs a \"height\"",
                " | upload: { fence: { corners: [ { north: 1 m } ] } } | | three corners",
                " | sticks: { pitch: 1 } | | per cent",
                " | switches: { 3: high } | | the first four are the sticks",
                " | command: COMPONENT_ARM_DISRAM | | COMPONENT_ARM_DISARM",
                " | send: { message: PING, fields: { seq: -1 } } | | does not fit",
                " | send: { message: PING, fields: { sec: 1 } } | | did you mean \"seq\"",
                " | { land: , interruptible: true } | | only these steps",
                " | arm | { vehicle: motor, number: 5, fault: stop } | needs a hexacopter",
                " | arm | { sensor: vision, fault: dropout } | sensors: vio",
                " | arm | { sensor: gps, fault: noise, size: 1 m, via: autopilot } | could not see",
                "{ sim: quadrotor } | mode: hold | | needs a SITL",
                "{ sim: quadrotor } | arm | { link: rc, fault: cut } | needs a real autopilot",
                "{ sitl: px4 } | arm | { vehicle: motor, number: 1, fault: stop } | physics: rig",
                "{ sitl: px4, speed: max } | arm | | physics: rig",
                "{ link: 'tcp:127.0.0.1:1' } | arm | { sensor: gps, fault: dropout, via: autopilot } | a SITL that the rig starts",
                "{ sitl: px4, physics: rig, vehicle: { mass: 4 kg, motor_thrust: 1 kg } } | arm | | cannot fly"
            })
    void whatCannotWorkIsRefusedBeforeTheRun(String source, String step, String fault, String complaint) {
        assertThatThrownBy(() -> read(source == null ? SITL : source, step, fault == null ? "" : fault))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("s.yaml:")
                .hasMessageContaining(complaint);
    }

    @Test
    void aFileForAnotherFrameIsRefused() throws IOException {
        Files.writeString(folder.resolve("hexa.param"), "FRAME_CLASS,2\n");
        String source = "{ sitl: arducopter, physics: rig, parameters: hexa.param, vehicle: %s }";
        assertThatThrownBy(() -> read(source.formatted("quadrotor"), "arm", ""))
                .hasMessageContaining("hexa.param has FRAME_CLASS 2");
        assertThat(read(source.formatted("hexacopter"), "arm", "").steps()).hasSize(1);
    }
}
