package dev.hilrig.mavlink.definition;

import java.math.BigDecimal;

/** How one number or character of a message is stored. All are little-endian. */
public enum WireType {
    U8(1),
    I8(1),
    U16(2),
    I16(2),
    U32(4),
    I32(4),
    U64(8),
    I64(8),
    F32(4),
    F64(8),
    CHAR(1);

    private final int bytes;

    WireType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    public boolean isFloat() {
        return this == F32 || this == F64;
    }

    /** Whether the value can be stored, apart from a float's rounding. */
    public boolean holds(double value) {
        if (isFloat()) {
            return this == F64 || !Float.isInfinite((float) value) || Double.isInfinite(value);
        }
        double span = Math.scalb(1.0, Byte.SIZE * bytes);
        double least = isSigned() ? -span / 2 : 0;
        return value == Math.rint(value) && value >= least && value < least + span;
    }

    double fromBits(long bits) {
        int unused = Long.SIZE - Byte.SIZE * bytes;
        return switch (this) {
            case F32 -> Float.intBitsToFloat((int) bits);
            case F64 -> Double.longBitsToDouble(bits);
            case U64 -> (double) (bits >>> 1) * 2 + (double) (bits & 1);
            default -> (double) (isSigned() ? (bits << unused) >> unused : bits);
        };
    }

    long toBits(double value) {
        return switch (this) {
            case F32 -> Float.floatToRawIntBits((float) value);
            case F64 -> Double.doubleToRawLongBits(value);
            case U64 -> BigDecimal.valueOf(value).longValue();
            default -> Math.round(value);
        };
    }

    private boolean isSigned() {
        return this == I8 || this == I16 || this == I32 || this == I64;
    }
}
