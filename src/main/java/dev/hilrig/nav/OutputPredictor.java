package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/** Carries the filter's state and uncertainty from its horizon to the newest IMU sample. */
final class OutputPredictor {
    /** The variance of an angle that may be anything. */
    private static final double ANY_HEADING_RAD2 = Math.PI * Math.PI / 3;

    /** Of the declination, where the place is unknown. */
    private static final double ANY_DECLINATION_RAD2 = 0.04;

    /** A slow link's messages say only roughly when they were sampled: within this share of their interval. */
    private static final double SLOW_TIMING_SHARE = 0.15;

    private final Fusion fusion;
    private final GpsFixAid gps;
    private final Estimate estimate;

    // The state at the end of the newest step.
    private final Quat attitude = new Quat();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 positionM = new Vec3();

    private final Vec3 gravityMS2 = new Vec3();
    private final Vec3 gain = new Vec3();
    private final Vec3 scratch = new Vec3();
    private final Mat3 toWorld = new Mat3();
    private final Mat3 block = new Mat3();
    private double lagS;

    OutputPredictor(Fusion fusion, GpsFixAid gps) {
        this.fusion = fusion;
        this.gps = gps;
        estimate = fusion.context.estimate;
    }

    /** Call after the filter has taken the steps that are due. */
    void afterStep() {
        State state = fusion.state;
        InertialTrack.TrackPoint from = fusion.point();
        InertialTrack.TrackPoint to = fusion.track.head();
        double aheadS = to.timeS - from.timeS;
        Quat trackToWorld = fusion.trackToWorld();
        gravityMS2.set(0, 0, fusion.surroundings.site.gravityMS2);
        attitude.setProduct(trackToWorld, to.attitude);
        trackToWorld.rotate(gain.set(to.velocityMS).subtract(from.velocityMS), gain);
        velocityMS.set(state.velocityMS).add(gain).addScaled(gravityMS2, aheadS);
        scratch.set(to.positionM).subtract(from.positionM).addScaled(from.velocityMS, -aheadS);
        positionM
                .set(state.positionM)
                .add(trackToWorld.rotate(scratch, scratch))
                .addScaled(state.velocityMS, aheadS)
                .addScaled(gravityMS2, 0.5 * aheadS * aheadS);

        lagS = fusion.context.imuLagS() + gps.provenImuLagS();
        estimate.aligned = true;
        estimate.headingValid = fusion.heading == Fusion.HeadingReference.TRUE;
        estimate.heightValid = fusion.hasHeight;
        estimate.positionValid = fusion.hasPosition;
        estimate.gpsDelayS = gps.delayS();
        describeBias(Part.GYRO_BIAS, state.gyroBiasRadS, estimate.gyroBiasRadS, estimate.gyroBiasSigmaRadS);
        describeBias(Part.ACCEL_BIAS, state.accelBiasMS2, estimate.accelBiasMS2, estimate.accelBiasSigmaMS2);
        describeBias(Part.MAG_BIAS, state.magBiasGauss, estimate.magBiasGauss, estimate.magBiasSigmaGauss);
        describeRotation(to.step, aheadS);
        if (fusion.navigates) {
            describeMotion(to.step, aheadS);
        }
    }

    /** Adds the samples of the step in progress, and the IMU's lag. */
    void afterSample() {
        State state = fusion.state;
        ImuInput imu = fusion.imu;

        double aheadS = imu.pending.durationS + lagS;
        estimate.bodyRateRadS.set(imu.gyroRadS).subtract(state.gyroBiasRadS);
        scratch.set(imu.pending.angleRad).addScaled(imu.gyroRadS, lagS).addScaled(state.gyroBiasRadS, -aheadS);
        estimate.attitude.set(attitude).turn(scratch);
        if (fusion.navigates) {
            scratch.set(imu.pending.gainMS).addScaled(imu.accelMS2, lagS).addScaled(state.accelBiasMS2, -aheadS);
            attitude.rotate(scratch, scratch).addScaled(gravityMS2, aheadS);
            estimate.velocityMS.set(velocityMS).add(scratch);
            scratch.scale(0.5).add(velocityMS).scale(aheadS).add(positionM);
            fusion.surroundings.toGeodetic(scratch, estimate.position);
        }
    }

