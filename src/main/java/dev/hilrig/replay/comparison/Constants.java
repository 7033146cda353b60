package dev.hilrig.replay.comparison;

import dev.hilrig.math.fit.Summaries;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Decides whether a difference is a constant, such as another datum, rather than an error that came about. */
final class Constants {
    private static final int MIN_ROWS = 5;

    private Constants() {}

    /**
     * The median, if it is above the floor, if most of it was there at the start, and if it is twice the RMS of what it
     * leaves. Otherwise zero, so that a drift or a jump stays whole.
     *
     * @param unsettled the first difference while the filter settled, or NaN. It counts only if the two agreed then.
     */
    static <T> double of(List<T> rows, ToDoubleFunction<T> difference, double floor, double unsettled) {
        if (rows.size() < MIN_ROWS) {
            return 0;
        }
        double median = Summaries.median(rows, difference);
        ToDoubleFunction<T> rest = row -> difference.applyAsDouble(row) - median;
        double worst = Math.max(Summaries.rms(rows, rest), Math.abs(rest.applyAsDouble(rows.get(0))));
        boolean cameAbout = Math.abs(unsettled) < Math.abs(median) / 4;
        return Math.abs(median) > Math.max(floor, 2 * worst) && !cameAbout ? median : 0;
    }
}
