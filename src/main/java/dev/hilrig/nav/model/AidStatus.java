package dev.hilrig.nav.model;

import dev.hilrig.filter.Innovation;
import dev.hilrig.math.Vec3;

/** The newest measurement of one {@link Aid}, filled whether or not it was fused, and the count of each outcome. */
public final class AidStatus {
    /** What became of a measurement. */
    public enum Outcome {
        FUSED,
        /** Too far from the prediction. */
        GATED,
        /** The receiver said that it had no fix, or the vision sensor that it had lost tracking. */
        NO_FIX,
        /** Too few satellites, poor accuracy, or a field unlike the Earth's. */
        POOR_QUALITY,
        /** Older than the fusion horizon. */
        TOO_LATE,
        /** Not finite, or beyond what a sensor can read. */
        ABSURD,
        /** Not needed now, or of a kind that this filter does not take. */
        UNUSED
    }

    public final Aid aid;

    /** When the measurement was taken, on the IMU's clock. */
    public long timeUs;

    public long lastFusedUs;
    public Outcome outcome = Outcome.UNUSED;

    /** How many components of the innovation are filled; 0 when it was never compared with the filter. */
    public int dimension;

    /** Measured minus predicted, in SI units or gauss. */
    public final Vec3 innovation = new Vec3();

    public final Vec3 innovationVariance = new Vec3();

    /** The normalised innovation squared, over all components. */
    public double nis;

    /**
     * The largest squared innovation of any component over its gate. A measurement is rejected when this is above 1.
     */
    public double testRatio;

    /**
     * The weighted squared residual after the update, divided by that before it. A correct update gives 1 at most. It
     * is NaN for an update that was not checked.
     */
    public double postFitRatio = Double.NaN;

    /** How many of the unused measurements the filter was offered, and did not take. */
    public long declined;

    private final long[] counts = new long[Outcome.values().length];

    public AidStatus(Aid aid) {
        this.aid = aid;
    }

    public long count(Outcome wanted) {
        return counts[wanted.ordinal()];
    }

    /** Records a comparison with the filter. The measured components are packed into x, y and z in order. */
    public void recordInnovation(Innovation compared, double gateSigmas) {
        clearInnovation();
        nis = compared.nis;
        for (int axis = 0; axis < 3; axis++) {
            double residual = compared.residual.get(axis);
            double variance = compared.variance.get(axis);
            if (!Double.isNaN(residual)) {
                innovation.set(dimension, residual);
                innovationVariance.set(dimension++, variance);
                testRatio = Math.max(testRatio, residual * residual / (variance * gateSigmas * gateSigmas));
            }
        }
    }

    public void clearInnovation() {
        dimension = 0;
        nis = 0;
        postFitRatio = Double.NaN;
        testRatio = 0;
        innovation.fill(0);
        innovationVariance.fill(0);
    }

    /** Records and counts what became of the measurement that was taken at {@code takenUs}. */
    public void recordOutcome(long takenUs, Outcome result) {
        timeUs = takenUs;
        outcome = result;
        counts[result.ordinal()]++;
        if (result == Outcome.FUSED) {
            lastFusedUs = timeUs;
        }
    }
}
