package dev.hilrig.sim.sensors;

import dev.hilrig.earth.MagneticModel;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Truth;

/** A compass in the World Magnetic Model's field. */
final class Magnetometer extends SlowSensor<MagSample> {
    /** The field changes by a few millionths of itself over this distance. */
    private static final double REFRESH_M = 50;

    final TriadErrors errors;

    private final MagneticModel model = new MagneticModel();
    private final double year;
    private final Quat mounting;
    private final Vec3 interferenceGauss;
    private final Vec3 fieldGauss = new Vec3();
    private final Vec3 fieldTakenAtM = new Vec3().fill(Double.POSITIVE_INFINITY);

    Magnetometer(SensorProfile profile, HomeSite site, long seed) {
        super(profile.get(SensorKey.MAGNETOMETER_RATE), profile.get(SensorKey.MAGNETOMETER_DELAY), 0, MagSample::new);
        errors = new TriadErrors(profile, "MAGNETOMETER", seed, periodS, 1);
        year = MagneticModel.yearOf(site.date().toEpochMilli() * 1000);
        Vec3 anglesRad = profile.vector(SensorKey.MAGNETOMETER_MOUNTING);
        mounting = new Quat().setEuler(anglesRad.x, anglesRad.y, anglesRad.z);
        interferenceGauss = profile.vector(SensorKey.MAGNETOMETER_INTERFERENCE);
    }

    @Override
    boolean measure(Truth truth, MagSample sample) {
        if (truth.localM.distance(fieldTakenAtM) > REFRESH_M) {
            fieldTakenAtM.set(truth.localM);
            model.fieldGauss(truth.position, year, fieldGauss);
        }
        truth.attitude.rotateBack(fieldGauss, sample.fieldGauss).addScaled(interferenceGauss, truth.motorLevel);
        errors.read(mounting.rotateBack(sample.fieldGauss, sample.fieldGauss));
        return true;
    }
}
