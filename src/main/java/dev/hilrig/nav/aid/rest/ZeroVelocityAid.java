package dev.hilrig.nav.aid.rest;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidTimeouts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.GateRejections;
import dev.hilrig.nav.aid.PositionReference;
import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.InnovationMonitor;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.imu.InertialTrack.TrackPoint;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.Set;

/**
 * Applies zero-velocity updates (ZUPT) and zero angular rate updates (ZARU) while the vehicle is at rest, when its
 * velocity is zero and its gyros read their bias.
 */
public final class ZeroVelocityAid implements AidingSource {
    private static final double INTERVAL_S = 0.2;
    private static final double VELOCITY_NOISE_M_S = 0.02;
    private static final double MAX_SPEED_M_S = 0.15;
    private static final double MAX_FIX_SPEED_M_S = 0.5;
    private static final double COMPASS_SETTLES_S = 1.5;

    private final Tuning tuning;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final MeasurementUpdate update;
    private final FilterControl control;
    private final InnovationMonitor monitor;
    private final AidPeers peers;
    private final GateRejections rejections = new GateRejections();
    private final FieldRotation field = new FieldRotation();
    private final Quat mounting;
    private final Vec3 angleRad = new Vec3();
    private final Vec3 scratch = new Vec3();
    private double stationaryS;

    /** Since the vehicle last rested. */
    private double peakSpeedSquared;

    private boolean learnedBias;
    private boolean everLearnedBias;

    public ZeroVelocityAid(AidPorts ports) {
        tuning = ports.tuning();
        horizon = ports.horizon();
        view = ports.view();
        update = ports.update();
        control = ports.control();
        monitor = ports.monitor();
        peers = ports.peers();
        mounting = tuning.mounting();
    }

    @Override
    public Set<Sensor> sensors() {
        return Set.of(Sensor.MAGNETOMETER);
    }

    @Override
    public void offer(double stampS, Sample sample) {
        if (!everLearnedBias && tuning.usesCompass()) {
            field.add(stampS, mounting.rotate(((MagSample) sample).fieldGauss, scratch));
        }
    }

    @Override
    public void fuseDue() {
        if (!horizon.hasAdvanced()) {
            return;
        }
        TrackPoint point = horizon.point();
        peakSpeedSquared = Math.max(peakSpeedSquared, view.velocityMS(scratch).dot(scratch));
        // The newest step is tested too, because motion can begin too gently to show at the horizon yet.
        if (tuning.detectsRest()
                && point.isStationary()
                && horizon.newestPoint().isStationary()) {
            angleRad.addScaled(point.gyroRadS(scratch), point.dtS());
            stationaryS += point.dtS();
            if (stationaryS < Math.max(INTERVAL_S, horizon.imuIntervalS())) {
                return;
            }
            if (!isMoving()) {
                fuseRest(point);
            }
        } else if (learnedBias) {
            learnedBias = false;
            // Motion begins before it shows, and rotors that run up alias their vibration into a false speed.
            control.inflate(Part.VELOCITY, square(MAX_SPEED_M_S));
            control.inflate(
                    Part.GYRO_BIAS, tuning.variance(TuningKey.GYRO_BIAS_WALK) * FilterControl.MOTOR_START_WALK_S);
        }
        angleRad.fill(0);
        stationaryS = 0;
    }

    private boolean isMoving() {
        PositionReference fixes = peers.position();
        if (horizon.timeS() - fixes.lastFixS() < AidTimeouts.STALE_S && fixes.groundSpeedMS() > MAX_FIX_SPEED_M_S) {
            return true;
        }
        double speedSquared = view.velocityMS(scratch).dot(scratch);
        if (!view.hasPosition() || speedSquared < square(MAX_SPEED_M_S)) {
            return false;
        }
        // After a long outage any speed is within the filter's uncertainty, so the allowance for that is capped.
        // A vehicle that has not lost half its speed is creeping along.
        Vec3 variance = view.variance(Part.VELOCITY, scratch);
        double allowance = Math.min(4 * (variance.x + variance.y + variance.z), Math.min(peakSpeedSquared / 4, 1));
        return speedSquared > square(MAX_SPEED_M_S) + allowance;
    }

    private void fuseRest(TrackPoint point) {
        control.declareAtRest();
        peakSpeedSquared = 0;
        if (view.navigates()) {
            fuseZeroVelocity();
        }
        // An attitude sensor resolves turns that are too slow to be told from rest, and this update would contradict
        // it.
        if (!view.isAttitudeAided()) {
            fuseZeroRate(point);
        }
    }

    private void fuseZeroVelocity() {
        Measurement zero = update.begin(Measurement.Kind.VELOCITY);
        // A smooth climb or descent feels like rest.
        zero.value.set(0, 0, peers.height().isClimbing() ? Double.NaN : 0);
        update.holdHeading();
        zero.variance.fill(square(VELOCITY_NOISE_M_S));
        // A tilt that is too slow to be told from a gyro's bias shows here.
        if (update.offer(Aid.REST, 0) != Outcome.UNUSED) {
            monitor.addVelocity(stationaryS);
        }
        rejections.add(update.status(Aid.REST), false, stationaryS);
        if (view.hasPosition()) {
            // The source of the position watches for divergence with its own velocities.
            return;
        }

        if (rejections.durationS() > AidTimeouts.QUICK_RESET_S) {
            monitor.recoverFromDivergence();
            control.resetVelocity(scratch.fill(0), 1, 1);
            rejections.clear();
        }
    }

    private void fuseZeroRate(TrackPoint point) {
        Measurement rate = update.begin(Measurement.Kind.GYRO_AT_REST);
        rate.value.set(angleRad).scale(1 / stationaryS);
        Vec3 noise = point.gyroNoise(scratch);
        rate.variance.set(square(noise.x), square(noise.y), square(noise.z)).scale(2 / stationaryS);
        Outcome outcome = update.offer(Aid.REST, 0);
        if (outcome == Outcome.FUSED) {
            learnedBias = true;
            control.saveGyroBias();
            everLearnedBias = true;
        } else if (outcome == Outcome.GATED && isBias(rate.value)) {
            control.inflate(
                    Part.GYRO_BIAS,
                    square(update.innovation(0)),
                    square(update.innovation(1)),
                    square(update.innovation(2)));
        }
    }

    /**
     * Whether a steady rate that the gate has rejected is the bias all the same. An uncalibrated gyro can be far beyond the
     * tuning's. Once a bias is known, only a smaller one replaces it, because a steady turn is the likelier cause.
     */
    private boolean isBias(Vec3 rateRadS) {

        return everLearnedBias
                ? 2 * rateRadS.norm() < view.gyroBiasRadS(scratch).norm()
                : horizon.timeS() > COMPASS_SETTLES_S && !field.confirms(rateRadS);
    }
}
