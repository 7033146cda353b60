package dev.hilrig.nav.fusion;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.filter.builtin.HasNuisances;
import dev.hilrig.filter.builtin.Nuisances;
import dev.hilrig.math.Mat3;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import org.jspecify.annotations.Nullable;

/**
 * Takes one measurement at a time through the filter: compare, gate, fuse, and publish its {@link AidStatus}.
 *
 * <p>An aid calls {@link #begin}, fills in the measurement, couples its nuisance states, and calls {@link #offer}. The
 * gate is a test of each component's innovation against its predicted standard deviation. An {@code ageS} is how long
 * before the horizon the measurement was taken.
 */
public final class MeasurementUpdate {
    /** Only one update in this many has its post-fit residual checked, because that costs a second innovation. */
    private static final int CHECK_EVERY = 8;

    private final Tuning tuning;
    private final Filter filter;
    private final State state;
    private final FusionHorizon horizon;
    private final FusionEvents events;
    private final long firstStampUs;
    private final @Nullable CalibratingFilter calibration;
    private final Nuisances nuisances;
    private final GyroScale gyroScale;
    private final PostFitResidualCheck postFitCheck = new PostFitResidualCheck();
    private final Measurement measurement = new Measurement();
    private final Innovation innovation = new Innovation();

    MeasurementUpdate(
            Tuning tuning, Filter filter, State state, FusionHorizon horizon, FusionEvents events, long firstStampUs) {
        this.tuning = tuning;
        this.filter = filter;
        this.state = state;
        this.horizon = horizon;
        this.events = events;
        this.firstStampUs = firstStampUs;
        calibration = filter instanceof CalibratingFilter calibrating ? calibrating : null;
        nuisances = calibration == null ? ((HasNuisances) filter).nuisances() : calibration;
        gyroScale = new GyroScale(nuisances, calibration == null ? tuning.variance(TuningKey.GYRO_SCALE_ERROR) : 0);
    }

    /** A new nuisance state. It costs the filter nothing until it is activated. */
    public NuisanceState newNuisance(double prior, double priorVariance) {
        return new NuisanceState(nuisances, postFitCheck, prior, priorVariance);
    }

    /** Starts a measurement, and returns it for the caller to fill in. */
    public Measurement begin(Measurement.Kind kind) {
        nuisances.uncouple();
        postFitCheck.clear();
        measurement.clear(kind).iterations = tuning.iterations();
        // The errors of a slow IMU would be mistaken for biases, so those become consider states.
        if (horizon.isImuSlow()) {
            measurement.held.add(Part.ACCEL_BIAS);
            measurement.held.add(Part.MAG_BIAS);
        }
        // A compass's own scale errors look just like the gyro's.
        gyroScale.setConsidered(!measurement.held.isEmpty() || kind == Measurement.Kind.MAGNETIC_FIELD);
        return measurement;
    }

    /**
     * Keeps the begun measurement from correcting the heading, and the compass's offset that goes with it. Velocities
     * and positions show the heading only through an acceleration, and would take the IMU's noise for one.
     */
    public void holdHeading() {
        measurement.holdsHeading = true;
        measurement.held.add(Part.MAG_BIAS);
    }

    /** See {@link Nuisances#lineariseMagBias}. */
    public void lineariseMagBias(Mat3 derivative) {
        nuisances.lineariseMagBias(derivative);
    }

    /** Compares the measurement with the filter, and fuses it if it passes the gate. */
    public Outcome offer(Aid aid, double ageS) {
        return compare(aid, ageS) ? gateAndFuse(aid, ageS) : Outcome.UNUSED;
    }

    /**
     * The first half of {@link #offer}, for an aid that needs the innovation before the gate.
     *
     * @return false if the filter does not take the measurement, which is then published as unused
     */
    public boolean compare(Aid aid, double ageS) {
        if (calibration != null) {
            calibration.prepare(measurement);
        }
        if (!filter.innovate(measurement, innovation)) {
            status(aid).declined++;
            discard(aid, horizon.timeS() - ageS, Outcome.UNUSED);
            return false;
        }
        status(aid).recordInnovation(innovation, tuning.gateSigmas());
        return true;
    }

    /** The second half of {@link #offer}: fuses the measurement just compared, unless its test ratio is above 1. */
    public Outcome gateAndFuse(Aid aid, double ageS) {
        AidStatus status = status(aid);
        boolean accepted = status.testRatio <= 1;
        if (accepted) {
            if (calibration != null) {
                calibration.calibrate(measurement);
            }
            if (status.count(Outcome.FUSED) % CHECK_EVERY == CHECK_EVERY - 1) {
                status.postFitRatio = postFitCheck.fuse(filter, measurement, innovation);
            } else {
                filter.fuse(measurement);
            }
            filter.state(state);
        }
        Outcome outcome = accepted ? Outcome.FUSED : Outcome.GATED;
        publish(status, horizon.timeS() - ageS, outcome);
        return outcome;
    }

    /** Publishes the outcome of a reading, taken at {@code takenS}, that is neither fused nor gated. */
    public void discard(Aid aid, double takenS, Outcome outcome) {
        AidStatus status = status(aid);
        status.clearInnovation();
        publish(status, takenS, outcome);
    }

    /** One component of the last comparison: measured minus predicted, or NaN if it was not measured. */
    public double innovation(int axis) {
        return innovation.residual.get(axis);
    }

    /** The predicted variance of {@link #innovation}, measurement noise included. */
    public double innovationVariance(int axis) {
        return innovation.variance.get(axis);
    }

    /** The aid's newest status, which the caller must only read. */
    public AidStatus status(Aid aid) {
        return events.status(aid);
    }

    /** The time from when the aid's last fused measurement was taken to the horizon; infinite if there is none. */
    public double secondsSinceFused(Aid aid) {
        AidStatus status = status(aid);
        double seconds = horizon.timeS() - (status.lastFusedUs - firstStampUs) * 1e-6;
        // Statuses outlast a reboot, so a stamp from the old clock can lie in the future.
        return status.count(Outcome.FUSED) == 0 || seconds < -1 ? Double.POSITIVE_INFINITY : seconds;
    }

    GyroScale gyroScale() {
        return gyroScale;
    }

    private void publish(AidStatus status, double takenS, Outcome outcome) {
        status.recordOutcome(firstStampUs + Math.round(takenS * 1e6), outcome);
        events.publish(status);
    }
}
