package dev.hilrig.bridge.live;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.config.InputException;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Writes the core's frames, in and out, as a tlog. The core only copies into one of two buffers; a thread writes the
 * other to the file five times a second. So a killed process loses little, and a stalled disk does not block the core.
 */
final class Recorder implements BridgeObserver, AutoCloseable {
    /** Over ten seconds of a vehicle and a bridge that both run at 1 kHz. */
    static final int BUFFER_BYTES = 4 << 20;

    private static final long FLUSH_MS = 200;
    private static final long CLOSE_WAIT_MS = 5000;

    private final Path path;
    private final WritableByteChannel file;
    private final DropCounters drops;
    private final Consumer<String> notices;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final AtomicLong bytesWritten = new AtomicLong();
    private final Thread writer = new Thread(this::writeUntilClosed, "hilrig-recorder");

    private ByteBuffer filling = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private ByteBuffer draining = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private int framesFilling;
    private boolean heard;
    private boolean overflowed;
    private boolean failed;

    Recorder(Path path, WritableByteChannel file, DropCounters drops, Consumer<String> notices) {
        this.path = path;
        this.file = file;
        this.drops = drops;
        this.notices = notices;
        writer.setDaemon(true);
        writer.start();
    }

    static Recorder create(Path path, DropCounters drops, Consumer<String> notices) {
        refuseExisting(path);
        try {
            Path folder = path.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            FileChannel file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            return new Recorder(path, file, drops, notices);
        } catch (IOException e) {
            throw InputException.about(path, e);
        }
    }

    static void refuseExisting(Path path) {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(path + " exists already, and a recording never overwrites; give another name");
        }
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        heard = true;
        append(hostUs, frame);
    }

    @Override
    public void copyIn(long hostUs, Frame frame) {
        append(hostUs, frame);
    }

    /** Outbound frames are recorded only after the first inbound one, so a run that receives nothing leaves no file. */
    @Override
    public void frameOut(long hostUs, Frame frame) {
        if (heard) {
            append(hostUs, frame);
        }
    }

    long bytesWritten() {
        return bytesWritten.get();
    }

    /** Writes what is left. A recording that holds nothing is removed, so that it does not stand in the way of the next try. */
    @Override
    public void close() {
        closing.countDown();
        try {
            writer.join(CLOSE_WAIT_MS);
            if (writer.isAlive()) {
                notices.accept(path + ": the disk does not answer, so the end of the recording may be missing");
            } else if (bytesWritten() == 0) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            notices.accept(InputException.about(path, e).getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void append(long hostUs, Frame frame) {
        if (!failed && filling.remaining() >= Long.BYTES + frame.length()) {
            filling.putLong(hostUs).put(frame.bytes(), 0, frame.length());
            framesFilling++;
            return;
        }
        drops.add(Drop.NOT_RECORDED);
        if (!failed && !overflowed) {
            overflowed = true;
            notices.accept(path + ": the disk is too slow, so the recording has gaps and will not replay exactly");
        }
    }

    private void writeUntilClosed() {
        try (file) {
            boolean last = false;
            while (!last) {
                last = closing.await(FLUSH_MS, TimeUnit.MILLISECONDS);
                flush();
            }
        } catch (IOException | InterruptedException e) {
            stop(e);
        }
    }

    private void flush() throws IOException {
        int frames = swap();
        try {
            while (draining.hasRemaining()) {
                file.write(draining);
            }
        } catch (IOException e) {
            drops.add(Drop.NOT_RECORDED, frames); // Counts them all, though some may have been written.
            throw e;
        } finally {
            bytesWritten.addAndGet(draining.position());
        }
    }

    private synchronized int swap() {
        ByteBuffer full = filling.flip();
        filling = draining.clear();
        draining = full;
        int frames = framesFilling;
        framesFilling = 0;
        return frames;
    }

    private synchronized void stop(Exception cause) {
        failed = true;
        drops.add(Drop.NOT_RECORDED, framesFilling);
        notices.accept(path + ": the recording has stopped (" + cause.getMessage() + "); the bridge goes on");
    }
}
