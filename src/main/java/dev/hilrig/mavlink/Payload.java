package dev.hilrig.mavlink;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A cursor that either reads or writes little-endian fields. Each method takes a field's value and returns the value that
 * the field should have afterwards. An integer that does not fit is written as the nearest that does, as a sensor clips.
 */
public final class Payload {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = new byte[0];
    private int position;
    private int end;
    private boolean writing;

    Payload() {}

    Payload reading(byte[] source, int offset, int length) {
        bytes = source;
        position = offset;
        end = offset + length;
        writing = false;
        return this;
    }

    Payload writing(byte[] target, int offset) {
        bytes = target;
        position = offset;
        writing = true;
        return this;
    }

    int position() {
        return position;
    }

    public int u8(int value) {
        return writing ? put8(value, 0, 0xFF) : get8();
    }

    public int i8(int value) {
        return writing ? put8(value, Byte.MIN_VALUE, Byte.MAX_VALUE) : (byte) get8();
    }

    public int u16(int value) {
        return writing ? put16(value, 0, 0xFFFF) : get16();
    }

    public int i16(int value) {
        return writing ? put16(value, Short.MIN_VALUE, Short.MAX_VALUE) : (short) get16();
    }

    public int i32(int value) {
        return writing ? put32(value) : get32();
    }

    /** Wraps around, as a boot clock does, whereas the smaller integers saturate. */
    public long u32(long value) {
        long wire = Integer.toUnsignedLong(i32((int) value));
        return writing ? value : wire;
    }

    /** Also used for unsigned stamps, since no valid stamp is large enough to read as negative. */
    public long i64(long value) {
        long low = Integer.toUnsignedLong(i32((int) value));
        return low | (long) i32((int) (value >>> 32)) << 32;
    }

    public double f32(double value) {
        if (writing) {
            put32(Float.floatToRawIntBits((float) value));
            return value;
        }
        return Float.intBitsToFloat(get32());
    }

    public double f64(double value) {
        return Double.longBitsToDouble(i64(Double.doubleToRawLongBits(value)));
    }

    /** Three integers, rounded to the nearest when written. */
    public void i16(Vec3 vector) {
        if (writing) {
            i16((int) Math.rint(vector.x));
            i16((int) Math.rint(vector.y));
            i16((int) Math.rint(vector.z));
        } else {
            vector.set((short) get16(), (short) get16(), (short) get16());
        }
    }

    public void f32(Vec3 vector) {
        vector.set(f32(vector.x), f32(vector.y), f32(vector.z));
    }

    public void f64(Vec3 vector) {
        vector.set(f64(vector.x), f64(vector.y), f64(vector.z));
    }

    public void f32(Quat rotation) {
        rotation.set(f32(rotation.w), f32(rotation.x), f32(rotation.y), f32(rotation.z));
    }

    public void f32(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = f32(values[i]);
        }
    }

    private int get8() {
        int at = position++;
        return at < end ? bytes[at] & 0xFF : 0;
    }

    private int get16() {
        return get8() | get8() << 8;
    }

    private int get32() {
        if (position + Integer.BYTES > end) {
            return get16() | get16() << 16;
        }
        position += Integer.BYTES;
        return (int) INT.get(bytes, position - Integer.BYTES);
    }

    private int put8(int value, int least, int most) {
        bytes[position++] = (byte) Math.max(least, Math.min(most, value));
        return value;
    }

    private int put16(int value, int least, int most) {
        int clipped = Math.max(least, Math.min(most, value));
        bytes[position++] = (byte) clipped;
        bytes[position++] = (byte) (clipped >> 8);
        return value;
    }

    private int put32(int value) {
        INT.set(bytes, position, value);
        position += Integer.BYTES;
        return value;
    }
}
