package dev.hilrig.mavlink;

/** MAVLink's CRC-16/MCRF4XX, computed by the slicing-by-8 table method. */
final class Checksum {
    private static final int REFLECTED_POLYNOMIAL = 0x8408;
    private static final int STEP = 8;

    /** At {@code 256 * k + b}: the remainder of byte b followed by k zero bytes. */
    private static final char[] TABLE = new char[STEP * 256];

    /** Whether a value is the remainder of some single byte. */
    private static final boolean[] IS_REMAINDER = new boolean[1 << 16];

    static {
        for (int value = 0; value < 256; value++) {
            int crc = value;
            for (int bit = 0; bit < 8; bit++) {
                crc = crc >>> 1 ^ (crc & 1) * REFLECTED_POLYNOMIAL;
            }
            TABLE[value] = (char) crc;
            IS_REMAINDER[crc] = true;
        }
        for (int i = 256; i < TABLE.length; i++) {
            TABLE[i] = (char) append(TABLE[i - 256], 0);
        }
    }

    private Checksum() {}

    static int of(byte[] bytes, int from, int to) {
        int crc = 0xFFFF;
        int at = from;
        for (; at + STEP <= to; at += STEP) {
            int rest = shifted(bytes[at + 2], 5)
                    ^ shifted(bytes[at + 3], 4)
                    ^ shifted(bytes[at + 4], 3)
                    ^ shifted(bytes[at + 5], 2)
                    ^ shifted(bytes[at + 6], 1)
                    ^ shifted(bytes[at + 7], 0);
            crc = rest ^ shifted(bytes[at] ^ crc, 7) ^ shifted(bytes[at + 1] ^ crc >>> 8, 6);
        }
        for (; at < to; at++) {
            crc = append(crc, bytes[at]);
        }
        return crc;
    }

    static int append(int crc, int nextByte) {
        return crc >>> 8 ^ shifted(crc ^ nextByte, 0);
    }

    /** Whether some CRC_EXTRA would turn {@code crc} into {@code received}. Random bytes pass once in 256. */
    static boolean matchesSomeExtra(int crc, int received) {
        return IS_REMAINDER[received ^ crc >>> 8];
    }

    private static int shifted(int value, int zeroBytes) {
        return TABLE[256 * zeroBytes + (value & 0xFF)];
    }
}
