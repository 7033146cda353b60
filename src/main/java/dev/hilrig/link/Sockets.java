package dev.hilrig.link;

import dev.hilrig.config.InputException;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.net.ConnectException;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Locale;

/** Opens the sockets of network links. Every method blocks, so none is for the loop's thread. */
final class Sockets {
    private static final int CONNECT_TIMEOUT_MS = 3000;

    /** Above the ports that autopilots use, and below those that the system hands out. */
    private static final int FIRST_RETURN_PORT = 28_000;

    private static final int RETURN_PORTS = 4000;

    /** Holds about a second of a fast vehicle, should the host stall. */
    private static final int RECEIVE_BUFFER_BYTES = 1 << 20;

    private final LinkLoop loop;
    private final LinkAddress address;
    private final FrameExchange exchange;

    Sockets(LinkLoop loop, LinkAddress address, FrameExchange exchange) {
        this.loop = loop;
        this.address = address;
        this.exchange = exchange;
    }

    /**
     * Binds {@code udpin} or {@code tcpin}. A failure is reported to the user at once, since retrying would not help.
     */
    Channel listen() {
        try {
            InetSocketAddress local = resolve();
            return address.kind() == LinkAddress.Scheme.UDP_IN ? bindUdp(local) : bindTcp(local);
        } catch (IOException e) {
            throw new InputException("cannot listen on " + address + ": " + e.getMessage(), e);
        }
    }

    /** The socket is not connected, so that the target may be a broadcast address or answer from another port. */
    Channel openUdpOut() throws IOException {
        InetSocketAddress target = resolve();
        InetAddress host = target.getAddress();
        boolean ipv6 = host instanceof Inet6Address;
        String local = host.isLoopbackAddress() ? (ipv6 ? "::1" : "127.0.0.1") : (ipv6 ? "::" : "0.0.0.0");
        Channel channel;
        try {
            // PX4 answers only the first address that it heard, so each run should come from the same one.
            channel = bindUdp(
                    new InetSocketAddress(local, FIRST_RETURN_PORT + Math.floorMod(target.hashCode(), RETURN_PORTS)));
        } catch (IOException taken) {
            channel = bindUdp(new InetSocketAddress(local, 0));
        }
        Channel bound = channel;
        loop.run(() -> exchange.join(bound, target, true));
        return bound;
    }

    void refuseNonGroup() {
        InetAddress group = new InetSocketAddress(address.place(), address.number()).getAddress();
        if (group == null || !group.isMulticastAddress()) {
            throw new InputException("link " + address + ": a multicast group is from 224.0.0.0 to 239.255.255.255");
        }
    }

    /** Members of a group share its port, so we send from another, by which our own frames are known when they come back. */
    Channel openMulticast() throws IOException {
        InetSocketAddress group = resolve();
        Channel listener = bindUdp(group);
        try {
            Channel sender = bindUdp(new InetSocketAddress(sourceFor(group), 0));
            listener.closeFuture().addListener(done -> sender.close());
            loop.run(() -> exchange.sendThrough(sender, group));
            return listener;
        } catch (IOException e) {
            listener.close();
            throw e;
        }
    }

    Channel connectTcp() throws IOException {
        ChannelFactory<Channel> factory = Transport::client;
        Channel channel = await(new Bootstrap()
                .group(loop.eventLoop())
                .channelFactory(factory)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MS)
                .handler(connection())
                .connect(resolve()));
        // Guards against a TCP self-connection: after many retries the kernel may give our end the very port that we
        // are connecting to.
        if (channel.localAddress() != null && channel.localAddress().equals(channel.remoteAddress())) {
            channel.close();
            throw new ConnectException("connection refused");
        }
        return channel;
    }

    /** The system's words for a failure, without Netty's around them. */
    static String reason(Throwable cause) {
        String text = cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
        return text.replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", "")
                .replaceFirst(": \\S*/\\S+$", "")
                .toLowerCase(Locale.ROOT);
    }

    private Channel bindUdp(InetSocketAddress local) throws IOException {
        ChannelFactory<Channel> factory = () -> Transport.datagram(local.getAddress());
        boolean isGroup = local.getAddress().isMulticastAddress();
        NetworkInterface route = isGroup ? NetworkInterface.getByInetAddress(sourceFor(local)) : null;
        Channel channel = await(new Bootstrap()
                .group(loop.eventLoop())
                .channelFactory(factory)
                .option(ChannelOption.SO_REUSEADDR, isGroup)
                .option(ChannelOption.SO_BROADCAST, true)
                .option(ChannelOption.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
                .option(ChannelOption.AUTO_CLOSE, false)
                .handler(new DatagramHandler(exchange))
                .bind(local));
        try {
            return route == null ? channel : await(((DatagramChannel) channel).joinGroup(local, route));
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Our address on the interface that the routing table gives for the group. Connecting sends nothing. */
    private static InetAddress sourceFor(InetSocketAddress group) throws IOException {
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(group);
            // A route through loopback has no source address.
            return probe.getLocalAddress().isAnyLocalAddress()
                    ? InetAddress.getLoopbackAddress()
                    : probe.getLocalAddress();
        } catch (SocketException e) {
            throw new IOException("this host has no route for multicast", e);
        }
    }

    private Channel bindTcp(InetSocketAddress local) throws IOException {
        ChannelFactory<ServerChannel> factory = Transport::server;
        return await(new ServerBootstrap()
                .group(loop.eventLoop())
                .channelFactory(factory)
                .childHandler(connection())
                .bind(local));
    }

    private ChannelInitializer<SocketChannel> connection() {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(SocketChannel channel) {
                Transport.tune(channel);
                channel.pipeline().addLast(new StreamHandler(exchange));
            }
        };
    }

    private InetSocketAddress resolve() throws UnknownHostException {
        InetSocketAddress resolved = new InetSocketAddress(address.place(), address.number());
        if (resolved.isUnresolved()) {
            throw new UnknownHostException("no host is called " + address.place());
        }
        return resolved;
    }

    private static Channel await(ChannelFuture opening) throws IOException {
        if (!opening.awaitUninterruptibly().isSuccess()) {
            throw new IOException(reason(opening.cause()), opening.cause());
        }
        return opening.channel();
    }
}
