package dev.hilrig.autopilot;

import dev.hilrig.autopilot.StreamPlan.StreamRate;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.MessageLayout;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Asks a vehicle for the streams that the filter needs, and asks again when a stream's rate drops. A stream that the
 * vehicle cannot give any faster is asked for less and less often.
 */
public final class StreamRequests {
    /** Sends one message to the vehicle. */
    @FunctionalInterface
    public interface Sender {
        void send(long hostUs, Object message);
    }

    public static final int PARAM_VALUE = 22;

    private static final int REQUEST_DATA_STREAM = 66;
    private static final int DENIED = 2;
    private static final String LOOP_RATE = "SCHED_LOOP_RATE";

    /** From 4.6, ArduPilot denies a rate above this share of its main loop's. */
    private static final double LOOP_SHARE = 0.8;

    private static final int RAW_SENSORS_GROUP = 1;
    private static final int EXTENDED_STATUS_GROUP = 2;
    private static final int FASTEST_GROUP_HZ = 50;
    private static final long ROUND_US = 2_000_000;
    private static final int PROMPT_RETRIES = 3;
    private static final int ROUNDS_BETWEEN_LATE_RETRIES = 15;
    private static final int ROUNDS_BETWEEN_ORIGIN_REQUESTS = 5;
    private static final double LOW_RATE_SHARE = 0.6;

    private static final class StreamMonitor {
        StreamRate stream;
        boolean overridden;
        int heard;
        double bestHz;
        int lowRounds;

        StreamMonitor(StreamRate stream) {
            this.stream = stream;
        }
    }

    private final CommandLong command = new CommandLong();
    private final CommandLong others = new CommandLong();
    private final Autopilot autopilot;
    private final Sender sender;
    private final StreamMonitor[] monitors;
    private long roundStartUs;
    private int rounds;
    private boolean acknowledged;
    private boolean denied;
    private boolean knowsLoopRate;
    private int loopRateRound = -1;
    private boolean anyImu;

    /** The first {@link #tick} requests every stream. */
    public StreamRequests(
            Autopilot autopilot,
            int systemId,
            int componentId,
            double linkBytesPerSecond,
            boolean withReferences,
            List<Integer> extraIds,
            Sender sender) {
        this.autopilot = autopilot;
        this.sender = sender;
        command.targetSystem = systemId;
        command.targetComponent = componentId;
        List<StreamRate> plan = StreamPlan.of(autopilot, linkBytesPerSecond, withReferences, extraIds);
        monitors = plan.stream().map(StreamMonitor::new).toArray(StreamMonitor[]::new);
    }

    /** Counts one message from the vehicle. */
    public void heard(int messageId) {
        anyImu |= messageId == RawImu.ID || messageId == HighresImu.ID || messageId == ScaledImu.ID;
        for (StreamMonitor monitor : monitors) {
            if (monitor.stream.messageId() == messageId) {
                monitor.heard++;
                return;
            }
        }
    }

    /** Takes a COMMAND_ACK. */
    public void answered(int answeredCommand, int result) {
        if (answeredCommand == CommandLong.SET_MESSAGE_INTERVAL) {
            acknowledged |= result == 0;
            denied |= result == DENIED;
        }
    }

