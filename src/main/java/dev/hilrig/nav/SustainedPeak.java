package dev.hilrig.nav;

/** The highest level that a value has kept up for several seconds, which one blow does not reach. */
final class SustainedPeak {
    private static final int SECONDS = 7;

    private final double[] recent = new double[SECONDS];
    private long second;
    private double peak;

    void add(double timeS, double value) {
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

    double value() {
        return peak;
    }
}
