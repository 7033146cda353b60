package dev.hilrig.doctor;

import dev.hilrig.math.Vec3;
import dev.hilrig.signal.RunningStatistics;

/** The mean and the standard deviation of a vector. */
final class VectorStatistics {
    private final RunningStatistics x = new RunningStatistics();
    private final RunningStatistics y = new RunningStatistics();
    private final RunningStatistics z = new RunningStatistics();

    void add(Vec3 value) {
        x.add(0, value.x);
        y.add(0, value.y);
        z.add(0, value.z);
    }

    long count() {
        return x.count();
    }

    Vec3 mean() {
        return new Vec3(x.mean(), y.mean(), z.mean());
    }

    /** The standard deviation of one axis, as the root of the three variances' mean. */
    double sigma() {
        return new Vec3(x.standardDeviation(), y.standardDeviation(), z.standardDeviation()).norm() / Math.sqrt(3);
    }
}
