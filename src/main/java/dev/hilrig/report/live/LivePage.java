package dev.hilrig.report.live;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.live.LiveBridge;
import dev.hilrig.config.InputException;
import dev.hilrig.link.Transport;
import dev.hilrig.report.html.Page;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;

/** Serves the read-only page of a running bridge. It has a thread of its own, so no browser can delay an estimate. */
public final class LivePage implements AutoCloseable {
    public static final int MOST_CONNECTIONS = 32;

    private static final long PERIOD_MS = 100;
    private static final int LARGEST_BODY_BYTES = 1024;

    private final EventLoopGroup thread =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("hilrig-web", true), Transport.ioHandler());
    private final SnapshotCollector collector = new SnapshotCollector();
    private final SnapshotFeed feed = new SnapshotFeed();
    private final String page = Page.live();
    private final WebAddress address;
    private int port;
    private int connections;

    private LivePage(WebAddress address) {
        this.address = address;
    }

    /** Listens on {@code PORT} of loopback, or on {@code HOST:PORT}. */
    public static LivePage open(String where) {
        LivePage page = new LivePage(WebAddress.parse(where));
        page.listen();
        return page;
    }

    /** Add this to the bridge when it is made. */
    public BridgeObserver observer() {
        return collector;
    }

    /** Starts showing that bridge. */
    public void show(LiveBridge live) {
        thread.scheduleWithFixedDelay(
                () -> feed.publish(collector.snapshot(live)), 0, PERIOD_MS, TimeUnit.MILLISECONDS);
    }

    public String url() {
        boolean everywhere = address.host().equals("0.0.0.0") || address.host().equals("[::]");
        return "http://" + (everywhere ? "localhost" : address.host()) + ":" + port + "/";
    }

    /** Close this before its bridge. */
    @Override
    public void close() {
        thread.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
    }

    private void listen() {
        InetSocketAddress local = new InetSocketAddress(address.host(), address.port());
        ChannelFuture bound = new ServerBootstrap()
                .group(thread)
                .channelFactory((ChannelFactory<ServerChannel>) Transport::server)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        admit(channel);
                    }
                })
                .bind(local)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            String reason =
                    local.isUnresolved() ? "no such host" : bound.cause().getMessage();
            throw new InputException(
                    "--web cannot listen on " + address.host() + ":" + address.port() + ": " + reason, bound.cause());
        }
        port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }

    private void admit(Channel channel) {
        if (connections == MOST_CONNECTIONS) {
            channel.close();
            return;
        }
        connections++;
        channel.closeFuture().addListener(closed -> connections--);
        channel.pipeline()
                .addLast(
                        new HttpServerCodec(),
                        new HttpObjectAggregator(LARGEST_BODY_BYTES),
                        new BrowserConnection(address, page, feed));
    }
}
