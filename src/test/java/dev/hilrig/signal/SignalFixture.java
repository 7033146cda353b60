package dev.hilrig.signal;

import dev.hilrig.math.Geodetic;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A tap fed by hand, with every value that it gave. */
final class SignalFixture implements SignalSink {
    static final Geodetic HOME = Geodetic.ofDegrees(45, 179.99999, 0);

    final SignalTap tap;
    final Estimate estimate = new Estimate();
    final List<Double> timesS = new ArrayList<>();
    private final Map<Signal, List<Double>> values = new HashMap<>();

    SignalFixture(ErrorReference against) {
        tap = new SignalTap(against, this);
        estimate.aligned = true;
        estimate.headingValid = true;
        estimate.heightValid = true;
        estimate.positionValid = true;
        estimate.position.set(HOME);
        estimate.attitudeCovariance.setDiagonal(1);
        estimate.positionCovariance.setDiagonal(1);
        estimate.velocityCovariance.setDiagonal(1);
    }

    /** At home, level and still. */
    static Reference reference(Reference.Provenance kind, long timeUs) {
        Reference reference = new Reference().clear(kind, timeUs);
        reference.position.set(HOME);
        reference.velocityMS.fill(0);
        reference.attitude.set(1, 0, 0, 0);
        return reference;
    }

    void imu(long timeUs) {
        ImuSample imu = new ImuSample();
        imu.timeUs = timeUs;
        tap.sample(timeUs, imu);
    }

    /** An IMU sample, and the estimate as it stands. */
    void step(long timeUs) {
        imu(timeUs);
        estimate.timeUs = timeUs;
        tap.estimate(timeUs, estimate);
    }

    void give(Reference reference) {
        tap.reference(reference.timeUs, reference);
    }

    List<Double> all(Signal signal) {
        return values.getOrDefault(signal, List.of());
    }

    double last(Signal signal) {
        return all(signal).get(all(signal).size() - 1);
    }

    @Override
    public void accept(Signal signal, double timeS, double value) {
        timesS.add(timeS);
        values.computeIfAbsent(signal, unused -> new ArrayList<>()).add(value);
    }
}
