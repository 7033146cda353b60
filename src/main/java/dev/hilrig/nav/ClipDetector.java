package dev.hilrig.nav;

/**
 * Tells when an accelerometer is at the end of its range. A range below the tuning's shows itself when separate peaks
 * keep ending at the very same value.
 */
final class ClipDetector {
    /** No accelerometer has less range than 2 g, of which a calibration may take a little. */
    private static final double MIN_RANGE_M_S2 = 18;

    private static final int PEAKS_TO_BELIEVE = 4;

    /** Peaks are separate when the reading falls this far between them. */
    private static final double DIP_M_S2 = 1;

    private final double statedRangeMS2;
    private double peakMS2 = MIN_RANGE_M_S2;
    private int peaks;
    private boolean dipped;

    ClipDetector(double statedRangeMS2) {
        this.statedRangeMS2 = statedRangeMS2;
    }

    /** Takes a sample's largest component, without its sign. */
    boolean isClipped(double largestMS2) {
        if (largestMS2 < peakMS2) {
            dipped |= largestMS2 < peakMS2 - DIP_M_S2;
            return largestMS2 >= statedRangeMS2;
        }
        peaks = largestMS2 > peakMS2 ? 1 : peaks + (dipped ? 1 : 0);
        peakMS2 = largestMS2;
        dipped = false;
        return peaks >= PEAKS_TO_BELIEVE || largestMS2 >= statedRangeMS2;
    }
}
