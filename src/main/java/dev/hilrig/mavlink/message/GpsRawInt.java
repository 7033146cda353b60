package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** GPS_RAW_INT: a receiver's fix. Unknown is 65535, 9999, 0xFFFFFFFF or 0, by field and by sender. */
public sealed class GpsRawInt extends Message permits Gps2Raw {
    public static final int ID = 24;

    private static final int FULL_TURN_CDEG = 36_000;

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
        this(ID);
    }

    GpsRawInt(int id) {
        super(id);
    }

    /** The heading by two antennas; NaN if there is none. On the wire 0 and 65535 mean that, and north is 36000. */
    public double headingRad() {
        return yawCdeg > 0 && yawCdeg <= FULL_TURN_CDEG ? Math.toRadians(yawCdeg / 100.0) : Double.NaN;
    }

    /** Either figure may be NaN. */
    public void setHeading(double headingRad, double accuracyRad) {
        long cdeg = Math.round(100 * Math.toDegrees(headingRad));
        yawCdeg = Double.isNaN(headingRad) ? 0 : Math.floorMod(cdeg - 1, FULL_TURN_CDEG) + 1;
        headingAccuracyDegE5 = Math.round(1e5 * Math.toDegrees(accuracyRad));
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
