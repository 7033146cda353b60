package dev.hilrig.sensor;

/** Static pressure. */
public final class BaroSample extends Sample {
    public double pressurePa;

    public BaroSample set(BaroSample other) {
        timeUs = other.timeUs;
        pressurePa = other.pressurePa;
        return this;
    }

    @Override
    public Sensor sensor() {
        return Sensor.BAROMETER;
    }

    @Override
    public BaroSample copy() {
        return new BaroSample().set(this);
    }
}
