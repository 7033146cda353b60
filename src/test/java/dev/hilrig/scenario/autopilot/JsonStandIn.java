package dev.hilrig.scenario.autopilot;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.fc.VirtualFlightController;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Stands in for ArduCopter on outside physics: it asks for each step, and speaks MAVLink through the virtual flight controller. */
final class JsonStandIn {
    private static final int STEP_US = 1250;

    private JsonStandIn() {}

    public static void main(String[] args) throws IOException {
        List<String> words = List.of(args);
        int telemetryPort = Integer.parseInt(args[words.indexOf("--serial0") + 1].replaceFirst(".*:", ""));
        int physicsPort = Integer.parseInt(args[words.indexOf("--sim-port-out") + 1]);
        try (Socket telemetry = new Socket(InetAddress.getLoopbackAddress(), telemetryPort);
                DatagramSocket physics = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            telemetry.setTcpNoDelay(true);
            physics.connect(InetAddress.getLoopbackAddress(), physicsPort);
            ByteArrayOutputStream said = new ByteArrayOutputStream();
            VirtualFlightController vehicle = new VirtualFlightController(
                    SimSetup.defaults().withFlavour(AutopilotFlavour.ARDUPILOT),
                    (hostUs, frame) -> said.write(frame.bytes(), 0, frame.length()));
            FrameParser parser = new FrameParser(vehicle, new DropCounters());
            long startUs = vehicle.hostUs();
            for (int count = 0; ; count++) {
                vehicle.advanceTo(startUs + (long) count * STEP_US);
                said.writeTo(telemetry.getOutputStream());
                said.reset();
                byte[] servos = ByteBuffer.allocate(40)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putChar((char) 18_458)
                        .putChar((char) 800)
                        .putInt(count)
                        .array();
                // The second is the repeat that ArduPilot sends when an answer is slow.
                for (int copies = count % 100 == 0 ? 2 : 1; copies > 0; copies--) {
                    physics.send(new DatagramPacket(servos, servos.length));
                }
                physics.receive(new DatagramPacket(new byte[1024], 1024));
                byte[] heard = telemetry
                        .getInputStream()
                        .readNBytes(telemetry.getInputStream().available());
                parser.feed(vehicle.hostUs(), heard, 0, heard.length);
            }
        }
    }
}
