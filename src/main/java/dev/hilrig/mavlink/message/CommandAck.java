package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** COMMAND_ACK. */
public final class CommandAck extends Message {
    public static final int ID = 77;

    public int command;

    /** MAV_RESULT: 0 accepted, 1 try later, 2 denied, 3 unsupported, 4 failed, 5 in progress. */
    public int result;

    public int progress;
    public int resultDetail;
    public int targetSystem;
    public int targetComponent;

    public CommandAck() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        command = payload.u16(command);
        result = payload.u8(result);
        progress = payload.u8(progress);
        resultDetail = payload.i32(resultDetail);
        targetSystem = payload.u8(targetSystem);
        targetComponent = payload.u8(targetComponent);
    }
}
