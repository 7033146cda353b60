package dev.hilrig.nav.aid.compass;

import static dev.hilrig.nav.stats.ScalarMath.clamp;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/**
 * The attitude at which the hard iron's Jacobian is evaluated. Only a turn tells hard iron from a heading error. A small
 * one would magnify every error of the compass into both, and a correction of the attitude would pass for a turn. So this
 * attitude stands still until the vehicle has turned far, and until then the filter cannot tell the two apart. The idea is
 * that of the observability-constrained EKF (Huang, Mourikis and Roumeliotis, 2010).
 */
final class LinearisationAttitude {
    private static final double DEAD_BAND_RAD = 0.6;
    /** The dead band closes while the vehicle turns faster than this, and opens again when it turns slower. */
    private static final double OPENING_RAD_S = 0.2;

    private final Quat attitude = new Quat();
    private final Quat turn = new Quat();
    private final Vec3 lagRad = new Vec3();
    /** How far this attitude has lately been dragged. The dead band is narrower by as much. */
    private double draggedRad;

    void restart(Quat estimated) {
        attitude.set(estimated);
        turn.set(1, 0, 0, 0);
        draggedRad = 0;
    }

    void follow(Quat estimated, double dtS) {
        double behindRad = turn.setDifference(attitude, estimated).log(lagRad).norm();
        double excessRad = Math.max(0, behindRad - Math.max(0, DEAD_BAND_RAD - draggedRad));
        if (excessRad > 0) {
            attitude.turn(lagRad.scale(excessRad / behindRad)).normalize();
        }
        draggedRad = clamp(draggedRad + excessRad - OPENING_RAD_S * dtS, 0, 2 * DEAD_BAND_RAD);
        turn.setDifference(estimated, attitude);
    }

    /** Writes the reading's derivative by the hard iron, which is the identity while the vehicle turns freely. */
    Mat3 derivative(Mat3 result) {
        return result.setRotation(turn);
    }
}
