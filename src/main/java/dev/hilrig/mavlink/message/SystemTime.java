package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** SYSTEM_TIME: the date against the boot clock. */
public final class SystemTime extends Message {
    public static final int ID = 2;

    /** 0 when unknown. */
    public long timeUnixUs;

    public long timeBootMs;

    public SystemTime() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUnixUs = payload.i64(timeUnixUs);
        timeBootMs = payload.u32(timeBootMs);
    }
}
