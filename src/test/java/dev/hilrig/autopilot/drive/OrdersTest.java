package dev.hilrig.autopilot.drive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.autopilot.mission.FlightPlan;
import dev.hilrig.autopilot.mission.MissionItem;
import dev.hilrig.autopilot.parameter.ParameterFile;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OrdersTest {
    private final FakeVehicle vehicle = new FakeVehicle(1);

    private static Order upload(int waypoints) {
        Stream<MissionItem> mission = IntStream.rangeClosed(1, waypoints)
                .mapToObj(i -> MissionItem.of(16, 3, 0, 0, 0, 0, 45 + i * 1e-3, 10, 20));
        return new Order.Upload(new FlightPlan(
                Stream.concat(mission, Stream.of(MissionItem.of(5003, 0, 50, 0, 0, 0, 45, 10)))
                        .toList(),
                null));
    }

    private static Order command(int id, double first) {
        return new Order.Command(
                new AnyMessage("COMMAND_LONG").set("command", id).set("param1", first));
    }

    private static List<Integer> latitudes(FakeVehicle vehicle) {
        return vehicle.lists.get(0).stream().map(item -> item.getInt("x")).toList();
    }

    @Property(seed = "5", tries = 60)
    void aPlanArrivesWholeAndTheOldOneComesBackOverALinkThatLosesAndRepeats(@ForAll long seed) {
        FakeVehicle lossy = new FakeVehicle(seed);
        lossy.loss = 0.2;
        lossy.lists.put(
                0, List.of(new AnyMessage("MISSION_ITEM_INT").set("command", 16).set("x", -353_632_621)));
        assertThat(lossy.run(upload(3))).as(lossy.pilot.failure()).isEqualTo(Pilot.Progress.DONE);
        assertThat(latitudes(lossy)).containsExactly(450_000_000, 450_010_000, 450_020_000, 450_030_000);
        assertThat(lossy.lists.get(1)).extracting(item -> item.get("param1")).containsExactly(50.0);

        lossy.pilot.finish();
        assertThat(lossy.settle()).as(lossy.pilot.failure()).isEqualTo(Pilot.Progress.DONE);
        assertThat(latitudes(lossy)).containsExactly(-353_632_621);
        assertThat(lossy.lists.get(1)).isEmpty();
    }

    @Test
    void anUploadSurvivesPx4sAnswerToACountThatWasRepeatedInAStall() {
        vehicle.busyOnceReceiving = true;
        vehicle.pilot.begin(upload(5));
        while (vehicle.heard("MISSION_ITEM_INT").size() < 2) {
            vehicle.tick();
        }
        vehicle.deaf = true;
        IntStream.range(0, 50).forEach(tick -> vehicle.tick());
        vehicle.deaf = false;

        assertThat(vehicle.settle()).as(vehicle.pilot.failure()).isEqualTo(Pilot.Progress.DONE);
        assertThat(vehicle.heard("MISSION_COUNT")).hasSizeGreaterThan(2);
        assertThat(vehicle.lists.get(0)).hasSize(6);
    }

    @Test
    void aRefusedItemIsNamed() {
        vehicle.refusedItem = 2;
        assertThat(vehicle.run(upload(3))).isEqualTo(Pilot.Progress.FAILED);
        assertThat(vehicle.pilot.failure())
                .contains("refused the mission (unsupported)", "NAV_WAYPOINT with sequence number 2");
    }

    @Test
    void aCommandEndsWithItsFinalAnswerAndIsNotRepeated() {
        vehicle.answers = List.of(5, 5, 2, 0);
        assertThat(vehicle.run(command(400, 1))).isEqualTo(Pilot.Progress.DONE);
        assertThat(vehicle.pilot.answer()).isEqualTo(2);
        assertThat(vehicle.heard("COMMAND_LONG"))
                .filteredOn(each -> each.getInt("command") == 400)
                .singleElement()
                .matches(each -> each.getInt("target_system") == 7);
    }

    @Test
    void silenceIsNoRefusal() {
        vehicle.answers = List.of();
        assertThat(vehicle.run(command(400, 1))).isEqualTo(Pilot.Progress.FAILED);
        assertThat(vehicle.pilot.failure()).contains("COMPONENT_ARM_DISARM got no answer");
    }

    static Stream<Manoeuvre> ordersThatCouldMoveAVehicle() {
        return Stream.of(
                new Order.SetMode(FlightMode.MISSION),
                new Order.SetMode(FlightMode.POSITION),
                new Order.OwnTakeoff(5),
                new Order.StartMission(),
                new Order.PauseMission(),
                new Order.ResumeMission(),
                new Order.Disarm(),
                new Order.Reboot(),
                upload(1),
                new Manoeuvre.SetParameters(ParameterFile.read("quad.param", "SERVO1_FUNCTION,0")),
                new Order.Sticks(0, 0, 1, 0, 3),
                new Order.Switches(Map.of(7, 2000)),
                new Order.Interruptible(new Manoeuvre.Takeoff(5)),
                command(400, 1),
                command(209, 1),
                command(31_010, 0),
                new Order.Send(new AnyMessage("COMMAND_INT").set("command", 400), 1, 0),
                new Order.Send(new AnyMessage("SET_MODE"), 1, 0),
                new Order.Send(new AnyMessage("RC_CHANNELS_OVERRIDE"), 1, 0));
    }

    @ParameterizedTest
    @MethodSource("ordersThatCouldMoveAVehicle")
    void aVehicleThatMayBeRealHearsNothingOfThem(Manoeuvre order) {
        vehicle.simulated = false;
        vehicle.armed = true;
        assertThat(vehicle.run(order)).isEqualTo(Pilot.Progress.FAILED);
        assertThat(vehicle.pilot.failure()).contains("--allow-arming");
        assertThat(vehicle.heard)
                .allMatch(message -> message.id() == 0 || (message.id() == 76 && message.getInt("command") == 511));
    }

    @Test
    void aRequestNeedsNoPermission() {
        vehicle.simulated = false;
        assertThat(vehicle.run(command(512, 148))).isEqualTo(Pilot.Progress.DONE);
        assertThat(vehicle.run(upload(1))).as("while disarmed").isEqualTo(Pilot.Progress.DONE);
    }

    @Test
    void theSticksGoOutUnderTheNameThatThisFirmwareHasAndStopWhenItMayBeReal() {
        vehicle.parameters.put("MAV_GCS_SYSID", 255f);
        assertThat(vehicle.run(new Order.Sticks(-0.25, 0.5, 0, 0.75, 2))).isEqualTo(Pilot.Progress.DONE);
        assertThat(vehicle.parameters).containsEntry("MAV_GCS_SYSID", 254f);
        assertThat(vehicle.heard("MANUAL_CONTROL"))
                .filteredOn(each -> each.get("x") == 500 && each.get("y") == -250 && each.get("z") == 750)
                .hasSizeBetween(38, 42);

        vehicle.simulated = false;
        vehicle.run(new Manoeuvre.Wait(4));
        vehicle.heard.clear();
        vehicle.run(new Manoeuvre.Wait(2));
        assertThat(vehicle.heard("MANUAL_CONTROL")).isEmpty();
    }

    @Test
    void aMessageIsRepeatedAtItsRate() {
        vehicle.run(new Order.Send(new AnyMessage("DISTANCE_SENSOR").set("current_distance", 123), 5, 4));
        vehicle.tick();
        assertThat(vehicle.heard("DISTANCE_SENSOR")).hasSize(20).allMatch(each -> each.get("current_distance") == 123);
    }

    @Test
    void aRebootIsOverOnlyWhenTheClockStartsAgain() {
        vehicle.pilot.begin(new Order.Reboot());
        IntStream.range(0, 200).forEach(i -> vehicle.tick());
        assertThat(vehicle.pilot.progress()).isEqualTo(Pilot.Progress.UNDER_WAY);
        vehicle.bootMs = 1000;
        assertThat(vehicle.settle()).isEqualTo(Pilot.Progress.DONE);
        assertThat(vehicle.run(new Order.Reboot())).isEqualTo(Pilot.Progress.FAILED);
        assertThat(vehicle.pilot.failure()).contains("clock ran on");
    }

    @Test
    void aRenamedParameterIsSetInItsOwnUnitAndPutBack() {
        vehicle.parameters.put("LAND_SPD_MS", 0.5f);
        assertThat(vehicle.run(new Manoeuvre.SetParameters(Map.of("LAND_SPEED", 125.0))))
                .isEqualTo(Pilot.Progress.DONE);
        assertThat(vehicle.parameters).isEqualTo(Map.of("LAND_SPD_MS", 1.25f));
        vehicle.pilot.finish();
        vehicle.settle();
        assertThat(vehicle.parameters).isEqualTo(Map.of("LAND_SPD_MS", 0.5f));
    }

    @Test
    void aFileMayHoldAFewNamesThatTheFirmwareLacksButNotMostly() {
        vehicle.parameters.putAll(Map.of("A", 0f, "B", 0f));
        assertThat(vehicle.run(new Manoeuvre.SetParameters(ParameterFile.read("my.param", "A 1\nB 2\nC 3"))))
                .isEqualTo(Pilot.Progress.DONE);
        assertThat(vehicle.notices).containsExactly("the vehicle lacks 1 of the 3 parameters in my.param: C");
        assertThat(vehicle.run(new Manoeuvre.SetParameters(ParameterFile.read("other.param", "A 1\nD 2\nE 3"))))
                .isEqualTo(Pilot.Progress.FAILED);
    }
}
