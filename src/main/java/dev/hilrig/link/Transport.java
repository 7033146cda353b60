package dev.hilrig.link;

import io.netty.channel.ChannelOption;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.Inet6Address;
import java.net.InetAddress;

/** Netty's sockets: epoll where it loads, else NIO. */
public final class Transport {
    private static final boolean EPOLL = Epoll.isAvailable();

    /** Small, because what waits in the kernel for a slow peer can no longer be replaced by something fresh. */
    private static final int SEND_BUFFER_BYTES = 16 * 1024;

    private static final int KEEPALIVE_SECONDS = 3;
    private static final int KEEPALIVE_PROBES = 3;

    static {
        // The machine id is used only in channel ids. Without it, Netty warns on a host that has only loopback.
        System.getProperties().putIfAbsent("io.netty.machineId", "00:00:00:00:00:01");
    }

    private Transport() {}

    public static IoHandlerFactory ioHandler() {
        return EPOLL ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
    }

    public static DatagramChannel datagram(InetAddress local) {
        SocketProtocolFamily family =
                local instanceof Inet6Address ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
        return EPOLL ? new EpollDatagramChannel(family) : new NioDatagramChannel(family);
    }

    public static SocketChannel client() {
        return EPOLL ? new EpollSocketChannel() : new NioSocketChannel();
    }

    public static ServerSocketChannel server() {
        return EPOLL ? new EpollServerSocketChannel() : new NioServerSocketChannel();
    }

    /** Sets a TCP connection up for small frames, and to notice a peer that disappears without closing it. */
    static void tune(SocketChannel channel) {
        channel.config().setTcpNoDelay(true).setSendBufferSize(SEND_BUFFER_BYTES);
        channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
        if (EPOLL) {
            channel.config().setOption(EpollChannelOption.TCP_KEEPIDLE, KEEPALIVE_SECONDS);
            channel.config().setOption(EpollChannelOption.TCP_KEEPINTVL, KEEPALIVE_SECONDS);
            channel.config().setOption(EpollChannelOption.TCP_KEEPCNT, KEEPALIVE_PROBES);
        }
    }
}
