package dev.hilrig.noise;

import java.util.Locale;

/**
 * A figure in SI units or gauss, or the reason why there is none.
 *
 * @param value NaN unless it was measured
 * @param atMost an upper bound for one that was not; NaN if there is none
 * @param whyNot empty if it was measured
 */
public record NoiseValue(double value, double atMost, String whyNot) {
    static final String TOO_SHORT = "the recording is too short";
    static final String ROUNDED = "rounding hides the noise";
    static final String THINNED = "the stream is thinned";
    static final String WARMED = "the board warmed up or cooled down";
    static final String DRIFTED = "the readings drift, as in a warm-up";
    static final String JUMPED = "the readings spike or jump";
    static final String CYCLED = "the readings rise and fall in a cycle, as under a thermostat";
    static final String GAPS = "the stream has long gaps";
    static final String MISFIT = "the curve is not that of noise, as when the vehicle sways or shakes";

    static NoiseValue measured(double value) {
        return new NoiseValue(value, Double.NaN, "");
    }

    static NoiseValue missing(String why) {
        return new NoiseValue(Double.NaN, Double.NaN, why);
    }

    static NoiseValue bounded(double atMost, String why) {
        return new NoiseValue(Double.NaN, atMost, why);
    }

    public boolean isMeasured() {
        return whyNot.isEmpty();
    }

    NoiseValue times(double factor) {
        return new NoiseValue(value * factor, atMost * factor, whyNot);
    }

    /** The number, or a dash. */
    public String brief() {
        return isMeasured() ? digits(value) : "-";
    }

    /** Such as "1.75e-04 rad/s", or "not measured: " and why. */
    public String text(String unit) {
        return isMeasured()
                ? digits(value) + " " + unit
                : "not measured: " + whyNot + (atMost > 0 ? " (at most " + digits(atMost) + " " + unit + ")" : "");
    }

    private static String digits(double number) {
        return String.format(Locale.ROOT, "%.2e", number);
    }
}
