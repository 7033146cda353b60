package dev.hilrig.link;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import org.jspecify.annotations.Nullable;

/** Makes a TCP connection or a serial port one peer of a link. */
final class StreamHandler extends ChannelInboundHandlerAdapter {
    private final FrameExchange exchange;
    private @Nullable Peer peer;

    StreamHandler(FrameExchange exchange) {
        this.exchange = exchange;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        exchange.prepare(context.channel());
        peer = exchange.join(context.channel(), null, true);
        if (peer == null) {
            context.close();
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        try {
            if (peer != null) {
                exchange.receive(peer, bytes);
            }
        } finally {
            bytes.release();
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        exchange.resume();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        if (peer != null) {
            exchange.removePeer(peer);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }
}
