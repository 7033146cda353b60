package dev.hilrig.nav;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.stream.Stream;

/**
 * The recent IMU steps, and their running integral in a frame that nothing corrects and that gravity does not pull. The
 * filter reads steps at its horizon. The motion between any two points is a difference of their integrals, so the
 * filter's state reaches the newest point in one move however far behind it is.
 */
final class InertialTrack {
    /** Steps last 8 ms or more, so this holds twice the longest horizon. */
    private static final int CAPACITY = 256;

    /** The integrals grow without bound, and would lose precision. */
    private static final int REBASE_STEPS = 1 << 14;

    /** The end of one step. */
    static final class TrackPoint {
        final Step step = new Step();
        final Quat attitude = new Quat();
        final Vec3 velocityMS = new Vec3();
        final Vec3 positionM = new Vec3();
        double timeS;
        boolean still;

        /** The step holds clipped or missing samples. */
        boolean damaged;
    }

    /** What to take out of the steps that follow. */
    final Vec3 gyroBiasRadS = new Vec3();

    final Vec3 accelBiasMS2 = new Vec3();

    /** Add this to a point's velocity to compare it with one from before a rebase. */
    final Vec3 rebasedMS = new Vec3();

    private final TrackPoint[] points =
            Stream.generate(TrackPoint::new).limit(CAPACITY).toArray(TrackPoint[]::new);
    private final Vec3 halfTurnRad = new Vec3();
    private final Vec3 gainMS = new Vec3();
    private final Quat halfTurn = new Quat();
    private long head;

    long headIndex() {
        return head;
    }

    TrackPoint head() {
        return at(head);
    }

    TrackPoint at(long index) {
        return points[(int) index & (CAPACITY - 1)];
    }

    /** The point to fill in before {@link #advance}. */
    TrackPoint next() {
        return at(head + 1);
    }

    void advance() {
        TrackPoint from = head();
        TrackPoint to = at(++head);
        Step step = to.step;
        halfTurn.setExp(halfTurnRad.set(step.gyroRadS).subtract(gyroBiasRadS).scale(0.5 * step.dtS));
        to.attitude.setProduct(from.attitude, halfTurn);
        to.attitude.rotate(gainMS.set(step.accelMS2).subtract(accelBiasMS2).scale(step.dtS), gainMS);
        to.attitude.setProduct(to.attitude, halfTurn).normalize();
        to.velocityMS.set(from.velocityMS).add(gainMS);
        to.positionM.set(from.positionM).addScaled(from.velocityMS, step.dtS).addScaled(gainMS, 0.5 * step.dtS);
        if (head % REBASE_STEPS == 0) {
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
