package dev.hilrig.autopilot;

import dev.hilrig.autopilot.StreamPlan.StreamRate;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import java.util.Arrays;
import java.util.List;

/**
 * Asks a vehicle for the streams that the filter needs, and again when one sags. A stream that the vehicle cannot give
 * any faster is asked for less and less often.
 */
public final class StreamRequests {
    /** Sends one message to the vehicle. */
    @FunctionalInterface
    public interface Sender {
        void send(long hostUs, Object message);
    }

    private static final int RAW_SENSORS_GROUP = 1;
    private static final int EXTENDED_STATUS_GROUP = 2;
    private static final int FASTEST_GROUP_HZ = 50;
    private static final long ROUND_US = 2_000_000;
    private static final int EAGER_ASKS = 3;
    private static final int ROUNDS_BETWEEN_LATE_ASKS = 15;
    private static final int ROUNDS_BETWEEN_ORIGIN_ASKS = 5;
    private static final double SAGGING = 0.6;

    private static final class StreamMonitor {
        final StreamRate stream;
        int heard;
        double bestHz;
        int lowRounds;

        StreamMonitor(StreamRate stream) {
            this.stream = stream;
        }
    }

    private final CommandLong command = new CommandLong();
    private final Autopilot autopilot;
    private final Sender sender;
    private final StreamMonitor[] watches;
    private long roundStartUs;
    private int rounds;
    private boolean acknowledged;
    private boolean anyImu;

    /** Starts afresh: the first {@link #tick} asks for everything. */
    public StreamRequests(
            Autopilot autopilot,
            int systemId,
            int componentId,
            double linkBytesPerSecond,
            boolean withReferences,
            Sender sender) {
        this.autopilot = autopilot;
        this.sender = sender;
        command.targetSystem = systemId;
        command.targetComponent = componentId;
        List<StreamRate> plan = StreamPlan.of(autopilot, linkBytesPerSecond, withReferences);
        watches = plan.stream().map(StreamMonitor::new).toArray(StreamMonitor[]::new);
    }

    /** Counts one message from the vehicle. */
    public void heard(int messageId) {
        anyImu |= messageId == RawImu.ID || messageId == HighresImu.ID || messageId == ScaledImu.ID;
        for (StreamMonitor watch : watches) {
            if (watch.stream.messageId() == messageId) {
                watch.heard++;
                return;
            }
        }
    }

    /** Takes a COMMAND_ACK. */
    public void answered(int answeredCommand, int result) {
        acknowledged |= answeredCommand == CommandLong.SET_MESSAGE_INTERVAL && result == 0;
    }

    public void tick(long hostUs, boolean originWanted) {
        long elapsedUs = hostUs - roundStartUs;
        if (rounds > 0 && elapsedUs >= 0 && elapsedUs < ROUND_US) {
            return;
        }
        for (StreamMonitor watch : watches) {
            if (rounds == 0 || isDue(watch, watch.heard * 1e6 / Math.max(elapsedUs, ROUND_US))) {
                ask(hostUs, watch);
            }
            watch.heard = 0;
        }
        if (originWanted && rounds % ROUNDS_BETWEEN_ORIGIN_ASKS == 0) {
            send(hostUs, CommandLong.REQUEST_MESSAGE, GpsGlobalOrigin.ID, 0);
        }
        anyImu = false;
        rounds++;
        roundStartUs = hostUs;
    }

    private boolean isDue(StreamMonitor watch, double hz) {
        double wantedHz = watch.stream.hz();
        if (hz >= SAGGING * wantedHz || wantedHz * ROUND_US < 2e6) {
            watch.bestHz = wantedHz;
            watch.lowRounds = 0;
            return false;
        }
        // A stream that never reached the wanted rate sags when it falls below its own best.
        if (hz < SAGGING * watch.bestHz) {
            watch.bestHz = hz;
            watch.lowRounds = 0;
        }
        watch.bestHz = Math.max(watch.bestHz, hz);
        watch.lowRounds++;
        boolean noImu = watch == watches[0] && !anyImu;
        return noImu || watch.lowRounds <= EAGER_ASKS || watch.lowRounds % ROUNDS_BETWEEN_LATE_ASKS == 0;
    }

    private void ask(long hostUs, StreamMonitor watch) {
        // ArduPilot takes whole milliseconds.
        double intervalUs = 1000 * Math.ceil(1000 / watch.stream.askedHz());
        send(hostUs, CommandLong.SET_MESSAGE_INTERVAL, watch.stream.messageId(), intervalUs);
        if (watch != watches[0] || watch.lowRounds < EAGER_ASKS) {
            return;
        }
        if (autopilot == Autopilot.GENERIC && !anyImu) {
            send(hostUs, CommandLong.SET_MESSAGE_INTERVAL, HighresImu.ID, 2 * intervalUs);
            send(hostUs, CommandLong.SET_MESSAGE_INTERVAL, ScaledImu.ID, 2 * intervalUs);
        } else if (autopilot == Autopilot.ARDUPILOT && !acknowledged) {
            // Before 4.0 it knows only groups of streams.
            askGroup(hostUs, RAW_SENSORS_GROUP, watch.stream.hz() / 3);
            askGroup(hostUs, EXTENDED_STATUS_GROUP, watches[1].stream.hz() / 4);
        }
    }

    @SuppressWarnings("deprecation") // It is for the firmware that knows nothing newer.
    private void askGroup(long hostUs, int group, double hz) {
        sender.send(
                hostUs,
                io.dronefleet.mavlink.common.RequestDataStream.builder()
                        .targetSystem(command.targetSystem)
                        .targetComponent(command.targetComponent)
                        .reqStreamId(group)
                        .reqMessageRate((int) Math.max(1, Math.min(FASTEST_GROUP_HZ, hz)))
                        .startStop(1)
                        .build());
    }

    private void send(long hostUs, int what, double first, double second) {
        Arrays.fill(command.params, 0);
        command.command = what;
        command.params[0] = first;
        command.params[1] = second;
        sender.send(hostUs, command);
    }
}
