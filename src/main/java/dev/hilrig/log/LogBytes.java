package dev.hilrig.log;

import dev.hilrig.config.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A log file's bytes, unpacked on the way if it is gzipped. */
public final class LogBytes extends BlockStream {
    private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B, 8};
    private static final int GZIP_BUFFER_BYTES = 1 << 13;

    /** Logs shrink about 2 to 10 times, and a bomb a thousand times. The allowance is for padding after a short log. */
    private static final int LARGEST_RATIO = 100;

    private static final long ALLOWANCE_BYTES = 16 << 20;

    private final String name;
    private final CountedFile file;
    private @Nullable InputStream content;
    private boolean gzipped;
    private boolean cutShort;
    private long given;

    public LogBytes(String name, InputStream in) {
        this.name = name;
        file = new CountedFile(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count;
        try {
            count = cutShort ? -1 : content().read(bytes, offset, length);
        } catch (EOFException cut) {
            cutShort = true;
            return -1;
        } catch (ZipException e) {
            // Unlike a cut, this casts doubt on the bytes that came before.
            throw new InputException(
                    name + ": the gzip data is damaged (" + e.getMessage()
                            + "); fetch the file again, or unpack what is left with gzip -dc",
                    e);
        }
        given += Math.max(0, count);
        if (given > ALLOWANCE_BYTES + LARGEST_RATIO * file.count) {
            throw new InputException(name + ": unpacks to more than the limit of " + LARGEST_RATIO
                    + " times its size; if it is a log, unpack it first");
        }
        return count;
    }

    private InputStream content() throws IOException {
        if (content == null) {
            byte[] start = file.readNBytes(GZIP_MAGIC.length);
            PushbackInputStream whole = new PushbackInputStream(file, GZIP_MAGIC.length);
            whole.unread(start);
            gzipped = Arrays.equals(start, GZIP_MAGIC);
            content = gzipped ? new GZIPInputStream(whole, GZIP_BUFFER_BYTES) : whole;
        }
        return content;
    }

    boolean isGzipped() {
        return gzipped;
    }

    /** Whether the gzip data stopped before its end. */
    public boolean isCutShort() {
        return cutShort;
    }

    /** How much of the file itself has been read. */
    long fileBytes() {
        return file.count;
    }

    @Override
    public void close() throws IOException {
        (content == null ? file : content).close();
    }

    private static final class CountedFile extends BlockStream {
        private final InputStream in;
        long count;

        CountedFile(InputStream in) {
            this.in = in;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = in.read(bytes, offset, length);
            count += Math.max(0, read);
            return read;
        }

        /** Without this, GZIPInputStream would not look for a further member in a pipe. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
