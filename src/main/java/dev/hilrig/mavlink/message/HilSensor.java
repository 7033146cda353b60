package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** HIL_SENSOR: a simulator's readings, for an autopilot. */
public final class HilSensor extends Message {
    public static final int ID = 107;

    public long timeUs;
    public final Vec3 accelMS2 = new Vec3();
    public final Vec3 gyroRadS = new Vec3();
    public final Vec3 magGauss = new Vec3();
    public double pressureHpa;
    public double differentialPressureHpa;
    public double pressureAltM;
    public double temperatureC;

    /** 0x3f IMU, 0x1c0 magnetometer, 0x1a00 barometer. */
    public long fieldsUpdated;

    public int instance;

    public HilSensor() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        payload.f32(accelMS2);
        payload.f32(gyroRadS);
        payload.f32(magGauss);
        pressureHpa = payload.f32(pressureHpa);
        differentialPressureHpa = payload.f32(differentialPressureHpa);
        pressureAltM = payload.f32(pressureAltM);
        temperatureC = payload.f32(temperatureC);
        fieldsUpdated = payload.u32(fieldsUpdated);
        instance = payload.u8(instance);
    }
}