    private void describeBias(Part part, Vec3 bias, Vec3 value, Vec3 sigma) {
        if (fusion.filter.estimates(part)) {
            Vec3 variance = fusion.variance(part);
            value.set(bias);
            sigma.set(Math.sqrt(variance.x), Math.sqrt(variance.y), Math.sqrt(variance.z));
        } else {
            value.fill(Double.NaN);
            sigma.fill(Double.NaN);
        }
    }

    private void describeRotation(Step step, double aheadS) {
        Filter filter = fusion.filter;
        Mat3 covariance = estimate.attitudeCovariance;
        Vec3 noise = step.gyroNoise;
        filter.covariance(Part.ATTITUDE, Part.ATTITUDE, covariance);
        addDiagonal(covariance, noise, aheadS);
        toWorld.setRotation(fusion.state.attitude);
        covariance
                .setProduct(toWorld, covariance)
                .setProduct(covariance, block.set(toWorld).transpose());
        attitude.rotate(scratch.set(step.gyroRadS).subtract(fusion.state.gyroBiasRadS), scratch);
        addOuter(covariance, scratch, timingVariance());
        if (!filter.estimates(Part.ACCEL_BIAS) && !fusion.isTracked()) {
            // Levelled by accelerometers whose bias it does not know.
            double tilt = fusion.tuning.variance(TuningKey.ACCEL_BIAS) / square(gravityMS2.z);
            covariance.xx += tilt;
            covariance.yy += tilt;
        }
        covariance.zz += switch (fusion.heading) {
            case ARBITRARY -> ANY_HEADING_RAD2;
            case MAGNETIC -> ANY_DECLINATION_RAD2;
            case TRUE -> 0;
        };

        Mat3 rate = estimate.bodyRateCovariance;
        if (filter.estimates(Part.BODY_RATE)) {
            filter.covariance(Part.BODY_RATE, Part.BODY_RATE, rate);
        } else {
            rate.setDiagonal(0);
            if (filter.estimates(Part.GYRO_BIAS)) {
                filter.covariance(Part.GYRO_BIAS, Part.GYRO_BIAS, rate);
            }
            addDiagonal(rate, noise, 1 / fusion.imu.meanIntervalS);
        }
    }

    private void describeMotion(Step step, double aheadS) {
        Filter filter = fusion.filter;
        Mat3 position = estimate.positionCovariance;
        Mat3 velocity = estimate.velocityCovariance;
        filter.covariance(Part.POSITION, Part.POSITION, position);
        filter.covariance(Part.VELOCITY, Part.VELOCITY, velocity);
        filter.covariance(Part.POSITION, Part.VELOCITY, block);
        position.addScaled(block, aheadS).addScaled(block.transpose(), aheadS).addScaled(velocity, aheadS * aheadS);
        addOuter(position, velocityMS, timingVariance());
        position.xx += gps.unseenHorizontalVariance();
        position.yy += gps.unseenHorizontalVariance();
        position.zz += gps.unseenVerticalVariance();

        // A tilt error is mostly cancelled by the accelerometer's bias, so their growth is left to the noise.
        velocity.addDiagonal(step.accelNoise.dot(step.accelNoise) / 3 * aheadS);
        addOuter(velocity, attitude.rotate(step.accelMS2, scratch).add(gravityMS2), timingVariance());
    }

    private double timingVariance() {
        double slowS = fusion.imu.isSlow() ? SLOW_TIMING_SHARE * fusion.imu.meanIntervalS : 0;
        return fusion.tuning.variance(TuningKey.IMU_TIMING_ERROR) + square(slowS);
    }

    private static void addDiagonal(Mat3 matrix, Vec3 deviations, double factor) {
        matrix.xx += square(deviations.x) * factor;
        matrix.yy += square(deviations.y) * factor;
        matrix.zz += square(deviations.z) * factor;
    }

    private void addOuter(Mat3 matrix, Vec3 v, double factor) {
        block.set(v.x * v.x, v.x * v.y, v.x * v.z, v.y * v.x, v.y * v.y, v.y * v.z, v.z * v.x, v.z * v.y, v.z * v.z);
        matrix.addScaled(block, factor);
    }
}
