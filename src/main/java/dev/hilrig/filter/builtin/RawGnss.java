package dev.hilrig.filter.builtin;

import dev.hilrig.filter.Measurement;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Blocks;
import dev.hilrig.math.kalman.Covariance;
import dev.hilrig.math.kalman.Jacobian;
import dev.hilrig.sensor.RawGnssSample;
import java.util.Arrays;

/**
 * The states and measurements of {@link DualQuatFilter} for raw GNSS: a clock offset and drift for each of GPS, Galileo
 * and GLONASS, and a slow range bias for each satellite. They join the covariance with the first range, so that a vehicle
 * with fixes alone does not pay for them. Clocks that run on one oscillator all use the first drift, and walk together.
 */
public final class RawGnss {
    private static final int CONSTELLATIONS = 3;
    private static final int SATELLITES = RawGnssSample.MAX_SATELLITES;
    static final int BLOCKS = 2 + SATELLITES / 3;

    /** A temperature-compensated crystal's white and random-walk frequency noise, in m²/s and m²/s³. */
    static final double OFFSET_WALK = 0.01;

    static final double DRIFT_WALK = 0.04;

    /** What orbit, ionosphere and troposphere models leave in a range. */
    static final double BIAS_SIGMA_M = 1.5;

    static final double BIAS_CORRELATION_S = 600;

    /**
     * A clock is initialised from its first measurement, with a sigma so large that this does not move the position.
     */
    private static final double SEED_SIGMA = 300;

    /** A clock whose measurements are all refused for this long has jumped, as receivers' clocks do by a millisecond. */
    private static final double RESEED_AFTER_S = 2;

    /** A satellite that is refused for this long may have had a reflection learnt as its bias, so that starts afresh. */
    private static final double FORGET_BIAS_AFTER_S = 10;

    private final DualQuatFilter filter;
    private final Covariance covariance;
    private final ClockTerms offsetM = new ClockTerms();
    private final ClockTerms driftMS = new ClockTerms();
    private final ScalarStates biasesM;
    private final long[] satelliteKeys = new long[SATELLITES];
    private final double[] lastSeenS = new double[SATELLITES];
    private final double[] refusedSinceS = new double[SATELLITES];
    private int newestSatellite;
    private boolean active;
    private boolean oneOscillator;
    private double timeS;

    private final Mat3 offsetsByDrifts = new Mat3();
    private final Vec3 lineOfSight = new Vec3();
    private final Vec3 vector = new Vec3();
    private final Mat3 block = new Mat3();

    RawGnss(DualQuatFilter filter) {
        this.filter = filter;
        covariance = filter.covariance;
        biasesM = new ScalarStates(covariance, SATELLITES);
    }

    /** The receiver's clock offset against one constellation, times the speed of light; NaN before its first range. */
    public double clockOffsetM(int constellation) {
        return offsetM.estimate(constellation);
    }

    public double clockOffsetSigmaM(int constellation) {
        return offsetM.sigma(constellation);
    }

    /** NaN before the first range or range rate that shows it. */
    public double clockDriftMS(int constellation) {
        int term = driftOf(constellation);
        return offsetM.seeded(constellation) || driftMS.seeded(term) ? driftMS.values.get(term) : Double.NaN;
    }

    void clear() {
        active = false;
        timeS = 0;
        offsetM.clear();
        driftMS.clear();
        biasesM.clear();
    }

    void advance(double dtS) {
        timeS += dtS;
        if (!active) {
            return;
        }
        offsetM.values.addScaled(offsetsByDrifts.times(driftMS.values, vector), dtS);
        covariance.add(offsetM.block, block.set(offsetsByDrifts).scale(dtS), driftMS.block);
        Blocks.setProductTransposed(block, offsetsByDrifts, offsetsByDrifts);
        covariance.addNoise(offsetM.block, offsetM.block, block, (OFFSET_WALK + DRIFT_WALK * dtS * dtS / 3) * dtS);
        covariance.addNoise(offsetM.block, driftMS.block, offsetsByDrifts, DRIFT_WALK * dtS * dtS / 2);
        covariance.addNoise(driftMS.block, driftMS.block, DRIFT_WALK * dtS);
        biasesM.advance(dtS);
    }

