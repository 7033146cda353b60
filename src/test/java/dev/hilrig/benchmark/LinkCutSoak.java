package dev.hilrig.benchmark;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.live.LiveBridge;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.bridge.live.RestingVehicle;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.replay.FlightMonitor;
import dev.hilrig.testing.PseudoTerminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;

/**
 * Two recording bridges, one on TCP and one on a pseudo-terminal, hear a vehicle at 1 kHz for twenty minutes while both links are
 * cut a hundred times. An argument gives other minutes.
 */
public final class LinkCutSoak {
    private static final int CUTS = 100;
    private static final int EARLY_CUT = 10;
    private static final long PERIOD_NS = 1_000_000;
    private static final long DOWN_NS = 500_000_000;

    private final ByteArrayOutputStream step = new ByteArrayOutputStream();
    private final RestingVehicle vehicle =
            new RestingVehicle(1, PERIOD_NS / 1000, (timeUs, frame) -> step.write(frame.bytes(), 0, frame.length()));
    private final long startNs = System.nanoTime();
    private final byte[] replies = new byte[65_536];

    private LinkCutSoak() {}

    public static void main(String[] args) throws IOException {
        double minutes = args.length == 0 ? 20 : Double.parseDouble(args[0]);
        Path folder = Files.createTempDirectory("hilrig-soak");
        Path device = folder.resolve("tty");
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                LiveBridge tcp = bridge("tcp:" + server.getLocalPort(), folder.resolve("tcp.tlog"));
                LiveBridge serial = bridge("serial:" + device + ":921600", folder.resolve("serial.tlog"))) {
            new LinkCutSoak().run(Math.round(minutes * 60e9 / CUTS), server, device, tcp, serial);
        } finally {
            Files.deleteIfExists(folder.resolve("tcp.tlog"));
            Files.deleteIfExists(folder.resolve("serial.tlog"));
            Files.delete(folder);
        }
    }

    private static LiveBridge bridge(String link, Path recording) {
        return LiveBridge.start(
                LiveSettings.on(LinkAddress.parse(link)).withRecording(recording), (outbound, drops) -> {
                    Bridge bridge = new Bridge(BridgeSettings.DEFAULT, VirtualBench.navigator(), outbound, drops);
                    new FlightMonitor(bridge);
                    return bridge;
                });
    }

    private void run(long cycleNs, ServerSocket server, Path device, LiveBridge tcp, LiveBridge serial)
            throws IOException {
        Footprint early = null;
        int recovered = 0;
        for (int cut = 0; cut <= CUTS; cut++) {
            long before = tcp.status().estimatesOut();
            long beforeSerial = serial.status().estimatesOut();
            try (Socket socket = server.accept();
                    PseudoTerminal board = new PseudoTerminal(device)) {
                socket.setTcpNoDelay(true);
                skipToNow();
                while (vehicle.timeUs() * 1000 < (cut + 1) * cycleNs - DOWN_NS) {
                    LockSupport.parkNanos(startNs + vehicle.timeUs() * 1000 - System.nanoTime());
                    step.reset();
                    vehicle.step();
                    exchange(socket.getInputStream(), socket.getOutputStream());
                    exchange(board.in(), board.out());
                }
                boolean both =
                        tcp.status().estimatesOut() > before && serial.status().estimatesOut() > beforeSerial;
                recovered += cut > 0 && both ? 1 : 0;
                if (cut == EARLY_CUT) {
                    early = Footprint.now();
                } else if (cut == CUTS) {
                    Footprint.now().printAgainst("1 kHz with " + CUTS + " cuts", early);
                } else if (cut % EARLY_CUT == 0) {
                    System.out.println("       after " + cut + " cuts: " + Footprint.now());
                }
            }
            LockSupport.parkNanos(DOWN_NS);
        }
        System.out.printf(
                Locale.ROOT,
                "%-6s both bridges sent estimates again after %d of %d cuts; %d and %d frames in%n",
                recovered == CUTS ? "met" : "MISSED",
                recovered,
                CUTS,
                tcp.status().framesIn(),
                serial.status().framesIn());
    }

    /** What the vehicle said while unplugged is lost. */
    private void skipToNow() {
        while (vehicle.timeUs() * 1000 < System.nanoTime() - startNs) {
            step.reset();
            vehicle.step();
        }
    }

    private void exchange(InputStream in, OutputStream out) throws IOException {
        step.writeTo(out);
        out.flush();
        in.read(replies, 0, Math.min(replies.length, in.available()));
    }
}
