package dev.hilrig.nav.real;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Estimate;

/** An estimate or a reference over a whole log. An estimate's values are followed by its variances. */
final class Trajectory {
    /** The quaternion, then the variances of tilt and heading. */
    final Series attitude = new Series();
    /** Latitude and longitude, then the horizontal variance. */
    final Series place = new Series();

    final Series altitude = new Series();
    final Series velocity = new Series();

    void add(double timeS, Quat q, Geodetic position, Vec3 velocityMS) {
        attitude.addAttitude(timeS, q.w, q.x, q.y, q.z);
        place.add(timeS, position.latRad, position.lonRad);
        altitude.add(timeS, position.altM);
        velocity.add(timeS, velocityMS.x, velocityMS.y, velocityMS.z);
    }

    void add(Estimate estimate) {
        double timeS = estimate.timeUs / 1e6;
        Quat q = estimate.attitude;
        Mat3 c = estimate.attitudeCovariance;
        attitude.addAttitude(timeS, q.w, q.x, q.y, q.z, c.xx + c.yy, c.zz);
        c = estimate.positionCovariance;
        if (estimate.heightValid) {
            altitude.add(timeS, estimate.position.altM, c.zz);
        }
        if (estimate.positionValid) {
            place.add(timeS, estimate.position.latRad, estimate.position.lonRad, c.xx + c.yy);
            Vec3 v = estimate.velocityMS;
            c = estimate.velocityCovariance;
            velocity.add(timeS, v.x, v.y, v.z, c.xx + c.yy + c.zz);
        }
    }
}
