package dev.hilrig.mavlink.message;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** HIGHRES_IMU. */
public final class HighresImu extends Message {
    public static final int ID = 105;

    public long timeUs;
    public final Vec3 accelMS2 = new Vec3();
    public final Vec3 gyroRadS = new Vec3();
    public final Vec3 magGauss = new Vec3();

    /** In hPa by the specification; PX4 sends Pa. */
    public double pressure;

    public double differentialPressure;
    public double pressureAltM;
    public double temperatureC;

    /** 0x3f IMU, 0x1c0 magnetometer, 0x1a00 barometer. */
    public int fieldsUpdated;

    public int instance;

    public HighresImu() {
        super(ID);
    }

    @Override
    protected void layout(Payload payload) {
        timeUs = payload.i64(timeUs);
        payload.f32(accelMS2);
        payload.f32(gyroRadS);
        payload.f32(magGauss);
        pressure = payload.f32(pressure);
        differentialPressure = payload.f32(differentialPressure);
        pressureAltM = payload.f32(pressureAltM);
        temperatureC = payload.f32(temperatureC);
        fieldsUpdated = payload.u16(fieldsUpdated);
        instance = payload.u8(instance);
    }
}
