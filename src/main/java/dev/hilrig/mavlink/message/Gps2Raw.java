package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Payload;

/** GPS2_RAW: the second receiver's fix. It holds all that GPS_RAW_INT does, in another order. */
public final class Gps2Raw extends GpsRawInt {
    public static final int GPS2_ID = 124;

    public Gps2Raw() {
        super(GPS2_ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        latDegE7 = payload.i32(latDegE7);
        lonDegE7 = payload.i32(lonDegE7);
        altMm = payload.i32(altMm);
        payload.u32(0); // The age of the differential corrections.
        hdopE2 = payload.u16(hdopE2);
        vdopE2 = payload.u16(vdopE2);
        groundSpeedCmS = payload.u16(groundSpeedCmS);
        courseCdeg = payload.u16(courseCdeg);
        fixType = payload.u8(fixType);
        satellites = payload.u8(satellites);
        payload.u8(0); // The number of satellites that they cover.
        yawCdeg = payload.u16(yawCdeg);
        altEllipsoidMm = payload.i32(altEllipsoidMm);
        horizontalAccuracyMm = payload.u32(horizontalAccuracyMm);
        verticalAccuracyMm = payload.u32(verticalAccuracyMm);
        speedAccuracyMmS = payload.u32(speedAccuracyMmS);
        headingAccuracyDegE5 = payload.u32(headingAccuracyDegE5);
    }
}
