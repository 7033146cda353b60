package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.drive.SitlInstance;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.backend.Px4Backend;
import dev.hilrig.sim.backend.VisionListener;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Multirotor;
import java.io.IOException;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import org.jspecify.annotations.Nullable;

/**
 * Steps the physics each time that PX4 has answered. PX4 serves MAVLink from other threads, which its own lockstep does not wait
 * for, so the rig does: for the telemetry to keep up, and for a PING to show that its own frames have been read.
 */
final class Px4Lockstep extends Lockstep {
    /** ATTITUDE comes every 20 ms, or every 10. */
    private static final long LONGEST_LAG_US = 40_000;
    /** By then the stream has stopped, or the answer is lost. */
    private static final long GIVEN_UP_US = 300_000;
    /** For each step. PX4 needs its clock to move for some of its answers, so the rig cannot wait for ever. */
    private static final int MAVLINK_PATIENCE_MS = 50;

    private static final long NEVER = Long.MIN_VALUE / 2;
    private static final long FIRST_PATIENCE_NS = 1_000_000_000;
    /** Its start-up script runs by the host's clock, and its time-outs by ours. */
    private static final double BOOT_SPEED = 2;

    private final ByteBuffer inbound = ByteBuffer.allocate(1 << 16);
    private final Px4Backend backend;
    private final LoopbackServer physics;
    private final DatagramChannel telemetry;
    private final Selector selector;
    private final FrameParser physicsParser;
    private final FrameWriter writer = new FrameWriter(253, 51);
    private final AnyMessage ping = new AnyMessage("PING");

    private @Nullable FrameParser telemetryParser;
    private @Nullable SocketAddress px4;
    private int connection;
    private long waitingSinceNs;
    private long patienceNs = FIRST_PATIENCE_NS;
    private boolean unconfirmed;
    private int pings;
    /** The physics' time when the PING went out that has no answer yet. */
    private long pingedUs = NEVER;
    /** The physics' time when ATTITUDE last came. */
    private long attitudeUs = NEVER;

    Px4Lockstep(Run run, SimSetup setup, Airframe airframe, double speed, int instance) throws IOException {
        super(run, setup, speed);
        physics = own(new LoopbackServer(SitlInstance.PX4_PHYSICS_PORT + instance, new DropCounters()));
        backend = new Px4Backend(setup, airframe, run.faults()::sensorFaultsBefore, physics);
        if (run.spec().faults().stream()
                .anyMatch(fault -> fault.target() == FaultTarget.MAGNETOMETER && fault.number() > 0)) {
            backend.fitSecondCompass();
        }
        physicsParser = new FrameParser(backend, new DropCounters());
        selector = own(Selector.open());
        telemetry = own(DatagramChannel.open());
        telemetry
                .setOption(StandardSocketOptions.SO_RCVBUF, 1 << 21)
                .bind(loopback(SitlInstance.PX4_TELEMETRY_PORT + instance))
                .configureBlocking(false)
                .register(selector, SelectionKey.OP_READ);
    }

    static void check(ScenarioSpec spec) {
        VisionSensor.checkForPx4(spec);
        for (FaultSpec fault : spec.faults()) {
            if (fault.target() == FaultTarget.TRACKER || fault.target() == FaultTarget.RAW_GNSS) {
                throw fault.location()
                        .error(
                                "PX4 takes only an IMU, a magnetometer, a barometer and GPS fixes from the rig's physics");
            }
        }
    }

    @Override
    Multirotor multirotor() {
        return backend.multirotor();
    }

    @Override
    void onVision(VisionListener listener) {
        backend.onVision(listener);
    }

    @Override
    double speedLimit() {
        return px4 == null || !backend.isAnswering() ? BOOT_SPEED : Double.POSITIVE_INFINITY;
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        if (px4 == null) {
            drops.add(Drop.NO_PEER);
            return;
        }
        try {
            telemetry.send(ByteBuffer.wrap(frame.bytes(), 0, frame.length()), px4);
            unconfirmed = true;
        } catch (IOException e) {
            drops.add(Drop.NO_PEER);
        }
    }

    @Override
    boolean step(VehicleSession session) throws IOException {
        if (!hasAnswered()) {
            return false;
        }
        if (telemetryParser == null) {
            telemetryParser = new FrameParser((hostUs, frame) -> heard(session, hostUs, frame), drops);
        }
        drain(telemetryParser);
        long startNs = System.nanoTime();
        while ((isOverdue(attitudeUs) || isOverdue(pingedUs))
                && System.nanoTime() - startNs < MAVLINK_PATIENCE_MS * 1_000_000L) {
            selector.select(key -> {}, MAVLINK_PATIENCE_MS);
            drain(telemetryParser);
        }
        session.tick(nowUs());
        if (unconfirmed && backend.timeUs() - pingedUs > GIVEN_UP_US) {
            accept(nowUs(), writer.write(ping.set("seq", ++pings)));
            pingedUs = backend.timeUs();
            unconfirmed = false;
        }
        backend.step(nowUs());
        backend.sendTruth(nowUs());
        physics.flush();
        waitingSinceNs = System.nanoTime();
        return true;
    }

    private boolean hasAnswered() throws IOException {
        if (physics.connection() == 0 || backend.awaitsAnswer()) {
            physics.await(POLL_MS);
        }
        physics.drain(nowUs(), physicsParser);
        if (physics.connection() != connection) {
            connection = physics.connection();
            backend.restartClock();
            px4 = null;
            attitudeUs = NEVER;
            pingedUs = NEVER;
        }
        if (!backend.awaitsAnswer()) {
            patienceNs = FIRST_PATIENCE_NS;
            return connection != 0;
        } else if (System.nanoTime() - waitingSinceNs < patienceNs) {
            return false;
        }
        // An answer may never come. Waiting twice as long each time keeps a paused PX4's vehicle nearly still.
        patienceNs *= 2;
        return true;
    }

    private boolean isOverdue(long sinceUs) {
        return backend.timeUs() - sinceUs > LONGEST_LAG_US && backend.timeUs() - sinceUs <= GIVEN_UP_US;
    }

    private void drain(FrameParser parser) throws IOException {
        for (SocketAddress sender; (sender = telemetry.receive(inbound.clear())) != null; ) {
            px4 = sender;
            parser.feed(nowUs(), inbound.array(), 0, inbound.position());
        }
    }

    private void heard(VehicleSession session, long hostUs, Frame frame) {
        if (frame.messageId() == Attitude.ID) {
            attitudeUs = backend.timeUs();
        } else if (frame.messageId() == ping.id()) {
            AnyMessage pong = AnyMessage.of(frame);
            pingedUs = pong.getInt("target_system") != 0 && pong.getInt("seq") == pings ? NEVER : pingedUs;
        }
        session.fromVehicle(hostUs, frame);
    }
}
