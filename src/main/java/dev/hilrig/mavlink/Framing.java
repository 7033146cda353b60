package dev.hilrig.mavlink;

import dev.hilrig.mavlink.MessageCatalog.Definition;

/** Says whether a frame starts at a place in an array. Streams and logs both find their frames with it. */
public final class Framing {
    /** What starts there. */
    public enum Found {
        /** A frame of a known message with the right checksum. */
        KNOWN,
        /** A frame of an unknown message, whose checksum is right for some CRC_EXTRA: only eight bits of proof. */
        UNKNOWN,
        /** Perhaps a frame; it takes more bytes to tell. */
        INCOMPLETE,
        BAD_CHECKSUM,
        /** An incompatibility flag that we do not know, so that not even the length can be trusted. */
        BAD_FLAGS,
        JUNK;

        public boolean isFrame() {
            return this == KNOWN || this == UNKNOWN;
        }
    }

    private Framing() {}

    /** Looks at the bytes from {@code at} up to, but not including, {@code end}. */
    public static Found inspect(byte[] bytes, int at, int end) {
        if (at >= end) {
            return Found.INCOMPLETE;
        }
        int magic = bytes[at] & 0xFF;
        boolean version2 = magic == Frame.MAGIC_V2;
        if (!version2 && magic != Frame.MAGIC_V1) {
            return Found.JUNK;
        }
        int payloadAt = at + (version2 ? Frame.HEADER_V2 : Frame.HEADER_V1);
        if (payloadAt > end) {
            return Found.INCOMPLETE;
        }
        if (version2 && (bytes[at + Frame.FLAGS_AT] & ~Frame.FLAG_SIGNED) != 0) {
            return Found.BAD_FLAGS;
        }
        int payloadLength = bytes[at + 1] & 0xFF;
        Definition definition = MessageCatalog.find(messageId(bytes, at));
        if (!version2
                && definition != null
                && (payloadLength < definition.baseLength() || payloadLength > definition.fullLength())) {
            return Found.JUNK;
        }
        if (at + length(bytes, at) > end) {
            return Found.INCOMPLETE;
        }
        int checksumAt = payloadAt + payloadLength;
        int crc = Checksum.of(bytes, at + 1, checksumAt);
        int received = (bytes[checksumAt] & 0xFF) | (bytes[checksumAt + 1] & 0xFF) << 8;
        if (definition == null) {
            return Checksum.matchesSomeExtra(crc, received) ? Found.UNKNOWN : Found.JUNK;
        }
        return Checksum.append(crc, definition.crcExtra()) == received ? Found.KNOWN : Found.BAD_CHECKSUM;
    }

    /** The whole length of the frame that starts at {@code at}, with its signature. */
    public static int length(byte[] bytes, int at) {
        int payloadAndChecksum = (bytes[at + 1] & 0xFF) + Frame.CHECKSUM_LENGTH;
        if ((bytes[at] & 0xFF) != Frame.MAGIC_V2) {
            return Frame.HEADER_V1 + payloadAndChecksum;
        }
        boolean signed = (bytes[at + Frame.FLAGS_AT] & Frame.FLAG_SIGNED) != 0;
        return Frame.HEADER_V2 + payloadAndChecksum + (signed ? Frame.SIGNATURE_LENGTH : 0);
    }

    static int messageId(byte[] bytes, int at) {
        if ((bytes[at] & 0xFF) != Frame.MAGIC_V2) {
            return bytes[at + 5] & 0xFF;
        }
        return (bytes[at + 7] & 0xFF) | (bytes[at + 8] & 0xFF) << 8 | (bytes[at + 9] & 0xFF) << 16;
    }
}
