package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** DEBUG_FLOAT_ARRAY: a few named numbers. MAVLink 1 cannot carry it. */
public final class DebugFloatArray extends Message {
    public static final int ID = 350;

    private static final int NAME_LENGTH = 10;

    public long timeUs;
    public final double[] data = new double[58];

    private final int[] name = new int[NAME_LENGTH];

    public DebugFloatArray() {
        super(ID);
    }

    /** Keeps the first ten characters. */
    public void setName(String text) {
        for (int i = 0; i < NAME_LENGTH; i++) {
            name[i] = i < text.length() ? text.charAt(i) : 0;
        }
    }

    /** Whether the name is this text, or its first ten characters, in any letter case. */
    public boolean isNamed(String text) {
        for (int i = 0; i < NAME_LENGTH; i++) {
            if (i == text.length()) {
                return name[i] == 0;
            } else if (Character.toLowerCase(name[i]) != Character.toLowerCase(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        payload.u16(0); // The array's id, which the name makes needless.
        for (int i = 0; i < NAME_LENGTH; i++) {
            name[i] = payload.u8(name[i]);
        }
        payload.f32(data);
    }
}
