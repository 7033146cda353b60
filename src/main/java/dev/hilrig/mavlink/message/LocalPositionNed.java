package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** LOCAL_POSITION_NED: the autopilot's estimate around its origin. */
public final class LocalPositionNed extends Message {
    public static final int ID = 32;

    public long timeBootMs;
    public final Vec3 positionM = new Vec3();
    public final Vec3 velocityMS = new Vec3();

    public LocalPositionNed() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeBootMs = payload.u32(timeBootMs);
        payload.f32(positionM);
        payload.f32(velocityMS);
    }
}
