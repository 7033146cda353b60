package dev.hilrig.bridge;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Estimate;

/** An estimate as it goes out: north, east and down from the origin. What is not known is NaN. */
public final class LocalEstimate {
    public long timeUs;
    public boolean headingValid;
    public final Quat attitude = new Quat();
    public final Vec3 positionM = new Vec3();
    public final Vec3 velocityMS = new Vec3();
    public final Vec3 bodyRateRadS = new Vec3();

    /** As in {@link Estimate}. */
    public final Mat3 attitudeCovariance = new Mat3();

    public final Mat3 positionCovariance = new Mat3();
    public final Mat3 velocityCovariance = new Mat3();
    public final Mat3 bodyRateCovariance = new Mat3();

    /** Counts the navigator's resets and the origin's moves. */
    public int resetCount;

    LocalEstimate set(Estimate estimate, Origin origin) {
        origin.locate(estimate, positionM);
        return set(estimate, positionM, origin.moves());
    }

    LocalEstimate set(Estimate estimate, Vec3 localM, int originMoves) {
        timeUs = estimate.timeUs;
        headingValid = estimate.headingValid;
        attitude.set(estimate.attitude);
        positionM.set(localM);
        velocityMS.set(estimate.velocityMS);
        if (!estimate.positionValid) {
            velocityMS.set(Double.NaN, Double.NaN, velocityMS.z);
        }
        if (!estimate.heightValid) {
            velocityMS.z = Double.NaN;
        }
        bodyRateRadS.set(estimate.bodyRateRadS);
        attitudeCovariance.set(estimate.attitudeCovariance);
        positionCovariance.set(estimate.positionCovariance);
        velocityCovariance.set(estimate.velocityCovariance);
        bodyRateCovariance.set(estimate.bodyRateCovariance);
        resetCount = estimate.resetCount + originMoves;
        return this;
    }

    public LocalEstimate copy() {
        LocalEstimate copy = new LocalEstimate();
        copy.timeUs = timeUs;
        copy.headingValid = headingValid;
        copy.attitude.set(attitude);
        copy.positionM.set(positionM);
        copy.velocityMS.set(velocityMS);
        copy.bodyRateRadS.set(bodyRateRadS);
        copy.attitudeCovariance.set(attitudeCovariance);
        copy.positionCovariance.set(positionCovariance);
        copy.velocityCovariance.set(velocityCovariance);
        copy.bodyRateCovariance.set(bodyRateCovariance);
        copy.resetCount = resetCount;
        return copy;
    }
}
