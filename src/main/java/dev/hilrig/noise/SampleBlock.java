package dev.hilrig.noise;

import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** About a second of samples, held back until it is known whether the vehicle stood still. */
final class SampleBlock {
    private static final long SHORTEST_US = 1_000_000;
    private static final int FEWEST_IMU_SAMPLES = 20;
    private static final int MOST_SAMPLES = 20_000;
    private static final double MOVING_SIGMA_RAD_S = 0.1;
    private static final double MOVING_SIGMA_M_S2 = 1;
    private static final double TURNING_RAD_S = 0.2;
    private static final double MOVING_M_S = 3;

    final List<Sample> samples = new ArrayList<>();
    /** The gyro's three, then the accelerometer's. */
    final List<Moments> axes = Stream.generate(Moments::new).limit(6).toList();

    private final double[] last = new double[6];
    private final double[] steps = new double[2];
    private long startUs;
    private long endUs;
    private boolean travelled;

    void add(Sample sample) {
        samples.add(sample.copy());
        if (sample instanceof ImuSample imu) {
            startUs = axes.get(0).count() == 0 ? imu.timeUs : startUs;
            endUs = imu.timeUs;
            for (int axis = 0; axis < 3; axis++) {
                add(axis, imu.gyroRadS.get(axis));
                add(3 + axis, imu.accelMS2.get(axis));
            }
        } else if (sample instanceof GpsSample fix) {
            travelled |= fix.fixType >= GpsSample.FIX_3D && fix.groundSpeedMS > MOVING_M_S;
        }
    }

    private void add(int axis, double value) {
        double change = axes.get(axis).count() == 0 ? 0 : Math.abs(value - last[axis]);
        if (change > 0 && (steps[axis / 3] == 0 || change < steps[axis / 3])) {
            steps[axis / 3] = change;
        }
        last[axis] = value;
        axes.get(axis).add(value);
    }

    /** The smallest change of a reading in the triad that starts at this axis; 0 if there was none. */
    double step(int triad) {
        return steps[triad / 3];
    }

    boolean isFull() {
        return samples.size() >= MOST_SAMPLES
                || (endUs - startUs >= SHORTEST_US && axes.get(0).count() >= FEWEST_IMU_SAMPLES);
    }

    /** Whether it shows more than any sensor's noise could. */
    boolean moves() {
        boolean moves = travelled;
        for (int axis = 0; axis < 3; axis++) {
            moves |= Math.abs(axes.get(axis).mean()) > TURNING_RAD_S
                    || Math.sqrt(axes.get(axis).variance()) > MOVING_SIGMA_RAD_S
                    || Math.sqrt(axes.get(3 + axis).variance()) > MOVING_SIGMA_M_S2;
        }
        return moves;
    }
}
