package dev.hilrig.sim.sensors;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sim.physics.NoiseSource;
import dev.hilrig.sim.physics.Truth;

/**
 * Gyro and accelerometer, read at an instant. Vibration shakes the chip and not the vehicle: half of its power is a tone
 * at the rotors' speed, which aliases as a real one does, and half is broadband.
 */
final class Imu {
    private static final double HOVER_TONE_RAD_S = 2 * Math.PI * 87;

    /** Four rotors never turn quite alike, so the tone's phase wanders. */
    private static final double PHASE_WALK_RAD_PER_ROOT_S = 4;

    final TriadErrors gyro;
    final TriadErrors accelerometer;

    private final ImuSample sample = new ImuSample();
    private final NoiseSource noise;
    private final double stepS;
    private final double gyroVibrationRadS;
    private final double accelVibrationMS2;
    private final Vec3 tone = new Vec3();
    private double phaseRad;

    Imu(SensorProfile profile, long seed, double stepS) {
        this.stepS = stepS;
        gyro = new TriadErrors(profile, "GYRO", seed, stepS, 1 / Math.sqrt(stepS));
        accelerometer = new TriadErrors(profile, "ACCELEROMETER", seed, stepS, 1 / Math.sqrt(stepS));
        noise = new NoiseSource(seed, "vibration");
        gyroVibrationRadS = profile.get(SensorKey.GYRO_VIBRATION);
        accelVibrationMS2 = profile.get(SensorKey.ACCELEROMETER_VIBRATION);
    }

    ImuSample read(Truth truth, long timeUs) {
        sample.timeUs = timeUs;
        sample.gyroRadS.set(truth.gyroRadS);
        sample.accelMS2.set(truth.specificForceMS2);
        if (truth.motorLevel > 1e-6 && gyroVibrationRadS + accelVibrationMS2 > 0) {
            advanceTone(truth.motorLevel);
            addVibration(sample.gyroRadS, gyroVibrationRadS * truth.motorLevel);
            addVibration(sample.accelMS2, accelVibrationMS2 * truth.motorLevel);
        }
        gyro.read(sample.gyroRadS);
        accelerometer.read(sample.accelMS2);
        return sample;
    }

    private void advanceTone(double motorLevel) {
        phaseRad += HOVER_TONE_RAD_S * Math.sqrt(motorLevel) * stepS
                + PHASE_WALK_RAD_PER_ROOT_S * Math.sqrt(stepS) * noise.gaussian();
        phaseRad = Wgs84.wrapRad(phaseRad);
        double sin = StrictMath.sin(phaseRad);
        double cos = Math.copySign(Math.sqrt(1 - sin * sin), Math.PI / 2 - Math.abs(phaseRad));
        tone.set(cos, sin, (cos + sin) * Math.sqrt(0.5));
    }

    private void addVibration(Vec3 value, double rms) {
        noise.addTo(value.addScaled(tone, rms), rms * Math.sqrt(0.5));
    }
}
