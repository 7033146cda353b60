package dev.hilrig.benchmark;

import dev.hilrig.link.Transport;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.ResourceLeakDetector;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** The least that Netty can do with a datagram, on the bridge's transport. It greets the loopback port that it is given. */
public final class NettyEcho extends ChannelInboundHandlerAdapter {
    public static void main(String[] args) throws InterruptedException {
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
        InetAddress loopback = InetAddress.getLoopbackAddress();
        ChannelFactory<Channel> factory = () -> Transport.datagram(loopback);
        Channel channel = new Bootstrap()
                .group(new MultiThreadIoEventLoopGroup(1, Transport.ioHandler()))
                .channelFactory(factory)
                .handler(new NettyEcho())
                .bind(loopback, 0)
                .sync()
                .channel();
        InetSocketAddress client = new InetSocketAddress(loopback, Integer.parseInt(args[0]));
        channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(new byte[1]), client));
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        DatagramPacket packet = (DatagramPacket) message;
        context.writeAndFlush(new DatagramPacket(packet.content(), packet.sender()), context.voidPromise());
    }
}
