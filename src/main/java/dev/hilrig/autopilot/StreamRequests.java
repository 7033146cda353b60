package dev.hilrig.autopilot;

import dev.hilrig.autopilot.StreamPlan.StreamRate;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.CommandAck;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks a vehicle for the streams that the filter needs, and again whenever their monitors or a limit call for it. */
public final class StreamRequests {
    /** Sends one message to the vehicle. */
    @FunctionalInterface
    public interface Sender {
        void send(long hostUs, Object message);
    }

    /** Tells the user what limits the streams. */
    @FunctionalInterface
    public interface Notices {
        void tell(long hostUs, String text);
    }

    static final long ROUND_US = 2_000_000;

    private static final int DENIED = 2;
    private static final int RAW_SENSORS_GROUP = 1;
    private static final int EXTENDED_STATUS_GROUP = 2;
    private static final int ROUNDS_BETWEEN_ORIGIN_REQUESTS = 5;

    private final CommandAck ack = new CommandAck();
    private final Autopilot autopilot;
    private final StreamCommands commands;
    private final StreamMonitor[] monitors;
    private final StreamMonitor imu;
    private final ImuRateLimit imuLimit;
    private final @Nullable Px4Throttle throttle;
    private long roundStartUs;
    private int rounds;
    private int nextSequence;
    private boolean acknowledged;
    private boolean anyImu;

    /** The first {@link #tick} requests every stream. */
    public StreamRequests(
            Autopilot autopilot,
            int systemId,
            int componentId,
            double linkBytesPerSecond,
            boolean withReferences,
            List<Integer> extraIds,
            Sender sender,
            Notices notices) {
        this.autopilot = autopilot;
        commands = new StreamCommands(systemId, componentId, sender);
        StreamPlan plan = new StreamPlan(autopilot, withReferences, extraIds);
        monitors =
                plan.onLink(linkBytesPerSecond).stream().map(StreamMonitor::new).toArray(StreamMonitor[]::new);
        imu = monitors[0];
        imuLimit = new ImuRateLimit(autopilot, monitors, commands, notices);
        throttle = autopilot == Autopilot.PX4
                ? new Px4Throttle(plan, linkBytesPerSecond, monitors, commands, notices)
                : null;
    }

    /** Takes each frame from the vehicle, with the time on its clock. */
    public void heard(long hostUs, long vehicleUs, Frame frame) {
        int id = frame.messageId();
        anyImu |= id == RawImu.ID || id == HighresImu.ID || id == ScaledImu.ID;
        boolean ours = false;
        for (StreamMonitor monitor : monitors) {
            if (monitor.stream().messageId() == id) {
                monitor.heard();
                ours = true;
            }
        }
        if (id == CommandAck.ID) {
            answered(frame);
        }
        int lost = (frame.sequence() - nextSequence) & 0xFF;
        nextSequence = frame.sequence() + 1;
        imuLimit.heard(hostUs, vehicleUs, frame, lost);
        if (throttle != null) {
            throttle.heard(frame, ours, lost);
        }
    }

    private void answered(Frame frame) {
        ack.decode(frame);
        if (ack.command == CommandLong.SET_MESSAGE_INTERVAL) {
            acknowledged |= ack.result == 0;
            if (ack.result == DENIED) {
                imuLimit.denied();
            }
        }
    }

    /** Takes another sender's frame. Ground stations set the rates as they connect, and again and again after that. */
    public void overheard(long hostUs, Frame frame) {
        boolean resetsAll = autopilot != Autopilot.PX4 && acknowledged && commands.setsGroupRate(frame);
        for (StreamMonitor monitor : monitors) {
            if (resetsAll || commands.slowsDown(frame, monitor.stream())) {
                monitor.askAgain();
                // The others wait for the tick, since such requests come in bursts.
                if (monitor == imu) {
                    askIfDue(hostUs, imu);
                }
            }
        }
    }

    public void tick(long hostUs, boolean originWanted) {
        long elapsedUs = hostUs - roundStartUs;
        boolean newRound = rounds == 0 || elapsedUs < 0 || elapsedUs >= ROUND_US;
        if (newRound && rounds > 0) {
            endRound(hostUs, Math.max(elapsedUs, ROUND_US));
        }
        if (throttle != null) {
            throttle.tick(hostUs);
        }
        for (StreamMonitor monitor : monitors) {
            askIfDue(hostUs, monitor);
        }
        imuLimit.tick(hostUs);
        if (newRound) {
            beginRound(hostUs, originWanted);
        }
    }

    private void endRound(long hostUs, long elapsedUs) {
        for (StreamMonitor monitor : monitors) {
            monitor.endRound(elapsedUs, monitor == imu && !anyImu);
        }
        imuLimit.endRound(hostUs, acknowledged);
        if (throttle != null) {
            throttle.endRound(hostUs);
        }
    }

    private void beginRound(long hostUs, boolean originWanted) {
        for (StreamMonitor monitor : monitors) {
            monitor.beginRound();
        }
        if (originWanted && rounds % ROUNDS_BETWEEN_ORIGIN_REQUESTS == 0) {
            commands.requestOnce(hostUs, GpsGlobalOrigin.ID);
        }
        anyImu = false;
        rounds++;
        roundStartUs = hostUs;
    }

    private void askIfDue(long hostUs, StreamMonitor monitor) {
        if (!monitor.takeDue()) {
            return;
        }
        StreamRate stream = monitor.stream();
        commands.setInterval(hostUs, stream.messageId(), stream.intervalUs());
        if (monitor != imu || !imu.staysLow()) {
            return;
        }
        if (autopilot == Autopilot.GENERIC && !anyImu) {
            commands.setInterval(hostUs, HighresImu.ID, 2 * stream.intervalUs());
            commands.setInterval(hostUs, ScaledImu.ID, 2 * stream.intervalUs());
        } else if (autopilot == Autopilot.ARDUPILOT && !acknowledged) {
            // ArduPilot before 4.0 can only set the rates of groups of streams.
            commands.setGroupRate(hostUs, RAW_SENSORS_GROUP, stream.hz() / 3);
            commands.setGroupRate(
                    hostUs, EXTENDED_STATUS_GROUP, monitors[1].stream().hz() / 4);
        }
    }
}
