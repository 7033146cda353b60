package dev.hilrig.sensor;

import dev.hilrig.math.Vec3;

/** The magnetic field in the body frame. */
public final class MagSample extends Sample {
    public final Vec3 fieldGauss = new Vec3();

    public MagSample set(MagSample other) {
        timeUs = other.timeUs;
        fieldGauss.set(other.fieldGauss);
        return this;
    }

    @Override
    public Sensor sensor() {
        return Sensor.MAGNETOMETER;
    }

    @Override
    public MagSample copy() {
        return new MagSample().set(this);
    }
}
