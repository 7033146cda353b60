package dev.hilrig.nav.aid;

import dev.hilrig.math.Quat;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.Set;

/**
 * A sensor, or a pseudo-measurement, that corrects the filter. A new instance is made from {@link AidPorts} at each
 * restart, so a source never has to clear its own state. It publishes the {@link AidStatus} of each of its measurements
 * through {@link MeasurementUpdate}.
 *
 * <p>A source that has something to tell the others also implements {@link PositionReference}, {@link HeightReference},
 * {@link HeadingCheck} or {@link PoseReference}, and they read it through {@link AidPeers}.
 *
 * <p>{@link #offer} and {@link #fuseDue} run for every sample and step, and must not allocate.
 */
public interface AidingSource {
    /** The kinds of sample to offer to this source. It is asked once. */
    default Set<Sensor> sensors() {
        return Set.of();
    }

    /**
     * Takes a sample as it arrives, which may be before the filter has started. The sample is valid only during the
     * call.
     *
     * @param stampS the sample's stamp, in seconds since the first IMU sample
     */
    default void offer(double stampS, Sample sample) {}

    /**
     * Writes the attitude that this source has measured, if it has one, so that the filter can start without levelling.
     */
    default boolean initialAttitude(Quat result) {
        return false;
    }

    /** Fuses whatever is due at the horizon. It is called when the filter starts, and after each prediction. */
    void fuseDue();

    /** Adds what this source has learned about the vehicle. It is called only after the filter has started. */
    default void addFindings(FindingList findings) {}
}
