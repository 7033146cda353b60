package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** GPS_RAW_INT: a receiver's fix. Unknown is 65535, 9999, 0xFFFFFFFF or 0, by field and by sender. */
public final class GpsRawInt extends Message {
    public static final int ID = 24;

    public long timeUs;
    public int latDegE7;
    public int lonDegE7;

    /** Above mean sea level. */
    public int altMm;

    public int hdopE2;
    public int vdopE2;
    public int groundSpeedCmS;
    public int courseCdeg;
    public int fixType;
    public int satellites;
    public int altEllipsoidMm;
    public long horizontalAccuracyMm;
    public long verticalAccuracyMm;
    public long speedAccuracyMmS;
    public long headingAccuracyDegE5;
    public int yawCdeg;

    public GpsRawInt() {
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
        courseCdeg = payload.u16(courseCdeg);
        fixType = payload.u8(fixType);
        satellites = payload.u8(satellites);
        altEllipsoidMm = payload.i32(altEllipsoidMm);
        horizontalAccuracyMm = payload.u32(horizontalAccuracyMm);
        verticalAccuracyMm = payload.u32(verticalAccuracyMm);
        speedAccuracyMmS = payload.u32(speedAccuracyMmS);
        headingAccuracyDegE5 = payload.u32(headingAccuracyDegE5);
        yawCdeg = payload.u16(yawCdeg);
    }
}
