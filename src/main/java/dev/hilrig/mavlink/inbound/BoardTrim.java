package dev.hilrig.mavlink.inbound;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.ImuSample;

/**
 * Turns readings from the board's axes onto the vehicle's. A trim that is learnt on the way is applied as a slow turn,
 * which the gyro's readings show too, so that an estimator follows it like any other.
 */
final class BoardTrim {
    private static final double TURN_RAD_S = Math.toRadians(5);

    private final Vec3 wantedRad = new Vec3();
    private final Vec3 appliedRad = new Vec3();
    private final Vec3 stepRad = new Vec3();
    private final Quat boardToVehicle = new Quat();
    private long lastUs = Long.MAX_VALUE;

    /** Sets the roll, the pitch or the yaw. */
    void set(int axis, double angleRad) {
        wantedRad.set(axis, angleRad);
    }

    void apply(ImuSample imu) {
        double dtS = (imu.timeUs - (double) lastUs) / 1e6;
        lastUs = imu.timeUs;
        double leftRad = stepRad.set(wantedRad).subtract(appliedRad).norm();
        if (leftRad > 0) {
            if (dtS > 0 && leftRad > TURN_RAD_S * dtS) {
                appliedRad.add(stepRad.scale(TURN_RAD_S * dtS / leftRad));
            } else {
                appliedRad.set(wantedRad);
            }
            boardToVehicle.setEuler(appliedRad.x, appliedRad.y, appliedRad.z);
        }
        apply(imu.gyroRadS);
        apply(imu.accelMS2);
        if (leftRad > 0 && dtS > 0) {
            imu.gyroRadS.addScaled(stepRad, -1 / dtS);
        }
    }

    void apply(Vec3 reading) {
        if (boardToVehicle.w != 1) {
            boardToVehicle.rotate(reading, reading);
        }
    }
}
