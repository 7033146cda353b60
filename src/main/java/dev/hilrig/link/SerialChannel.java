package dev.hilrig.link;

import com.fazecast.jSerialComm.SerialPort;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.AbstractChannel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelMetadata;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultChannelConfig;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;

/**
 * An open serial port as a Netty channel. The port can only block, so one thread reads and another writes; each takes turns
 * with the event loop over a single buffer, which keeps memory fixed and the loop free.
 */
final class SerialChannel extends AbstractChannel {
    private static final ChannelMetadata METADATA = new ChannelMetadata(false);
    private static final int BUFFER_BYTES = 4096;

    private final SerialPort port;
    private final Executor threads;
    private final ChannelConfig config = new DefaultChannelConfig(this);
    private final ByteBuf inbound = Unpooled.unreleasableBuffer(Unpooled.wrappedBuffer(new byte[BUFFER_BYTES]));
    private final ByteBuf outbound =
            Unpooled.wrappedBuffer(new byte[BUFFER_BYTES]).clear();
    private final Semaphore mayRead = new Semaphore(0);
    private final Semaphore mayWrite = new Semaphore(0);
    private final CompletableFuture<Boolean> portClosed = new CompletableFuture<>();
    private volatile boolean open = true;
    private boolean started;
    private boolean writing;

    SerialChannel(SerialPort port, Executor threads) {
        super(null);
        this.port = port;
        this.threads = threads;
    }

    /** The port closes a little after the channel, on another thread. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void whenPortClosed(Runnable task) {
        portClosed.thenRun(task);
    }

    @Override
    protected void doBeginRead() {
        if (!started) {
            started = true;
            threads.execute(this::readUntilClosed);
            threads.execute(this::writeUntilClosed);
        }
    }

    private void readUntilClosed() {
        Runnable deliver = () -> {
            if (open) {
                pipeline().fireChannelRead(inbound).fireChannelReadComplete();
            }
            mayRead.release();
        };
        while (open && !Thread.currentThread().isInterrupted()) {
            int count = port.readBytes(inbound.array(), BUFFER_BYTES);
            if (count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
                break;
            }
            if (count > 0) {
                inbound.setIndex(0, count);
                if (!onLoop(deliver) || !awaitTurn(mayRead)) {
                    break;
                }
            }
        }
        portClosed.complete(port.closePort()); // Here and not on the loop, since closing may block too.
        onLoop(this::close);
    }

    @Override
    protected void doWrite(ChannelOutboundBuffer pending) {
        if (writing) {
            return;
        }
        outbound.clear();
        while (pending.current() instanceof ByteBuf bytes && bytes.readableBytes() <= outbound.writableBytes()) {
            outbound.writeBytes(bytes, bytes.readerIndex(), bytes.readableBytes());
            pending.remove();
        }
        if (outbound.isReadable()) {
            writing = true;
            mayWrite.release();
        }
    }

    private void writeUntilClosed() {
        Runnable written = () -> {
            writing = false;
            flush();
        };
        while (awaitTurn(mayWrite) && writeAll()) {
            onLoop(written);
        }
        onLoop(this::close);
    }

    private boolean writeAll() {
        while (open && outbound.isReadable()) {
            int count = port.writeBytes(outbound.array(), outbound.readableBytes(), outbound.readerIndex());
            if (count <= 0) {
                return false;
            }
            outbound.skipBytes(count);
        }
        return open;
    }

    /** Returns false once the channel or its loop has closed. */
    private boolean awaitTurn(Semaphore turn) {
        try {
            turn.acquire();
            return open;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private boolean onLoop(Runnable task) {
        try {
            eventLoop().execute(task);
            return true;
        } catch (RejectedExecutionException loopHasEnded) {
            return false;
        }
    }

    @Override
    protected void doClose() {
        open = false;
        mayRead.release();
        mayWrite.release();
        if (!started) {
            portClosed.complete(port.closePort());
        }
    }

    @Override
    protected void doDisconnect() {
        doClose();
    }

    @Override
    protected void doBind(SocketAddress local) {
        throw new UnsupportedOperationException("a serial port has no address");
    }

    @Override
    protected AbstractUnsafe newUnsafe() {
        return new AbstractUnsafe() {
            @Override
            public void connect(SocketAddress remote, SocketAddress local, ChannelPromise promise) {
                promise.setFailure(new UnsupportedOperationException("a serial port is connected once it is open"));
            }
        };
    }

    @Override
    protected boolean isCompatible(EventLoop loop) {
        return true;
    }

    @Override
    protected SocketAddress localAddress0() {
        return remoteAddress0();
    }

    @Override
    protected SocketAddress remoteAddress0() {
        return InetSocketAddress.createUnresolved(port.getSystemPortPath(), 0);
    }

    @Override
    public ChannelConfig config() {
        return config;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public boolean isActive() {
        return open;
    }

    @Override
    public ChannelMetadata metadata() {
        return METADATA;
    }
}
