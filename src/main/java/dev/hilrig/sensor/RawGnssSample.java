package dev.hilrig.sensor;

import java.util.stream.Stream;

/** The satellites of one receiver epoch. */
public final class RawGnssSample extends Sample {
    public static final int MAX_SATELLITES = 36;

    /** How many of {@link #satellites} are filled. */
    public int count;

    public final SatelliteRange[] satellites =
            Stream.generate(SatelliteRange::new).limit(MAX_SATELLITES).toArray(SatelliteRange[]::new);

    /** An epoch gives the position for this long, and then the fixes take over. */
    public static final double SERVES_S = 1.5;

    /** How far sea level, from which the navigator counts its altitude, is above the ellipsoid. */
    public double geoidHeightM;

    /** Whether the clocks of all constellations run on one oscillator. The simulator's do not. */
    public boolean oneOscillator;

    public RawGnssSample set(RawGnssSample other) {
        timeUs = other.timeUs;
        count = other.count;
        geoidHeightM = other.geoidHeightM;
        oneOscillator = other.oneOscillator;
        for (int i = 0; i < count; i++) {
            satellites[i].set(other.satellites[i]);
        }
        return this;
    }

    @Override
    public Sensor sensor() {
        return Sensor.RAW_GNSS;
    }

    @Override
    public RawGnssSample copy() {
        return new RawGnssSample().set(this);
    }
}
