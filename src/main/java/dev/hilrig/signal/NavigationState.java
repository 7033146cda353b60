package dev.hilrig.signal;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.Reference;

/** An estimate or a reference at one instant, with NaN for each part that it does not know. */
final class NavigationState {
    final Reference value = new Reference();
    final Mat3 attitudeCovariance = new Mat3();
    final Mat3 positionCovariance = new Mat3();
    final Mat3 velocityCovariance = new Mat3();

    /** False while the attitude has a tilt, but no tie to north. */
    boolean yawKnown = true;

    void set(Estimate estimate, boolean hasYaw) {
        yawKnown = hasYaw;
        value.timeUs = estimate.timeUs;
        value.attitude.set(estimate.attitude);
        value.position.set(estimate.position);
        value.velocityMS.set(estimate.velocityMS);
        if (!estimate.positionValid) {
            value.position.set(Double.NaN, Double.NaN, estimate.position.altM);
            value.velocityMS.set(Double.NaN, Double.NaN, estimate.velocityMS.z);
        }
        if (!estimate.heightValid) {
            value.position.altM = Double.NaN;
            value.velocityMS.z = Double.NaN;
        }
        value.gyroBiasRadS.set(estimate.gyroBiasRadS);
        value.accelBiasMS2.set(estimate.accelBiasMS2);
        value.magBiasGauss.set(estimate.magBiasGauss);
        attitudeCovariance.set(estimate.attitudeCovariance);
        positionCovariance.set(estimate.positionCovariance);
        velocityCovariance.set(estimate.velocityCovariance);
    }

    /**
     * Sets this to the state at a time between two others. The covariances are interpolated too, so that an error
     * halfway through a reset is not held against the small uncertainty that follows it.
     */
    void setBetween(NavigationState before, NavigationState after, long timeUs) {
        Reference a = before.value;
        Reference b = after.value;
        double share = (double) (timeUs - a.timeUs) / (b.timeUs - a.timeUs);
        value.timeUs = timeUs;
        yawKnown = before.yawKnown && after.yawKnown;

        double cosine = a.attitude.w * b.attitude.w
                + a.attitude.x * b.attitude.x
                + a.attitude.y * b.attitude.y
                + a.attitude.z * b.attitude.z;
        double ofB = cosine < 0 ? -share : share;
        double ofA = 1 - share;
        value.attitude
                .set(
                        ofA * a.attitude.w + ofB * b.attitude.w,
                        ofA * a.attitude.x + ofB * b.attitude.x,
                        ofA * a.attitude.y + ofB * b.attitude.y,
                        ofA * a.attitude.z + ofB * b.attitude.z)
                .normalize();
        value.position.set(
                a.position.latRad + share * (b.position.latRad - a.position.latRad),
                a.position.lonRad + share * Wgs84.wrapRad(b.position.lonRad - a.position.lonRad),
                a.position.altM + share * (b.position.altM - a.position.altM));
        mix(a.velocityMS, b.velocityMS, share, value.velocityMS);
        value.gyroBiasRadS.set(b.gyroBiasRadS);
        value.accelBiasMS2.set(b.accelBiasMS2);
        value.magBiasGauss.set(b.magBiasGauss);
        mix(before.attitudeCovariance, after.attitudeCovariance, share, attitudeCovariance);
        mix(before.positionCovariance, after.positionCovariance, share, positionCovariance);
        mix(before.velocityCovariance, after.velocityCovariance, share, velocityCovariance);
    }

    private static void mix(Vec3 a, Vec3 b, double share, Vec3 result) {
        result.set(a).scale(1 - share).addScaled(b, share);
    }

    private static void mix(Mat3 a, Mat3 b, double share, Mat3 result) {
        result.set(a).scale(1 - share).addScaled(b, share);
    }
}
