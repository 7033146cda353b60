package dev.hilrig.sim.physics;

import dev.hilrig.config.InputException;

/**
 * The air's motion.
 *
 * @param fromRad where it blows from, clockwise from true north
 * @param gustMS the standard deviation of each horizontal component; the vertical has half of it
 */
public record Wind(double speedMS, double fromRad, double gustMS) {
    public static final Wind BREEZE = new Wind(3, Math.toRadians(250), 0.7);

    public Wind {
        if (!(speedMS >= 0 && speedMS <= 50 && gustMS >= 0 && gustMS <= 20 && Double.isFinite(fromRad))) {
            throw new InputException("wind blows at 0 to 50 m/s, with gusts of 0 to 20 m/s");
        }
    }
}
