package dev.hilrig.signal;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Reference;

/** The difference of two states, in north, east and down. A part that either lacks is NaN. */
final class StateDifference {
    /** About 60 m: the scale of the local frame changes by a few parts in 100,000 over that. */
    private static final double RESCALE_RAD = 1e-5;

    final Vec3 positionM = new Vec3();
    final Vec3 velocityMS = new Vec3();

    /** The tilt about north and east, and the turn about down; a wrong heading does not show as tilt. */
    final Vec3 attitudeRad = new Vec3();

    private final Quat turn = new Quat();
    private final LocalFrame frame = new LocalFrame();
    private final Geodetic anchor = new Geodetic();
    private final Vec3 fromM = new Vec3();

    void set(NavigationState state, Reference reference) {
        Reference judged = state.value;
        setPosition(judged.position, reference.position);
        velocityMS.set(judged.velocityMS).subtract(reference.velocityMS);
        if (ReferencePart.ATTITUDE.isIn(judged) && ReferencePart.ATTITUDE.isIn(reference)) {
            setAttitude(judged.attitude, reference.attitude);
            attitudeRad.z = state.yawKnown ? attitudeRad.z : Double.NaN;
        } else {
            attitudeRad.fill(Double.NaN);
        }
    }

    private void setPosition(Geodetic to, Geodetic from) {
        Geodetic origin = frame.origin();
        if (!Double.isNaN(from.latRad)
                && !(Math.abs(from.latRad - origin.latRad) < RESCALE_RAD
                        && Math.abs(from.lonRad - origin.lonRad) < RESCALE_RAD)) {
            frame.moveTo(anchor.set(from.latRad, from.lonRad, Double.isNaN(from.altM) ? 0 : from.altM));
        }
        frame.toNed(to, positionM).subtract(frame.toNed(from, fromM)).z = from.altM - to.altM;
    }

    double horizontalM() {
        return Math.sqrt(positionM.x * positionM.x + positionM.y * positionM.y);
    }

    double tiltRad() {
        return Math.sqrt(attitudeRad.x * attitudeRad.x + attitudeRad.y * attitudeRad.y);
    }

    /** The angle of the single rotation between the two attitudes. */
    double angleRad() {
        double sin = Math.sqrt(turn.x * turn.x + turn.y * turn.y + turn.z * turn.z);
        return Double.isNaN(attitudeRad.z) ? Double.NaN : 2 * atan2(sin, turn.w);
    }

    /** The swing-twist decomposition: splits {@code judged ⊗ reference⁻¹} into a turn about down, followed by a tilt. */
    private void setAttitude(Quat judged, Quat reference) {
        turn.setProduct(judged, turn.set(reference).conjugate());
        if (turn.w < 0) {
            turn.set(-turn.w, -turn.x, -turn.y, -turn.z);
        }
        double cosHalfTilt = Math.sqrt(turn.w * turn.w + turn.z * turn.z);
        double sinHalfTilt = Math.sqrt(turn.x * turn.x + turn.y * turn.y);
        if (cosHalfTilt < 1e-12) {
            attitudeRad.set(Math.PI * turn.x, Math.PI * turn.y, 0);
            return;
        }
        double factor = sinHalfTilt == 0 ? 0 : 2 * atan2(sinHalfTilt, cosHalfTilt) / (sinHalfTilt * cosHalfTilt);
        attitudeRad.set(
                factor * (turn.x * turn.w - turn.y * turn.z),
                factor * (turn.y * turn.w + turn.x * turn.z),
                2 * atan2(turn.z, turn.w));
    }

    /** Errors are nearly always small, where the series is exact to 1e-14 and far quicker than StrictMath. */
    private static double atan2(double y, double x) {
        if (Math.abs(y) >= 0.05 * x) {
            return StrictMath.atan2(y, x);
        }
        double t = y / x;
        double t2 = t * t;
        return t * (1 + t2 * (-1.0 / 3 + t2 * (1.0 / 5 + t2 * (-1.0 / 7 + t2 / 9))));
    }
}
