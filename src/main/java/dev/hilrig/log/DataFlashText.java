package dev.hilrig.log;

import static dev.hilrig.log.DataFlashReader.FMT;
import static dev.hilrig.log.DataFlashReader.HEADER;

import dev.hilrig.config.Words;
import dev.hilrig.log.Field.Storage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns Mission Planner's text back into the DataFlash records that it was made from, so that one reader decodes both. A line
 * such as {@code IMU, 95892, 0.03} is described by an earlier one such as {@code FMT, 131, 11, IMU, If, TimeMS,GyrX}.
 */
final class DataFlashText extends BlockStream {
    private static final int LONGEST_LINE = 4096;
    private static final int NAME_BYTES = 4;
    private static final int FMT_KEY = 'F' << 16 | 'M' << 8 | 'T';

    /** The id of the records that no FMT line describes. The others count up from zero, past that of FMT. */
    private static final int UNDESCRIBED = 255;

    /** By number. A mode is written as its name, and Copter up to 3.2 has no ModeNum beside it. */
    private static final List<String> COPTER_MODES = List.of(
            "stabilize",
            "acro",
            "althold",
            "auto",
            "guided",
            "loiter",
            "rtl",
            "circle",
            "position",
            "land",
            "ofloiter",
            "drift",
            "toy",
            "sport",
            "flip",
            "autotune",
            "poshold");

    private record LineKind(int key, int id, String types, List<Field> fields, int modeNumberAt, int length) {}

    private final ByteWindow text;
    private final TextLine line;
    private final List<LineKind> kinds = new ArrayList<>();
    private final ByteBuffer record = ByteBuffer.allocate(DataFlashReader.LONGEST_RECORD)
            .order(ByteOrder.LITTLE_ENDIAN)
            .limit(0);

    DataFlashText(ByteWindow text) {
        this.text = text;
        line = new TextLine(text);
        if (text.matches(0, 0xEF, 0xBB, 0xBF)) {
            text.consume(3); // A byte-order mark.
        }
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        while (!record.hasRemaining()) {
            if (!text.has(LONGEST_LINE) && text.available() == 0) {
                return -1;
            }
            nextLine();
        }
        int count = Math.min(length, record.remaining());
        record.get(bytes, offset, count);
        return count;
    }

    /** A last line without an end may have lost digits, and so counts as damage. */
    private void nextLine() {
        int inView = Math.min(LONGEST_LINE, text.available());
        int length = 0;
        while (length < inView && text.u8(length) != '\n') {
            length++;
        }
        line.begin(length);
        if (length < inView && convert()) {
            text.consume(length + 1);
        } else {
            text.skip(Math.min(length + 1, inView));
        }
    }

    /** False for a damaged line. */
    private boolean convert() {
        line.nextCell();
        if (!line.hasMore()) {
            // Old logs begin with a few lines about the board.
            return line.cellLength() == 0 || kinds.isEmpty();
        } else if (line.cellLength() > NAME_BYTES) {
            return false;
        } else if (line.key() == FMT_KEY) {
            return define();
        }
        LineKind kind = find(line.key());
        if (kind == null) {
            begin(UNDESCRIBED, HEADER);
            return false;
        }
        begin(kind.id(), kind.length());
        if (!putValues(kind)) {
            record.limit(0);
        }
        return record.hasRemaining();
    }

    private @Nullable LineKind find(int key) {
        for (int i = 0; i < kinds.size(); i++) {
            if (kinds.get(i).key() == key) {
                return kinds.get(i);
            }
        }
        return null;
    }

    /** The line's own id and length are passed over: only the name ties other lines to it. */
    private boolean define() {
        line.nextCell();
        line.nextCell();
        if (!line.nextCell()) {
            return false;
        }
        int key = line.key();
        String name = line.text();
        String types = line.nextCell() ? line.text() : "";
        String labels = line.rest() ? line.text().replace(" ", "") : "";
        List<Field> fields = new ArrayList<>();
        int length = HEADER;
        for (int i = 0; i < types.length(); i++) {
            fields.add(DataFlashReader.field(types.charAt(i), length));
            length = fields.get(i).end();
        }
        LineKind old = find(key);
        int id = old != null ? old.id() : kinds.size() + (kinds.size() < FMT ? 0 : 1);
        if (id == UNDESCRIBED || length > record.capacity() || !fields.stream().allMatch(Field::exists)) {
            return false;
        }
        if (key != FMT_KEY) {
            kinds.remove(old);
            kinds.add(new LineKind(
                    key, id, types, fields, List.of(labels.split(",", -1)).indexOf("ModeNum"), length));
            begin(FMT, DataFlashReader.FMT_LENGTH);
            record.put(HEADER, (byte) id).put(HEADER + 1, (byte) length);
            putText(name, DataFlashReader.NAME);
            // Signed, so that a mode can be unknown.
            putText(types.replace('M', 'b'), DataFlashReader.TYPES);
            putText(labels, DataFlashReader.LABELS);
        }
        return true;
    }

    private void begin(int id, int length) {
        Arrays.fill(record.array(), 0, length, (byte) 0);
        record.clear().limit(length);
        record.put(0, (byte) DataFlashReader.MAGIC_1)
                .put(1, (byte) DataFlashReader.MAGIC_2)
                .put(2, (byte) id);
    }

    private void putText(String value, Field field) {
        byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
        record.put(field.offset(), bytes, 0, Math.min(bytes.length, field.count()));
    }

    private boolean putValues(LineKind kind) {
        int modeAt = -1;
        for (int i = 0; i < kind.fields().size(); i++) {
            Field field = kind.fields().get(i);
            // A message may have commas of its own.
            boolean lastText =
                    field.type() == Storage.OPAQUE && i == kind.fields().size() - 1;
            if (!(lastText ? line.rest() : line.nextCell())) {
                return false;
            }
            double value = line.number();
            if (field.type() == Storage.OPAQUE) {
                line.copyTo(record.array(), field.offset(), field.count());
            } else if (kind.types().charAt(i) == 'M' && Double.isNaN(value)) {
                modeAt = field.offset();
                put(field, COPTER_MODES.indexOf(Words.normalize(line.text()).replace("_", "")));
            } else if (!put(field, value)) {
                return false;
            } else if (i == kind.modeNumberAt() && modeAt >= 0) {
                record.put(modeAt, (byte) value);
            }
        }
        return line.restIsEmpty();
    }

    /** False if the field cannot hold it. Each system has its own words for NaN and infinity, and they all read as NaN. */
    private boolean put(Field field, double value) {
        long whole = Math.round(value / field.scale());
        switch (field.type()) {
            case F32 -> record.putFloat(field.offset(), (float) value);
            case F64 -> record.putDouble(field.offset(), value);
            default -> {
                for (int i = 0; i < field.type().size; i++) {
                    record.put(field.offset() + i, (byte) (whole >> (Byte.SIZE * i)));
                }
                return !Double.isNaN(value);
            }
        }
        return true;
    }
}
