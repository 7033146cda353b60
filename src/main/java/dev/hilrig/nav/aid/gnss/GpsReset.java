package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidTimeouts;
import dev.hilrig.nav.aid.GateRejections;
import dev.hilrig.nav.aid.HeightReference;
import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.InnovationMonitor;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sensor.GpsSample;
import java.util.function.Consumer;

/**
 * Resets the filter to GPS at the first fix, and again when the gates have rejected fixes for so long that the filter
 * is more likely to be wrong than the receiver.
 */
final class GpsReset {

    private final Tuning tuning;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final MeasurementUpdate update;
    private final FilterControl control;
    private final InnovationMonitor monitor;
    private final AidPeers peers;
    private final Consumer<String> notices;
    private final GpsErrorModel errors;
    private final NuisanceState[] wander;
    private final GateRejections position = new GateRejections();
    private final GateRejections velocity = new GateRejections();
    private final GateRejections height = new GateRejections();
    private final Vec3 velocityMS = new Vec3();
    private int positionResets;

    GpsReset(AidPorts ports, GpsErrorModel errors, NuisanceState[] wander) {
        tuning = ports.tuning();
        horizon = ports.horizon();
        view = ports.view();
        update = ports.update();
        control = ports.control();
        monitor = ports.monitor();
        peers = ports.peers();
        notices = ports.notices();
        this.errors = errors;
        this.wander = wander;
    }

    int positionResets() {
        return positionResets;
    }

    /** Whether velocities are being rejected after a step, which is the receiver's fault. */
    boolean isVelocityFaulty() {
        return velocity.beganWithStep();
    }

    /** The same for heights. */
    boolean isHeightFaulty() {
        return height.beganWithStep();
    }

    /** Notes the outcome of the velocity just offered. A step counts only if the IMU cannot have caused it. */
    void noteVelocity(double dtS) {
        velocity.add(update.status(Aid.GPS_VELOCITY), errors.velocityStepped() && !horizon.isImuDegraded(), dtS);
    }

    void notePosition(double dtS) {
        position.add(update.status(Aid.GPS_POSITION), errors.positionStepped(), dtS);
    }

    void noteHeight(double dtS) {
        height.add(update.status(Aid.GPS_HEIGHT), errors.heightStepped(), dtS);
    }

    void start(GpsSample fix, double ageS) {
        resetVelocity(fix);
        resetHeight(fix);
        // The origin takes the fix's height too, because that sets the scale of the local frame and the gravity.
        control.moveOriginToVehicle(fix.position);
        resetPosition(fix, ageS);
        control.declareHeightKnown();
        control.declarePositionKnown();
        control.reportJump();
    }

    void recoverIfDue(GpsSample fix, double ageS) {
        double timeoutS = tuning.get(TuningKey.GPS_RESET_AFTER);
        recoverHorizontally(fix, ageS, timeoutS);
        recoverVertically(fix, timeoutS);
    }

    private void recoverHorizontally(GpsSample fix, double ageS, double timeoutS) {
        boolean diverged = Math.min(velocity.durationS(), position.durationS()) >= AidTimeouts.QUICK_RESET_S
                && !position.beganWithStep();
        // If the velocity stepped while the positions still fit, the receiver is wrong however long that lasts.
        boolean contradicted = velocity.beganWithStep() && position.durationS() == 0;
        if (diverged || (velocity.durationS() >= timeoutS && !contradicted)) {
            monitor.recoverFromDivergence();
            resetVelocity(fix);
        }
        if (diverged || position.durationS() >= timeoutS) {
            resetPosition(fix, ageS);
            positionResets++;
            control.reportJump();
            notices.accept("The estimate disagreed with GPS for too long, and has jumped to it.");
        }
    }

    private void recoverVertically(GpsSample fix, double timeoutS) {
        double riseM = fix.position.altM - view.altM();
        HeightReference reference = peers.height();
        // When a second sensor is rejected on the same side, the filter is wrong, and there is less need to wait.
        boolean diverged = reference.isActive()
                ? height.durationS() >= AidTimeouts.QUICK_RESET_S / 2 && reference.isRejected(riseM > 0)
                : height.durationS() >= AidTimeouts.QUICK_RESET_S && !height.beganWithStep();
        if (diverged) {
            control.inflate(Part.VELOCITY, 0, 0, square(2 * riseM / height.durationS()));
            control.inflate(Part.ACCEL_BIAS, 0, 0, tuning.variance(TuningKey.ACCEL_BIAS));
        }
        if (diverged || height.durationS() >= timeoutS) {
            resetHeight(fix);
            control.reportJump();
        }
    }

    private void resetVelocity(GpsSample fix) {
        view.velocityMS(velocityMS);
        if (Double.isFinite(fix.velocityMS.x + fix.velocityMS.y)) {
            velocityMS.set(fix.velocityMS.x, fix.velocityMS.y, velocityMS.z);
        }
        boolean hasVertical = Double.isFinite(fix.velocityMS.z);
        velocityMS.z = hasVertical ? fix.velocityMS.z : velocityMS.z;
        control.resetVelocity(
                velocityMS,
                FilterControl.UNKNOWN_VARIANCE,
                hasVertical ? FilterControl.UNKNOWN_VARIANCE : FilterControl.KEEP_VARIANCE);
        velocity.clear();
    }

    private void resetPosition(GpsSample fix, double ageS) {
        control.resetHorizontalPosition(fix.position, ageS, FilterControl.UNKNOWN_VARIANCE);
        wander[0].reset(0, errors.horizontal().wanderVariance());
        wander[1].reset(0, errors.horizontal().wanderVariance());
        position.clear();
    }

    private void resetHeight(GpsSample fix) {
        control.resetHeightDatum(fix.position.altM, FilterControl.UNKNOWN_VARIANCE);
        wander[2].reset(0, errors.vertical().wanderVariance());
        height.clear();
    }
}
