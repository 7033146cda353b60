package dev.hilrig.nav.aid.compass;

import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/**
 * Identifies a compass that is mounted turned about the down axis by a multiple of 45°, upright or upside down. It
 * tries all sixteen orientations against the expected field.
 */
final class CompassMounting {
    private static final int TURNS = 8;
    private static final double MEMORY_S = 2;

    /** The misfit, as a share of the field's strength, within which a mounting explains the readings. */
    private static final double MAX_MISFIT = 0.15;

    /** The squared misfit of every other mounting must be this many times as large. */
    private static final double MARGIN = 2;

    private static final Quat[] MOUNTINGS = new Quat[2 * TURNS];

    static {
        for (int i = 0; i < MOUNTINGS.length; i++) {
            MOUNTINGS[i] = new Quat().setEuler(i < TURNS ? 0 : Math.PI, 0, 2 * Math.PI * i / TURNS);
        }
    }

    private final double[] misfits = new double[MOUNTINGS.length];
    private final Vec3 raw = new Vec3();
    private final Vec3 turned = new Vec3();
    private int chosen;
    private double observedS;

    /** Writes a reading on the vehicle's axes. */
    Vec3 correct(Vec3 reading, Vec3 result) {
        return chosen == 0 ? result.set(reading) : MOUNTINGS[chosen].rotate(reading, result);
    }

    /** The yaw of the compass on the vehicle, from 0 to 2π. */
    double turnRad() {
        return 2 * Math.PI * (chosen % TURNS) / TURNS;
    }

    boolean isUpsideDown() {
        return chosen >= TURNS;
    }

    boolean isNominal() {
        return chosen == 0;
    }

    void restart() {
        observedS = 0;
    }

    /**
     * Compares a corrected reading with the expected field. Returns true, and adopts a mounting, once one clearly fits.
     */
    boolean identify(Vec3 reading, Vec3 expected, double dtS) {
        MOUNTINGS[chosen].rotateBack(reading, raw);
        double weight = smoothingWeight(dtS, Math.min(observedS, MEMORY_S));
        observedS += dtS;
        int best = 0;
        for (int i = 0; i < MOUNTINGS.length; i++) {
            double misfit = square(MOUNTINGS[i].rotate(raw, turned).distance(expected)) / expected.dot(expected);
            misfits[i] += weight * (misfit - misfits[i]);
            best = misfits[i] < misfits[best] ? i : best;
        }
        boolean clear = observedS > 2 * MEMORY_S && misfits[best] < square(MAX_MISFIT);
        for (int i = 0; i < MOUNTINGS.length; i++) {
            clear &= i == best || misfits[i] > MARGIN * misfits[best];
        }
        chosen = clear ? best : chosen;
        return clear;
    }
}
