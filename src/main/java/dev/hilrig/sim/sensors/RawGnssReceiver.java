package dev.hilrig.sim.sensors;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import dev.hilrig.sim.physics.GaussMarkovProcess;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.NoiseSource;
import dev.hilrig.sim.physics.Truth;
import java.util.List;

/** Pseudoranges and range rates to the satellites above the mask, with a clock offset and drift for each constellation. */
final class RawGnssReceiver extends SlowSensor<RawGnssSample> {
    private static final List<Satellite> SATELLITES = Satellite.all();
    private static final double BEST_SIGMA = 0.001;

    /** Orbit time starts from the date modulo this period, which keeps the orbits' angles precise. */
    private static final long ORBIT_TIME_WRAP_S = 30 * 86_400;

    private final double[] clockOffsetM = new double[Constellation.values().length];
    private final double[] clockDriftMS = new double[clockOffsetM.length];

    private final Antenna antenna;
    private final NoiseSource noise;
    private final GaussMarkovProcess[] biases = new GaussMarkovProcess[SATELLITES.size()];
    private final double orbitStartS;
    private final double sinMask;
    private final double noiseM;
    private final double rateNoiseMS;
    private final double clockWalkM;
    private final double driftWalkMS;
    private final Quat toEcef = new Quat();
    private final Vec3 positionM = new Vec3();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 up = new Vec3();
    private final Vec3 lineOfSight = new Vec3();
    private double lastS;

    RawGnssReceiver(SensorProfile profile, HomeSite site, long seed) {
        super(profile.get(SensorKey.RAW_GNSS_RATE), profile.get(SensorKey.RAW_GNSS_DELAY), 0, RawGnssSample::new);
        antenna = new Antenna(profile);
        noise = new NoiseSource(seed, "raw gnss");
        orbitStartS = (double) (site.date().getEpochSecond() % ORBIT_TIME_WRAP_S);
        sinMask = StrictMath.sin(profile.get(SensorKey.RAW_GNSS_MASK));
        noiseM = profile.get(SensorKey.RAW_GNSS_NOISE);
        rateNoiseMS = profile.get(SensorKey.RAW_GNSS_RANGE_RATE_NOISE);
        clockWalkM = profile.get(SensorKey.RAW_GNSS_CLOCK_WALK);
        driftWalkMS = profile.get(SensorKey.RAW_GNSS_DRIFT_WALK);
        for (int i = 0; i < biases.length; i++) {
            biases[i] = new GaussMarkovProcess(
                    noise,
                    profile.get(SensorKey.RAW_GNSS_WANDER),
                    profile.get(SensorKey.RAW_GNSS_WANDER_TIME),
                    periodS);
        }
        for (int i = 0; i < clockOffsetM.length; i++) {
            clockOffsetM[i] = profile.get(SensorKey.RAW_GNSS_CLOCK_BIAS) * noise.gaussian();
            clockDriftMS[i] = profile.get(SensorKey.RAW_GNSS_DRIFT_BIAS) * noise.gaussian();
        }
    }

    /** The offset now, carried on from the last epoch by the drift. */
    double clockOffsetM(Constellation constellation, double timeS) {
        return clockOffsetM[constellation.ordinal()] + clockDriftMS[constellation.ordinal()] * (timeS - lastS);
    }

    @Override
    boolean measure(Truth truth, RawGnssSample sample) {
        advanceClocks(truth.timeS - lastS);
        lastS = truth.timeS;
        Wgs84.nedToEcef(truth.position, toEcef);
        Wgs84.toEcef(truth.position, positionM).add(toEcef.rotate(antenna.offsetM(truth, lineOfSight), lineOfSight));
        toEcef.rotate(antenna.velocityMS(truth, velocityMS), velocityMS);
        toEcef.rotate(up.set(0, 0, -1), up);

        sample.count = 0;
        for (int i = 0; i < SATELLITES.size() && sample.count < RawGnssSample.MAX_SATELLITES; i++) {
            if (observe(SATELLITES.get(i), biases[i].next(), sample.satellites[sample.count])) {
                sample.count++;
            }
        }
        return sample.count > 0;
    }

    private boolean observe(Satellite satellite, double biasM, SatelliteRange range) {
        satellite.locate(orbitStartS + lastS, range.positionEcefM, range.velocityEcefMS);
        double distanceM =
                lineOfSight.set(range.positionEcefM).subtract(positionM).norm();
        if (lineOfSight.scale(1 / distanceM).dot(up) < sinMask) {
            return false;
        }
        int clock = satellite.constellation().ordinal();
        range.constellation = satellite.constellation();
        range.id = satellite.id();
        range.pseudorangeM = distanceM + clockOffsetM[clock] + biasM + noiseM * noise.gaussian();
        range.rangeRateMS = lineOfSight.dot(range.velocityEcefMS)
                - lineOfSight.dot(velocityMS)
                + clockDriftMS[clock]
                + rateNoiseMS * noise.gaussian();
        range.pseudorangeSigmaM = Math.max(noiseM, BEST_SIGMA);
        range.rangeRateSigmaMS = Math.max(rateNoiseMS, BEST_SIGMA);
        return true;
    }

    /** The exact discrete step of the two-state clock model: an offset that integrates a random-walk drift. */
    private void advanceClocks(double dtS) {
        double rootDt = Math.sqrt(dtS);
        for (int i = 0; i < clockOffsetM.length; i++) {
            double driftStepMS = driftWalkMS * rootDt * noise.gaussian();
            double bridgeM = driftWalkMS * dtS * rootDt / Math.sqrt(12) * noise.gaussian();
            clockOffsetM[i] +=
                    (clockDriftMS[i] + driftStepMS / 2) * dtS + bridgeM + clockWalkM * rootDt * noise.gaussian();
            clockDriftMS[i] += driftStepMS;
        }
    }
}
