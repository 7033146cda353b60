package dev.hilrig.link;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import io.netty.channel.Channel;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A MAVLink link of any kind. It is retried for as long as it is open, and sending never blocks: what nobody takes is dropped
 * and counted. Any thread may call it.
 */
public final class Link implements FrameSink, AutoCloseable {
    /** How many frames from other threads may wait for the loop. */
    private static final int MAX_HANDED_OVER = 4096;

    private final LinkLoop loop;
    private final LinkAddress address;
    private final LinkSettings settings;
    private final FrameExchange exchange;
    private final Semaphore handOverRoom = new Semaphore(MAX_HANDED_OVER);
    private final Sockets sockets;
    private final @Nullable Reconnector reconnector;
    private volatile @Nullable Channel listener;
    private volatile boolean closed;

    private Link(LinkLoop loop, LinkAddress address, LinkSettings settings, FrameSink inbound) {
        this.loop = loop;
        this.address = address;
        this.settings = settings;
        exchange = new FrameExchange(address, settings, loop::nowUs, inbound, loop.failure()::complete);
        sockets = new Sockets(loop, address, exchange);
        reconnector = switch (address.kind()) {
            case UDP_IN, TCP_SERVER -> null;
            case UDP_OUT -> new Reconnector(loop, exchange.notices, sockets::openUdpOut);
            case MULTICAST -> new Reconnector(loop, exchange.notices, sockets::openMulticast);
            case TCP_CLIENT -> new Reconnector(loop, exchange.notices, sockets::connectTcp);
            case SERIAL -> new Reconnector(loop, exchange.notices, () -> SerialPorts.open(loop, address, exchange));
        };
    }

    /**
     * A link that receives nothing until {@link #start()}, for a sink that needs the link before its first frame.
     *
     * @param inbound takes every genuine frame, on the loop's thread
     */
    public static Link create(LinkLoop loop, LinkAddress address, LinkSettings settings, FrameSink inbound) {
        return new Link(loop, address, settings, inbound);
    }

    /** Creates a link and starts it. The sink may be called before this returns. */
    public static Link open(LinkLoop loop, LinkAddress address, LinkSettings settings, FrameSink inbound) {
        Link link = create(loop, address, settings, inbound);
        link.start();
        return link;
    }

    /**
     * Opens the link, from any thread but the loop's. One that listens is bound when this returns; the others connect when they can.
     *
     * @throws dev.hilrig.config.InputException if waiting cannot help: the port is taken, or the device is a plain file
     */
    public void start() {
        if (address.isSerial()) {
            SerialPorts.refuseNonDevice(address);
        } else if (address.kind() == LinkAddress.Scheme.MULTICAST) {
            sockets.refuseNonGroup();
        }
        if (reconnector == null) {
            listener = sockets.listen();
        } else {
            loop.execute(reconnector::connect);
        }
    }

    /** Sends a frame of our own, signed if there is a key. The time is not used: a link goes by the loop's clock. */
    @Override
    public void accept(long hostUs, Frame frame) {
        send(frame, true);
    }

    /** Sends someone else's frame, byte for byte, to every vehicle on the link. */
    public void relay(Frame frame) {
        send(frame, false);
    }

    /** On a stream, writes all the replies to one read at once, which costs less but delays the first. Loop thread only. */
    public void batchReplies() {
        exchange.batchReplies();
    }

    /**
     * Sets the vehicle's ids. While the vehicle is alive, frames go only to its address, and frames with its ids from
     * other addresses are dropped. When this is called from the inbound sink, the current frame's sender is taken as
     * the vehicle.
     */
    public void follow(int systemId, int componentId) {
        loop.run(() -> exchange.follow(systemId, componentId));
    }

    /**
     * Closes a serial port or an outgoing TCP connection until {@link #resume}. A flasher needs the port, and a board that
     * loses its power leaves a connection half open. Other links stay as they are. Loop thread only.
     *
     * @return done once the port is free
     */
    public Future<?> release() {
        boolean held = address.isSerial() || address.kind() == LinkAddress.Scheme.TCP_CLIENT;
        return held && reconnector != null ? reconnector.suspend() : CompletableFuture.completedFuture(true);
    }

    /** Loop thread only. */
    public void resume() {
        if (reconnector != null) {
            reconnector.resume();
        }
    }

    public LinkAddress address() {
        return address;
    }

    /** The port that {@code udpin} or {@code tcpin} listens on, which the system picks when asked for port 0. */
    public int localPort() {
        if (listener == null) {
            throw new IllegalStateException(address + " does not listen");
        }
        return ((InetSocketAddress) listener.localAddress()).getPort();
    }

    /** Why the link is not open at the moment, such as "no such device"; null if nothing is known to be wrong. */
    public @Nullable String trouble() {
        return exchange.notices.trouble();
    }

    /** A likely reason why nothing arrives on a link that is open, as a clause to append; mostly empty. */
    public String silenceAdvice() {
        return address.kind() == LinkAddress.Scheme.UDP_OUT && exchange.bytesIn() == 0
                ? "; PX4 answers only the first address that it heard, so restart it if another program has used that port"
                : "";
    }

    /** All bytes received so far, frames or not. */
    public long bytesIn() {
        return exchange.bytesIn();
    }

    public long bytesOut() {
        return loop.call(exchange::bytesOut);
    }

    /** After this the inbound sink is not called again. Close links before their loop. */
    @Override
    public void close() {
        if (!loop.eventLoop().isShuttingDown()) {
            loop.run(this::closeOnLoop);
        }
        closed = true;
    }

    private void closeOnLoop() {
        if (closed) {
            return;
        }
        closed = true;
        if (reconnector != null) {
            reconnector.close();
        }
        if (listener != null) {
            listener.close();
        }
        exchange.close();
    }

    private void send(Frame frame, boolean ours) {
        if (closed) {
            settings.drops.add(Drop.NO_PEER);
        } else if (loop.eventLoop().inEventLoop()) {
            exchange.send(frame, ours);
        } else if (handOverRoom.tryAcquire()) {
            Frame copy = frame.copy();
            loop.execute(() -> {
                handOverRoom.release();
                send(copy, ours);
            });
        } else {
            settings.drops.add(Drop.SLOW_PEER);
        }
    }
}
