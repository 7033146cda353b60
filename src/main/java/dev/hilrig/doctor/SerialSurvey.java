package dev.hilrig.doctor;

import com.fazecast.jSerialComm.SerialPort;
import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.link.SerialLibrary;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.MessageCatalog;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** The serial ports of this machine: which there are, who may open them, and at what baud rate one carries MAVLink. */
public final class SerialSurvey {
    private static final String TOPIC = "serial port";
    private static final int[] USUAL_BAUDS = {57_600, 115_200, 921_600, 460_800, 230_400, 500_000, 1_500_000, 38_400};

    /** An autopilot that is asked for nothing still sends a heartbeat each second. */
    private static final long LISTEN_US = 1_500_000;

    private static final long STEP_US = 50_000;
    private static final int MAX_JUNK_BYTES = 2000;

    private SerialSurvey() {}

    /** The diagnosis when there is no link or log: a list of the serial ports. */
    public static Diagnosis ofThisMachine() {
        Diagnosis diagnosis = new Diagnosis();
        listPorts(diagnosis);
        return diagnosis;
    }

    static void listPorts(Diagnosis diagnosis) {
        List<SerialPort> ports = SerialLibrary.ports();
        if (ports.isEmpty()) {
            diagnosis.note(TOPIC, "none found", "Plug the board in with a cable that carries data, not only power.");
        }
        for (SerialPort port : ports) {
            String device = port.getSystemPortPath();
            String text = device + ": " + port.getPortDescription();
            if (isDenied(new File(device))) {
                diagnosis.warn(TOPIC, text + "; permission denied", adviceOn(device));
            } else {
                diagnosis.note(TOPIC, text, "");
            }
        }
    }

    private static boolean isDenied(File device) {
        return File.separatorChar == '/' && device.exists() && !(device.canRead() && device.canWrite());
    }

    /** What to do about a device that does not open. */
    static String adviceOn(String name) {
        File device = new File(name);
        if (!isDenied(device)) {
            return device.exists()
                    ? "Close any ground station that has it open; on Linux, ModemManager also takes new ports."
                    : "Plug the board in, or pick one of the ports that were found.";
        }
        try {
            String group = Files.readAttributes(device.toPath(), PosixFileAttributes.class)
                    .group()
                    .getName();
            return "It belongs to the group " + group + ". Join that group (usermod -aG), and log in again.";
        } catch (IOException e) {
            return "Join the device's group, and log in again.";
        }
    }

    /** Listens, without sending, at each usual rate but the one that was tried. */
    static OptionalInt findBaud(LinkAddress tried) {
        return IntStream.of(USUAL_BAUDS)
                .filter(baud ->
                        baud != tried.number() && speaksMavlink(new LinkAddress(tried.kind(), tried.place(), baud)))
                .findFirst();
    }

    private static boolean speaksMavlink(LinkAddress address) {
        CompletableFuture<Boolean> heard = new CompletableFuture<>();
        DropCounters drops = new DropCounters();
        try (LinkLoop loop = new LinkLoop()) {
            Link link = Link.open(loop, address, new LinkSettings(drops, null, text -> {}), (hostUs, frame) -> {
                if (MessageCatalog.isKnown(frame.messageId())) {
                    heard.complete(true);
                }
            });
            try (link) {
                loop.after(LISTEN_US, () -> heard.complete(false));
                loop.every(STEP_US, () -> {
                    if (drops.get(Drop.JUNK_BYTE) > MAX_JUNK_BYTES) {
                        heard.complete(false);
                    }
                });
                return heard.join();
            }
        }
    }
}
