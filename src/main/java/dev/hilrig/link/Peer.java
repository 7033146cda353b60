package dev.hilrig.link;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.Framing;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** One far end of a link: a connection, a serial port or a UDP address. Each has its own parser, so none can garble another. */
final class Peer {
    /** Takes a peer's frames. */
    interface PeerListener {
        void heard(long hostUs, Peer peer, Frame frame);
    }

    final Channel channel;

    /** Where its datagrams go; null on a stream. */
    final @Nullable InetSocketAddress address;

    /** Whether we write to it even if it says nothing: a connection, or the target of {@code udpout}. */
    final boolean persistent;

    /** When it last sent a genuine frame; at first, when it appeared. */
    long heardUs;

    boolean hasSentFrame;

    private final FrameParser parser;
    private final SendQueue sendQueue;
    private final ReusedBuffer outbound;
    private @Nullable ByteBuf batch;

    Peer(Channel channel, @Nullable InetSocketAddress address, boolean persistent, Shared shared) {
        this.channel = channel;
        this.address = address;
        this.persistent = persistent;
        outbound = shared.outbound();
        parser = new FrameParser((hostUs, frame) -> shared.listener().heard(hostUs, this, frame), shared.drops());
        sendQueue = new SendQueue(shared.drops());
    }

    /** What all peers of a link use. */
    record Shared(PeerListener listener, DropCounters drops, ReusedBuffer outbound) {}

    void receive(long hostUs, byte[] bytes, int count) {
        // Serial-to-UDP adapters split frames anywhere, so a partial frame is kept for the next datagram. If that
        // datagram starts with a whole frame, the rest was lost.
        if (address != null && parser.isWaiting() && Framing.inspect(bytes, 0, count) == Framing.Found.KNOWN) {
            parser.finish(hostUs);
        }
        parser.feed(hostUs, bytes, 0, count);
    }

    /** Holds back what is sent until {@link #endBatch}. */
    void beginBatch() {
        batch = channel.alloc().ioBuffer();
    }

    void endBatch() {
        ByteBuf bytes = batch;
        batch = null;
        if (bytes != null) {
            channel.writeAndFlush(bytes, channel.voidPromise());
        }
    }

    void send(Frame frame) {
        if (batch != null) {
            batch.writeBytes(frame.bytes(), 0, frame.length());
        } else if (channel.isWritable() && sendQueue.isEmpty()) {
            write(frame);
        } else {
            sendQueue.add(frame);
        }
    }

    /** Sends what waited, for as long as the channel takes it. */
    void resume() {
        Frame frame;
        while (channel.isWritable() && (frame = sendQueue.poll()) != null) {
            write(frame);
        }
    }

    void finish(long hostUs) {
        parser.finish(hostUs);
        sendQueue.discard();
    }

    private void write(Frame frame) {
        ByteBuf bytes = outbound.borrow().writeBytes(frame.bytes(), 0, frame.length());
        channel.writeAndFlush(address == null ? bytes : new DatagramPacket(bytes, address), channel.voidPromise());
    }

    @Override
    public String toString() {
        SocketAddress remote = address != null ? address : channel.remoteAddress();
        return remote instanceof InetSocketAddress at && at.getPort() != 0
                ? at.getHostString() + ":" + at.getPort()
                : "the far end";
    }
}
