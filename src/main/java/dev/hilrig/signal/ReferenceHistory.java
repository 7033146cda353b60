package dev.hilrig.signal;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.sensor.Reference;

/** The recent past of the reference that errors are measured against, for whoever must align a track with it. */
public final class ReferenceHistory {
    private final StateHistory positions = new StateHistory();
    private final StateHistory attitudes = new StateHistory();

    public void add(Reference reference) {
        if (reference.position.isFinite()) {
            positions.add(reference);
        }
        if (ReferencePart.ATTITUDE.isIn(reference)) {
            attitudes.add(reference);
        }
    }

    /** Whether a position at or after this time has come. */
    public boolean hasPositionSince(long timeUs) {
        return positions.reaches(timeUs);
    }

    public boolean hasAttitudeSince(long timeUs) {
        return attitudes.reaches(timeUs);
    }

    /** Interpolated, and valid until the next call; NaN if none came on both sides of this time. */
    public Geodetic positionAt(long timeUs) {
        return positions.at(timeUs).value.position;
    }

    /** As {@link #positionAt}. */
    public Quat attitudeAt(long timeUs) {
        return attitudes.at(timeUs).value.attitude;
    }

    public void clear() {
        positions.clear();
        attitudes.clear();
    }
}
