package dev.hilrig.nav.fusion;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Part;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.nav.stats.AdaptiveScale;
import dev.hilrig.nav.stats.InnovationMean;

/**
 * Detects divergence by testing the innovations for a non-zero mean, and answers it with adaptive process noise. A
 * biased innovation means that the IMU has changed by more than its tuning allows, as when a bias steps. The covariance
 * is then inflated until the filter catches up.
 *
 * <p>An aid calls the monitor straight after its measurement, whose innovation the monitor then reads.
 */
public final class InnovationMonitor {
    private static final double THRESHOLD_SIGMAS = 4.5;

    /**
     * A horizontal bias comes more often from a tilt error than from the accelerometers, so they get only this share.
     */
    private static final double ACCEL_BIAS_SHARE = 0.1;

    /** The mean of a chi-square variable with two degrees of freedom, north and east. */
    private static final double EXPECTED_CHI_SQUARE = 2;

    /** A receiver's own slow errors also bias the innovations, so the IMU's noise is scaled by this much at most. */
    private static final double MAX_NOISE_SCALE = 3;

    /** A filter that is given precise positions corrects a wrong velocity in about this time. */
    private static final double POSITION_RESPONSE_S = 0.1;

    private static final double DIVERGED_TILT_RAD = 0.25;
    private static final double TIME_CONSTANT_SQUARED = square(InnovationMean.TIME_CONSTANT_S);

    private final Tuning tuning;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final MeasurementUpdate update;
    private final FilterControl control;
    private final InnovationMean north = new InnovationMean();
    private final InnovationMean east = new InnovationMean();

    /** Covers IMU errors that are too slow to show between samples, and too small to cross the threshold. */
    private final AdaptiveScale imuNoiseScale = new AdaptiveScale(EXPECTED_CHI_SQUARE, MAX_NOISE_SCALE);

    InnovationMonitor(
            Tuning tuning, FusionHorizon horizon, FusionView view, MeasurementUpdate update, FilterControl control) {
        this.tuning = tuning;
        this.horizon = horizon;
        this.view = view;
        this.update = update;
        this.control = control;
    }

    /** Takes the innovation of a height, {@code dtS} after that sensor's last, into that sensor's own mean. */
    public void addHeight(InnovationMean mean, double dtS) {
        mean.add(update.innovation(2), update.innovationVariance(2), dtS);
        if (tuning.learnsImuNoise() && Math.abs(mean.sigmas()) > THRESHOLD_SIGMAS) {
            double velocity = Math.min(update.innovationVariance(2), 1) / TIME_CONSTANT_SQUARED * dtS;
            control.inflate(Part.VELOCITY, 0, 0, velocity);
            control.inflate(Part.ACCEL_BIAS, 0, 0, velocity / TIME_CONSTANT_SQUARED);
        }
    }

    /**
     * Takes the innovation of a velocity, {@code dtS} after the last, and returns whether the innovations are biased.
     */
    public boolean addVelocity(double dtS) {
        return addHorizontal(dtS, 1);
    }

    /** The same for a precise position, where no sensor gives a velocity. */
    public void addPosition(double dtS) {
        addHorizontal(dtS, 1 / square(POSITION_RESPONSE_S));
    }

    /** {@code toVelocity} turns the innovation's variance into that of a velocity. */
    private boolean addHorizontal(double dtS, double toVelocity) {
        north.add(update.innovation(0), update.innovationVariance(0), dtS);
        east.add(update.innovation(1), update.innovationVariance(1), dtS);
        double chiSquare = square(north.sigmas()) + square(east.sigmas());
        if (tuning.learnsImuNoise() && view.heading() == HeadingReference.TRUE && !horizon.isImuSlow()) {
            imuNoiseScale.add(chiSquare, dtS);
        }
        boolean biased = tuning.learnsImuNoise()
                && (view.heading() != HeadingReference.ARBITRARY || view.isAtRest())
                && chiSquare > square(THRESHOLD_SIGMAS);
        if (biased) {
            // Each part is inflated by the error that would build up an innovation of this size in one time constant.
            double velocity = (update.innovationVariance(0) + update.innovationVariance(1)) * dtS * toVelocity;
            double acceleration = velocity / TIME_CONSTANT_SQUARED;
            double tilt = acceleration / square(view.gravityMS2());
            control.inflate(Part.VELOCITY, velocity, velocity, 0);
            control.inflate(Part.ATTITUDE, tilt);
            control.inflate(Part.GYRO_BIAS, tilt / TIME_CONSTANT_SQUARED);
            control.inflate(Part.ACCEL_BIAS, ACCEL_BIAS_SHARE * acceleration, ACCEL_BIAS_SHARE * acceleration, 0);
        }
        return biased;
    }

    /**
     * Call this when the velocity has diverged, before resetting it. The tilt and the biases were estimated from that
     * velocity, so they are reset too.
     */
    public void recoverFromDivergence() {
        control.relevel(square(DIVERGED_TILT_RAD));
        control.restoreImuBiases();
        control.resetVariance(Part.GYRO_BIAS, tuning.variance(TuningKey.GYRO_BIAS));
        control.resetVariance(Part.ACCEL_BIAS, 4 * tuning.variance(TuningKey.ACCEL_BIAS));
        north.clear();
        east.clear();
    }

    /** The factor by which the IMU's noise densities should be raised. */
    double imuNoiseScale() {
        return imuNoiseScale.value();
    }
}
