package dev.hilrig.replay;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Rows of numbers on their way to a file. Formatting and writing take a sixth of a replay, so another thread does them for one
 * batch while the caller fills the next. A failure to write is thrown by a later call.
 */
final class CsvPipeline implements Closeable {
    private static final int BATCH_CELLS = 1 << 16;
    private static final byte WHOLE_NUMBER = -1;
    private static final byte END_OF_ROW = -2;

    private static final class Batch {
        /** A whole number, or the bits of a double. */
        final long[] values = new long[BATCH_CELLS];

        final byte[] decimals = new byte[BATCH_CELLS];
    }

    private final OutputStream out;
    private final CsvRow row = new CsvRow();
    private final ExecutorService writer = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "hilrig-csv");
        thread.setDaemon(true);
        return thread;
    });
    private Batch filling = new Batch();
    private int filled;
    private CompletableFuture<Batch> written = CompletableFuture.completedFuture(new Batch());

    CsvPipeline(OutputStream out) {
        this.out = out;
    }

    void add(long value) throws IOException {
        put(value, WHOLE_NUMBER);
    }

    /** As {@link CsvRow#add(double, int)}. */
    void add(double value, int decimals) throws IOException {
        put(Double.doubleToRawLongBits(value), (byte) decimals);
    }

    void endRow() throws IOException {
        put(0, END_OF_ROW);
    }

    /** Writes what is left. Closing again does nothing. */
    @Override
    public void close() throws IOException {
        if (!writer.isShutdown()) {
            try (out) {
                handOver();
                awaitWritten();
            } finally {
                writer.shutdown();
            }
        }
    }

    private void put(long value, byte decimals) throws IOException {
        if (filled == BATCH_CELLS) {
            handOver();
        }
        filling.values[filled] = value;
        filling.decimals[filled++] = decimals;
    }

    private void handOver() throws IOException {
        Batch full = filling;
        int cells = filled;
        filling = awaitWritten();
        filled = 0;
        written = CompletableFuture.supplyAsync(() -> write(full, cells), writer);
    }

    private Batch awaitWritten() throws IOException {
        try {
            return written.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof UncheckedIOException failure) {
                throw new IOException(failure.getMessage(), failure);
            }
            throw e;
        }
    }

    private Batch write(Batch batch, int cells) {
        try {
            for (int i = 0; i < cells; i++) {
                switch (batch.decimals[i]) {
                    case END_OF_ROW -> row.writeTo(out);
                    case WHOLE_NUMBER -> row.add(batch.values[i]);
                    default -> row.add(Double.longBitsToDouble(batch.values[i]), batch.decimals[i]);
                }
            }
            return batch;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }
}
