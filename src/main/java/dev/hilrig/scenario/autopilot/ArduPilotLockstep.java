package dev.hilrig.scenario.autopilot;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.backend.ArduPilotBackend;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Multirotor;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * ArduPilot's JSON backend, with its telemetry inside the lockstep. ArduPilot writes its telemetry from the thread that then waits
 * for the physics, and loopback delivers at once. So all that it has said has arrived when its servo packet does, and all that
 * the rig says before it answers is there when ArduPilot next looks.
 */
final class ArduPilotLockstep extends Lockstep {
    private final ArduPilotBackend backend;
    private final DatagramSocket physics;
    private final LoopbackServer telemetry;
    private final DatagramPacket packet = new DatagramPacket(inbound.array(), inbound.capacity());
    private @Nullable FrameParser parser;

    ArduPilotLockstep(Run run, SimSetup setup, Airframe airframe, double speed) throws IOException {
        super(run, setup, speed);
        backend = new ArduPilotBackend(setup, airframe, run.faults()::sensorFaultsBefore);
        physics = own(new DatagramSocket(loopback(0)));
        physics.setSoTimeout(POLL_MS);
        telemetry = own(new LoopbackServer(0, drops));
    }

    int physicsPort() {
        return physics.getLocalPort();
    }

    int telemetryPort() {
        return telemetry.port();
    }

    @Override
    Multirotor multirotor() {
        return backend.multirotor();
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        telemetry.accept(hostUs, frame);
    }

    @Override
    boolean step(VehicleSession session) throws IOException {
        packet.setData(inbound.array());
        try {
            physics.receive(packet);
        } catch (SocketTimeoutException notYet) {
            return false;
        }
        ByteBuffer servos = inbound.clear().limit(packet.getLength());
        if (!backend.asksForAStep(servos)) {
            // ArduPilot asks again when an answer takes a second. A second answer would put it a step ahead.
            return false;
        }
        if (parser == null) {
            parser = new FrameParser(session::fromVehicle, drops);
        }
        telemetry.drain(nowUs(), parser);
        session.tick(nowUs());
        telemetry.flush();
        packet.setData(backend.answer(servos));
        physics.send(packet);
        return true;
    }
}
