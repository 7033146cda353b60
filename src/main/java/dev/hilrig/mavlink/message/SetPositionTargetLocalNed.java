package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** SET_POSITION_TARGET_LOCAL_NED. */
public final class SetPositionTargetLocalNed extends Message {
    public static final int ID = 84;

    public long timeBootMs;
    public final Vec3 positionM = new Vec3();
    public final Vec3 velocityMS = new Vec3();
    public final Vec3 accelMS2 = new Vec3();
    public double yawRad;
    public double yawRateRadS;

    /** A set bit means that the field is to be ignored. */
    public int typeMask;

    public int targetSystem;
    public int targetComponent;
    public int coordinateFrame;

    public SetPositionTargetLocalNed() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeBootMs = payload.u32(timeBootMs);
        payload.f32(positionM);
        payload.f32(velocityMS);
        payload.f32(accelMS2);
        yawRad = payload.f32(yawRad);
        yawRateRadS = payload.f32(yawRateRadS);
        typeMask = payload.u16(typeMask);
        targetSystem = payload.u8(targetSystem);
        targetComponent = payload.u8(targetComponent);
        coordinateFrame = payload.u8(coordinateFrame);
    }
}
