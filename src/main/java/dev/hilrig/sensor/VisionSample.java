package dev.hilrig.sensor;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/**
 * A pose from visual-inertial odometry or motion capture. Its frame has a down axis, but any origin and any heading. A variance
 * is that on one axis, and NaN when the sender gave none.
 */
public final class VisionSample extends Sample {
    public final Vec3 positionM = new Vec3();

    /** Rotates the body into the pose's frame. */
    public final Quat attitude = new Quat();

    /** In the pose's frame; NaN when the message has none. */
    public final Vec3 velocityMS = new Vec3().fill(Double.NaN);

    public double positionVariance = Double.NaN;
    public double angleVariance = Double.NaN;
    public double velocityVariance = Double.NaN;

    /** It changes when the sender knows that its frame has moved. */
    public int resetCount;

    /** The sender says that it has lost tracking, so the pose means nothing. */
    public boolean lost;

    public VisionSample set(VisionSample other) {
        timeUs = other.timeUs;
        positionM.set(other.positionM);
        attitude.set(other.attitude);
        velocityMS.set(other.velocityMS);
        positionVariance = other.positionVariance;
        angleVariance = other.angleVariance;
        velocityVariance = other.velocityVariance;
        resetCount = other.resetCount;
        lost = other.lost;
        return this;
    }

    @Override
    public Sensor sensor() {
        return Sensor.VISION;
    }

    @Override
    public VisionSample copy() {
        return new VisionSample().set(this);
    }
}
