package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** SCALED_IMU, SCALED_IMU2 or SCALED_IMU3: an IMU and a compass, stamped in milliseconds. */
public final class ScaledImu extends Message {
    public static final int ID = 26;
    public static final int SECOND_ID = 116;
    public static final int THIRD_ID = 129;

    public long timeBootMs;
    public final Vec3 accelMg = new Vec3();
    public final Vec3 gyroMradS = new Vec3();
    public final Vec3 magMgauss = new Vec3();
    public int temperatureCdeg;

    public ScaledImu() {
        this(ID);
    }

    public ScaledImu(int id) {
        super(id);
    }

    @Override
    protected void layout(Payload payload) {
        timeBootMs = payload.u32(timeBootMs);
        payload.i16(accelMg);
        payload.i16(gyroMradS);
        payload.i16(magMgauss);
        temperatureCdeg = payload.i16(temperatureCdeg);
    }
}
