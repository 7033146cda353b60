package dev.hilrig.log;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is meant to be read in blocks. */
abstract class BlockStream extends InputStream {
    @Override
    public abstract int read(byte[] bytes, int offset, int length) throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = readNBytes(1);
        return one.length == 0 ? -1 : one[0] & 0xFF;
    }
}
