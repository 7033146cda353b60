package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.math.Vec3;
import dev.hilrig.nav.stats.Trend;

/** Detects a horizontal acceleration in the fixes' velocities alone, where no error of the filter can pass for one. */
final class ManoeuvreDetector {
    private static final double SMOOTHING_S = 0.6;
    private static final double MIN_ACCELERATION_M_S2 = 0.2;
    /** What an acceleration shows reaches the filter over this long. */
    private static final double HOLDS_S = 2;

    private final Trend north = new Trend(SMOOTHING_S);
    private final Trend east = new Trend(SMOOTHING_S);
    private double quietS = Double.POSITIVE_INFINITY;

    /** A velocity without a course counts as zero. */
    void add(Vec3 velocityMS, double noiseVariance, double dtS) {
        boolean hasCourse = Double.isFinite(velocityMS.x + velocityMS.y);
        north.add(hasCourse ? velocityMS.x : 0, dtS);
        east.add(hasCourse ? velocityMS.y : 0, dtS);
        double thresholdSquared = square(MIN_ACCELERATION_M_S2) + 9 * north.slopeVariance(noiseVariance);
        quietS = square(north.slope()) + square(east.slope()) > thresholdSquared ? 0 : quietS + dtS;
    }

    boolean isManoeuvring() {
        return quietS < HOLDS_S;
    }
}
