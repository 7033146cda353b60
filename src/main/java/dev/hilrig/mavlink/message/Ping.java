package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** PING. A request has no target, and its answer repeats it with the asker as the target. */
public final class Ping extends Message {
    public static final int ID = 4;

    public long timeUs;
    public long sequence;
    public int targetSystem;
    public int targetComponent;

    public Ping() {
        super(ID);
    }

    public boolean isRequest() {
        return targetSystem == 0 && targetComponent == 0;
    }

    /** Makes the request that came in this frame its own answer. */
    public Ping answering(Frame request) {
        targetSystem = request.systemId();
        targetComponent = request.componentId();
        return this;
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        sequence = payload.u32(sequence);
        targetSystem = payload.u8(targetSystem);
        targetComponent = payload.u8(targetComponent);
    }
}
