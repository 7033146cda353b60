package dev.hilrig.filter;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/** The vehicle at the end of the newest {@link Step}. A bias is what the sensor adds to the truth. */
public final class State {
    public final Quat attitude = new Quat();

    /** Of the IMU: north, east, down. */
    public final Vec3 velocityMS = new Vec3();

    /** Of the IMU: north, east and down from {@link Site#origin}. */
    public final Vec3 positionM = new Vec3();

    public final Vec3 gyroBiasRadS = new Vec3();
    public final Vec3 accelBiasMS2 = new Vec3();
    public final Vec3 magBiasGauss = new Vec3();

    /** The gyro's reading minus its bias. */
    public final Vec3 bodyRateRadS = new Vec3();

    /** From the IMU to the GPS antenna, in the body frame. */
    public final Vec3 antennaOffsetM = new Vec3();

    /** Level, facing north, at rest at the origin, with no biases. */
    public State() {}

    public State set(State other) {
        attitude.set(other.attitude);
        velocityMS.set(other.velocityMS);
        positionM.set(other.positionM);
        gyroBiasRadS.set(other.gyroBiasRadS);
        accelBiasMS2.set(other.accelBiasMS2);
        magBiasGauss.set(other.magBiasGauss);
        bodyRateRadS.set(other.bodyRateRadS);
        antennaOffsetM.set(other.antennaOffsetM);
        return this;
    }
}
