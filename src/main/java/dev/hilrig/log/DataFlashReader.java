package dev.hilrig.log;

import dev.hilrig.config.InputException;
import dev.hilrig.log.Field.Storage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads ArduPilot's DataFlash format: records of fixed length, each kind described by an earlier FMT record. They have no
 * checksum, so one counts as intact when another follows it.
 */
final class DataFlashReader implements RecordReader {
    static final int MAGIC_1 = 0xA3;
    static final int MAGIC_2 = 0x95;
    static final int HEADER = 3;
    static final int FMT = 0x80;
    static final int FMT_LENGTH = 89;
    static final int LONGEST_RECORD = 255;

    // An FMT record's fields, after the id and the length that it defines.
    static final Field NAME = field('n', HEADER + 2);
    static final Field TYPES = field('N', NAME.end());
    static final Field LABELS = field('Z', TYPES.end());

    private final String logName;
    private final ByteWindow window;
    private final RecordChain undescribed = new RecordChain();
    private final DataFlashTopics topics = new DataFlashTopics(new SampleBuffers());
    private final int[] lengths = new int[256];
    private final Topic[] readers = new Topic[256];

    private boolean describesImu;

    DataFlashReader(String logName, ByteWindow window) {
        this.logName = logName;
        this.window = window;
        Arrays.fill(readers, Topic.IGNORED);
        lengths[FMT] = FMT_LENGTH;
        readers[FMT] = (record, sink) -> define();
    }

    @Override
    public boolean next(LogSink sink) {
        while (window.has(LONGEST_RECORD + HEADER) || window.available() >= HEADER) {
            int length = startsRecord(0) ? lengths[window.u8(2)] : 0;
            if (length > window.available()) {
                break;
            }
            // An FMT record is accepted even if no record follows it, since losing it would lose every record of its
            // kind.
            if (length > 0 && (window.available() < length + 2 || startsRecord(length) || window.u8(2) == FMT)) {
                readers[window.u8(2)].read(window, sink);
                undescribed.recordAt(window.position());
                window.consume(length);
                return true;
            }
            if (length == 0 && startsRecord(0)) {
                undescribed.headerAt(window.position());
            }
            window.skip(1);
        }
        window.skip(window.available());
        if (lacksFormats() && !describesImu) {
            throw new InputException(
                    logName + ": this is a DataFlash log, but its FMT records are lost, as when its start is"
                            + " overwritten or cut off; nothing can be decoded without them");
        }
        return false;
    }

    @Override
    public boolean lacksFormats() {
        return undescribed.isLong();
    }

    private boolean startsRecord(int at) {
        return window.u8(at) == MAGIC_1 && window.u8(at + 1) == MAGIC_2;
    }

    private void define() {
        int kind = window.u8(HEADER);
        int length = window.u8(HEADER + 1);
        if (kind == FMT || length < HEADER) {
            return;
        }
        Layout layout = layout(NAME.readText(window), TYPES.readText(window), LABELS.readText(window), length);
        describesImu |= layout != null && layout.name().equals("IMU");
        if (layout != null || lengths[kind] == 0) {
            lengths[kind] = length;
            readers[kind] = layout == null ? Topic.IGNORED : topics.of(layout);
        }
    }

    /** Null unless every type is known and the fields fill the record. */
    private static @Nullable Layout layout(String name, String types, String labels, int length) {
        String[] names = labels.split(",", -1);
        Map<String, Field> fields = new HashMap<>();
        int offset = HEADER;
        for (int i = 0; i < types.length(); i++) {
            Field field = field(types.charAt(i), offset);
            if (!field.exists()) {
                return null;
            }
            if (i < names.length) {
                fields.put(names[i].strip(), field);
            }
            offset = field.end();
        }
        return offset == length ? new Layout(name, fields) : null;
    }

    static Field field(char code, int offset) {
        return switch (code) {
            case 'b' -> new Field(Storage.I8, offset, 1, 1);
            case 'B', 'M' -> new Field(Storage.U8, offset, 1, 1);
            case 'h' -> new Field(Storage.I16, offset, 1, 1);
            case 'H' -> new Field(Storage.U16, offset, 1, 1);
            case 'i' -> new Field(Storage.I32, offset, 1, 1);
            case 'I' -> new Field(Storage.U32, offset, 1, 1);
            case 'q', 'Q' -> new Field(Storage.I64, offset, 1, 1);
            case 'f' -> new Field(Storage.F32, offset, 1, 1);
            case 'd' -> new Field(Storage.F64, offset, 1, 1);
            case 'c' -> new Field(Storage.I16, offset, 1, 0.01);
            case 'C' -> new Field(Storage.U16, offset, 1, 0.01);
            case 'e' -> new Field(Storage.I32, offset, 1, 0.01);
            case 'E' -> new Field(Storage.U32, offset, 1, 0.01);
            case 'L' -> new Field(Storage.I32, offset, 1, 1e-7);
            case 'g' -> new Field(Storage.OPAQUE, offset, 2, 1);
            case 'n' -> new Field(Storage.OPAQUE, offset, 4, 1);
            case 'N' -> new Field(Storage.OPAQUE, offset, 16, 1);
            case 'Z', 'a' -> new Field(Storage.OPAQUE, offset, 64, 1);
            default -> Field.MISSING;
        };
    }
}
