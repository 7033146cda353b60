package dev.hilrig.sensor;

/**
 * One reading. Samples are mutable and reused by whoever produces them, so a receiver copies what it keeps. A value that
 * the sender marked unknown is NaN.
 */
public abstract sealed class Sample
        permits ImuSample, MagSample, BaroSample, GpsSample, TrackerSample, RawGnssSample, VisionSample {
    /** The sender's stamp, unwrapped and moved onto the IMU's clock. The sensor's own delay is not taken off. */
    public long timeUs;

    public abstract Sensor sensor();

    /** A new sample of the same kind with the same values. */
    public abstract Sample copy();
}
