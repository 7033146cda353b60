package dev.hilrig.link;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.DatagramPacket;

/** Makes each address that writes to a UDP socket one peer of a link. */
final class DatagramHandler extends ChannelInboundHandlerAdapter {
    private final FrameExchange exchange;

    DatagramHandler(FrameExchange exchange) {
        this.exchange = exchange;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        exchange.prepare(context.channel());
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        DatagramPacket packet = (DatagramPacket) message;
        try {
            Peer peer = exchange.isEcho(packet.sender()) ? null : exchange.peerAt(context.channel(), packet.sender());
            if (peer != null) {
                exchange.receive(peer, packet.content());
            }
        } finally {
            packet.release();
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        exchange.resume();
    }

    /** A datagram could not be sent, as when the network is down. The socket stays good. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        exchange.sendFailed();
        exchange.notices.absent("cannot send (" + Sockets.reason(cause) + ")");
    }
}
