package dev.hilrig.nav.imu;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.stream.Stream;

/**
 * A ring buffer of the recent IMU steps, with their running integral in a frame that has no gravity and is never
 * corrected. As in IMU preintegration, the motion between any two points is a difference of their integrals. The
 * filter's state can therefore be carried from its horizon to the newest point in one move, however far behind it is.
 */
public final class InertialTrack {
    /** Steps last 8 ms or more, so this holds twice the longest horizon. */
    private static final int CAPACITY = 256;

    /** The integrals grow without bound, so they are moved back to zero this often to keep their precision. */
    private static final int REBASE_STEPS = 1 << 14;

    /** One step and the integrals at its end. Only the track can change it, and does when the buffer wraps round. */
    public static final class TrackPoint {
        private final Step step = new Step();
        private final Quat attitude = new Quat();
        private final Vec3 velocityMS = new Vec3();
        private final Vec3 positionM = new Vec3();
        private double timeS;
        private boolean stationary;
        private boolean degraded;

        private TrackPoint() {}

        /** The end of the step, counted from the first IMU sample. */
        public double timeS() {
            return timeS;
        }

        public double dtS() {
            return step.dtS;
        }

        /** Whether the readings have been steady for a while. */
        public boolean isStationary() {
            return stationary;
        }

        /** Whether the step contains clipped or missing samples. */
        public boolean isDegraded() {
            return degraded;
        }

        /** Writes the step's mean rate, bias included. */
        public Vec3 gyroRadS(Vec3 result) {
            return result.set(step.gyroRadS);
        }

        /** Writes the step's mean specific force, bias included. */
        public Vec3 accelMS2(Vec3 result) {
            return result.set(step.accelMS2);
        }

        /** Writes the gyros' noise density, in rad/s/√Hz. */
        public Vec3 gyroNoise(Vec3 result) {
            return result.set(step.gyroNoise);
        }

        /** Writes the accelerometers' noise density, in m/s²/√Hz. */
        public Vec3 accelNoise(Vec3 result) {
            return result.set(step.accelNoise);
        }

        /** Writes the rotation from the body into the track's frame. */
        public Quat attitude(Quat result) {
            return result.set(attitude);
        }

        /** Writes the integral of the specific force, in the track's frame. */
        public Vec3 velocityMS(Vec3 result) {
            return result.set(velocityMS);
        }

        /** Writes the change in {@link #velocityMS} from {@code from} to this point. */
        public Vec3 velocityChangeMS(TrackPoint from, Vec3 result) {
            return result.set(velocityMS).subtract(from.velocityMS);
        }

        /** Writes the double integral of the specific force from {@code from} to this point, in the track's frame. */
        public Vec3 positionChangeM(TrackPoint from, Vec3 result) {
            return result.set(positionM).subtract(from.positionM).addScaled(from.velocityMS, -(timeS - from.timeS));
        }
    }

    private final TrackPoint[] points =
            Stream.generate(TrackPoint::new).limit(CAPACITY).toArray(TrackPoint[]::new);
    private final Vec3 gyroBiasRadS = new Vec3();
    private final Vec3 accelBiasMS2 = new Vec3();

    /** The sum of the velocities that rebasing has taken off. */
    private final Vec3 rebasedMS = new Vec3();

    private final Vec3 halfTurnRad = new Vec3();
    private final Vec3 deltaVelocityMS = new Vec3();
    private final Quat halfTurn = new Quat();
    private long newestIndex;
    private TrackPoint newest = points[0];

    public long newestIndex() {
        return newestIndex;
    }

    public TrackPoint newest() {
        return newest;
    }

    public TrackPoint at(long index) {
        return points[(int) index & (CAPACITY - 1)];
    }

    /** Writes a point's velocity with rebasing undone, so that it can be kept and compared with later ones. */
    public Vec3 continuousVelocityMS(long index, Vec3 result) {
        return at(index).velocityMS(result).add(rebasedMS);
    }

    /** Sets the biases to remove from the steps that follow. */
    public void setBiases(Vec3 gyroRadS, Vec3 accelMS2) {
        gyroBiasRadS.set(gyroRadS);
        accelBiasMS2.set(accelMS2);
    }

    /**
     * Raises a step's process noise, and returns the step for the filter to predict with. Call it once for each step.
     *
     * @param imuNoiseScale the factor on the gyros' and accelerometers' noise densities
     */
    public Step prepareStep(long index, double imuNoiseScale) {
        Step step = at(index).step;

        step.gyroNoise.scale(imuNoiseScale);
        step.accelNoise.scale(imuNoiseScale);
        return step;
    }

    Vec3 gyroBiasRadS(Vec3 result) {
        return result.set(gyroBiasRadS);
    }

    /** The step to fill in before {@link #append}. */
    Step nextStep() {
        return at(newestIndex + 1).step;
    }

    /** Integrates {@link #nextStep}, which ends at {@code timeS}, and makes it the newest. */
    void append(double timeS, boolean stationary, boolean degraded) {
        TrackPoint from = newest;
        TrackPoint to = at(++newestIndex);
        newest = to;
        to.timeS = timeS;
        to.stationary = stationary;
        to.degraded = degraded;
        Step step = to.step;
        halfTurn.setExp(halfTurnRad.set(step.gyroRadS).subtract(gyroBiasRadS).scale(0.5 * step.dtS));
        to.attitude.setProduct(from.attitude, halfTurn);
        to.attitude.rotate(
                deltaVelocityMS.set(step.accelMS2).subtract(accelBiasMS2).scale(step.dtS), deltaVelocityMS);
        to.attitude.setProduct(to.attitude, halfTurn).normalize();
        to.velocityMS.set(from.velocityMS).add(deltaVelocityMS);
        to.positionM
                .set(from.positionM)
                .addScaled(from.velocityMS, step.dtS)
                .addScaled(deltaVelocityMS, 0.5 * step.dtS);
        if (newestIndex % REBASE_STEPS == 0) {
            rebase(to);
        }
    }

    private void rebase(TrackPoint base) {
        rebasedMS.add(base.velocityMS);
        for (TrackPoint point : points) {
            if (point != base) {
                point.velocityMS.subtract(base.velocityMS);
                point.positionM.subtract(base.positionM).addScaled(base.velocityMS, base.timeS - point.timeS);
            }
        }
        base.velocityMS.fill(0);
        base.positionM.fill(0);
    }
}
