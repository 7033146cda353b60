package dev.hilrig.campaign.limit;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import dev.hilrig.config.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The values that a search may try, in the user's own unit.
 *
 * @param from the easy end, which may be the larger one
 * @param unit empty for a plain number
 * @param whole whether the axis takes only whole numbers
 */
public record SearchRange(String axis, double from, double to, String unit, double siPerUnit, boolean whole) {
    /** A limit is found when a pass and a failure differ by no more than this share. */
    static final double RESOLUTION = 0.02;

    private static final int SCAN_STEPS = 8;

    /** A small fault may slip through a gate that stops a large one, so the first step from zero is halved three times. */
    private static final double[] SHARES_NEAR_ZERO = {1.0 / 64, 1.0 / 32, 1.0 / 16};

    /** No share of zero is small enough, so a search comes no nearer to it than this share of the range. */
    private static final double NEAREST_TO_ZERO = 1e-4;

    private static final double TESLA_PER_GAUSS = 1e-4;
    private static final List<Dimension> DIMENSIONS = Stream.of(
                    Dimension.TIME,
                    Dimension.RATIO,
                    Dimension.FREQUENCY,
                    Dimension.LENGTH,
                    Dimension.ACCELERATION,
                    Dimension.ANGLE,
                    Dimension.MAGNETIC_FIELD,
                    Dimension.PRESSURE,
                    Dimension.MASS,
                    Dimension.FORCE,
                    Dimension.CHARGE,
                    Dimension.DATA_RATE)
            .flatMap(each -> Stream.of(each, each.perSecond()))
            .toList();

    /** Only the scenario knows what its axis takes, so {@code accepted} says whether it can be read with a value. */
    static SearchRange parse(String axis, String fromText, String toText, Predicate<String> accepted) {
        String fromUnit = unitOf("--from", fromText);
        String toUnit = unitOf("--to", toText);
        SearchRange range = fromUnit.isEmpty() && toUnit.isEmpty()
                ? ofNumbers(axis, Units.parseNumber(fromText), Units.parseNumber(toText), accepted)
                : ofQuantities(axis, withUnit(fromText, toUnit), withUnit(toText, fromUnit), accepted);
        if (range.from == range.to) {
            throw new InputException(
                    "--from and --to are both " + range.text(range.from) + ", which leaves nothing to search");
        }
        return range;
    }

    /** Whether a larger value is harder. */
    public boolean ascends() {
        return to > from;
    }

    /** Whether the range spans more than a decade, and is searched and plotted by ratios. */
    public boolean logarithmic() {
        return from * to > 0 && Math.max(from / to, to / from) > 10;
    }

    /** As a scenario would write it. */
    public String text(double value) {
        return (BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + " " + unit).strip();
    }

    /** Whether the two can be compared. A barometer's fault, for one, may be a height or a pressure. */
    boolean measuresAs(SearchRange other) {
        return unit.equals(other.unit)
                || (!unit.isEmpty()
                        && !other.unit.isEmpty()
                        && DIMENSIONS.stream()
                                .anyMatch(
                                        each -> Units.measures(text(1), each) && Units.measures(other.text(1), each)));
    }

    double toSi(double value) {
        return rounded(value * siPerUnit, 12);
    }

    /** Both ends and evenly spread values between them, easiest first. */
    List<Double> scan() {
        DoubleStream inner = DoubleStream.concat(
                        DoubleStream.of(SHARES_NEAR_ZERO).filter(share -> from == 0),
                        IntStream.range(1, SCAN_STEPS).mapToDouble(step -> (double) step / SCAN_STEPS))
                .map(share ->
                        tidy(logarithmic() ? from * StrictMath.pow(to / from, share) : from + (to - from) * share))
                .filter(value -> isBetween(value, from, to));
        return DoubleStream.concat(DoubleStream.of(from), DoubleStream.concat(inner, DoubleStream.of(to)))
                .distinct()
                .boxed()
                .toList();
    }

    /** The value that halves a gap; empty if its ends are within {@code share} of each other, or have no value between them. */
    OptionalDouble split(double a, double b, double share) {
        if (Math.abs(a - b) <= share * Math.min(Math.abs(a), Math.abs(b))
                || (a * b == 0 && Math.abs(a - b) <= NEAREST_TO_ZERO * Math.abs(to - from) && !whole)) {
            return OptionalDouble.empty();
        }
        // From zero, the first thing to find is the order of magnitude.
        double byRatio = a * b > 0 ? Math.copySign(Math.sqrt(a * b), a) : a * b < 0 ? 0 : (a + b) / 8;
        return DoubleStream.of(byRatio, (a + b) / 2)
                .map(this::tidy)
                .filter(value -> isBetween(value, a, b))
                .findFirst();
    }

    /** Three figures are finer than the resolution, and keep the commands short. */
    private double tidy(double value) {
        return whole ? (double) Math.round(value) : rounded(value, 3);
    }

    private static boolean isBetween(double value, double a, double b) {
        return value > Math.min(a, b) && value < Math.max(a, b);
    }

    private static double rounded(double value, int figures) {
        return BigDecimal.valueOf(value).round(new MathContext(figures)).doubleValue();
    }

    private static SearchRange ofNumbers(String axis, double from, double to, Predicate<String> accepted) {
        SearchRange counts = new SearchRange(axis, rounded(from, 15), rounded(to, 15), "", 1, true);
        boolean whole = counts.scan().stream().noneMatch(value -> accepted.test(counts.text(Math.floor(value) + 0.5)))
                && counts.scan().stream()
                        .anyMatch(value -> value == Math.rint(value) && accepted.test(counts.text(value)))
                && Math.abs(to - from) >= 1;
        return new SearchRange(axis, counts.from, counts.to, "", 1, whole);
    }

    private static SearchRange ofQuantities(String axis, String from, String to, Predicate<String> accepted) {
        List<Dimension> fitting = DIMENSIONS.stream()
                .filter(each -> Stream.of(from, to).allMatch(end -> !Units.isNumber(end) && Units.measures(end, each)))
                .toList();
        if (fitting.isEmpty()) {
            throw new InputException("--from " + Words.quote(from) + " and --to " + Words.quote(to)
                    + " need known units of one kind, as in --from 1s --to 2min");
        }
        // "mg" is an acceleration on one axis and a magnetic field on another.
        Dimension dimension = fitting.stream()
                .filter(each -> {
                    double size = Units.sizeOf(each.unit());
                    SearchRange plain = new SearchRange(
                            axis,
                            Units.parse(from, each) / size,
                            Units.parse(to, each) / size,
                            each.unit(),
                            size,
                            false);
                    return plain.scan().stream().map(plain::text).anyMatch(accepted);
                })
                .findFirst()
                .orElse(fitting.get(0));
        double fromSize = Units.parse("1 " + Units.unitOf(from), dimension);
        double toSize = Units.parse("1 " + Units.unitOf(to), dimension);
        double size = Math.min(fromSize, toSize);
        return new SearchRange(
                axis,
                rounded(Units.parse(from, dimension) / size, 12),
                rounded(Units.parse(to, dimension) / size, 12),
                Units.unitOf(fromSize <= toSize ? from : to),
                dimension.unit().startsWith(Dimension.MAGNETIC_FIELD.unit()) ? size * TESLA_PER_GAUSS : size,
                false);
    }

    /** Zero is the same in any unit, and needs none. */
    private static String withUnit(String text, String unit) {
        return Units.isNumber(text) && Units.parseNumber(text) == 0 ? "0 " + unit : text;
    }

    private static String unitOf(String flag, String text) {
        try {
            return Units.unitOf(text);
        } catch (InputException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
    }
}
