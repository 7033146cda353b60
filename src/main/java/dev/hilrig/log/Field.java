package dev.hilrig.log;

/**
 * One field of a record in an on-board log.
 *
 * @param offset from the first byte of the record's header
 * @param count the length of an array or a text; otherwise 1
 * @param scale what the stored number is multiplied by
 */
record Field(Storage type, int offset, int count, double scale) {
    /** A field that this layout does not have. It reads as NaN. */
    static final Field MISSING = new Field(Storage.OPAQUE, 0, 0, 1);

    /** How a value is stored, little-endian. */
    enum Storage {
        I8(1),
        U8(1),
        I16(2),
        U16(2),
        I32(4),
        U32(4),
        I64(8),
        F32(4),
        F64(8),
        /** Bytes that are text, or of no use to us. */
        OPAQUE(1);

        final int size;

        Storage(int size) {
            this.size = size;
        }
    }

    boolean exists() {
        return count > 0;
    }

    int end() {
        return offset + count * type.size;
    }

    double read(ByteWindow record) {
        return read(record, 0);
    }

    double read(ByteWindow record, int index) {
        if (index >= count) {
            return Double.NaN;
        }
        int at = offset + index * type.size;
        return scale
                * switch (type) {
                    case I8 -> (byte) record.u8(at);
                    case U8 -> record.u8(at);
                    case I16 -> (short) record.u16(at);
                    case U16 -> record.u16(at);
                    case I32 -> record.i32(at);
                    case U32 -> (double) Integer.toUnsignedLong(record.i32(at));
                    case I64 -> (double) record.i64(at);
                    case F32 -> Float.intBitsToFloat(record.i32(at));
                    case F64 -> Double.longBitsToDouble(record.i64(at));
                    case OPAQUE -> Double.NaN;
                };
    }

    /** The value if it is above zero, as an accuracy is when it is known; otherwise NaN. */
    double readPositive(ByteWindow record) {
        double value = read(record);
        return value > 0 ? value : Double.NaN;
    }

    /** Whether this flag exists and is zero. */
    boolean isFalse(ByteWindow record) {
        return read(record) == 0;
    }

    String readText(ByteWindow record) {
        return record.text(offset, count);
    }

    Field scaled(double factor) {
        return new Field(type, offset, count, scale * factor);
    }

    Field or(Field other) {
        return exists() ? this : other;
    }
}
