package dev.hilrig.testing;

import dev.hilrig.mavlink.MessageCatalog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Arrays;

/** A plain socket on loopback that stands for a vehicle or a ground station. */
public final class UdpPeer implements AutoCloseable {
    private static final int PATIENCE_MS = 30_000;
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final DatagramSocket socket;
    private int lastSenderPort;

    public UdpPeer() {
        try {
            socket = new DatagramSocket(0, LOOPBACK);
            socket.setSoTimeout(PATIENCE_MS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int port() {
        return socket.getLocalPort();
    }

    public void send(int port, byte[] bytes) {
        try {
            socket.send(new DatagramPacket(bytes, bytes.length, LOOPBACK, port));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Answers whoever sent the last datagram. */
    public void reply(byte[] bytes) {
        send(lastSenderPort, bytes);
    }

    public byte[] receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
        socket.receive(packet);
        lastSenderPort = packet.getPort();
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }

    /** Skips datagrams until one is a frame of this message. */
    public byte[] receive(int messageId) throws IOException {
        long deadlineMs = System.currentTimeMillis() + PATIENCE_MS;
        while (System.currentTimeMillis() < deadlineMs) {
            byte[] bytes = receive();
            if (Frames.frame(bytes).messageId() == messageId) {
                return bytes;
            }
        }
        throw new AssertionError("no " + MessageCatalog.name(messageId) + " came");
    }

    @Override
    public void close() {
        socket.close();
    }
}
