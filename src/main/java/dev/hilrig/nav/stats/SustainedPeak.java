package dev.hilrig.nav.stats;

/** The highest level that a value has held for several seconds in a row. A single shock does not raise it. */
public final class SustainedPeak {
    private static final int SECONDS = 7;

    private final double[] recent = new double[SECONDS];
    private long second;
    private double peak;

    public void add(double timeS, double value) {
        if (timeS >= (double) second) {
            second = (long) timeS + 1;
            recent[(int) (second % SECONDS)] = value;
            double held = value;
            for (double earlier : recent) {
                held = Math.min(held, earlier);
            }
            peak = Math.max(peak, held);
        }
    }

    public double value() {
        return peak;
    }
}
