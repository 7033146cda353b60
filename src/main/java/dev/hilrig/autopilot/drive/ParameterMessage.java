package dev.hilrig.autopilot.drive;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/**
 * PARAM_REQUEST_READ, PARAM_SET or PARAM_VALUE. The value stays as raw bits, since many of PX4's integers are NaNs when
 * read as floats and would not survive the conversion.
 */
final class ParameterMessage extends Message {
    static final int REQUEST_READ = 20;
    static final int VALUE = 22;
    static final int SET = 23;
    static final int NAME_LENGTH = 16;

    String name = "";
    int bits;
    int type;
    int targetSystem;
    int targetComponent;

    ParameterMessage(int id) {
        super(id);
    }

    @Override
    protected void layout(Payload payload) {
        if (id() == REQUEST_READ) {
            payload.i16(-1); // by name, not by index
        } else {
            bits = payload.i32(bits);
        }
        if (id() == VALUE) {
            payload.i32(0); // count and index
        } else {
            targetSystem = payload.u8(targetSystem);
            targetComponent = payload.u8(targetComponent);
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < NAME_LENGTH; i++) {
            int character = payload.u8(i < name.length() ? name.charAt(i) : 0);
            if (character != 0 && text.length() == i) {
                text.append((char) character);
            }
        }
        name = text.toString();
        if (id() != REQUEST_READ) {
            type = payload.u8(type);
        }
    }
}
