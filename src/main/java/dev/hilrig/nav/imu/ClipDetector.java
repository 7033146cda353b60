package dev.hilrig.nav.imu;

/**
 * Detects accelerometer saturation. A sample is clipped when it reaches the range in the tuning, or a lower range that
 * has shown itself by several separate peaks of exactly the same value.
 */
final class ClipDetector {
    /** No accelerometer has a range under 2 g, though calibration can scale that down a little. */
    private static final double MIN_RANGE_M_S2 = 18;

    private static final int MIN_EQUAL_PEAKS = 4;

    /** Peaks are separate when the reading falls this far between them. */
    private static final double DIP_M_S2 = 1;

    private final double statedRangeMS2;
    private double peakMS2 = MIN_RANGE_M_S2;
    private int peaks;
    private boolean dipped;

    ClipDetector(double statedRangeMS2) {
        this.statedRangeMS2 = statedRangeMS2;
    }

    /** Takes the magnitude of a sample's largest component. */
    boolean isClipped(double largestMS2) {
        if (largestMS2 < peakMS2) {
            dipped |= largestMS2 < peakMS2 - DIP_M_S2;
            return largestMS2 >= statedRangeMS2;
        }
        peaks = largestMS2 > peakMS2 ? 1 : peaks + (dipped ? 1 : 0);
        peakMS2 = largestMS2;
        dipped = false;
        return peaks >= MIN_EQUAL_PEAKS || largestMS2 >= statedRangeMS2;
    }
}
