package dev.hilrig.sim.sensors;

import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.TrackerSample;
import dev.hilrig.sim.physics.NoiseSource;
import dev.hilrig.sim.physics.Truth;

/** A star tracker whose attitude has been brought into north, east and down. */
final class StarTracker extends SlowSensor<TrackerSample> {
    /** A perfect tracker still has to claim some error, or no filter could weigh it. */
    private static final double BEST_SIGMA_RAD = 1e-6;

    private final NoiseSource noise;
    private final double noiseRad;
    private final double maxRateRadS;
    private final Vec3 errorRad = new Vec3();

    StarTracker(SensorProfile profile, long seed) {
        super(profile.get(SensorKey.TRACKER_RATE), profile.get(SensorKey.TRACKER_DELAY), 0, TrackerSample::new);
        noise = new NoiseSource(seed, "tracker");
        noiseRad = profile.get(SensorKey.TRACKER_NOISE);
        maxRateRadS = profile.get(SensorKey.TRACKER_MAX_RATE);
    }

    @Override
    boolean measure(Truth truth, TrackerSample sample) {
        sample.attitude.set(truth.attitude).turn(noise.addTo(errorRad.fill(0), noiseRad));
        sample.sigmaRad = Math.max(noiseRad, BEST_SIGMA_RAD);
        return maxRateRadS == 0 || truth.gyroRadS.norm() <= maxRateRadS;
    }
}
