package dev.hilrig.link;

import io.netty.channel.Channel;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Keeps a link's channel open: tries until it is, and again whenever it drops. Loop thread only. */
final class Reconnector {
    /** Opens a channel on a helper's thread. What it throws says why not, in words for the user. */
    interface Opener {
        Channel open() throws IOException;
    }

    /** The far end is there, but cannot be opened for a reason that the user can fix. */
    static final class BlockedException extends IOException {
        private static final long serialVersionUID = 1L;

        BlockedException(String reason) {
            super(reason);
        }
    }

    private static final long RETRY_US = 200_000;

    private final LinkLoop loop;
    private final LinkNotices notices;
    private final Opener opener;
    private @Nullable Channel channel;
    private boolean closed;
    /** Null unless it is suspended. */
    private @Nullable CompletableFuture<Boolean> released;
    /** Nothing is open, being opened or waiting for its next try. */
    private boolean idle;

    Reconnector(LinkLoop loop, LinkNotices notices, Opener opener) {
        this.loop = loop;
        this.notices = notices;
        this.opener = opener;
    }

    void connect() {
        CompletableFuture<Boolean> waiting = released;
        idle = waiting != null;
        if (waiting != null && channel instanceof SerialChannel serial) {
            serial.whenPortClosed(() -> waiting.complete(true));
        } else if (waiting != null) {
            waiting.complete(true);
        } else if (!isOver()) {
            CompletableFuture.runAsync(this::attempt, loop.helpers()).exceptionally(cause -> {
                if (!loop.eventLoop().isShuttingDown()) {
                    loop.failure().complete(cause.getCause() == null ? cause : cause.getCause());
                }
                return null;
            });
        }
    }

    /** Closes the channel until {@link #resume}. The future is done once the system has it back. */
    Future<?> suspend() {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        released = done;
        if (channel != null) {
            channel.close();
        }
        return done;
    }

    void resume() {
        released = null;
        if (idle) {
            connect();
        }
    }

    void close() {
        closed = true;
        if (channel != null) {
            channel.close();
        }
    }

    private void attempt() {
        try {
            Channel opened = opener.open();
            loop.execute(() -> keep(opened));
        } catch (IOException e) {
            loop.execute(() -> retry(String.valueOf(e.getMessage()), e instanceof BlockedException));
        }
    }

    private void keep(Channel opened) {
        if (isOver()) {
            opened.close();
            return;
        }
        channel = opened;
        notices.opened();
        opened.closeFuture().addListener(done -> retry("the link dropped", false));
        if (released != null) {
            opened.close();
        }
    }

    private void retry(String reason, boolean blocked) {
        if (isOver()) {
            return;
        }
        if (blocked) {
            notices.blocked(reason);
        } else if (released == null) {
            notices.absent(reason);
        }
        loop.after(RETRY_US, this::connect);
    }

    private boolean isOver() {
        return closed || loop.eventLoop().isShuttingDown();
    }
}
