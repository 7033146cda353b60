package dev.hilrig.rinex;

import dev.hilrig.math.Vec3;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Finds a log whose date is seconds wrong, by the lag at which its fixes' velocity best matches the range rates'. The
 * ranges agree with each other at any lag, so a filter takes most of them and bends its other states to fit.
 */
final class FixLag {
    /** Beyond the leap seconds. */
    private static final long LONGEST_US = 20_000_000;

    private static final long BIN_US = 100_000;
    private static final int ZERO = (int) (LONGEST_US / BIN_US);
    /** The receiver's delay, which the filter estimates, explains this many bins. */
    private static final int DELAY_BINS = 5;

    private static final int LEAST_PAIRS = 20;
    /** In m²/s², so that a few wild velocities do not decide. */
    private static final double LARGEST_SQUARE = 9;
    /** The best lag must leave under a quarter of the mean square, and take away this much. */
    private static final double LEAST_GAIN = 0.04;

    private record Course(long timeUs, double northMS, double eastMS) {}

    private final Deque<Course> ofFixes = new ArrayDeque<>();
    private final Deque<Course> ofRanges = new ArrayDeque<>();
    private final double[] squares = new double[2 * ZERO + 1];
    private final long[] pairs = new long[2 * ZERO + 1];

    void addFix(long timeUs, Vec3 velocityNedMS) {
        add(new Course(timeUs, velocityNedMS.x, velocityNedMS.y), ofFixes, ofRanges, 1);
    }

    void addEpoch(long timeUs, Vec3 velocityNedMS) {
        add(new Course(timeUs, velocityNedMS.x, velocityNedMS.y), ofRanges, ofFixes, -1);
    }

    /** How much later the fixes show a movement than the ranges do; 0 unless that is plainly more than a delay. */
    double lagS() {
        long least = Math.max(LEAST_PAIRS, Arrays.stream(pairs).max().orElseThrow() / 4);
        double onTime = Double.POSITIVE_INFINITY;
        double best = Double.POSITIVE_INFINITY;
        int bestBin = ZERO;
        for (int bin = 0; bin < pairs.length; bin++) {
            double mean = pairs[bin] < least ? Double.POSITIVE_INFINITY : squares[bin] / (double) pairs[bin];
            onTime = Math.abs(bin - ZERO) <= DELAY_BINS ? Math.min(onTime, mean) : onTime;
            if (mean < best) {
                best = mean;
                bestBin = bin;
            }
        }
        boolean plain = Double.isFinite(onTime) && best < onTime / 4 && onTime - best > LEAST_GAIN;
        return plain ? (double) ((bestBin - ZERO) * BIN_US) / 1e6 : 0;
    }

    private void add(Course course, Deque<Course> own, Deque<Course> others, int sign) {
        if (!Double.isFinite(course.northMS + course.eastMS)) {
            return;
        } else if (!own.isEmpty() && course.timeUs <= own.getLast().timeUs) {
            // The vehicle's clock has started again.
            own.clear();
            others.clear();
        }
        own.add(course);
        while (course.timeUs - own.getFirst().timeUs > LONGEST_US) {
            own.removeFirst();
        }
        for (Course other : others) {
            long lagUs = sign * (course.timeUs - other.timeUs);
            if (Math.abs(lagUs) <= LONGEST_US) {
                int bin = ZERO + (int) Math.round((double) lagUs / BIN_US);
                double northMS = course.northMS - other.northMS;
                double eastMS = course.eastMS - other.eastMS;
                squares[bin] += Math.min(LARGEST_SQUARE, northMS * northMS + eastMS * eastMS);
                pairs[bin]++;
            }
        }
    }
}
