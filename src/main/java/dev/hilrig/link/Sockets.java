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
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Locale;

/** Opens the sockets of network links. Every method blocks, so none is for the loop's thread. */
final class Sockets {
    private static final int CONNECT_TIMEOUT_MS = 3000;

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
        Channel channel = bindUdp(new InetSocketAddress(local, 0));
        loop.run(() -> exchange.join(channel, target, true));
        return channel;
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
        return await(new Bootstrap()
                .group(loop.eventLoop())
                .channelFactory(factory)
                .option(ChannelOption.SO_BROADCAST, true)
                .option(ChannelOption.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
                .option(ChannelOption.AUTO_CLOSE, false)
                .handler(new DatagramHandler(exchange))
                .bind(local));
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
