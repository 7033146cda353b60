package dev.hilrig.nav.output;

import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.PositionReference;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.HeadingReference;
import dev.hilrig.nav.imu.ImuInput;
import dev.hilrig.nav.imu.InertialTrack.TrackPoint;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;

/**
 * Carries the filter's state from the fusion horizon to the present, and writes it into the {@link Estimate}.
 *
 * <p>After each step, it adds the IMU's preintegrated motion since the horizon. After each sample, it adds the part of
 * a step that has arrived since, and extrapolates over the IMU's lag. No measurement is involved, so the filter's
 * corrections appear in the estimate at once.
 */
public final class OutputPredictor {
    private final ImuInput imu;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final AidPeers peers;
    private final Estimate estimate;
    private final OutputUncertainty uncertainty;

    // The state at the end of the newest step.
    private final Quat attitude = new Quat();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 positionM = new Vec3();
    private final Vec3 gyroBiasRadS = new Vec3();
    private final Vec3 accelBiasMS2 = new Vec3();

    private final Vec3 gravityMS2 = new Vec3();
    private final Vec3 horizonVelocityMS = new Vec3();
    private final Quat trackToWorld = new Quat();
    private final Vec3 scratch = new Vec3();
    private double lagS;

    public OutputPredictor(
            Tuning tuning, ImuInput imu, FusionHorizon horizon, FusionView view, AidPeers peers, Estimate estimate) {
        this.imu = imu;
        this.horizon = horizon;
        this.view = view;
        this.peers = peers;
        this.estimate = estimate;
        uncertainty = new OutputUncertainty(tuning, horizon, view, peers, estimate);
    }

    /** Predicts to the newest step. Call it after the filter has taken the steps that are due. */
    public void afterStep() {
        TrackPoint from = horizon.point();
        TrackPoint to = horizon.newestPoint();
        double aheadS = to.timeS() - from.timeS();
        view.trackToWorld(trackToWorld);
        view.velocityMS(horizonVelocityMS);
        view.gyroBiasRadS(gyroBiasRadS);
        view.accelBiasMS2(accelBiasMS2);
        gravityMS2.set(0, 0, view.gravityMS2());
        attitude.setProduct(trackToWorld, to.attitude(attitude));
        trackToWorld.rotate(to.velocityChangeMS(from, scratch), scratch);
        velocityMS.set(horizonVelocityMS).add(scratch).addScaled(gravityMS2, aheadS);
        trackToWorld.rotate(to.positionChangeM(from, scratch), scratch);
        view.positionM(positionM)
                .add(scratch)
                .addScaled(horizonVelocityMS, aheadS)
                .addScaled(gravityMS2, 0.5 * aheadS * aheadS);

        PositionReference fixes = peers.position();
        lagS = horizon.imuLagS() + fixes.provenImuLagS();
        estimate.aligned = true;
        estimate.headingValid = view.heading() == HeadingReference.TRUE;
        estimate.heightValid = view.hasHeight();
        estimate.positionValid = view.hasPosition() && view.isLocated();
        estimate.gpsDelayS = fixes.delayS();
        writeBias(Part.GYRO_BIAS, gyroBiasRadS, estimate.gyroBiasRadS, estimate.gyroBiasSigmaRadS);
        writeBias(Part.ACCEL_BIAS, accelBiasMS2, estimate.accelBiasMS2, estimate.accelBiasSigmaMS2);
        writeBias(Part.MAG_BIAS, view.magBiasGauss(scratch), estimate.magBiasGauss, estimate.magBiasSigmaGauss);
        uncertainty.write(attitude, velocityMS, aheadS);
    }

    /** Predicts from the newest step to the newest sample, and on over the IMU's lag. */
    public void afterSample() {
        double aheadS = imu.pendingS() + lagS;
        imu.gyroRadS(estimate.bodyRateRadS).subtract(gyroBiasRadS);
        imu.pendingDeltaAngleRad(lagS, scratch).addScaled(gyroBiasRadS, -aheadS);
        estimate.attitude.set(attitude).turn(scratch);
        if (view.navigates()) {
            imu.pendingDeltaVelocityMS(lagS, scratch).addScaled(accelBiasMS2, -aheadS);
            attitude.rotate(scratch, scratch).addScaled(gravityMS2, aheadS);
            estimate.velocityMS.set(velocityMS).add(scratch);
            scratch.scale(0.5).add(velocityMS).scale(aheadS).add(positionM);
            view.toGeodetic(scratch, estimate.position);
        }
    }

    /**
     * Whether the estimate's valid parts are finite. A NaN in the filter soon spreads to the elements that are tested.
     */
    public boolean isEstimateFinite() {
        double sum = estimate.attitude.w + estimate.attitudeCovariance.xx + estimate.attitudeCovariance.zz;
        if (estimate.heightValid) {
            sum += estimate.position.altM + estimate.velocityMS.z + estimate.positionCovariance.zz;
        }
        if (estimate.positionValid) {
            sum += estimate.position.latRad
                    + estimate.position.lonRad
                    + estimate.positionCovariance.xx
                    + estimate.velocityCovariance.xx;
        }
        return Double.isFinite(sum);
    }

    private void writeBias(Part part, Vec3 bias, Vec3 value, Vec3 sigma) {
        if (view.estimates(part)) {
            value.set(bias);
            view.variance(part, sigma);
            sigma.set(Math.sqrt(sigma.x), Math.sqrt(sigma.y), Math.sqrt(sigma.z));
        } else {
            value.fill(Double.NaN);
            sigma.fill(Double.NaN);
        }
    }
}
