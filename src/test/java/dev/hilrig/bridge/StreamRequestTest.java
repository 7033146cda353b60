package dev.hilrig.bridge;

import static dev.hilrig.bridge.BridgeSettings.DEFAULT;
import static dev.hilrig.bridge.StillVehicle.ARDUPILOT;
import static dev.hilrig.bridge.StillVehicle.PX4;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.message.CommandAck;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import io.dronefleet.mavlink.common.RadioStatus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamRequestTest {
    private static final int SET_MESSAGE_INTERVAL = 511;
    private static final int REQUEST_DATA_STREAM = 66;

    private static List<CommandLong> asked(StillVehicle rig) {
        return rig.sent(CommandLong::new).stream()
                .filter(command -> command.command == SET_MESSAGE_INTERVAL)
                .toList();
    }

    private static List<Double> intervalsUs(StillVehicle rig, int messageId) {
        return asked(rig).stream()
                .filter(command -> command.params[0] == messageId)
                .map(command -> command.params[1])
                .toList();
    }

    private static double askedBytesPerSecond(StillVehicle rig) {
        return asked(rig).stream()
                .mapToDouble(command -> MessageCatalog.frameLength((int) command.params[0]) * 1e6 / command.params[1])
                .sum();
    }

    @Test
    void eachAutopilotIsAskedForTheImuMessageThatItHas() {
        StillVehicle arduPilot = new StillVehicle(ARDUPILOT, DEFAULT).run(1);
        assertThat(intervalsUs(arduPilot, RawImu.ID)).containsExactly(5000.0);
        assertThat(intervalsUs(arduPilot, GpsRawInt.ID)).hasSize(1);
        assertThat(intervalsUs(arduPilot, ScaledPressure.ID)).hasSize(1);
        assertThat(asked(arduPilot)).allMatch(command -> command.targetSystem == 7 && command.targetComponent == 1);

        StillVehicle px4 = new StillVehicle(PX4, DEFAULT).run(1);
        assertThat(intervalsUs(px4, HighresImu.ID)).containsExactly(1000.0);
        assertThat(intervalsUs(px4, RawImu.ID)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3, 960", "3, 5760", "12, 5760", "12, 11520", "12, 92160"})
    void whatIsAskedForFitsTheLink(int autopilot, double bytesPerSecond) {
        BridgeSettings settings = DEFAULT.withLinkBytesPerSecond(bytesPerSecond).withTruthRequested(true);
        assertThat(askedBytesPerSecond(new StillVehicle(autopilot, settings).run(1)))
                .isBetween(0.2 * bytesPerSecond, 0.7 * bytesPerSecond);
    }

    @Test
    void aTelemetryRadioBehindAFastLinkIsNotFloodedUnlessTheImuShowsThatItIsNotOnOurPath() {
        StillVehicle rig = new StillVehicle(ARDUPILOT, DEFAULT).run(1);
        Frame status =
                new FrameWriter('3', 'D').writeTyped(RadioStatus.builder().build());
        for (int i = 0; i < 5; i++) {
            rig.bridge.accept(rig.hostUs, status);
        }
        assertThat(rig.bridge.outputRateHz()).isEqualTo(50);

        rig.imuPeriodUs = 50_000;
        rig.run(2).bridge.accept(rig.hostUs, status);
        assertThat(askedBytesPerSecond(rig.run(1))).isBetween(500.0, 2500.0);
        assertThat(rig.bridge.outputRateHz()).isLessThan(10);
        assertThat(rig.notices).anyMatch(text -> text.startsWith("the telemetry radio carries only"));
    }

    @ParameterizedTest
    @CsvSource({"50, 25000, 'SCHED_LOOP_RATE=50 limits the IMU to 40 Hz; 200 Hz needs 250 or more'", "400, 5000, ''"})
    void aDeniedRateIsSteppedDownToWhatTheMainLoopAllows(int loopHz, double intervalUs, String advice) {
        StillVehicle rig = new StillVehicle(ARDUPILOT, DEFAULT);
        rig.imuPeriodUs = 1_000_000;
        rig.run(1)
                .send(new AnyMessage("COMMAND_ACK")
                        .set("command", SET_MESSAGE_INTERVAL)
                        .set("result", 2));
        assertThat(rig.run(1).sent).anyMatch(frame -> frame.messageId() == MessageCatalog.idOf("PARAM_REQUEST_READ"));

        rig.send(new AnyMessage("PARAM_VALUE")
                .set("param_id", "SCHED_LOOP_RATE".chars().asDoubleStream().toArray())
                .set("param_value", loopHz));

        assertThat(intervalsUs(rig.run(4), RawImu.ID)).containsOnly(intervalUs);
        assertThat(String.join(
                        "",
                        rig.notices.stream()
                                .filter(text -> text.contains("SCHED"))
                                .toList()))
                .isEqualTo(advice);
    }

    @ParameterizedTest
    @CsvSource({"7, 66, 0, 1", "8, 66, 0, 0", "7, 76, 250000, 1", "7, 76, -1, 1", "7, 76, 2500, 0"})
    void theImuIsAskedForAtOnceWhenAGroundStationSlowsItDown(
            int target, int messageId, double intervalUs, int requests) {
        StillVehicle rig = new StillVehicle(ARDUPILOT, DEFAULT);
        rig.run(1).send(new AnyMessage("COMMAND_ACK").set("command", SET_MESSAGE_INTERVAL));
        AnyMessage request = messageId == REQUEST_DATA_STREAM
                ? new AnyMessage("REQUEST_DATA_STREAM")
                        .set("req_message_rate", 4)
                        .set("start_stop", 1)
                : new AnyMessage("COMMAND_LONG")
                        .set("command", SET_MESSAGE_INTERVAL)
                        .set("param1", RawImu.ID)
                        .set("param2", intervalUs);

        rig.run(0).bridge.relayed(rig.hostUs, new FrameWriter(255, 190).write(request.addressedTo(target, 1)));

        assertThat(intervalsUs(rig, RawImu.ID)).hasSize(requests);
    }

    @Test
    void anUnknownAutopilotWithoutRawImuIsAskedForTheOtherKinds() {
        StillVehicle rig = new StillVehicle(0, DEFAULT);
        rig.streaming = false;
        assertThat(intervalsUs(rig.run(10), HighresImu.ID)).isNotEmpty();
    }

    @Test
    void aHealthyStreamIsLeftAloneAndOneThatSagsIsAskedForAgain() {
        StillVehicle rig = new StillVehicle(ARDUPILOT, DEFAULT).run(1);
        assertThat(intervalsUs(rig.run(10), RawImu.ID)).isEmpty();
        rig.imuPeriodUs = 250_000;
        assertThat(intervalsUs(rig.run(4), RawImu.ID)).isNotEmpty();
    }

    @Test
    void aVehicleThatCannotDoBetterIsSeldomAskedUntilItReboots() {
        StillVehicle rig = new StillVehicle(ARDUPILOT, DEFAULT);
        rig.imuPeriodUs = 100_000;
        assertThat(intervalsUs(rig.run(10).run(60), RawImu.ID)).hasSize(2);
        rig.bootUs = 1_000_000;
        assertThat(intervalsUs(rig.run(1), RawImu.ID)).hasSize(1);
    }

    @Test
    void anArduPilotThatIgnoresIntervalsIsAskedForGroupsOfStreams() {
        StillVehicle old = new StillVehicle(ARDUPILOT, DEFAULT);
        old.streaming = false;
        assertThat(old.run(10).sent).anyMatch(frame -> frame.messageId() == REQUEST_DATA_STREAM);

        StillVehicle current = new StillVehicle(ARDUPILOT, DEFAULT);
        current.streaming = false;
        CommandAck accepted = new CommandAck();
        accepted.command = SET_MESSAGE_INTERVAL;
        current.run(1).send(accepted);
        assertThat(current.run(10).sent).noneMatch(frame -> frame.messageId() == REQUEST_DATA_STREAM);
    }
}
