package dev.hilrig.sim.sensors;

import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Truth;

/** The satellite antenna, on a rigid arm from the IMU. */
final class Antenna {
    private final Vec3 armM;

    Antenna(SensorProfile profile) {
        armM = profile.vector(SensorKey.GPS_ANTENNA);
    }

    /** North, east and down from the IMU. */
    Vec3 offsetM(Truth truth, Vec3 result) {
        return truth.attitude.rotate(armM, result);
    }

    /** North, east, down. */
    Vec3 velocityMS(Truth truth, Vec3 result) {
        return truth.attitude
                .rotate(result.setCross(truth.bodyRateRadS, armM), result)
                .add(truth.velocityMS);
    }
}
