package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** RAW_IMU, in the units that ArduPilot gives it. */
public final class RawImu extends Message {
    public static final int ID = 27;

    public long timeUs;
    public final Vec3 accelMg = new Vec3();
    public final Vec3 gyroMradS = new Vec3();
    public final Vec3 magMgauss = new Vec3();
    public int instance;
    public int temperatureCdeg;

    public RawImu() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        payload.i16(accelMg);
        payload.i16(gyroMradS);
        payload.i16(magMgauss);
        instance = payload.u8(instance);
        temperatureCdeg = payload.i16(temperatureCdeg);
    }
}
