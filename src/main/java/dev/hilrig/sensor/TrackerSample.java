package dev.hilrig.sensor;

import dev.hilrig.math.Quat;

/** A measured attitude, from a star tracker or motion capture. */
public final class TrackerSample extends Sample {
    public final Quat attitude = new Quat();

    /** About each axis. */
    public double sigmaRad = Double.NaN;

    public TrackerSample set(TrackerSample other) {
        timeUs = other.timeUs;
        attitude.set(other.attitude);
        sigmaRad = other.sigmaRad;
        return this;
    }

    @Override
    public Sensor sensor() {
        return Sensor.TRACKER;
    }

    @Override
    public TrackerSample copy() {
        return new TrackerSample().set(this);
    }
}
