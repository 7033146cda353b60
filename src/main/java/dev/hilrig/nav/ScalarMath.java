package dev.hilrig.nav;

/** Small sums that the navigator's parts share. */
final class ScalarMath {
    private ScalarMath() {}

    static double square(double value) {
        return value * value;
    }

    static double clamp(double value, double min, double max) {
        return value < min ? min : value > max ? max : value;
    }

    /** The weight of a new value in a running mean that forgets over {@code memoryS}. */
    static double weight(double dtS, double memoryS) {
        return dtS / (dtS + memoryS);
    }

    /**
     * The factor that keeps a signal well above its doubt and removes one below it. A derivative made of noise would
     * otherwise pass for information.
     */
    static double beyondDoubt(double signalSquared, double doubtSquared) {
        return signalSquared > doubtSquared ? 1 - doubtSquared / signalSquared : 0;
    }
}
