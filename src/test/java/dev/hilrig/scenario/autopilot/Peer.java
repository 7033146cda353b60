package dev.hilrig.scenario.autopilot;

import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HilSensor;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.fc.PoseMessages;
import dev.hilrig.sim.fc.VirtualFlightController;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.List;
import java.util.function.Function;

/** The virtual flight controller on a TCP port of loopback. It runs at five times real time, but never far ahead of the rig. */
final class Peer implements AutoCloseable {
    private static final long LEAD_US = 500_000;
    private static final long IDLE_STEP_US = 20_000;

    private final LinkLoop loop = new LinkLoop();
    private final Link link;
    private final VirtualFlightController vehicle;
    private final FrameWriter writer = new FrameWriter(1, 1);
    private final boolean hitl;
    private long heardUs;
    private long steppedUs;
    volatile int sensorFrames;

    volatile int poseFrames;

    Peer(AutopilotFlavour flavour, String address, boolean hitl) {
        this(flavour, address, hitl, "typical");
    }

    Peer(AutopilotFlavour flavour, String address, boolean hitl, String profile) {
        this.hitl = hitl;
        LinkSettings settings = new LinkSettings(new DropCounters(), null, text -> {});
        link = Link.create(loop, LinkAddress.parse(address), settings, this::fromRig);
        SensorProfile sensors = SensorProfile.named(profile).with("imu: {rate: 100 Hz}");
        vehicle = new VirtualFlightController(
                SimSetup.defaults().withFlavour(flavour).withSensors(sensors), this::toRig);
        link.start();
        loop.every(2000, this::step);
    }

    Peer(AutopilotFlavour flavour) {
        this(flavour, "tcpin:127.0.0.1:0", false);
    }

    /** Stands in for ArduCopter's SITL program. */
    public static void main(String[] args) {
        String serial0 = args[List.of(args).indexOf("--serial0") + 1];
        System.out.println("stand-in started");
        try (Peer peer = new Peer(AutopilotFlavour.ARDUPILOT, serial0.replace("tcpclient", "tcp"), false)) {
            peer.loop.failure().join();
        }
    }

    String address() {
        return "tcp:127.0.0.1:" + link.localPort();
    }

    <T> T ask(Function<VirtualFlightController, T> question) {
        return loop.call(() -> question.apply(vehicle));
    }

    private void step() {
        if (vehicle.hostUs() - heardUs < LEAD_US || loop.nowUs() - steppedUs > IDLE_STEP_US) {
            steppedUs = loop.nowUs();
            vehicle.step();
        }
    }

    private void fromRig(long hostUs, Frame frame) {
        heardUs = vehicle.hostUs();
        if (frame.messageId() == HilSensor.ID) {
            sensorFrames++;
        } else if (frame.messageId() == Odometry.ID && frame.componentId() == PoseMessages.COMPONENT_ID) {
            poseFrames++;
        }
        vehicle.accept(hostUs, frame);
    }

    private void toRig(long hostUs, Frame frame) {
        if (hitl && frame.messageId() == Heartbeat.ID) {
            Heartbeat heartbeat = new Heartbeat();
            heartbeat.decode(frame);
            heartbeat.baseMode |= 32;
            link.accept(hostUs, writer.write(heartbeat));
        } else {
            link.accept(hostUs, frame);
        }
    }

    @Override
    public void close() {
        link.close();
        loop.close();
    }
}