    boolean observe(Measurement measurement, Jacobian rows) {
        Vec3 antennaM = filter.state.antennaOffsetM;
        double distanceM = filter.positionEcefM(antennaM, lineOfSight)
                .subtract(measurement.satellitePositionEcefM)
                .norm();
        lineOfSight.scale(1 / distanceM);
        int constellation = measurement.constellation;
        if (constellation < 0 || constellation >= CONSTELLATIONS || !lineOfSight.isFinite()) {
            return false;
        }
        if (!active) {
            activate(measurement.oneOscillator);
        }
        double residual = measurement.value.x;
        ClockTerms clock;
        if (measurement.kind == Measurement.Kind.PSEUDORANGE) {
            int satellite = track(measurement);
            residual -= distanceM + biasesM.value(satellite);
            filter.differentiatePosition(antennaM, Blocks.setFirstRow(block, lineOfSight), rows);
            Blocks.setSingle(rows.by(biasesM.block(satellite)), 0, satellite % 3, 1);
            clock = offsetM;
        } else {
            double rateMS = filter.velocityEcefMS(antennaM, vector)
                    .subtract(measurement.satelliteVelocityEcefMS)
                    .dot(lineOfSight);
            residual -= rateMS;
            filter.differentiateVelocity(antennaM, Blocks.setFirstRow(block, lineOfSight), rows);
            // Moving the receiver turns the line of sight against the satellite's motion.
            vector.addScaled(lineOfSight, -rateMS).scale(1 / distanceM);
            filter.differentiatePosition(antennaM, Blocks.setFirstRow(block, vector), rows);
            clock = driftMS;
        }
        if (!Double.isFinite(residual)) {
            return false;
        }
        int term = clock.equals(driftMS) ? driftOf(constellation) : constellation;
        Blocks.setSingle(rows.by(clock.block), 0, term, 1);
        filter.residual.set(residual - clock.offer(term, residual), Double.NaN, Double.NaN);
        return true;
    }

    private int driftOf(int constellation) {
        return oneOscillator ? 0 : constellation;
    }

    private void activate(boolean shared) {
        active = true;
        oneOscillator = shared;
        if (shared) {
            offsetsByDrifts.set(1, 0, 0, 1, 0, 0, 1, 0, 0);
        } else {
            offsetsByDrifts.setDiagonal(1);
        }
        offsetM.block = covariance.grow();
        driftMS.block = covariance.grow();
        // A receiver that gives no range rates must still be allowed a drift.
        covariance.addNoise(driftMS.block, driftMS.block, SEED_SIGMA * SEED_SIGMA);
    }

    /** The index of the satellite's bias. When all are taken, that of the satellite unseen for longest is reused. */
    private int track(Measurement measurement) {
        long key = (long) measurement.satellite * CONSTELLATIONS + measurement.constellation;
        int index = 0;
        int stalest = 0;
        while (index < biasesM.count() && satelliteKeys[index] != key) {
            stalest = lastSeenS[index] < lastSeenS[stalest] ? index : stalest;
            index++;
        }
        if (index == biasesM.count() || timeS - refusedSinceS[index] > FORGET_BIAS_AFTER_S) {
            double usual = BIAS_SIGMA_M * BIAS_SIGMA_M;
            double variance = measurement.rangeBiasVariance > 0 ? measurement.rangeBiasVariance : usual;
            if (index == biasesM.count()) {
                index = index == SATELLITES ? stalest : biasesM.add(variance);
            }
            refusedSinceS[index] = timeS;
            biasesM.reset(index, 0, variance);
            // A larger bias is the ionosphere's, which changes no faster than the rest.
            biasesM.setProcess(index, BIAS_CORRELATION_S * variance / usual, 2 * usual / BIAS_CORRELATION_S);
        }
        satelliteKeys[index] = key;
        lastSeenS[index] = timeS;
        refusedSinceS[index] = Math.min(refusedSinceS[index], timeS);
        newestSatellite = index;
        return index;
    }

    void fused(Measurement measurement) {
        if (measurement.kind == Measurement.Kind.PSEUDORANGE) {
            refusedSinceS[newestSatellite] = Double.POSITIVE_INFINITY;
            offsetM.unfusedSinceS[measurement.constellation] = Double.POSITIVE_INFINITY;
        } else if (measurement.kind == Measurement.Kind.RANGE_RATE) {
            driftMS.unfusedSinceS[driftOf(measurement.constellation)] = Double.POSITIVE_INFINITY;
        }
    }

    void inject() {
        if (active) {
            offsetM.values.add(filter.update.correction(offsetM.block));
            driftMS.values.add(filter.update.correction(driftMS.block));
            biasesM.inject(filter.update);
        }
    }

    /** The three clocks' offsets, or their drifts. */
    private final class ClockTerms {
        final Vec3 values = new Vec3();

        /** When the first measurement since the last fused one was offered; −∞ before the first of all. */
        final double[] unfusedSinceS = new double[CONSTELLATIONS];

        int block;

        void clear() {
            values.fill(0);
            Arrays.fill(unfusedSinceS, Double.NEGATIVE_INFINITY);
        }

        /**
         * The estimate to compare a measurement with. A clock that is new or has jumped is first set to the measured
         * value.
         */
        double offer(int constellation, double measured) {
            if (timeS - unfusedSinceS[constellation] > RESEED_AFTER_S) {
                values.set(constellation, measured);
                covariance.reset(block, vector.fill(0).set(constellation, 1), SEED_SIGMA * SEED_SIGMA);
                unfusedSinceS[constellation] = timeS;
            }
            unfusedSinceS[constellation] = Math.min(unfusedSinceS[constellation], timeS);
            return values.get(constellation);
        }

        double estimate(int constellation) {
            return seeded(constellation) ? values.get(constellation) : Double.NaN;
        }

        double sigma(int constellation) {
            return seeded(constellation) ? Math.sqrt(covariance.variance(block, constellation)) : Double.NaN;
        }

        private boolean seeded(int constellation) {
            return unfusedSinceS[constellation] != Double.NEGATIVE_INFINITY;
        }
    }
}
