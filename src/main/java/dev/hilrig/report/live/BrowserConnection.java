package dev.hilrig.report.live;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.util.ReferenceCountUtil;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** One browser's connection: a single request, for the page or for its feed. Nothing that it sends reaches the bridge. */
final class BrowserConnection extends SimpleChannelInboundHandler<Object> {
    private static final String FEED = "/feed";
    private static final long TIMEOUT_SECONDS = 10;
    private static final int LARGEST_FRAME_BYTES = 1024;

    private final WebAddress address;
    private final String page;
    private final SnapshotFeed feed;
    private boolean asked;
    private boolean viewing;

    BrowserConnection(WebAddress address, String page, SnapshotFeed feed) {
        this.address = address;
        this.page = page;
        this.feed = feed;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        context.executor().schedule(() -> viewing ? null : context.close(), TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Object message) {
        if (message instanceof FullHttpRequest request && !asked) {
            asked = true;
            answer(context, request);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof WebSocketServerProtocolHandler.HandshakeComplete) {
            viewing = true;
            feed.add(context.channel());
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    private void answer(ChannelHandlerContext context, FullHttpRequest request) {
        String host = request.headers().get(HttpHeaderNames.HOST, "");
        String origin = request.headers().get(HttpHeaderNames.ORIGIN);
        String path = new QueryStringDecoder(request.uri()).rawPath();
        if (request.decoderResult().isFailure()) {
            refuse(context, HttpResponseStatus.BAD_REQUEST, "That is not HTTP.");
        } else if (!address.answersTo(host)) {
            refuse(
                    context,
                    HttpResponseStatus.FORBIDDEN,
                    "Open this page by its address, or start the bridge with this name in --web.");
        } else if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            refuse(context, HttpResponseStatus.FORBIDDEN, "Pages from other origins may not read this one.");
        } else if (!request.method().equals(HttpMethod.GET)) {
            refuse(context, HttpResponseStatus.METHOD_NOT_ALLOWED, "This page is read-only.");
        } else if (request.uri().equals(FEED)) {
            upgrade(context, request);
        } else if (path.equals("/")) {
            respond(context, HttpResponseStatus.OK, "text/html", page);
        } else {
            refuse(context, HttpResponseStatus.NOT_FOUND, "There is only the page at /.");
        }
    }

    private static void upgrade(ChannelHandlerContext context, FullHttpRequest request) {
        WebSocketServerProtocolConfig config = WebSocketServerProtocolConfig.newBuilder()
                .websocketPath(FEED)
                .maxFramePayloadLength(LARGEST_FRAME_BYTES)
                .build();
        ChannelHandlerContext aggregator = context.pipeline().context(HttpObjectAggregator.class);
        context.pipeline().addBefore(context.name(), null, new WebSocketServerProtocolHandler(config));
        aggregator.fireChannelRead(ReferenceCountUtil.retain(request));
    }

    private static void refuse(ChannelHandlerContext context, HttpResponseStatus status, String reason) {
        respond(context, status, "text/plain", reason + "\n");
    }

    private static void respond(ChannelHandlerContext context, HttpResponseStatus status, String type, String body) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(body, StandardCharsets.UTF_8));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, type + "; charset=utf-8")
                .setInt(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes())
                .set(HttpHeaderNames.ALLOW, "GET")
                .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .set(HttpHeaderNames.CONNECTION, "close");
        context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
    }
}
