package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** GPS_GLOBAL_ORIGIN: where the autopilot's local frame starts. */
public final class GpsGlobalOrigin extends Message {
    public static final int ID = 49;

    public int latDegE7;
    public int lonDegE7;
    public int altMm;
    public long timeUs;

    public GpsGlobalOrigin() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        latDegE7 = payload.i32(latDegE7);
        lonDegE7 = payload.i32(lonDegE7);
        altMm = payload.i32(altMm);
        timeUs = payload.i64(timeUs);
    }
}
