package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** GLOBAL_POSITION_INT: the autopilot's estimate. */
public final class GlobalPositionInt extends Message {
    public static final int ID = 33;

    public long timeBootMs;
    public int latDegE7;
    public int lonDegE7;

    /** Above mean sea level. */
    public int altMm;

    public int relativeAltMm;

    /** North, east, down. */
    public final Vec3 velocityCmS = new Vec3();

    public int headingCdeg;

    public GlobalPositionInt() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeBootMs = payload.u32(timeBootMs);
        latDegE7 = payload.i32(latDegE7);
        lonDegE7 = payload.i32(lonDegE7);
        altMm = payload.i32(altMm);
        relativeAltMm = payload.i32(relativeAltMm);
        payload.i16(velocityCmS);
        headingCdeg = payload.u16(headingCdeg);
    }
}
