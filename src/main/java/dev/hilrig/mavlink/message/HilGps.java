package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** HIL_GPS: a simulator's fix, for an autopilot. */
public final class HilGps extends Message {
    public static final int ID = 113;

    public long timeUs;
    public int latDegE7;
    public int lonDegE7;
    public int altMm;
    public int hdopE2;
    public int vdopE2;
    public int groundSpeedCmS;

    /** North, east, down. */
    public final Vec3 velocityCmS = new Vec3();

    public int courseCdeg;
    public int fixType;
    public int satellites;
    public int instance;
    public int yawCdeg;

    public HilGps() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        latDegE7 = payload.i32(latDegE7);
        lonDegE7 = payload.i32(lonDegE7);
        altMm = payload.i32(altMm);
        hdopE2 = payload.u16(hdopE2);
        vdopE2 = payload.u16(vdopE2);
        groundSpeedCmS = payload.u16(groundSpeedCmS);
        payload.i16(velocityCmS);
        courseCdeg = payload.u16(courseCdeg);
        fixType = payload.u8(fixType);
        satellites = payload.u8(satellites);
        instance = payload.u8(instance);
        yawCdeg = payload.u16(yawCdeg);
    }
}
