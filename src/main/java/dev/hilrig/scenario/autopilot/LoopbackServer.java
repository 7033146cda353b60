package dev.hilrig.scenario.autopilot;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.FrameSink;
import java.io.Closeable;
import java.io.IOException;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/** A TCP port of loopback for one client at a time, which never blocks. A program that restarts connects again. */
final class LoopbackServer implements FrameSink, Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final ServerSocketChannel server = ServerSocketChannel.open();
    private final Selector selector = Selector.open();
    private final ByteBuffer inbound = ByteBuffer.allocate(BUFFER_BYTES);
    private final ByteBuffer outbound = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private final DropCounters drops;
    private @Nullable SocketChannel client;
    private boolean quickAck;
    private int connections;

    LoopbackServer(int port, DropCounters drops) throws IOException {
        this.drops = drops;
        try {
            server.bind(Lockstep.loopback(port)).configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    int port() {
        return server.socket().getLocalPort();
    }

    /** Zero while nobody is connected, and otherwise a number that each new client raises. */
    int connection() {
        return client == null ? 0 : connections;
    }

    /** Waits until there may be something to read. */
    void await(int mostMs) throws IOException {
        selector.select(key -> {}, mostMs);
    }

    /** Hands on all that has arrived. */
    void drain(long hostUs, FrameParser parser) throws IOException {
        if (client == null && !admit()) {
            return;
        }
        SocketChannel channel = Objects.requireNonNull(client);
        int count = BUFFER_BYTES;
        while (count == BUFFER_BYTES) {
            try {
                count = channel.read(inbound.clear());
                if (count > 0 && quickAck) {
                    // A delayed acknowledgement would hold the sender up, by the host's clock.
                    channel.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
                }
            } catch (SocketException reset) {
                count = -1;
            }
            parser.feed(hostUs, inbound.array(), 0, Math.max(0, count));
        }
        if (count < 0) {
            parser.finish(hostUs);
            hangUp();
        }
    }

    /** Keeps the frame until {@link #flush}. */
    @Override
    public void accept(long hostUs, Frame frame) {
        if (client == null || outbound.remaining() < frame.length()) {
            drops.add(client == null ? Drop.NO_PEER : Drop.SLOW_PEER);
        } else {
            outbound.put(frame.bytes(), 0, frame.length());
        }
    }

    void flush() throws IOException {
        if (client != null && outbound.position() > 0) {
            try {
                client.write(outbound.flip());
                outbound.compact();
            } catch (IOException gone) {
                hangUp();
            }
        }
    }

    void hangUp() throws IOException {
        if (client != null) {
            client.close();
        }
        client = null;
        outbound.clear();
    }

    private boolean admit() throws IOException {
        SocketChannel channel = server.accept();
        if (channel != null) {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ);
            quickAck = channel.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK);
            client = channel;
            connections++;
        }
        return channel != null;
    }

    @Override
    public void close() throws IOException {
        try (server;
                selector) {
            hangUp();
        }
    }
}
