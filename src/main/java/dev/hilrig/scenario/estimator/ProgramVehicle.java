package dev.hilrig.scenario.estimator;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.CommandAck;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;

/** The vehicle as the user's program sees it: its heartbeat, its sensors after the faults, and answers to the usual requests. */
final class ProgramVehicle implements BridgeObserver {
    private static final long HEARTBEAT_US = 1_000_000;
    private static final int STATE_ACTIVE = 4;
    private static final int ACCEPTED = 0;
    private static final int DENIED = 2;

    private final Bridge bridge;
    private final ProgramSession session;
    private final EstimateStream poses;
    private final boolean relaying;
    private final boolean timed;
    private final SensorRelay relay;
    private final SampleEncoder encoder;
    private final Heartbeat heartbeat = new Heartbeat();
    private final GpsGlobalOrigin origin = new GpsGlobalOrigin();
    private final SystemTime date = new SystemTime();
    private final Timesync timesync = new Timesync();
    private final CommandLong command = new CommandLong();
    private final CommandAck ack = new CommandAck();
    private long heartbeatUs = Long.MIN_VALUE / 2;
    private boolean imuIsNew;

    /**
     * @param faultsOnSamples the vehicle's own messages lack some faults, so the program gets the rig's in their place
     * @param simulatedLink only the rig's own sensors can be beside the autopilot. On any other link, a pose is somebody's
     *     estimate or the truth.
     * @param timed an expectation judges latency or jitter
     */
    ProgramVehicle(
            Bridge bridge,
            ProgramSession session,
            EstimateStream poses,
            boolean faultsOnSamples,
            boolean simulatedLink,
            boolean timed) {
        this.timed = timed;
        this.bridge = bridge;
        this.session = session;
        this.poses = poses;
        relaying = !faultsOnSamples;
        relay = new SensorRelay(relaying, session);
        encoder = new SampleEncoder(bridge, session::send);
        heartbeat.systemStatus = STATE_ACTIVE;
        bridge.addObserver(this);
        bridge.hooks().inbound.add(next -> (hostUs, frame) -> {
            next.accept(hostUs, frame);
            if (bridge.vehicle().sent(frame)) {
                fromVehicle(hostUs, frame);
            } else if (simulatedLink && bridge.vehicle().known() && EstimateStream.isPose(frame)) {
                relay.fromVisionSensor(frame);
            }
        });
        session.listen(this::fromProgram);
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        boolean onboardLog = !bridge.vehicle().known();
        if (onboardLog && Math.abs(hostUs - heartbeatUs) >= HEARTBEAT_US) {
            heartbeatUs = hostUs;
            session.send(heartbeat);
            session.greet(hostUs);
            date.timeUnixUs = bridge.dateUs();
            date.timeBootMs = sample.timeUs / 1000;
            session.send(date);
        }
        imuIsNew |= sample instanceof ImuSample;
        encoder.accept(sample, relaying && !onboardLog);
    }

    void tick(long hostUs) {
        encoder.flush();
        session.tick(hostUs, imuIsNew && poses.isDue());
        imuIsNew = false;
    }

    private void fromVehicle(long hostUs, Frame frame) {
        encoder.flush();
        relay.fromVehicle(frame);
        if (frame.messageId() == GpsGlobalOrigin.ID && bridge.vision() != null) {
            // The tuning fuses vision, and this is where the zero of its frame lies.
            origin.decode(frame);
            session.send(origin);
        }
        if (frame.messageId() == Heartbeat.ID) {
            session.greet(hostUs);
        }
        boolean isImu = frame.messageId() == HighresImu.ID
                || frame.messageId() == RawImu.ID
                || frame.messageId() == ScaledImu.ID;
        session.hurry(hostUs, timed && isImu && poses.isAwaited());
    }

    /** Nothing of the program's goes on to the real vehicle but its poses. */
    private void fromProgram(long hostUs, Frame frame) {
        if (frame.messageId() == Timesync.ID) {
            answerTimesync(hostUs, frame);
        } else if (frame.messageId() == CommandLong.ID) {
            answerCommand(frame);
        } else {
            poses.accept(hostUs, frame);
        }
    }

    private void answerTimesync(long hostUs, Frame frame) {
        timesync.decode(frame);
        if (timesync.tc1Ns == 0 && bridge.vehicle().clockKnown()) {
            timesync.tc1Ns = Math.max(1, bridge.vehicle().timeUs(hostUs) * 1000);
            timesync.targetSystem = frame.systemId();
            timesync.targetComponent = frame.componentId();
            session.send(timesync);
        }
    }

    /** The sensors come at their full rates whatever is asked, and nothing else ever does. */
    private void answerCommand(Frame frame) {
        command.decode(frame);
        boolean sensor =
                command.command == CommandLong.SET_MESSAGE_INTERVAL && SensorRelay.carries((int) command.params[0]);
        ack.command = command.command;
        ack.result = sensor ? ACCEPTED : DENIED;
        ack.targetSystem = frame.systemId();
        ack.targetComponent = frame.componentId();
        session.send(ack);
    }
}
