package dev.hilrig.scenario.model;

/**
 * The values that meet a condition: from {@code low} to {@code high}, both included and either infinite.
 *
 * @param excluding whether the condition is met by all other values instead, as for {@code is_not}
 */
public record Bounds(double low, double high, boolean excluding) {
    private static final double TURN_RAD = 2 * Math.PI;

    public Bounds(double low, double high) {
        this(low, high, false);
    }

    /** Never true of NaN. */
    public boolean contain(double value) {
        return excluding ? value < low || value > high : value >= low && value <= high;
    }

    /** Whether it names one value, as {@code is} and {@code is_not} do. */
    public boolean isEquality() {
        return low == high;
    }

    public boolean isOneSided() {
        return Double.isInfinite(low) || Double.isInfinite(high);
    }

    /** The distance to the nearer bound; negative outside. */
    public double margin(double value) {
        return Math.abs(value - nearer(value)) * (contain(value) ? 1 : -1);
    }

    public double nearer(double value) {
        if (isOneSided()) {
            return Double.isInfinite(low) ? high : low;
        }
        return value < (low + high) / 2 ? low : high;
    }

    /** The value, moved towards the bounds by at most {@code allowance}. */
    public double approach(double value, double allowance) {
        return Math.max(value - allowance, Math.min(value + allowance, Math.max(low, Math.min(high, value))));
    }

    /**
     * The same direction, in the turn in which these bounds are written. Two bounds mean the turn around their middle. One means
     * -180 to 180 deg, unless it lies beyond that: "above 260 deg" counts from 0 to 360.
     */
    public double inSameTurn(double angleRad) {
        double limitRad = nearer(angleRad);
        double middleRad = !isOneSided()
                ? (low + high) / 2
                : Math.abs(limitRad) > Math.nextUp(Math.PI) ? Math.copySign(Math.PI, limitRad) : 0;
        return angleRad - TURN_RAD * Math.rint((angleRad - middleRad) / TURN_RAD);
    }
}
