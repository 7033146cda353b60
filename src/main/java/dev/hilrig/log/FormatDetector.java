package dev.hilrig.log;

import dev.hilrig.config.InputException;
import dev.hilrig.log.Log.Format;
import dev.hilrig.mavlink.Framing.Found;

/** Tells how a log is stored from its first bytes, whatever the file is called. */
final class FormatDetector {
    /** The ways in which the formats are stored. */
    enum Encoding {
        TLOG(Format.TLOG, ""),
        CAPTURE(Format.TLOG, " without host stamps"),
        ULOG(Format.ULOG, ""),
        DATAFLASH(Format.DATAFLASH, ""),
        DATAFLASH_TEXT(Format.DATAFLASH, " as text");

        final Format format;
        final String label;

        Encoding(Format format, String manner) {
            this.format = format;
            label = format.label() + manner;
        }
    }

    private static final int TAR_MAGIC_AT = 257;

    /** Junk before a capture's frame may look like a stamp, but not before one frame in five. */
    private static final int BARE_FRAMES_PER_STAMP = 4;

    private FormatDetector() {}

    static Encoding encodingOf(String name, ByteWindow window) {
        if (window.matches(0, 'U', 'L', 'o', 'g', 0x01, 0x12, 0x35)) {
            return Encoding.ULOG;
        }
        if (isPacked(window)) {
            throw new InputException(
                    name + ": the file is an archive, or is compressed by more than gzip; unpack it first");
        }
        if (window.matches(0, 'U', 'L', 'o', 'g', 'E', 'n', 'c')) {
            throw new InputException(name + ": this ULog is encrypted; decrypt it first");
        }
        RecordChain chain = new RecordChain();
        for (int at = 0; at < window.available(); at++) {
            if (window.u8(at) == 0xA3 && window.matches(at, 0xA3, 0x95)) {
                chain.headerAt(at);
                // The FMT record that describes FMT itself.
                if (chain.isLong() || window.matches(at + 2, 0x80, 0x80, 89, 'F', 'M', 'T')) {
                    return Encoding.DATAFLASH;
                }
            }
            if ((at == 0 || window.u8(at - 1) == '\n') && startsTextRecord(window, at)) {
                return Encoding.DATAFLASH_TEXT;
            }
            if (window.frameAt(at) == Found.KNOWN) {
                return hasStamps(window) ? Encoding.TLOG : Encoding.CAPTURE;
            }
        }
        if (window.matches(0, 0xA3, 0x95, 0x80)) {
            return Encoding.DATAFLASH;
        }
        throw new InputException(
                name + ": not a telemetry log (.tlog), a PX4 ULog (.ulg) or an ArduPilot DataFlash log (.BIN or .log)");
    }

    /** By gzip a second time, zip, xz, Zstandard, bzip2 or tar. */
    private static boolean isPacked(ByteWindow window) {
        return window.matches(0, 0x1F, 0x8B, 0x08)
                || window.matches(0, 'P', 'K', 3, 4)
                || window.matches(0, 0xFD, '7', 'z', 'X', 'Z')
                || window.matches(0, 0x28, 0xB5, 0x2F, 0xFD)
                || window.matches(0, 'B', 'Z', 'h')
                || window.matches(TAR_MAGIC_AT, 'u', 's', 't', 'a', 'r');
    }

    private static boolean startsTextRecord(ByteWindow window, int at) {
        return window.matches(at, 'F', 'M', 'T', ',') || window.matches(at, 'I', 'M', 'U', ',', ' ');
    }

    private static boolean hasStamps(ByteWindow window) {
        int stamped = 0;
        int bare = 0;
        int lastEnd = 0;
        for (int at = 0; at < window.available(); at = Math.max(at + 1, lastEnd)) {
            if (window.frameAt(at) == Found.KNOWN) {
                if (at - lastEnd >= Long.BYTES && TlogReader.isStamp(Long.reverseBytes(window.i64(at - Long.BYTES)))) {
                    stamped++;
                } else {
                    bare++;
                }
                lastEnd = at + window.frameLength(at);
            }
        }
        return bare <= BARE_FRAMES_PER_STAMP * stamped;
    }
}
