package dev.hilrig.signal;

import dev.hilrig.sensor.Reference;

/** The parts of a reference. A vehicle may report each in a message of its own, at a rate of its own. */
enum ReferencePart {
    ATTITUDE,
    POSITION,
    VELOCITY;

    boolean isIn(Reference reference) {
        return !Double.isNaN(
                switch (this) {
                    case ATTITUDE -> reference.attitude.w;
                    case POSITION -> reference.position.latRad;
                    case VELOCITY -> reference.velocityMS.x;
                });
    }

    void eraseFrom(Reference reference) {
        switch (this) {
            case ATTITUDE -> reference.attitude.w = Double.NaN;
            case POSITION -> reference.position.set(Double.NaN, Double.NaN, Double.NaN);
            case VELOCITY -> reference.velocityMS.fill(Double.NaN);
        }
    }
}
