package dev.hilrig.link;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.Signing;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.WriteBufferWaterMark;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes frames between a link's channels and its sink: parsing, signing, and checking the sender. It is the same for
 * every kind of link. Loop thread only.
 */
final class FrameExchange {
    /** The largest datagram. */
    private static final int READ_BYTES = 65_536;

    private static final WriteBufferWaterMark FEW_FRAMES = new WriteBufferWaterMark(512, 1024);

    final LinkNotices notices;

    private final LinkSettings settings;
    private final LongSupplier clockUs;
    private final FrameSink sink;
    private final Consumer<Throwable> failures;
    private final Peers peers = new Peers();
    private final ReusedBuffer inbound = new ReusedBuffer(READ_BYTES);
    private final byte[] received = new byte[READ_BYTES];
    private final Peer.Shared shared;
    private @Nullable Peer sender;
    private @Nullable Peer group;
    private final AtomicLong bytesIn = new AtomicLong();
    private long bytesOut;
    private boolean batching;
    private boolean closed;

    FrameExchange(
            LinkAddress address,
            LinkSettings settings,
            LongSupplier clockUs,
            FrameSink sink,
            Consumer<Throwable> failures) {
        this.settings = settings;
        this.clockUs = clockUs;
        this.sink = sink;
        this.failures = failures;
        notices = new LinkNotices(address, settings.notices);
        shared = new Peer.Shared(this::heard, settings.drops, new ReusedBuffer(Frame.MAX_LENGTH));
    }

    /** Sets up a channel's buffers, before it first reads. */
    void prepare(Channel channel) {
        channel.config().setRecvByteBufAllocator(inbound.forReading()).setWriteBufferWaterMark(FEW_FRAMES);
    }

    /** A new peer, or null if there is no room for it. */
    @Nullable
    Peer join(Channel channel, @Nullable InetSocketAddress address, boolean persistent) {
        if (closed) {
            return null;
        }
        Peer peer = new Peer(channel, address, persistent, shared);
        peer.heardUs = clockUs.getAsLong();
        if (peers.isFull()) {
            Peer evictable = peers.evictable(peer.heardUs);
            if (evictable == null) {
                refuse(Drop.TOO_MANY_PEERS, peer);
                return null;
            }
            removePeer(evictable);
        }
        peers.add(peer);
        return peer;
    }

    @Nullable
    Peer peerAt(Channel channel, InetSocketAddress address) {
        Peer peer = peers.at(address);
        return peer != null ? peer : join(channel, address, false);
    }

    void removePeer(Peer peer) {
        peer.finish(clockUs.getAsLong());
        peers.remove(peer);
        if (peer.address == null) {
            peer.channel.close();
        }
    }

    void removeAllPeers() {
        while (peers.size() > 0) {
            removePeer(peers.get(0));
        }
    }

    void batchReplies() {
        batching = true;
    }

    void receive(Peer peer, ByteBuf bytes) {
        long nowUs = clockUs.getAsLong();
        if (batching && peer.address == null) {
            peer.beginBatch();
        }
        while (bytes.isReadable()) {
            int count = Math.min(bytes.readableBytes(), received.length);
            bytes.readBytes(received, 0, count);
            bytesIn.addAndGet(count);
            peer.receive(nowUs, received, count);
        }
        peer.endBatch();
    }

    /** From now on all frames go to this group, and none to the peers in it. */
    void sendThrough(Channel channel, InetSocketAddress address) {
        group = new Peer(channel, address, true, shared);
    }

    /** Whether a datagram is our own, which a group gives back to its members. */
    boolean isEcho(InetSocketAddress sender) {
        return group != null && sender.equals(group.channel.localAddress());
    }

    /** Our own frames are signed, and are for the vehicle that we follow. */
    void send(Frame frame, boolean ours) {
        long nowUs = clockUs.getAsLong();
        Signing signing = settings.signing;
        Frame outgoing = ours && signing != null ? signing.sign(nowUs, frame) : frame;
        boolean sent = group != null;
        if (group != null) {
            group.send(outgoing);
        }
        for (int i = 0; group == null && i < peers.size(); i++) {
            if (peers.isRecipient(nowUs, peers.get(i)) || (!ours && Peers.isAlive(nowUs, peers.get(i)))) {
                peers.get(i).send(outgoing);
                sent = true;
            }
        }
        if (sent) {
            bytesOut += outgoing.length();
        } else {
            settings.drops.add(Drop.NO_PEER);
        }
    }

    void sendFailed() {
        settings.drops.add(Drop.NO_PEER);
    }

    void resume() {
        if (group != null) {
            group.resume();
        }
        for (int i = 0; i < peers.size(); i++) {
            peers.get(i).resume();
        }
    }

    void follow(int systemId, int componentId) {
        peers.follow(clockUs.getAsLong(), systemId, componentId, sender);
    }

    /** Any thread may ask. */
    long bytesIn() {
        return bytesIn.get();
    }

    long bytesOut() {
        return bytesOut;
    }

    void close() {
        closed = true;
        removeAllPeers();
        inbound.release();
        shared.outbound().release();
    }

    private void heard(long hostUs, Peer peer, Frame frame) {
        if (closed) {
            return;
        }
        Drop refusal = settings.signing == null ? null : settings.signing.check(hostUs, frame);
        if (refusal == null && !peers.admit(hostUs, peer, frame)) {
            refusal = Drop.FOREIGN_ADDRESS;
        }
        // A vehicle without a real-time clock signs with stale stamps until it receives a signed frame, so keep sending
        // to a peer whose frames look replayed.
        if (refusal == null || refusal == Drop.REPLAYED) {
            peer.hasSentFrame = true;
            peer.heardUs = hostUs;
        }
        if (refusal != null) {
            refuse(refusal, peer);
            return;
        }
        notices.heard();
        sender = peer;
        try {
            sink.accept(hostUs, frame);
        } catch (RuntimeException | Error e) {
            failures.accept(e); // Netty would take it for a broken connection.
        } finally {
            sender = null;
        }
    }

    private void refuse(Drop reason, Peer peer) {
        settings.drops.add(reason);
        notices.refused(reason, peer);
    }
}
