package dev.hilrig.odometry;

import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Values at increasing times. */
final class TimeSeries<T> {
    private final List<T> values = new ArrayList<>();
    private double[] timesS = new double[16];

    /** Adds a value, unless it is no later than the last. */
    void add(double timeS, T value) {
        if (timeS > lastS()) {
            if (size() == timesS.length) {
                timesS = Arrays.copyOf(timesS, 2 * size());
            }
            timesS[size()] = timeS;
            values.add(value);
        }
    }

    void addAll(TimeSeries<T> later) {
        for (int i = 0; i < later.size(); i++) {
            add(later.timeS(i), later.get(i));
        }
    }

    int size() {
        return values.size();
    }

    double timeS(int index) {
        return timesS[index];
    }

    T get(int index) {
        return values.get(index);
    }

    Stream<T> stream() {
        return values.stream();
    }

    double lastS() {
        return values.isEmpty() ? Double.NEGATIVE_INFINITY : timesS[size() - 1];
    }

    /** The index of the first value at or after this time; the size if there is none. */
    int from(double timeS) {
        int found = Arrays.binarySearch(timesS, 0, size(), timeS);
        return found >= 0 ? found : -found - 1;
    }

    /** The median interval; NaN with fewer than two values. */
    double intervalS() {
        return Measured.median(IntStream.range(1, size()).mapToDouble(i -> timesS[i] - timesS[i - 1]));
    }

    /** Whether values lie on both sides of the span, with no longer gap than this. */
    boolean covers(double fromS, double toS, double longestGapS) {
        int first = from(fromS);
        int last = from(toS);
        if (first == 0 || last == size()) {
            return false;
        }
        for (int i = first; i <= last; i++) {
            if (timesS[i] - timesS[i - 1] > longestGapS) {
                return false;
            }
        }
        return true;
    }

    /** The mean under {@link #weight}; NaN if no value lies within the half-width. */
    Vec3 mean(double centreS, double halfS, Function<T, Vec3> part) {
        Vec3 sum = new Vec3();
        double weights = 0;
        for (int i = from(centreS - halfS); i < size() && timesS[i] < centreS + halfS; i++) {
            double weight = weight(timesS[i] - centreS, halfS);
            sum.addScaled(part.apply(values.get(i)), weight);
            weights += weight;
        }
        return sum.scale(1 / weights);
    }

    /** The biweight kernel. Two signals that are smoothed by it can be compared, whatever their sample times. */
    static double weight(double offsetS, double halfS) {
        double parabola = Math.max(0, 1 - offsetS * offsetS / (halfS * halfS));
        return parabola * parabola;
    }
}
