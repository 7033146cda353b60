package dev.hilrig.scenario.autopilot;

import dev.hilrig.link.LinkLoop;
import dev.hilrig.sim.backend.ArduPilotBackend;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.RejectedExecutionException;

/** Serves ArduPilot's JSON backend on a free port of loopback. ArduPilot sets the pace. */
final class JsonPhysics implements AutoCloseable {
    private static final int LONGEST_PACKET = 128;
    private static final byte[] IPV4_LOOPBACK = {127, 0, 0, 1};

    private final DatagramChannel channel = DatagramChannel.open();
    private final LinkLoop loop;
    private final ArduPilotBackend backend;

    JsonPhysics(LinkLoop loop, ArduPilotBackend backend) throws IOException {
        this.loop = loop;
        this.backend = backend;
        channel.bind(new InetSocketAddress(InetAddress.getByAddress(IPV4_LOOPBACK), 0));
        Thread reader = new Thread(this::read, "hilrig-json");
        reader.setDaemon(true);
        reader.start();
    }

    int port() {
        return channel.socket().getLocalPort();
    }

    private void read() {
        try {
            while (true) {
                ByteBuffer packet = ByteBuffer.allocate(LONGEST_PACKET);
                SocketAddress sender = channel.receive(packet);
                // The faults and the scenario's clock, which the step passes through, belong to the loop.
                loop.execute(() -> answer(packet.flip(), sender));
            }
        } catch (IOException | RejectedExecutionException closed) {
            return;
        }
    }

    private void answer(ByteBuffer packet, SocketAddress sender) {
        byte[] answer = backend.answer(packet);
        try {
            if (answer.length > 0 && channel.isOpen()) {
                channel.send(ByteBuffer.wrap(answer), sender);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        loop.run(() -> {
            try {
                channel.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
