package dev.hilrig.sim.sensors;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.NoiseSource;
import dev.hilrig.sim.physics.Saturation;

/** The errors that gyro, accelerometer and compass share: {@code round(clip(M x + bias + noise))}. */
final class TriadErrors {
    private final NoiseSource noise;
    private final Mat3 distortion = new Mat3();
    private final Vec3 bias;
    private final double noiseSigma;
    private final double walkSigma;
    private final double range;
    private final double resolution;

    /**
     * {@code section} is the prefix of its {@link SensorKey}s; {@code noiseScale} converts the profile's noise into one
     * sample's standard deviation.
     */
    TriadErrors(SensorProfile profile, String section, long seed, double stepS, double noiseScale) {
        noise = new NoiseSource(seed, section);
        noiseSigma = profile.get(SensorKey.valueOf(section + "_NOISE")) * noiseScale;
        walkSigma = profile.get(SensorKey.valueOf(section + "_BIAS_WALK")) * Math.sqrt(stepS);
        resolution = profile.get(SensorKey.valueOf(section + "_RESOLUTION"));
        double givenRange = profile.get(SensorKey.valueOf(section + "_RANGE"));
        range = givenRange > 0 ? givenRange : Double.POSITIVE_INFINITY;

        bias = profile.vector(SensorKey.valueOf(section + "_OFFSET"));
        new NoiseSource(seed, section + " bias").addTo(bias, profile.get(SensorKey.valueOf(section + "_BIAS")));
        NoiseSource build = new NoiseSource(seed, section + " build");
        double[] entries = new double[9];
        for (int i = 0; i < entries.length; i++) {
            SensorKey size = SensorKey.valueOf(section + (i % 4 == 0 ? "_SCALE_ERROR" : "_MISALIGNMENT"));
            entries[i] = profile.get(size) * build.gaussian();
        }
        distortion.set(
                entries[0],
                entries[1],
                entries[2],
                entries[3],
                entries[4],
                entries[5],
                entries[6],
                entries[7],
                entries[8]);
        distortion.addDiagonal(1);
    }

    Vec3 bias() {
        return bias;
    }

    /** Turns a true value into a reading, in place. */
    void read(Vec3 value) {
        distortion.times(value, value).add(noise.addTo(bias, walkSigma));
        noise.addTo(value, noiseSigma);
        value.set(convert(value.x), convert(value.y), convert(value.z));
    }

    private double convert(double value) {
        return quantise(Saturation.within(value, range), resolution);
    }

    static double quantise(double value, double resolution) {
        return resolution > 0 ? Math.rint(value / resolution) * resolution : value;
    }
}
