package dev.hilrig.scenario.contract;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.signal.DisplayUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Holds what a filter did against one equation, {@code observed = Σ terms}. If the equation is broken, least squares finds
 * the one change that accounts for it: a term, or some of its axes, multiplied by a factor, or a known confusion.
 *
 * <p>Each sample is a call of {@link #observe}, then of the terms, then of {@link #end}. NaN components are left out.
 */
final class EquationCheck {
    static final String[] BODY = {"x", "y", "z"};
    static final String[] WORLD = {"north", "east", "down"};
    static final Mat3 IDENTITY = new Mat3().setDiagonal(1);

    /** Sets of axes as bits, simplest first. */
    private static final int[] AXIS_SETS = {7, 1, 2, 4, 3, 6, 5};

    /** A change must account for this share of the broken samples' squared error. */
    private static final double EXPLAINED = 0.9;

    // The shares of the samples that must be broken before it is said, with and without a change that explains them.
    private static final double BROKEN_IF_EXPLAINED = 0.02;
    private static final double BROKEN_IF_UNEXPLAINED = 0.3;

    /** An error of this many tolerances owes little to what the equation leaves open. */
    private static final double CLEAR = 10;

    /** Some factor fits a few samples by chance. */
    private static final int SAMPLES_FOR_ANY_FACTOR = 10;

    /**
     * @param explained whether a change of the equation accounts for it
     * @param plain whether that change is a wrong sign, a missing term or a known confusion, which no tuning would give
     */
    record Breach(String text, boolean explained, boolean plain) {}

    /** One sample of a change, which replaces {@code right} by a multiple of {@code wrong}. */
    private record Replacement(Change change, Vec3 right, Vec3 wrong) {}

    private record ChangeKey(String term, int axes) {}

    private final String subject;
    private final String formula;
    private final Map<ChangeKey, Change> changes = new LinkedHashMap<>();
    private final List<Replacement> replacements = new ArrayList<>();
    private final List<Vec3> allowances = new ArrayList<>();
    private final Vec3 error = new Vec3();
    private double brokenSquares;
    private long samples;
    private long broken;

    /** The two read as "{@code subject} is not {@code formula}". */
    EquationCheck(String subject, String formula) {
        this.subject = subject;
        this.formula = formula;
    }

    EquationCheck observe(Vec3 observed) {
        error.set(observed);
        replacements.clear();
        allowances.clear();
        return this;
    }

    /** A term that is right or wrong as a whole. */
    EquationCheck term(String name, Vec3 value) {
        error.subtract(value);
        return replace(name, 7, false, factor -> scaled(name, factor), value, value);
    }

    /** The term {@code map · value}, of which single axes may be wrong. */
    EquationCheck term(String name, String[] axes, Mat3 map, Vec3 value) {
        Vec3 known = known(value);
        error.subtract(map.times(known, new Vec3()));
        for (int set : AXIS_SETS) {
            Vec3 some =
                    new Vec3((set & 1) == 0 ? 0 : known.x, (set & 2) == 0 ? 0 : known.y, (set & 4) == 0 ? 0 : known.z);
            Vec3 mapped = map.times(some, new Vec3());
            replace(name, set, false, factor -> scaled(axesOf(name, axes, set), factor), mapped, mapped);
        }
        return this;
    }

    /** Something that people write in place of {@code right}. The text follows the subject. */
    EquationCheck confusion(String text, Vec3 right, Vec3 wrong) {
        return replace(text, 7, true, factor -> text, right, wrong);
    }

    /** The same, where {@code wrong} is known only up to a factor. */
    EquationCheck confusion(String name, DoubleFunction<String> text, Vec3 right, Vec3 wrong) {
        return replace(name, 7, false, text, right, wrong);
    }

    /** A sound filter may add any share of this. */
    EquationCheck allow(Vec3 value) {
        allowances.add(known(value));
        return this;
    }

    void end(double tolerance) {
        end(new Vec3().fill(tolerance));
    }

    void end(Vec3 tolerance) {
        Vec3 raw = known(error);
        Vec3 left = raw.copy();
        for (Vec3 allowed : allowances) {
            double share = left.dot(allowed) / allowed.dot(allowed);
            left.addScaled(allowed, share > 0 ? -Math.min(1, share) : 0);
        }
        boolean isBroken = false;
        Vec3 weights = new Vec3();
        for (int axis = 0; axis < 3; axis++) {
            double limit = tolerance.get(axis);
            if (Double.isFinite(error.get(axis)) && limit > 0 && Double.isFinite(limit)) {
                isBroken |= Math.abs(left.get(axis)) > limit;
                // No sample counts for more than another, however far off it is. One near its tolerance counts for
                // little.
                weights.set(axis, 1 / (CLEAR * CLEAR * limit * limit + raw.dot(raw)));
            }
        }
        samples += weights.norm() > 0 ? 1 : 0;
        if (isBroken) {
            broken++;
            brokenSquares += weighted(raw, raw, weights);
        }
        for (Replacement each : replacements) {
            each.change.add(raw, each.right, each.wrong, weights);
        }
    }

    Optional<Breach> breach() {
        if (broken == 0 || (double) broken < BROKEN_IF_EXPLAINED * (double) samples) {
            return Optional.empty();
        }
        String count = " (in " + broken + " of " + samples + " checks)";
        List<Change> best = bestChanges();
        if (!best.isEmpty()) {
            String text = best.stream().map(Change::text).collect(Collectors.joining(", or "));
            return Optional.of(
                    new Breach(subject + " " + text + count, true, best.get(0).isRound()));
        }
        return (double) broken < BROKEN_IF_UNEXPLAINED * (double) samples
                ? Optional.empty()
                : Optional.of(new Breach(subject + " is not " + formula + count, false, false));
    }

    /** The changes that the samples cannot tell apart, one for each term. A round factor is no coincidence, so it wins. */
    private List<Change> bestChanges() {
        List<Change> fitting = changes.values().stream()
                .filter(each -> each.gain() >= EXPLAINED * brokenSquares)
                .filter(each -> each.isRound() || broken >= SAMPLES_FOR_ANY_FACTOR)
                .toList();
        double most = fitting.stream().mapToDouble(Change::gain).max().orElse(0);
        double tie = Math.max(brokenSquares - most, 0) + 1e-4 * brokenSquares;
        List<Change> tied =
                fitting.stream().filter(each -> each.gain() >= most - tie).toList();
        boolean anyRound = tied.stream().anyMatch(Change::isRound);
        Set<String> terms = new HashSet<>();
        return tied.stream()
                .filter(each -> (each.isRound() || !anyRound) && terms.add(each.term))
                .limit(2)
                .toList();
    }

    private EquationCheck replace(
            String term, int axes, boolean exact, DoubleFunction<String> text, Vec3 right, Vec3 wrong) {
        Change change = changes.computeIfAbsent(new ChangeKey(term, axes), key -> new Change(term, exact, text));
        replacements.add(new Replacement(change, known(right), known(wrong)));
        return this;
    }

    private static String axesOf(String name, String[] axes, int set) {
        List<String> named = IntStream.range(0, 3)
                .filter(axis -> (set >> axis & 1) == 1)
                .mapToObj(axis -> axes[axis])
                .toList();
        return named.size() == 3
                ? name
                : "the " + String.join(" and ", named) + (named.size() == 1 ? " component of " : " components of ")
                        + name;
    }

    private static String scaled(String name, double factor) {
        if (Change.isNear(factor, 0)) {
            return "leaves out " + name;
        }
        return "has " + name
                + (Change.isNear(factor, -1)
                        ? " with the wrong sign"
                        : " multiplied by "
                                + (Math.abs(factor - 1) < 0.1
                                        ? String.format(Locale.ROOT, "%.4f", factor)
                                        : DisplayUnit.digits(factor)));
    }

    private static Vec3 known(Vec3 v) {
        return new Vec3(Double.isFinite(v.x) ? v.x : 0, Double.isFinite(v.y) ? v.y : 0, Double.isFinite(v.z) ? v.z : 0);
    }

    private static double weighted(Vec3 a, Vec3 b, Vec3 weights) {
        return a.x * b.x * weights.x + a.y * b.y * weights.y + a.z * b.z * weights.z;
    }

    /** The sums that fit {@code error + right = factor · wrong}. */
    private static final class Change {
        private final String term;
        private final boolean exact;
        private final DoubleFunction<String> text;
        private double withoutRight;
        private double along;
        private double squares;

        Change(String term, boolean exact, DoubleFunction<String> text) {
            this.term = term;
            this.exact = exact;
            this.text = text;
        }

        static boolean isNear(double factor, double round) {
            return Math.abs(factor - round) < (round == 0 ? 0.002 : 0.03);
        }

        void add(Vec3 error, Vec3 right, Vec3 wrong, Vec3 weights) {
            withoutRight += 2 * weighted(error, right, weights) + weighted(right, right, weights);
            along += weighted(error, wrong, weights) + weighted(right, wrong, weights);
            squares += weighted(wrong, wrong, weights);
        }

        double factor() {
            return exact ? 1 : along / squares;
        }

        boolean isRound() {
            return exact || isNear(factor(), 0) || isNear(factor(), -1);
        }

        /** By how much it lessens the sum of the squared errors. */
        double gain() {
            return factor() * (2 * along - factor() * squares) - withoutRight;
        }

        String text() {
            return text.apply(factor());
        }
    }
}
