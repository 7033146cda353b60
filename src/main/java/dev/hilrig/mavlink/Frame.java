package dev.hilrig.mavlink;

/**
 * One whole MAVLink 1 or 2 frame, as on the wire. Frames are mutable and reused by whoever produces them, so a receiver
 * copies what it keeps.
 */
public final class Frame {
    public static final int MAX_LENGTH = 280;
    public static final int MAGIC_V1 = 0xFE;
    public static final int MAGIC_V2 = 0xFD;

    static final int HEADER_V1 = 6;
    static final int HEADER_V2 = 10;
    static final int CHECKSUM_LENGTH = 2;
    static final int SIGNATURE_LENGTH = 13;
    static final int FLAGS_AT = 2;
    static final int FLAG_SIGNED = 1;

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

    public Frame set(Frame other) {
        return set(other.bytes, 0, other.length);
    }

    public Frame copy() {
        return new Frame().set(this);
    }

    public boolean isSigned() {
        return isVersion2() && (unsigned(FLAGS_AT) & FLAG_SIGNED) != 0;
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
        return Framing.messageId(bytes, 0);
    }

    public int payloadOffset() {
        return isVersion2() ? HEADER_V2 : HEADER_V1;
    }

    public int payloadLength() {
        return unsigned(1);
    }

    /** Gives a known message's frame another payload, and a checksum to match. Any signature is dropped. */
    public Frame replacePayload(byte[] payload, int count) {
        System.arraycopy(payload, 0, bytes, payloadOffset(), count);
        bytes[1] = (byte) count;
        if (isVersion2()) {
            bytes[FLAGS_AT] = 0;
        }
        seal(MessageCatalog.require(messageId()).crcExtra());
        return this;
    }

    /** Writes the checksum, and takes the length from the header. */
    void seal(int crcExtra) {
        int at = payloadOffset() + payloadLength();
        int crc = Checksum.append(Checksum.of(bytes, 1, at), crcExtra);
        bytes[at] = (byte) crc;
        bytes[at + 1] = (byte) (crc >> 8);
        length = Framing.length(bytes, 0);
    }

    private int unsigned(int at) {
        return bytes[at] & 0xFF;
    }
}
