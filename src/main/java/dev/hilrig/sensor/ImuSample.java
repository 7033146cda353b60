package dev.hilrig.sensor;

import dev.hilrig.math.Vec3;

/** Body rate and specific force. Level and at rest, the force is about (0, 0, −9.8). */
public final class ImuSample extends Sample {
    public final Vec3 gyroRadS = new Vec3();
    public final Vec3 accelMS2 = new Vec3();

    public ImuSample set(ImuSample other) {
        timeUs = other.timeUs;
        gyroRadS.set(other.gyroRadS);
        accelMS2.set(other.accelMS2);
        return this;
    }

    @Override
    public Sensor sensor() {
        return Sensor.IMU;
    }

    @Override
    public ImuSample copy() {
        return new ImuSample().set(this);
    }
}
