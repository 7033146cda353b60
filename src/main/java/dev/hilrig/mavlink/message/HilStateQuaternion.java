package dev.hilrig.mavlink.message;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** HIL_STATE_QUATERNION: a simulator's truth. */
public final class HilStateQuaternion extends Message {
    public static final int ID = 115;

    public long timeUs;
    public final Quat attitude = new Quat();
    public final Vec3 rateRadS = new Vec3();
    public int latDegE7;
    public int lonDegE7;
    public int altMm;

    /** North, east, down. */
    public final Vec3 velocityCmS = new Vec3();

    public int indicatedAirspeedCmS;
    public int trueAirspeedCmS;
    public final Vec3 accelMg = new Vec3();

    public HilStateQuaternion() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        payload.f32(attitude);
        payload.f32(rateRadS);
        latDegE7 = payload.i32(latDegE7);
        lonDegE7 = payload.i32(lonDegE7);
        altMm = payload.i32(altMm);
        payload.i16(velocityCmS);
        indicatedAirspeedCmS = payload.u16(indicatedAirspeedCmS);
        trueAirspeedCmS = payload.u16(trueAirspeedCmS);
        payload.i16(accelMg);
    }
}
