package dev.hilrig.filter.builtin;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Measurement.Kind;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.NoiseSource;
import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;

/** One seeded run of a filter over a {@link MatchedFlight}, with just the sensor errors that the filter models. */
final class MatchedRun {
    /** What corrects the filter. */
    enum Aiding {
        /** Position and velocity fixes, barometer and magnetometer. */
        FIXES,
        /** Nine satellites' ranges and rates in place of the fixes. */
        RANGES,
        TRACKER
    }

    private static final Map<Part, Double> FIRST_SIGMAS = Map.of(
            Part.ATTITUDE, 0.02,
            Part.VELOCITY, 0.1,
            Part.POSITION, 1.0,
            Part.GYRO_BIAS, 0.005,
            Part.ACCEL_BIAS, 0.05,
            Part.MAG_BIAS, 0.01,
            Part.BODY_RATE, 0.01,
            Part.ANTENNA_OFFSET, 0.3);
    private static final int SATELLITES = 9;
    private static final double EPOCH_S = 0.2;

    final ErrorStateFilter filter;
    final List<Part> parts;
    double nisSum;
    int nisDegrees;

    private final Site site;
    private final Aiding aiding;
    private final NoiseSource noise;
    private final State truth = new State();
    private final Step step = new Step();
    private final Measurement measurement = new Measurement();
    private final Innovation innovation = new Innovation();
    private final Vec3 clockM = new Vec3(3e4, -200, 5e3);
    private final Vec3 driftMS = new Vec3(20, -5, 60);
    private final double[] rangeBiasM = new double[SATELLITES];
    private int count;

    MatchedRun(String name, Aiding aiding, MatchedFlight flight, long seed) {
        this.aiding = aiding;
        site = flight.site;
        noise = new NoiseSource(seed, "matched");
        filter = (ErrorStateFilter) Filters.create(name);
        parts = Fixtures.parts(filter);
        truth.set(flight.points.get(0).state());
        // A filter that does not estimate the antenna's offset is told it.
        truth.antennaOffsetM.set(0.2, -0.1, -0.3);
        filter.start(site, truth);
        State estimate = new State().set(truth);
        for (Part part : parts) {
            double sigma = FIRST_SIGMAS.get(part);
            if (part == Part.ATTITUDE) {
                estimate.attitude.turn(noise.addTo(new Vec3(), sigma));
            } else {
                noise.addTo(
                        ErrorStateFilter.vector(part, part.compareTo(Part.POSITION) <= 0 ? estimate : truth), sigma);
            }
            filter.reset(part, estimate, new Vec3().fill(sigma * sigma));
        }
        for (int n = 0; n < SATELLITES; n++) {
            rangeBiasM[n] = RawGnss.BIAS_SIGMA_M * noise.gaussian();
        }
        step.dtS = MatchedFlight.DT_S;
        step.gyroNoise.fill(3e-4);
        step.accelNoise.fill(3e-3);
        step.gyroBiasWalk = 2e-5;
        step.accelBiasWalk = 3e-4;
        step.magBiasWalk = filter.estimates(Part.MAG_BIAS) ? 1e-4 : 0;
    }

    void advanceTo(MatchedFlight.Point point) {
        double rootDt = Math.sqrt(step.dtS);
        truth.attitude.set(point.state().attitude);
        truth.velocityMS.set(point.state().velocityMS);
        truth.positionM.set(point.state().positionM);
        truth.bodyRateRadS.set(point.state().bodyRateRadS);
        noise.addTo(truth.gyroBiasRadS, step.gyroBiasWalk * rootDt);
        noise.addTo(truth.accelBiasMS2, step.accelBiasWalk * rootDt);
        noise.addTo(truth.magBiasGauss, step.magBiasWalk * rootDt);
        noise.addTo(step.gyroRadS.set(point.gyroRadS()).add(truth.gyroBiasRadS), step.gyroNoise.x / rootDt);
        noise.addTo(step.accelMS2.set(point.accelMS2()).add(truth.accelBiasMS2), step.accelNoise.x / rootDt);
        filter.predict(step);
        if (++count % Math.round(EPOCH_S / step.dtS) == 0) {
            measure();
        }
    }

