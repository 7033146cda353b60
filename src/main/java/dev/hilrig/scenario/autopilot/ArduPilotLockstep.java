package dev.hilrig.scenario.autopilot;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.backend.ArduPilotBackend;
import dev.hilrig.sim.backend.VisionListener;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Multirotor;
import java.io.IOException;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * ArduPilot's JSON backend, with its telemetry inside the lockstep. ArduPilot writes its telemetry from the thread that then waits
 * for the physics, and loopback delivers at once. So all that it has said has arrived when its servo packet does, and all that
 * the rig says before it answers is there when ArduPilot next looks.
 */
final class ArduPilotLockstep extends Lockstep {
    private static final int LONGEST_PACKET = 256;

    private final ArduPilotBackend backend;
    private final DatagramChannel physics;
    private final LoopbackServer telemetry;
    private final ByteBuffer servos = ByteBuffer.allocateDirect(LONGEST_PACKET);
    private @Nullable FrameParser parser;

    ArduPilotLockstep(Run run, SimSetup setup, Airframe airframe, double speed) throws IOException {
        super(run, setup, speed);
        backend = new ArduPilotBackend(setup, airframe, run.faults()::sensorFaultsBefore);
        physics = own(DatagramChannel.open(StandardProtocolFamily.INET)).bind(loopback(0));
        telemetry = own(new LoopbackServer(0, drops));
        wakeNowAndThen();
    }

    /** A receive with a time-out costs seven system calls a step. So it blocks, and a stray datagram ends it. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void wakeNowAndThen() throws IOException {
        DatagramChannel alarm = own(DatagramChannel.open()).connect(physics.getLocalAddress());
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        own(timer::shutdownNow);
        Runnable wake = () -> {
            try {
                alarm.write(ByteBuffer.allocate(1));
            } catch (IOException closed) {
                timer.shutdown();
            }
        };
        timer.scheduleWithFixedDelay(wake, POLL_MS, POLL_MS, TimeUnit.MILLISECONDS);
    }

    int physicsPort() {
        return physics.socket().getLocalPort();
    }

    int telemetryPort() {
        return telemetry.port();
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
    public void accept(long hostUs, Frame frame) {
        telemetry.accept(hostUs, frame);
    }

    @Override
    boolean step(VehicleSession session) throws IOException {
        SocketAddress arduPilot = physics.receive(servos.clear());
        if (!backend.asksForAStep(servos.flip())) {
            // ArduPilot asks again when an answer takes a second. A second answer would put it a step ahead.
            return false;
        }
        if (parser == null) {
            parser = new FrameParser(session::fromVehicle, drops);
        }
        telemetry.drain(nowUs(), parser);
        session.tick(nowUs());
        telemetry.flush();
        physics.send(backend.answer(servos), arduPilot);
        return true;
    }
}