    /** Takes a PARAM_VALUE while it {@link #wantsLoopRate}. If it limits the rates, they are asked for anew, and the result says so to the user. */
    public Optional<String> parameter(long hostUs, Frame frame) {
        MessageLayout layout = MessageLayout.named("PARAM_VALUE");
        if (!layout.field("param_id").readText(frame).equals(LOOP_RATE)) {
            return Optional.empty();
        }
        double loopHz = layout.field("param_value").read(frame, 0);
        double mostHz = LOOP_SHARE * loopHz;
        double wantedHz = monitors[0].stream.hz();
        knowsLoopRate = true;
        for (StreamMonitor monitor : monitors) {
            if (monitor.stream.askedHz() > mostHz && mostHz >= 1) {
                monitor.stream = new StreamRate(monitor.stream.messageId(), mostHz, mostHz);
                ask(hostUs, monitor);
            }
        }
        return monitors[0].stream.hz() < wantedHz
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "%s=%.0f limits the IMU to %.0f Hz; %.0f Hz needs %.0f or more",
                        LOOP_RATE,
                        loopHz,
                        mostHz,
                        wantedHz,
                        Math.ceil(wantedHz / LOOP_SHARE)))
                : Optional.empty();
    }

    /** A denial does not say which stream it is about, and may be for one that the board lacks. */
    public boolean wantsLoopRate() {
        return denied && !knowsLoopRate && autopilot == Autopilot.ARDUPILOT;
    }

    /** Takes another sender's frame. Ground stations set the rates as they connect, and again and again after that. */
    public void overheard(long hostUs, Frame frame) {
        if (frame.messageId() == CommandLong.ID) {
            others.decode(frame);
            for (StreamMonitor monitor : monitors) {
                monitor.overridden |= isVehicle(others.targetSystem) && slowsDown(others, monitor.stream);
            }
        } else if (frame.messageId() == REQUEST_DATA_STREAM && autopilot != Autopilot.PX4 && acknowledged) {
            // Its target follows a rate of two bytes.
            int target = frame.payloadLength() > 2 ? frame.bytes()[frame.payloadOffset() + 2] & 0xFF : 0;
            for (StreamMonitor monitor : monitors) {
                monitor.overridden |= isVehicle(target);
            }
        }
        // The others wait for the tick, since such requests come in bursts.
        askIfOverridden(hostUs, monitors[0]);
    }

    private boolean isVehicle(int targetSystem) {
        return targetSystem == 0 || targetSystem == command.targetSystem;
    }

    private static boolean slowsDown(CommandLong request, StreamRate stream) {
        return request.command == CommandLong.SET_MESSAGE_INTERVAL
                && request.params[0] == stream.messageId()
                && (request.params[1] <= 0 || request.params[1] > intervalUs(stream));
    }

    private void askIfOverridden(long hostUs, StreamMonitor monitor) {
        if (monitor.overridden) {
            ask(hostUs, monitor);
        }
    }

    /** ArduPilot takes whole milliseconds. */
    private static double intervalUs(StreamRate stream) {
        return 1000 * Math.ceil(1000 / stream.askedHz());
    }

    public void tick(long hostUs, boolean originWanted) {
        for (StreamMonitor monitor : monitors) {
            askIfOverridden(hostUs, monitor);
        }
        if (wantsLoopRate() && loopRateRound != rounds) {
            loopRateRound = rounds;
            sender.send(hostUs, ReportPolling.readOf(LOOP_RATE, command.targetSystem, command.targetComponent));
        }
        long elapsedUs = hostUs - roundStartUs;
        if (rounds > 0 && elapsedUs >= 0 && elapsedUs < ROUND_US) {
            return;
        }
        for (StreamMonitor monitor : monitors) {
            if (rounds == 0 || isDue(monitor, monitor.heard * 1e6 / Math.max(elapsedUs, ROUND_US))) {
                ask(hostUs, monitor);
            }
            monitor.heard = 0;
        }
        if (originWanted && rounds % ROUNDS_BETWEEN_ORIGIN_REQUESTS == 0) {
            send(hostUs, CommandLong.REQUEST_MESSAGE, GpsGlobalOrigin.ID, 0);
        }
        anyImu = false;
        rounds++;
        roundStartUs = hostUs;
    }

    private boolean isDue(StreamMonitor monitor, double hz) {
        double wantedHz = monitor.stream.hz();
        if (hz >= LOW_RATE_SHARE * wantedHz || wantedHz * ROUND_US < 2e6) {
            monitor.bestHz = wantedHz;
            monitor.lowRounds = 0;
            return false;
        }
        // A stream that never reached the wanted rate is compared with its own best rate instead.
        if (hz < LOW_RATE_SHARE * monitor.bestHz) {
            monitor.bestHz = hz;
            monitor.lowRounds = 0;
        }
        monitor.bestHz = Math.max(monitor.bestHz, hz);
        monitor.lowRounds++;
        boolean noImu = monitor == monitors[0] && !anyImu;
        return noImu || monitor.lowRounds <= PROMPT_RETRIES || monitor.lowRounds % ROUNDS_BETWEEN_LATE_RETRIES == 0;
    }

    private void ask(long hostUs, StreamMonitor monitor) {
        monitor.overridden = false;
        double intervalUs = intervalUs(monitor.stream);
        send(hostUs, CommandLong.SET_MESSAGE_INTERVAL, monitor.stream.messageId(), intervalUs);
        if (monitor != monitors[0] || monitor.lowRounds < PROMPT_RETRIES) {
            return;
        }
        if (autopilot == Autopilot.GENERIC && !anyImu) {
            send(hostUs, CommandLong.SET_MESSAGE_INTERVAL, HighresImu.ID, 2 * intervalUs);
            send(hostUs, CommandLong.SET_MESSAGE_INTERVAL, ScaledImu.ID, 2 * intervalUs);
        } else if (autopilot == Autopilot.ARDUPILOT && !acknowledged) {
            // ArduPilot before 4.0 can only set the rates of groups of streams.
            askGroup(hostUs, RAW_SENSORS_GROUP, monitor.stream.hz() / 3);
            askGroup(hostUs, EXTENDED_STATUS_GROUP, monitors[1].stream.hz() / 4);
        }
    }

    @SuppressWarnings("deprecation") // Old firmware supports nothing newer.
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
