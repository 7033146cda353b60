package dev.hilrig.scenario.estimator;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/** A TCP port of loopback for one program. It never blocks but in {@link #await}, and one read takes a bounded time. */
final class ProgramLink implements Closeable {
    static final String HOST = "127.0.0.1";

    private static final byte[] HOST_BYTES = {127, 0, 0, 1};
    private static final int BUFFER_BYTES = 1 << 16;
    /** Small, so that a program that has stopped reading is soon found out. */
    private static final int SOCKET_BYTES = 1 << 14;

    private final ServerSocketChannel server = ServerSocketChannel.open();
    private final Selector selector = Selector.open();
    private final ByteBuffer inbound = ByteBuffer.allocate(BUFFER_BYTES);
    private final ByteBuffer outbound = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private @Nullable SocketChannel client;
    private boolean quickAck;
    private long tookNs = System.nanoTime();
    private long framesLost;

    ProgramLink() throws IOException {
        try {
            server.bind(new InetSocketAddress(InetAddress.getByAddress(HOST_BYTES), 0))
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_ACCEPT);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    int port() {
        return server.socket().getLocalPort();
    }

    /** Takes the connection if it has come, and then listens no more. */
    boolean admit() throws IOException {
        SocketChannel channel = server.accept();
        if (channel != null) {
            client = channel;
            server.close();
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BYTES)
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ);
            quickAck = channel.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK);
        }
        return channel != null;
    }

    /** Waits until there may be something to read or to admit. */
    void await(long mostMs) throws IOException {
        selector.select(key -> {}, mostMs);
    }

    /** Without this, a program that leaves Nagle's algorithm on holds its next frame back for 40 ms. */
    void acknowledge() throws IOException {
        if (quickAck) {
            Objects.requireNonNull(client).setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
        }
    }

    /** Returns how many bytes the parser was given. */
    int read(long hostUs, FrameParser parser) throws IOException {
        int count = Objects.requireNonNull(client).read(inbound.clear());
        if (count < 0) {
            throw new EOFException();
        }
        parser.feed(hostUs, inbound.array(), 0, count);
        return count;
    }

    /** Keeps the frame until {@link #flush}. */
    void add(Frame frame) {
        if (outbound.remaining() < frame.length()) {
            framesLost++;
        } else {
            outbound.put(frame.bytes(), 0, frame.length());
        }
    }

    /** Writes what the program has room for, and returns whether that was all. */
    boolean flush() throws IOException {
        if (outbound.position() > 0) {
            if (Objects.requireNonNull(client).write(outbound.flip()) > 0) {
                tookNs = System.nanoTime();
            }
            outbound.compact();
        }
        return outbound.position() == 0;
    }

    boolean isHalfFull() {
        return outbound.position() > BUFFER_BYTES / 2;
    }

    /** For how long the program has taken nothing of what waits for it. */
    long stuckNs() {
        return outbound.position() == 0 ? 0 : System.nanoTime() - tookNs;
    }

    /** Those for which the program was too slow. */
    long framesLost() {
        return framesLost;
    }

    @Override
    public void close() throws IOException {
        try (server;
                selector) {
            if (client != null) {
                client.close();
            }
        }
    }
}
