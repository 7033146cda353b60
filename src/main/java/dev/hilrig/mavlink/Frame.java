package dev.hilrig.mavlink;

/**
 * One whole MAVLink 1 or 2 frame, as on the wire. Frames are mutable and reused by whoever produces them, so a receiver
 * copies what it keeps.
 */
public final class Frame {
    public static final int MAX_LENGTH = 280;
    public static final int MAGIC_V1 = 0xFE;
    public static final int MAGIC_V2 = 0xFD;

    private final byte[] bytes = new byte[MAX_LENGTH];
    private int length;

    /** The backing array; the frame is its first {@link #length()} bytes. */
    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public Frame set(byte[] source, int offset, int count) {
        System.arraycopy(source, offset, bytes, 0, count);
        length = count;
        return this;
    }

    public Frame copy() {
        return new Frame().set(bytes, 0, length);
    }

    public boolean isVersion2() {
        return unsigned(0) == MAGIC_V2;
    }

    public int sequence() {
        return unsigned(isVersion2() ? 4 : 2);
    }

    public int systemId() {
        return unsigned(isVersion2() ? 5 : 3);
    }

    public int componentId() {
        return unsigned(isVersion2() ? 6 : 4);
    }

    public int messageId() {
        return isVersion2() ? unsigned(7) | unsigned(8) << 8 | unsigned(9) << 16 : unsigned(5);
    }

    public int payloadOffset() {
        return isVersion2() ? 10 : 6;
    }

    public int payloadLength() {
        return unsigned(1);
    }

    private int unsigned(int at) {
        return bytes[at] & 0xFF;
    }
}
