package dev.hilrig.mavlink.message;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;
import java.util.List;

/** ODOMETRY. MAVLink 1 cannot carry it. */
public final class Odometry extends Message {
    public static final int ID = 331;

    /** Values of MAV_FRAME. */
    public static final int LOCAL_NED = 1;

    public static final int BODY_FRD = 12;
    public static final int LOCAL_FRD = 20;

    /** Where a covariance holds its six variances. */
    public static final List<Integer> VARIANCES = List.of(0, 6, 11, 15, 18, 20);

    public long timeUs;

    /** In {@link #frameId}. */
    public final Vec3 positionM = new Vec3();

    public final Quat attitude = new Quat();

    /** In {@link #childFrameId}. */
    public final Vec3 velocityMS = new Vec3();

    public final Vec3 rateRadS = new Vec3();

    /** Upper triangle, by rows, over x, y, z, roll, pitch, yaw. NaN first when unknown. */
    public final double[] poseCovariance = new double[21];

    /** Likewise over velocity and rate. */
    public final double[] velocityCovariance = new double[21];

    /** MAV_FRAME: 1 LOCAL_NED, 12 BODY_FRD, 20 LOCAL_FRD. */
    public int frameId;

    public int childFrameId;

    /** Encoding saturates at 255, so the sender must wrap the count itself. */
    public int resetCounter;

    public int estimatorType;

    /** −1 failed, 0 unknown, 1 worst to 100 best. */
    public int quality;

    public Odometry() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        payload.f32(positionM);
        payload.f32(attitude);
        payload.f32(velocityMS);
        payload.f32(rateRadS);
        payload.f32(poseCovariance);
        payload.f32(velocityCovariance);
        frameId = payload.u8(frameId);
        childFrameId = payload.u8(childFrameId);
        resetCounter = payload.u8(resetCounter);
        estimatorType = payload.u8(estimatorType);
        quality = payload.i8(quality);
    }
}
