package dev.hilrig.nav.aid;

/** What a source of absolute position lets the rest of the navigator read. Times are on the fusion horizon's clock. */
public interface PositionReference {
    /** When the last fix reached the horizon, whether or not it was fused; minus infinity if none has. */
    double lastFixS();

    /** When the last fix, or a measurement that stands in for fixes, reached the horizon. */
    double lastMeasurementS();

    /** The horizontal speed in the last fix. */
    double groundSpeedMS();

    /** The age of the last height that was fused; infinite if none has been. */
    double secondsSinceHeightFused();

    /** The random walk of the {@link HeightReference} that a comparison with this source has shown, in m²/s. */
    double heightReferenceWalkPerS();

    /** The estimated time from when a fix is measured to when it is stamped. */
    double delayS();

    /** How much later than assumed the IMU's samples must be, for {@link #delayS} not to be negative. */
    double provenImuLagS();

    /** The variance, on each horizontal axis, of the part of this source's error that the filter's covariance omits. */
    double unmodelledHorizontalVariance();

    /** The same for the height. */
    double unmodelledVerticalVariance();
}
