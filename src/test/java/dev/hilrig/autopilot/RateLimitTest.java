package dev.hilrig.autopilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.definition.MessageLayout;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.Timesync;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateLimitTest {
    private static final int ATTITUDE_TARGET = 83;

    /** Accepts every rate, and then sends what its limits allow. */
    private static final class Vehicle {
        final Map<Integer, Double> askedHz = new TreeMap<>();
        final Map<Integer, Integer> sent = new HashMap<>();
        final Map<String, Double> parameters = new HashMap<>();
        final List<String> notices = new ArrayList<>();
        final Autopilot autopilot;
        double bytesPerSecond = Double.POSITIVE_INFINITY;
        double mostHz = 250;
        long hostUsPerMs = 1000;
        IntPredicate lost = count -> false;

        private final FrameWriter writer = new FrameWriter(1, 1);
        private final Map<Integer, Double> credit = new HashMap<>();
        private final List<Message> answers = new ArrayList<>();
        private final StreamRequests requests;
        private long ms;
        private int frames;

        Vehicle(Autopilot autopilot, double linkBytesPerSecond) {
            this.autopilot = autopilot;
            requests = new StreamRequests(
                    autopilot,
                    1,
                    1,
                    linkBytesPerSecond,
                    false,
                    List.of(),
                    this::receive,
                    (hostUs, text) -> notices.add(text));
        }

        private void receive(long hostUs, Object message) {
            if (message instanceof CommandLong command) {
                askedHz.put((int) command.params[0], 1e6 / command.params[1]);
                answers.add(new AnyMessage("COMMAND_ACK").set("command", command.command));
            } else {
                parameters.forEach((name, value) -> answers.add(new AnyMessage("PARAM_VALUE")
                        .set("param_id", name.chars().asDoubleStream().toArray())
                        .set(
                                "param_value",
                                autopilot == Autopilot.PX4 ? Float.intBitsToFloat(value.intValue()) : value)));
            }
        }

        /** As in PX4's update_rate_mult(). */
        double factor() {
            double demand = askedHz.entrySet().stream()
                    .mapToDouble(stream -> stream.getValue() * MessageCatalog.frameLength(stream.getKey()))
                    .sum();
            return Math.max(0.05, Math.min(1, bytesPerSecond / demand));
        }

        Vehicle run(int seconds) {
            sent.clear();
            for (long end = ms + 1000L * seconds; ms < end; ms++) {
                if (ms % 100 == 0) {
                    requests.tick(ms * hostUsPerMs, false);
                }
                answers.forEach(this::send);
                answers.clear();
                double factor = factor();
                askedHz.forEach((id, hz) -> {
                    if (credit.merge(id, Math.min(mostHz, factor * hz) / 1000, Double::sum) >= 1) {
                        credit.merge(id, -1.0, Double::sum);
                        send(message(id));
                    }
                });
            }
            return this;
        }

        /** With no zeros at its end, which would be left off. */
        private Message message(int id) {
            MessageLayout layout = MessageLayout.named(MessageCatalog.name(id));
            return id == Timesync.ID
                    ? new AnyMessage("TIMESYNC").set("ts1", 1e6 * ms)
                    : new AnyMessage(layout.name())
                            .set(layout.fields().get(layout.fields().size() - 1).name(), 1);
        }

        private void send(Message message) {
            Frame frame = writer.write(message);
            sent.merge(frame.messageId(), 1, Integer::sum);
            if (!lost.test(frames++)) {
                requests.heard(ms * hostUsPerMs, 1000 * ms, frame);
            }
        }
    }

    private static Vehicle px4(double linkBytesPerSecond, double othersHz) {
        Vehicle vehicle = new Vehicle(Autopilot.PX4, linkBytesPerSecond);
        vehicle.askedHz.put(ATTITUDE_TARGET, othersHz);
        return vehicle;
    }

    private static Vehicle arduPilot(double loopHz, double mostHz) {
        Vehicle vehicle = new Vehicle(Autopilot.ARDUPILOT, Double.POSITIVE_INFINITY);
        vehicle.parameters.put("SCHED_LOOP_RATE", loopHz);
        vehicle.mostHz = mostHz;
        return vehicle;
    }

    @ParameterizedTest
    @CsvSource({"Infinity, 40000, 200, 240", "92160, 20000, 200, 90", "Infinity, 4000, 200, 5", "5760, 1200, 20, 1"})
    void px4sOtherStreamsKeepMostOfTheRateThatTheyHaveWithoutUs(
            double link, double mavRate, double othersHz, double leastImuHz) {
        Vehicle vehicle = px4(link, othersHz);
        vehicle.bytesPerSecond = mavRate;
        double aloneHz = vehicle.factor() * othersHz;
        assertThat(vehicle.run(2).sent.get(ATTITUDE_TARGET) / 2.0).isLessThan(0.7 * aloneHz);

        vehicle.run(40).run(10);

        assertThat(vehicle.sent.get(ATTITUDE_TARGET) / 10.0).isGreaterThan(0.7 * aloneHz);
        assertThat(vehicle.sent.get(HighresImu.ID) / 10.0).isGreaterThan(leastImuHz);
        assertThat(vehicle.notices).singleElement().asString().contains("MAV_n_RATE");
    }

    @ParameterizedTest
    @CsvSource({"10, 1000, 0", "1, 1000, 0", "10, 5000, 0", "10, 1000, 80"})
    void aSlowTimesyncASlowSimulationOrLossIsNotTakenForPx4sLimit(
            double timesyncHz, long hostUsPerMs, int lossPercent) {
        Vehicle vehicle = px4(Double.POSITIVE_INFINITY, 50);
        Random random = new Random(1);
        vehicle.askedHz.put(Timesync.ID, timesyncHz);
        vehicle.hostUsPerMs = hostUsPerMs;
        vehicle.lost = count -> random.nextInt(100) < lossPercent;

        assertThat(vehicle.run(30).notices).isEmpty();
        assertThat(vehicle.askedHz).containsEntry(HighresImu.ID, 1000.0);
    }

    @ParameterizedTest
    @CsvSource({"100, 'IMU_INTEG_RATE=100 limits the IMU to 100 Hz'", "400, ''"})
    void px4sIntegrationRateIsNamedOnlyIfItExplainsTheRate(double integrationHz, String advice) {
        Vehicle vehicle = px4(Double.POSITIVE_INFINITY, 50);
        vehicle.mostHz = 100;
        vehicle.parameters.put("IMU_INTEG_RATE", integrationHz);
        assertThat(String.join("", vehicle.run(20).notices)).isEqualTo(advice);
    }

    @ParameterizedTest
    @CsvSource({"50, 40, SCHED_LOOP_RATE=50 limits", "400, 40, SERIALn_BAUD"})
    void aRateThatArduPilotAcceptsButDoesNotSendIsSteppedDown(double loopHz, double mostHz, String advice) {
        Vehicle vehicle = arduPilot(loopHz, mostHz).run(40);
        assertThat(vehicle.askedHz.get(RawImu.ID)).isCloseTo(mostHz, within(2.0));
        assertThat(vehicle.notices).singleElement().asString().contains(advice);
    }

    @Test
    void aSlowSimulationLossOrATransferIsNotTakenForArduPilotsLimit() {
        Vehicle slow = arduPilot(400, 320);
        slow.hostUsPerMs = 4000;
        Vehicle lossy = arduPilot(400, 320);
        lossy.lost = count -> count % 3 > 0;
        Vehicle busy = arduPilot(400, 50);
        busy.askedHz.put(MessageCatalog.idOf("PARAM_VALUE"), 30.0);

        for (Vehicle vehicle : List.of(slow, lossy, busy)) {
            assertThat(vehicle.run(30).notices).isEmpty();
            assertThat(vehicle.askedHz).containsEntry(RawImu.ID, 200.0);
        }
    }
}
