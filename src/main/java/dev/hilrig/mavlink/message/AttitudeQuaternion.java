package dev.hilrig.mavlink.message;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** ATTITUDE_QUATERNION, without the extension that turns it for display. */
public final class AttitudeQuaternion extends Message {
    public static final int ID = 31;

    public long timeBootMs;
    public final Quat attitude = new Quat();
    public final Vec3 rateRadS = new Vec3();

    public AttitudeQuaternion() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeBootMs = payload.u32(timeBootMs);
        payload.f32(attitude);
        payload.f32(rateRadS);
    }
}
