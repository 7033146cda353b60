package dev.hilrig.nav.aid.barometer;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.nav.fusion.FusionView;

/** Detects rotor wash, which raises the pressure near the ground and so makes the barometer's height read low. */
final class GroundEffect {
    /** The wash lowers the height by this much at most. */
    private static final double MAX_ERROR_M = 1;

    /** The error lasts for many readings, so each is given a noise of this many times its size. */
    private static final double NOISE_PER_ERROR = 10;

    /** The weight of each new residual in their moving average. */
    private static final double RESIDUAL_WEIGHT = 0.3;

    private final FusionView view;
    private final double maxHeightM;
    private double groundAltM = Double.NaN;
    private double meanResidualM;

    GroundEffect(FusionView view, double maxHeightM) {
        this.view = view;
        this.maxHeightM = maxHeightM;
    }

    /**
     * Takes a height's residual, and returns the variance to add to its noise. That is zero unless the vehicle is
     * moving near where it last rested and the heights keep reading low.
     */
    double addResidual(double residualM, double noiseVariance) {
        if (view.isAtRest()) {
            groundAltM = view.altM();
        }
        meanResidualM += RESIDUAL_WEIGHT * (residualM - meanResidualM);
        boolean near = !view.isAtRest() && view.altM() - groundAltM < maxHeightM;
        boolean low = meanResidualM < 0 && square(meanResidualM) > noiseVariance;
        return near && low && maxHeightM > 0 ? square(NOISE_PER_ERROR * Math.min(-meanResidualM, MAX_ERROR_M)) : 0;
    }

    void shiftDatum(double riseM) {
        groundAltM += riseM;
    }
}
