package dev.hilrig.nav.aid;

import dev.hilrig.math.Vec3;

/** Stands in for a role that no source fills. It reads as a sensor that has never reported. */
final class AbsentPeer implements PositionReference, HeightReference, HeadingCheck, PoseReference {
    @Override
    public double lastFixS() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double lastMeasurementS() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double groundSpeedMS() {
        return Double.NaN;
    }

    @Override
    public double secondsSinceHeightFused() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double heightReferenceWalkPerS() {
        return 0;
    }

    @Override
    public double delayS() {
        return Double.NaN;
    }

    @Override
    public double provenImuLagS() {
        return 0;
    }

    @Override
    public double unmodelledHorizontalVariance() {
        return 0;
    }

    @Override
    public double unmodelledVerticalVariance() {
        return 0;
    }

    @Override
    public boolean isActive() {
        return false;
    }

    @Override
    public boolean isClimbing() {
        return false;
    }

    @Override
    public double driftVariancePerS() {
        return Double.NaN;
    }

    @Override
    public double measuredAltM() {
        return Double.NaN;
    }

    @Override
    public boolean isRejected(boolean above) {
        return false;
    }

    @Override
    public double headingConfirmedS() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public int headingOverrules() {
        return 0;
    }

    @Override
    public double lastPoseS() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public Vec3 unmodelledPositionVariance(Vec3 result) {
        return result.fill(0);
    }

    @Override
    public double unmodelledHeadingVariance() {
        return 0;
    }

    @Override
    public String positionWaitsFor() {
        return "";
    }
}
