package dev.hilrig.rinex;

import static dev.hilrig.rinex.Ephemeris.LIGHT_M_S;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/** One observed satellite: where it was when it sent the signal, where that is in the receiver's sky, and its noise. */
final class Sighting {
    static final double L1_HZ = 1575.42e6;

    /** Velocities and the clock's drift are differences over this time. */
    private static final double STEP_S = 1e-3;

    // Each noise is the root sum of squares of a floor, of that floor over the sine of the elevation for multipath,
    // and of a tracking loop's jitter, whose variance is inversely proportional to C/N0.
    private static final double RANGE_FLOOR_M = 0.5;
    private static final double RANGE_JITTER_M = 1;
    private static final double RATE_FLOOR_M_S = 0.03;
    private static final double RATE_JITTER_M_S = 0.1;
    /** The strength that the jitters are given for, and that is assumed where the file has none. */
    private static final double USUAL_DB_HZ = 40;

    final Observables observation;
    final Ephemeris orbit;

    /** In the ECEF frame of the moment of reception. */
    final Vec3 positionM = new Vec3();

    final Vec3 velocityMS = new Vec3();
    final double clockS;
    final double clockDrift;
    final double azimuthRad;
    final double elevationRad;

    Sighting(Observables observation, Ephemeris orbit, long timeNs, Vec3 receiverM, Quat nedToEcef) {
        this.observation = observation;
        this.orbit = orbit;
        double sentS = sentS(observation, orbit, timeNs);
        clockS = orbit.locate(timeNs, sentS, positionM);
        clockDrift = (orbit.locate(timeNs, sentS + STEP_S, velocityMS) - clockS) / STEP_S;
        velocityMS.subtract(positionM).scale(1 / STEP_S);

        double turnRad = Ephemeris.EARTH_RATE_RAD_S * positionM.distance(receiverM) / LIGHT_M_S;
        Quat earthsTurn = new Quat().setExp(new Vec3(0, 0, turnRad));
        earthsTurn.rotateBack(positionM, positionM);
        earthsTurn.rotateBack(velocityMS, velocityMS);

        Vec3 ned = nedToEcef.rotateBack(positionM.copy().subtract(receiverM), new Vec3());
        azimuthRad = StrictMath.atan2(ned.y, ned.x);
        elevationRad = StrictMath.asin(-ned.z / ned.norm());
    }

    /** When the signal left, from the epoch's time. The receiver's clock error is in both, and cancels. */
    static double sentS(Observables observation, Ephemeris orbit, long timeNs) {
        double bySatelliteS = -observation.pseudorangeM() / LIGHT_M_S;
        return bySatelliteS - orbit.clockPolynomialS(timeNs, bySatelliteS);
    }

    double rangeSigmaM() {
        return sigma(RANGE_FLOOR_M, RANGE_JITTER_M);
    }

    double rateSigmaMS() {
        return sigma(RATE_FLOOR_M_S, RATE_JITTER_M_S);
    }

    private double sigma(double floor, double jitter) {
        double strengthDbHz = observation.strengthDbHz() > 0 ? observation.strengthDbHz() : USUAL_DB_HZ;
        double sin = StrictMath.sin(elevationRad);
        double weakness = StrictMath.pow(10, (USUAL_DB_HZ - strengthDbHz) / 10);
        return Math.sqrt(floor * floor * (1 + 1 / (sin * sin)) + jitter * jitter * weakness);
    }
}
