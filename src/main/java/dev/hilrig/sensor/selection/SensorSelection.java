package dev.hilrig.sensor.selection;

import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Chooses one IMU, compass, barometer and receiver among all that a vehicle reports, in any log and on any link. */
public final class SensorSelection {
    private static final long OLDEST_HEADING_US = 500_000;

    private final Map<Sensor, SourceSelector> selectors = new EnumMap<>(Sensor.class);
    private final DepthSensor depth = new DepthSensor();
    private Consumer<SensorChange> listener = change -> {};
    private boolean submarine;
    private boolean toldOfDepth;

    // The newest heading of a receiver that is not in use.
    private double headingRad = Double.NaN;
    private double headingAccuracyRad;
    private long headingUs;

    public SensorSelection() {
        Consumer<SensorChange> tell = change -> listener.accept(change);
        selectors.put(Sensor.IMU, new SourceSelector(RedundantKind.IMU, tell));
        selectors.put(Sensor.MAGNETOMETER, new SourceSelector(RedundantKind.COMPASS, tell));
        selectors.put(Sensor.BAROMETER, new SourceSelector(RedundantKind.BAROMETER, tell));
        selectors.put(Sensor.GPS, new SourceSelector(RedundantKind.RECEIVER, tell));
    }

    public void onChange(Consumer<SensorChange> added) {
        listener = listener.andThen(added);
    }

    /** While this holds for a kind, its failed sensor stays in use: that fault is meant to reach the navigator. */
    public void holdWhile(Predicate<Sensor> condition) {
        selectors.forEach((sensor, selector) -> selector.holdWhile(() -> condition.test(sensor)));
    }

    /** The selector of the IMU, the magnetometer, the barometer or GPS. */
    public SourceSelector of(Sensor sensor) {
        return Objects.requireNonNull(selectors.get(sensor));
    }

    /**
     * Takes a reading, and returns whether it is to be used. It may be changed in place.
     *
     * @param healthy false if the autopilot marks it as unhealthy
     */
    public boolean admits(SensorSource source, Sample sample, boolean healthy) {
        if (submarine && sample instanceof BaroSample baro) {
            return admitsDepth(source, baro, healthy);
        }
        boolean admitted = of(sample.sensor()).admits(source, sample, healthy);
        if (sample instanceof GpsSample fix) {
            shareHeading(fix, admitted);
        }
        return admitted;
    }

    /** Says that the vehicle is a submarine, whose height comes from the pressure of the water. */
    public void setSubmarine() {
        if (!submarine) {
            submarine = true;
            of(Sensor.BAROMETER).forgetOffsets();
        }
    }

    public boolean isSubmarine() {
        return submarine;
    }

    /** Says which barometer the autopilot's settings name. */
    public void nameBarometer(int instance) {
        depth.name(instance);
        of(Sensor.BAROMETER).setPrimary(instance);
    }

    /** Gives the density of the water over that of fresh water. */
    public void setSpecificGravity(double value) {
        depth.setSpecificGravity(value);
    }

    /** The navigator starts again, so no reading has to go on from an earlier one. */
    public void restart() {
        selectors.values().forEach(SourceSelector::forgetOffsets);
    }

    private boolean admitsDepth(SensorSource source, BaroSample baro, boolean healthy) {
        SourceSelector barometers = of(Sensor.BAROMETER);
        boolean inWater = depth.converts(source.unit(), baro);
        barometers.setPrimary(depth.expected());
        boolean admitted = inWater && barometers.admits(source, baro, healthy);
        if (admitted && !toldOfDepth) {
            toldOfDepth = true;
            listener.accept(new SensorChange(
                    false, "The vehicle is a submarine, so its pressure is read as a depth of water."));
        }
        return admitted;
    }

    /** Of two receivers on a moving baseline, one gives the position and the other the heading. */
    private void shareHeading(GpsSample fix, boolean admitted) {
        if (!admitted && fix.fixType >= GpsSample.FIX_3D && !Double.isNaN(fix.headingRad)) {
            headingRad = fix.headingRad;
            headingAccuracyRad = fix.headingAccuracyRad;
            headingUs = fix.timeUs - fix.headingAgeUs;
        } else if (admitted && Double.isNaN(fix.headingRad) && Math.abs(fix.timeUs - headingUs) < OLDEST_HEADING_US) {
            fix.headingRad = headingRad;
            fix.headingAccuracyRad = headingAccuracyRad;
            fix.headingAgeUs = fix.timeUs - headingUs;
            headingRad = Double.NaN;
        }
    }
}
