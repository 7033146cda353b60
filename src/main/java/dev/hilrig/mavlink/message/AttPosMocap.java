package dev.hilrig.mavlink.message;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** ATT_POS_MOCAP: a pose from motion capture or a star tracker. */
public final class AttPosMocap extends Message {
    public static final int ID = 138;

    public long timeUs;
    public final Quat attitude = new Quat();

    /** North, east, down. */
    public final Vec3 positionM = new Vec3();

    /** Upper triangle, by rows, over x, y, z, roll, pitch, yaw. NaN first when unknown. */
    public final double[] covariance = new double[21];

    public AttPosMocap() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        payload.f32(attitude);
        payload.f32(positionM);
        payload.f32(covariance);
    }
}
