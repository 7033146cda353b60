package dev.hilrig.sensor.selection;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.sensor.BaroSample;

/**
 * Finds the barometer of a submarine that is in the water; the others are in its hull. That is the one that the autopilot
 * names, or else the last, since external sensors are numbered after the board's own.
 */
final class DepthSensor {
    private static final double FRESH_WATER_KG_M3 = 1000;

    private int named = -1;
    private int last;
    private double specificGravity = 1;

    void name(int instance) {
        named = instance;
    }

    void setSpecificGravity(double value) {
        specificGravity = value;
    }

    /** The one to wait for. Until more is known, that is the second. */
    int expected() {
        return named >= 0 ? named : Math.max(1, last);
    }

    /**
     * Returns whether a reading is the water's. If so, it becomes the pressure of the standard atmosphere at that depth
     * under the sea, so that estimators, faults and signals need know of only one medium.
     */
    boolean converts(int instance, BaroSample sample) {
        if (sample.pressurePa > 0) {
            last = Math.max(last, instance);
            double depthM = (sample.pressurePa - Atmosphere.SEA_LEVEL_PRESSURE_PA)
                    / (specificGravity * FRESH_WATER_KG_M3 * Wgs84.STANDARD_GRAVITY_M_S2);
            sample.pressurePa = Atmosphere.pressurePa(-depthM);
        }
        return instance == (named >= 0 ? named : last);
    }
}
