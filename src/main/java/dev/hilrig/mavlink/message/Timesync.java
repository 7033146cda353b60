package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** TIMESYNC. */
public final class Timesync extends Message {
    public static final int ID = 111;

    /** The answerer's clock; 0 in a request. */
    public long tc1Ns;

    /** The asker's clock, which an answer repeats. */
    public long ts1Ns;

    public int targetSystem;
    public int targetComponent;

    public Timesync() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        tc1Ns = payload.i64(tc1Ns);
        ts1Ns = payload.i64(ts1Ns);
        targetSystem = payload.u8(targetSystem);
        targetComponent = payload.u8(targetComponent);
    }
}
