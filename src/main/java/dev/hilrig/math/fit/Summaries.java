package dev.hilrig.math.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Statistics of one column of some rows. NaN is left out, and is the result if nothing else is there. */
public final class Summaries {
    private Summaries() {}

    public static <T> double median(List<T> rows, ToDoubleFunction<T> column) {
        return quantile(rows, column, 0.5);
    }

    /** The value that this share of the values, from 0 to 1, lies below. */
    public static <T> double quantile(List<T> rows, ToDoubleFunction<T> column, double share) {
        double[] sorted = rows.stream()
                .mapToDouble(column)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    public static <T> double rms(List<T> rows, ToDoubleFunction<T> column) {
        return Math.sqrt(rows.stream()
                .mapToDouble(column)
                .filter(Double::isFinite)
                .map(value -> value * value)
                .average()
                .orElse(Double.NaN));
    }
}
