package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** ATTITUDE: Euler angles and body rates. */
public final class Attitude extends Message {
    public static final int ID = 30;

    public long timeBootMs;
    public double rollRad;
    public double pitchRad;
    public double yawRad;
    public final Vec3 rateRadS = new Vec3();

    public Attitude() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeBootMs = payload.u32(timeBootMs);
        rollRad = payload.f32(rollRad);
        pitchRad = payload.f32(pitchRad);
        yawRad = payload.f32(yawRad);
        payload.f32(rateRadS);
    }
}
