package dev.hilrig.sim.sensors;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sim.physics.GaussMarkovProcess;
import dev.hilrig.sim.physics.NoiseSource;
import dev.hilrig.sim.physics.Truth;

/**
 * Gives fixes of the antenna with white and first-order Gauss-Markov errors. The accuracy that it reports is the true
 * standard deviation on one axis.
 */
final class GpsReceiver extends SlowSensor<GpsSample> {
    private static final int SATELLITES = 14;
    private static final double HDOP = 0.8;
    private static final double VDOP = 1.3;

    /** On the wire an accuracy of zero means unknown, and a fix is rounded to about a centimetre. */
    private static final double BEST_ACCURACY = 0.01;

    private final Antenna antenna;
    private final NoiseSource noise;
    private final GaussMarkovProcess[] wander = new GaussMarkovProcess[3];
    private final Vec3 noiseM;
    private final double velocityNoiseMS;
    private final double headingNoiseRad;
    private final NoiseSource headingNoise;
    private final GpsSample quality = new GpsSample();
    private final LocalFrame frame = new LocalFrame();
    private final Vec3 offsetM = new Vec3();

    GpsReceiver(SensorProfile profile, long seed) {
        super(
                profile.get(SensorKey.GPS_RATE),
                profile.get(SensorKey.GPS_DELAY),
                profile.get(SensorKey.GPS_LATENCY),
                GpsSample::new);
        antenna = new Antenna(profile);
        noise = new NoiseSource(seed, "gps");
        noiseM = new Vec3().fill(profile.get(SensorKey.GPS_NOISE)).set(2, profile.get(SensorKey.GPS_VERTICAL_NOISE));
        Vec3 wanderM =
                new Vec3().fill(profile.get(SensorKey.GPS_WANDER)).set(2, profile.get(SensorKey.GPS_VERTICAL_WANDER));
        for (int axis = 0; axis < 3; axis++) {
            wander[axis] =
                    new GaussMarkovProcess(noise, wanderM.get(axis), profile.get(SensorKey.GPS_WANDER_TIME), periodS);
        }
        velocityNoiseMS = profile.get(SensorKey.GPS_VELOCITY_NOISE);

        headingNoiseRad = profile.get(SensorKey.GPS_HEADING_NOISE);
        headingNoise = new NoiseSource(seed, "gps heading");
        quality.fixType = Math.max(GpsSample.FIX_3D, (int) profile.get(SensorKey.GPS_FIX_TYPE));
        quality.satellites = SATELLITES;
        quality.hdop = HDOP;
        quality.vdop = VDOP;
        quality.horizontalAccuracyM = Math.max(BEST_ACCURACY, StrictMath.hypot(noiseM.x, wanderM.x));
        quality.verticalAccuracyM = Math.max(BEST_ACCURACY, StrictMath.hypot(noiseM.z, wanderM.z));
        quality.speedAccuracyMS = Math.max(BEST_ACCURACY, velocityNoiseMS);
    }

    @Override
    boolean measure(Truth truth, GpsSample sample) {
        sample.set(quality);
        antenna.offsetM(truth, offsetM);
        for (int axis = 0; axis < 3; axis++) {
            offsetM.set(axis, offsetM.get(axis) + wander[axis].next() + noiseM.get(axis) * noise.gaussian());
        }
        frame.moveTo(truth.position).toGeodetic(offsetM, sample.position);
        Vec3 velocityMS = noise.addTo(antenna.velocityMS(truth, sample.velocityMS), velocityNoiseMS);
        sample.groundSpeedMS = Math.sqrt(velocityMS.x * velocityMS.x + velocityMS.y * velocityMS.y);
        if (headingNoiseRad > 0) {
            sample.headingRad = truth.attitude.yawRad() + headingNoiseRad * headingNoise.gaussian();
            sample.headingAccuracyRad = headingNoiseRad;
        }
        return true;
    }
}
