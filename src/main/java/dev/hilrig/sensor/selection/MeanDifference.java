package dev.hilrig.sensor.selection;

import dev.hilrig.math.Vec3;

/** The moving average of the difference between two sensors, with its scatter. */
final class MeanDifference {
    private static final double MEMORY_S = 10;
    private static final int FEWEST = 5;

    private final Vec3 mean = new Vec3();
    private final Vec3 variance = new Vec3();
    private long count;
    private long lastUs;
    private double weight;

    void add(long timeUs, Vec3 difference) {
        double dtS = Math.min(1, Math.abs(timeUs - lastUs) / 1e6);
        lastUs = timeUs;
        weight = Math.max(1.0 / ++count, dtS / MEMORY_S);
        for (int axis = 0; axis < 3; axis++) {
            double step = difference.get(axis) - mean.get(axis);
            mean.set(axis, mean.get(axis) + weight * step);
            variance.set(axis, (1 - weight) * (variance.get(axis) + weight * step * step));
        }
    }

    /** Writes the mean on the axes where it is over two standard errors, and zero where it could be vibration. */
    Vec3 significant(Vec3 result) {
        for (int axis = 0; axis < 3; axis++) {
            double value = mean.get(axis);
            result.set(axis, count >= FEWEST && value * value > 4 * weight * variance.get(axis) ? value : 0);
        }
        return result;
    }

    void clear() {
        count = 0;
    }
}
