package dev.hilrig.nav.real;

import dev.hilrig.math.Quat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;

/** How far one trajectory is from another in one respect, at each moment that the second has. */
record Errors(List<Moment> moments) {
    private static final double EARTH_RADIUS_M = 6_378_137;

    record Moment(double timeS, double error, double sigma) {}

    /** What is compared. Angles are in degrees. */
    enum Measure {
        HORIZONTAL(t -> t.place, 2, (a, b) -> EARTH_RADIUS_M * Math.hypot(a[0] - b[0], (a[1] - b[1]) * Math.cos(b[0]))),
        VERTICAL(t -> t.altitude, 1, (a, b) -> a[0] - b[0]),
        VELOCITY(t -> t.velocity, 3, (a, b) -> Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2])),
        TILT(t -> t.attitude, 4, (a, b) -> {
            Quat q = turn(a, b);
            return Math.toDegrees(2 * Math.atan2(Math.hypot(q.x, q.y), Math.hypot(q.w, q.z)));
        }),
        HEADING(t -> t.attitude, 5, (a, b) -> {
            Quat q = turn(a, b);
            return Math.toDegrees(2 * Math.atan(q.z / q.w));
        });

        private final Function<Trajectory, Series> series;
        private final int varianceAt;
        private final ToDoubleBiFunction<double[], double[]> distance;

        Measure(Function<Trajectory, Series> series, int varianceAt, ToDoubleBiFunction<double[], double[]> distance) {
            this.series = series;
            this.varianceAt = varianceAt;
            this.distance = distance;
        }

        /** A moment at which the judged trajectory has no value counts as an infinite error. */
        Errors between(Trajectory judged, Trajectory reference) {
            Series wanted = series.apply(reference);
            List<Moment> moments = new ArrayList<>();
            for (int i = 0; i < wanted.size(); i++) {
                double timeS = wanted.timesS.get(i);
                double[] got = series.apply(judged).at(timeS);
                double sigma = got == null || got.length <= varianceAt ? 1 : Math.sqrt(got[varianceAt]);
                moments.add(new Moment(
                        timeS,
                        got == null ? Double.POSITIVE_INFINITY : distance.applyAsDouble(got, wanted.values.get(i)),
                        this == TILT || this == HEADING ? Math.toDegrees(sigma) : sigma));
            }
            return new Errors(moments);
        }

        private static Quat turn(double[] a, double[] b) {
            return new Quat().setProduct(new Quat(a[0], a[1], a[2], a[3]), new Quat(b[0], -b[1], -b[2], -b[3]));
        }
    }

    Errors when(DoublePredicate timeS) {
        return new Errors(moments.stream().filter(m -> timeS.test(m.timeS)).toList());
    }

    /** Leaves out the moments without an estimate, for a log that has pauses of its own. */
    Errors whereEstimated() {
        return new Errors(moments.stream().filter(m -> Double.isFinite(m.error)).toList());
    }

    Errors minus(double offset) {
        return new Errors(moments.stream()
                .map(m -> new Moment(m.timeS, m.error - offset, m.sigma))
                .toList());
    }

    double median() {
        return moments.stream()
                .mapToDouble(Moment::error)
                .sorted()
                .skip(moments.size() / 2)
                .findFirst()
                .orElse(Double.NaN);
    }

    double rms() {
        return Math.sqrt(
                moments.stream().mapToDouble(m -> m.error * m.error).average().orElse(Double.NaN));
    }

    double worst() {
        return moments.stream().mapToDouble(m -> Math.abs(m.error)).max().orElse(Double.NaN);
    }

    /** The RMS of each error over its sigma. */
    double z() {
        return Math.sqrt(moments.stream()
                .mapToDouble(m -> Math.pow(m.error / m.sigma, 2))
                .average()
                .orElse(Double.NaN));
    }

    double shareWithinThreeSigmas() {
        return moments.stream().filter(m -> Math.abs(m.error) <= 3 * m.sigma).count() / (double) moments.size();
    }
}
