package dev.hilrig.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.hilrig.config.InputException;
import dev.hilrig.link.Reconnector.BlockedException;
import io.netty.channel.Channel;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Opens serial devices, and says why one will not open. */
final class SerialPorts {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    /** Only bounds how long a close waits: a read returns as soon as there is a byte. */
    private static final int READ_TIMEOUT_MS = 100;

    private static final int DATA_BITS = 8;
    private static final long LOOK_PERIOD_US = 5_000_000;

    private SerialPorts() {}

    /** A device that is missing may yet be plugged in, but a file or a folder will never become one. */
    static void refuseNonDevice(LinkAddress address) {
        File device = new File(address.place());
        if (!WINDOWS && (device.isFile() || device.isDirectory())) {
            throw new InputException(
                    device + " is a " + (device.isFile() ? "file" : "folder") + ", not a serial device");
        }
    }

    static Channel open(LinkLoop loop, LinkAddress address, FrameExchange exchange) throws IOException {
        SerialPort port = find(address.place());
        port.setComPortParameters(address.number(), DATA_BITS, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_TIMEOUT_MS, 0);
        if (!port.openPort(0)) {
            throw refusal(port.getLastErrorCode(), port.getSystemPortPath());
        }
        // What waited in the driver is old, and would read as live data followed by a gap.
        port.flushIOBuffers();
        SerialChannel channel = new SerialChannel(port, loop.helpers());
        channel.pipeline().addLast(new StreamHandler(exchange));
        if (!loop.eventLoop().register(channel).awaitUninterruptibly().isSuccess()) {
            port.closePort();
            throw new IOException("the link is closing");
        }
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        channel.closeFuture().addListener(done -> closed.complete(true));
        SerialLibrary.keepOpenUntil(closed);
        lookForReaders(loop, channel, Path.of(port.getSystemPortPath()), exchange.notices);
        return channel;
    }

    /** Nothing keeps a program out that opened the port first, or that runs as root. */
    private static void lookForReaders(LinkLoop loop, Channel channel, Path device, LinkNotices notices) {
        List<String> readers = PortReaders.of(device);
        if (channel.isOpen()) {
            loop.execute(() -> {
                readers.forEach(notices::sharedWith);
                loop.after(
                        LOOK_PERIOD_US,
                        () -> loop.helpers().execute(() -> lookForReaders(loop, channel, device, notices)));
            });
        }
    }

    /** Looks the port up on each attempt, since the object of a port that was unplugged never opens again. */
    private static SerialPort find(String name) throws IOException {
        File device = new File(name);
        // Given a path that does not exist, jSerialComm would try the same name in /dev.
        if (!WINDOWS && !device.exists()) {
            throw new IOException("no such device");
        }
        try {
            return SerialLibrary.port(WINDOWS ? name : device.getCanonicalPath());
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("no such device", e);
        }
    }

    private static IOException refusal(int errorCode, String device) {
        if (WINDOWS) {
            return errorCode == 5 // ERROR_ACCESS_DENIED
                    ? new BlockedException("another program has the port open")
                    : new IOException("no such device (error " + errorCode + ")");
        }
        return switch (errorCode) {
            case 1, 13 -> new BlockedException("permission denied (join the device's group, often dialout)");
            case 11, 16, 35 ->
                new BlockedException("another program has the port open"
                        + PortReaders.of(Path.of(device)).stream()
                                .map(reader -> ": " + reader)
                                .findFirst()
                                .orElse(""));
            case 22, 25 -> new BlockedException("it is not a serial device, or cannot run at this baud rate");
            default -> new IOException("the device does not open (errno " + errorCode + ")");
        };
    }
}
