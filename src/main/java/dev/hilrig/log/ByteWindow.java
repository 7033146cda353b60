package dev.hilrig.log;

import dev.hilrig.mavlink.Framing;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A sliding view of a stream. Offsets count from the first byte that has not been consumed. */
final class ByteWindow implements Closeable {
    /** Holds two of the longest ULog messages. */
    static final int CAPACITY = 1 << 18;

    private final InputStream in;
    private final byte[] bytes = new byte[CAPACITY];
    private final ByteBuffer littleEndian = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    private int start;
    private int end;
    private long position;
    private long skipped;
    private boolean ended;

    ByteWindow(InputStream in) {
        this.in = in;
    }

    /** Brings {@code count} bytes into view, or all that are left, and tells whether there were that many. */
    boolean has(int count) {
        if (available() < count && !ended) {
            refill();
        }
        return available() >= count;
    }

    private void refill() {
        System.arraycopy(bytes, start, bytes, 0, available());
        end = available();
        start = 0;
        try {
            end += in.readNBytes(bytes, end, CAPACITY - end);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ended = end < CAPACITY;
    }

    int available() {
        return end - start;
    }

    /** Moves past a record. */
    void consume(int count) {
        start += count;
        position += count;
    }

    /** Moves past damage. */
    void skip(int count) {
        consume(count);
        skipped += count;
    }

    long position() {
        return position;
    }

    long skipped() {
        return skipped;
    }

    /** The backing array, in which the view begins at {@link #start()}. */
    byte[] bytes() {
        return bytes;
    }

    int start() {
        return start;
    }

    int u8(int offset) {
        return bytes[start + offset] & 0xFF;
    }

    int u16(int offset) {
        return littleEndian.getChar(start + offset);
    }

    int i32(int offset) {
        return littleEndian.getInt(start + offset);
    }

    long i64(int offset) {
        return littleEndian.getLong(start + offset);
    }

    /** Up to {@code length} bytes of UTF-8, ending at the first zero. */
    String text(int offset, int length) {
        int used = 0;
        while (used < length && u8(offset + used) != 0) {
            used++;
        }
        return new String(bytes, start + offset, used, StandardCharsets.UTF_8);
    }

    /** Whether a MAVLink frame starts at the offset. */
    Framing.Found frameAt(int offset) {
        return Framing.inspect(bytes, start + offset, end);
    }

    int frameLength(int offset) {
        return Framing.length(bytes, start + offset);
    }

    /** Whether these bytes are in view at the offset. */
    boolean matches(int offset, int... expected) {
        for (int i = 0; i < expected.length; i++) {
            if (offset + i >= available() || u8(offset + i) != expected[i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