    private void measure() {
        if (aiding == Aiding.TRACKER) {
            measurement.clear(Kind.ATTITUDE).attitude.set(truth.attitude).turn(noise.addTo(new Vec3(), 1e-3));
            fuse(new Vec3(), 1e-3);
            return;
        }
        Vec3 antennaM = truth.attitude.rotate(truth.antennaOffsetM, new Vec3()).add(truth.positionM);
        Vec3 antennaMS = new Vec3().setCross(truth.bodyRateRadS, truth.antennaOffsetM);
        truth.attitude.rotate(antennaMS, antennaMS).add(truth.velocityMS);
        if (aiding == Aiding.FIXES) {
            measurement.clear(Kind.POSITION).atAntenna = true;
            fuse(antennaM, 0.5);
            measurement.clear(Kind.VELOCITY).atAntenna = true;
            fuse(antennaMS.set(2, Double.NaN), 0.1);
        } else {
            measureRanges(antennaM, antennaMS);
        }
        measurement.clear(Kind.POSITION);
        fuse(new Vec3(Double.NaN, Double.NaN, truth.positionM.z), 0.3);
        measurement.clear(Kind.MAGNETIC_FIELD);
        fuse(truth.attitude.rotateBack(site.magneticFieldGauss, new Vec3()).add(truth.magBiasGauss), 0.005);
    }

    private void measureRanges(Vec3 antennaM, Vec3 antennaMS) {
        Quat toEcef = Wgs84.nedToEcef(site.origin, new Quat());
        toEcef.rotate(antennaM, antennaM).add(Wgs84.toEcef(site.origin, new Vec3()));
        toEcef.rotate(antennaMS, antennaMS);
        noise.addTo(clockM.addScaled(driftMS, EPOCH_S / 2), Math.sqrt(RawGnss.OFFSET_WALK * EPOCH_S));
        clockM.addScaled(noise.addTo(driftMS, Math.sqrt(RawGnss.DRIFT_WALK * EPOCH_S)), EPOCH_S / 2);
        double kept = Math.exp(-EPOCH_S / RawGnss.BIAS_CORRELATION_S);
        for (int n = 0; n < SATELLITES; n++) {
            rangeBiasM[n] = kept * rangeBiasM[n] + RawGnss.BIAS_SIGMA_M * Math.sqrt(1 - kept * kept) * noise.gaussian();
            Fixtures.satellite(measurement, site, n, new Vec3(Math.cos(2.4 * n), Math.sin(2.4 * n), -0.2 - 0.3 * n));
            Vec3 sight = antennaM.copy().subtract(measurement.satellitePositionEcefM);
            double rateMS = antennaMS
                            .copy()
                            .subtract(measurement.satelliteVelocityEcefMS)
                            .dot(sight)
                    / sight.norm();
            measurement.clear(Kind.PSEUDORANGE);
            fuse(new Vec3(sight.norm() + clockM.get(n % 3) + rangeBiasM[n], Double.NaN, Double.NaN), 0.5);
            measurement.clear(Kind.RANGE_RATE);
            fuse(new Vec3(rateMS + driftMS.get(n % 3), Double.NaN, Double.NaN), 0.05);
        }
    }

    private void fuse(Vec3 trueValue, double sigma) {
        noise.addTo(measurement.value.set(trueValue), sigma);
        measurement.variance.fill(sigma * sigma);
        if (!Fixtures.fuse(filter, measurement, innovation)) {
            throw new AssertionError(filter.name() + " refused " + measurement.kind);
        }
        nisSum += innovation.nis;
        for (int axis = 0; axis < 3; axis++) {
            nisDegrees += Double.isNaN(innovation.residual.get(axis)) ? 0 : 1;
        }
    }

    /** The normalised error squared of all public parts together, correlations included. */
    double nees() {
        SimpleMatrix error = Fixtures.error(parts, truth, filter.state);
        return error.dot(Fixtures.covariance(filter, parts).solve(error));
    }
}
