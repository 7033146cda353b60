package dev.hilrig.sim.sensors;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sim.physics.NoiseSource;
import dev.hilrig.sim.physics.Truth;

/** A barometer in the standard atmosphere, whose errors are given as heights. */
final class Barometer extends SlowSensor<BaroSample> {
    /** The rotors' ground effect fades out by this height. */
    private static final double GROUND_EFFECT_HEIGHT_M = 1.5;

    private final NoiseSource noise;
    private final double noiseM;
    private final double walkM;
    private final double driftMS;
    private final double groundEffectM;
    private final double resolutionPa;
    private double biasM;

    Barometer(SensorProfile profile, long seed) {
        super(profile.get(SensorKey.BAROMETER_RATE), profile.get(SensorKey.BAROMETER_DELAY), 0, BaroSample::new);
        noise = new NoiseSource(seed, "barometer");
        noiseM = profile.get(SensorKey.BAROMETER_NOISE);
        walkM = profile.get(SensorKey.BAROMETER_BIAS_WALK) * Math.sqrt(periodS);
        driftMS = profile.get(SensorKey.BAROMETER_DRIFT);
        groundEffectM = profile.get(SensorKey.BAROMETER_GROUND_EFFECT);
        resolutionPa = profile.get(SensorKey.BAROMETER_RESOLUTION);
        biasM = profile.get(SensorKey.BAROMETER_BIAS) * noise.gaussian();
    }

    @Override
    boolean measure(Truth truth, BaroSample sample) {
        biasM += walkM * noise.gaussian();
        double groundEffectShare = truth.downwash * Math.max(0, 1 - truth.heightM() / GROUND_EFFECT_HEIGHT_M);
        double errorM = biasM + driftMS * truth.timeS - groundEffectM * groundEffectShare + noiseM * noise.gaussian();
        sample.pressurePa = TriadErrors.quantise(Atmosphere.pressurePa(truth.position.altM + errorM), resolutionPa);
        return true;
    }
}
