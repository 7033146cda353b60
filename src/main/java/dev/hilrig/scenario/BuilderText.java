package dev.hilrig.scenario;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;

/** Spells typed values as a YAML file would, so that one reader checks both. */
final class BuilderText {
    private static final int MOST_PLAIN_DECIMALS = 20;

    private BuilderText() {}

    static String of(Object value) {
        if (value instanceof Duration time) {
            BigDecimal seconds = BigDecimal.valueOf(time.getSeconds()).add(BigDecimal.valueOf(time.getNano(), 9));
            boolean brief = !time.isZero() && seconds.abs().compareTo(BigDecimal.ONE) < 0;
            return brief ? digits(seconds.movePointRight(3)) + " ms" : digits(seconds) + " s";
        } else if (value instanceof Number number) {
            return ofNumber(number.doubleValue());
        } else if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT);
        }
        return value.toString();
    }

    static String ofNumber(double value) {
        if (!Double.isFinite(value)) {
            throw BuilderTree.node("").error(value + " is not a finite number");
        }
        return digits(BigDecimal.valueOf(value));
    }

    private static String digits(BigDecimal value) {
        BigDecimal shortest = value.stripTrailingZeros();
        return Math.abs(shortest.scale()) > MOST_PLAIN_DECIMALS ? shortest.toString() : shortest.toPlainString();
    }
}
