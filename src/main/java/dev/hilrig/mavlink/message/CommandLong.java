package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** COMMAND_LONG. */
public final class CommandLong extends Message {
    public static final int ID = 76;

    public static final int SET_MESSAGE_INTERVAL = 511;
    public static final int REQUEST_MESSAGE = 512;

    /** The specification's param1 is at index 0. */
    public final double[] params = new double[7];

    public int command;
    public int targetSystem;
    public int targetComponent;
    public int confirmation;

    public CommandLong() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        payload.f32(params);
        command = payload.u16(command);
        targetSystem = payload.u8(targetSystem);
        targetComponent = payload.u8(targetComponent);
        confirmation = payload.u8(confirmation);
    }
}
