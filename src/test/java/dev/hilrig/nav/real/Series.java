package dev.hilrig.nav.real;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Vectors against the vehicle's clock, in seconds. */
final class Series {
    private static final double LONGEST_GAP_S = 1.5;

    final List<Double> timesS = new ArrayList<>();
    final List<double[]> values = new ArrayList<>();

    /** Leaves out a vector that is not finite, or no newer than the last. */
    void add(double timeS, double... value) {
        if (Double.isFinite(Arrays.stream(value).sum()) && (isEmpty() || timeS > timesS.get(size() - 1))) {
            timesS.add(timeS);
            values.add(value);
        }
    }

    /** For a vector that begins with a quaternion, whose sign is chosen so that it can be interpolated. */
    void addAttitude(double timeS, double... value) {
        double dot = 0;
        for (int i = 0; i < 4 && !isEmpty(); i++) {
            dot += value[i] * values.get(size() - 1)[i];
        }
        for (int i = 0; i < 4 && dot < 0; i++) {
            value[i] = -value[i];
        }
        add(timeS, value);
    }

    /** Interpolates; null outside the series and in its gaps. */
    double[] at(double timeS) {
        int found = Collections.binarySearch(timesS, timeS);
        int after = found >= 0 ? found : -found - 1;
        if (after == 0 || after == size() || timesS.get(after) - timesS.get(after - 1) > LONGEST_GAP_S) {
            return null;
        }
        double share = (timeS - timesS.get(after - 1)) / (timesS.get(after) - timesS.get(after - 1));
        double[] result = values.get(after - 1).clone();
        Arrays.setAll(result, i -> result[i] + share * (values.get(after)[i] - result[i]));
        return result;
    }

    int size() {
        return timesS.size();
    }

    boolean isEmpty() {
        return timesS.isEmpty();
    }
}
