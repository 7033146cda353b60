package dev.hilrig.scenario.model;

/** The values that meet a condition: from {@code low} to {@code high}, both included and either infinite. */
public record Bounds(double low, double high) {
    /** Never true of NaN. */
    public boolean contain(double value) {
        return value >= low && value <= high;
    }

    /** The distance to the nearer bound; negative outside. */
    public double margin(double value) {
        return Math.abs(value - nearer(value)) * (contain(value) ? 1 : -1);
    }

    public double nearer(double value) {
        if (Double.isInfinite(low) || Double.isInfinite(high)) {
            return Double.isInfinite(low) ? high : low;
        }
        return value < (low + high) / 2 ? low : high;
    }

    /** The value, moved towards the bounds by at most {@code allowance}. */
    public double approach(double value, double allowance) {
        return Math.max(value - allowance, Math.min(value + allowance, Math.max(low, Math.min(high, value))));
    }
}
