package dev.hilrig.odometry;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/**
 * One message of a stream. A part that it lacks is NaN.
 *
 * @param arrivalS on the vehicle's clock
 * @param stampS on the sender's clock, or on the vehicle's if TIMESYNC relates the two
 * @param variances of position, attitude and velocity: each the largest of its three axes
 */
record ReceivedPose(
        double arrivalS,
        double stampS,
        Vec3 positionM,
        Quat attitude,
        Vec3 velocityMS,
        Vec3 variances,
        int resetCounter) {
    ReceivedPose restamped(double newStampS) {
        return new ReceivedPose(arrivalS, newStampS, positionM, attitude, velocityMS, variances, resetCounter);
    }

    /** With parts that cannot be trusted taken out. No sender has its reset counter, so nothing is compared across it. */
    ReceivedPose without(boolean position, boolean turn) {
        Vec3 none = new Vec3().fill(Double.NaN);
        return new ReceivedPose(
                arrivalS,
                stampS,
                position ? none : positionM,
                turn ? new Quat(Double.NaN, Double.NaN, Double.NaN, Double.NaN) : attitude,
                position ? none : velocityMS,
                variances,
                -1);
    }

    double ageS() {
        return arrivalS - stampS;
    }
}
