package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** VISION_POSITION_ESTIMATE: a pose in a local frame, with no velocity. */
public final class VisionPositionEstimate extends Message {
    public static final int ID = 102;

    public long timeUs;
    public final Vec3 positionM = new Vec3();

    /** Roll, pitch and yaw. */
    public final Vec3 eulerRad = new Vec3();

    /** Upper triangle, by rows, over x, y, z, roll, pitch, yaw. NaN first when unknown. */
    public final double[] covariance = new double[21];

    /** Encoding saturates at 255, so the sender must wrap the count itself. */
    public int resetCounter;

    public VisionPositionEstimate() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        payload.f32(positionM);
        payload.f32(eulerRad);
        payload.f32(covariance);
        resetCounter = payload.u8(resetCounter);
    }
}
