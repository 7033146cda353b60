package dev.hilrig.log;

import dev.hilrig.config.InputException;
import dev.hilrig.log.Log.Format;
import dev.hilrig.mavlink.Framing;

/** Tells a log's format from its first bytes, whatever the file is called. */
final class FormatDetector {
    private FormatDetector() {}

    static Format formatOf(String name, ByteWindow window) {
        window.has(ByteWindow.CAPACITY);
        if (window.available() == 0) {
            throw new InputException(name + ": the file is empty");
        }
        if (window.matches(0, 'U', 'L', 'o', 'g', 0x01, 0x12, 0x35)) {
            return Format.ULOG;
        }
        if (window.matches(0, 0x1F, 0x8B, 0x08)
                || window.matches(0, 'P', 'K', 3, 4)
                || window.matches(0, 0xFD, '7', 'z', 'X', 'Z')) {
            throw new InputException(name + ": the file is compressed; unpack it first");
        }
        if (window.matches(0, 'U', 'L', 'o', 'g', 'E', 'n', 'c')) {
            throw new InputException(name + ": this ULog is encrypted; decrypt it first");
        }
        if (window.matches(0, 'F', 'M', 'T', ',')) {
            throw new InputException(
                    name + ": this is a DataFlash log turned into text; give the .BIN that it came from");
        }
        int end = window.start() + window.available();
        for (int at = 0; at < window.available(); at++) {
            // The FMT record that describes FMT itself.
            if (window.u8(at) == 0xA3 && window.matches(at, 0xA3, 0x95, 0x80, 0x80, 89, 'F', 'M', 'T')) {
                return Format.DATAFLASH;
            }
            if (Framing.inspect(window.bytes(), window.start() + at, end) == Framing.Found.KNOWN) {
                return Format.TLOG;
            }
        }
        if (window.matches(0, 0xA3, 0x95, 0x80)) {
            return Format.DATAFLASH;
        }
        throw new InputException(
                name + ": not a telemetry log (.tlog), a PX4 ULog (.ulg) or an ArduPilot DataFlash log (.BIN)");
    }
}
