package dev.hilrig.nav.aid;

import dev.hilrig.math.Vec3;

/** What a source of poses in a frame of its own, such as visual odometry, lets the rest of the navigator read. */
public interface PoseReference {
    /** When its position was last fused, on the fusion horizon's clock; minus infinity if never. */
    double lastPoseS();

    /** Writes the variances of the part of its position's error that the filter's covariance omits. */
    Vec3 unmodelledPositionVariance(Vec3 result);

    /** The same for the heading. */
    double unmodelledHeadingVariance();

    /** What it lacks to give a position, in words that follow "waiting for"; empty if it is not meant to give one. */
    String positionWaitsFor();
}
