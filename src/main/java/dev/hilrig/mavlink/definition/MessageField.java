package dev.hilrig.mavlink.definition;

import dev.hilrig.mavlink.Frame;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * One field of a message.
 *
 * @param offset in the payload
 * @param arrayLength 0 for a single value
 * @param unit as MAVLink spells it, such as {@code cm/s} or {@code degE7}; empty for none
 * @param values the enum that names its values, if there is one
 */
public record MessageField(
        String name,
        WireType type,
        int offset,
        int arrayLength,
        boolean extension,
        String unit,
        @Nullable MavlinkEnum values) {
    public int bytes() {
        return type.bytes() * Math.max(1, arrayLength);
    }

    /** One element, as it is on the wire. What the sender left off the end reads as zero. */
    public double read(Frame frame, int index) {
        return read(frame.bytes(), frame.payloadOffset(), frame.payloadLength(), index);
    }

    /** The same bytes, read as another type. */
    public MessageField as(WireType other) {
        return new MessageField(name, other, offset, arrayLength, extension, unit, values);
    }

    /** A character array, up to its first zero. */
    public String readText(Frame frame) {
        int length = 0;
        while (length < arrayLength && read(frame, length) != 0) {
            length++;
        }
        return new String(frame.bytes(), frame.payloadOffset() + offset, length, StandardCharsets.UTF_8);
    }

    double read(byte[] bytes, int start, int length, int index) {
        int from = offset + index * type.bytes();
        long bits = 0;
        for (int at = from; at < Math.min(length, from + type.bytes()); at++) {
            bits |= (bytes[start + at] & 0xFFL) << (Byte.SIZE * (at - from));
        }
        return type.fromBits(bits);
    }

    void write(byte[] payload, int index, double value) {
        long bits = type.toBits(value);
        for (int i = 0; i < type.bytes(); i++) {
            payload[offset + index * type.bytes() + i] = (byte) (bits >> (Byte.SIZE * i));
        }
    }
}
