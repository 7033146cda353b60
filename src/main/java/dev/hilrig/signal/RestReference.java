package dev.hilrig.signal;

import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.Reference;

/** The reference of a vehicle that stands still. Each part is pinned to the estimate once that has had time to settle. */
final class RestReference {
    private static final long SETTLE_US = 3_000_000;
    private static final long NEVER = Long.MAX_VALUE / 2;

    private final Reference reference = new Reference();
    private long attitudeDueUs;
    private long heightDueUs;
    private long positionDueUs;
    private boolean headingValid;

    RestReference() {
        restart();
    }

    void restart() {
        reference.clear(Reference.Provenance.TRUTH, 0).velocityMS.fill(0);
        attitudeDueUs = NEVER;
        heightDueUs = NEVER;
        positionDueUs = NEVER;
    }

    Reference follow(Estimate estimate) {
        long nowUs = estimate.timeUs;
        if (estimate.headingValid && !headingValid) {
            // Finding north is not a drift.
            reference.attitude.w = Double.NaN;
            attitudeDueUs = NEVER;
        }
        headingValid = estimate.headingValid;
        attitudeDueUs = Math.min(attitudeDueUs, nowUs + SETTLE_US);
        heightDueUs = estimate.heightValid ? Math.min(heightDueUs, nowUs + SETTLE_US) : heightDueUs;
        positionDueUs = estimate.positionValid ? Math.min(positionDueUs, nowUs + SETTLE_US) : positionDueUs;
        if (nowUs >= attitudeDueUs && !ReferencePart.ATTITUDE.isIn(reference)) {
            reference.attitude.set(estimate.attitude);
        }
        if (nowUs >= positionDueUs && !ReferencePart.POSITION.isIn(reference)) {
            reference.position.set(estimate.position.latRad, estimate.position.lonRad, reference.position.altM);
        }
        if (nowUs >= heightDueUs && Double.isNaN(reference.position.altM)) {
            reference.position.altM = estimate.position.altM;
        }
        reference.timeUs = nowUs;
        return reference;
    }
}
