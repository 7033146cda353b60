package dev.hilrig.nav.aid.gnss;

import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.HeadingCheck;
import dev.hilrig.nav.aid.PositionReference;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.Set;

/**
 * One GNSS receiver. Its fixes are fused loosely coupled. If it also sends raw measurements and the filter takes them,
 * those are fused tightly coupled in place of the fixes.
 */
public final class GnssAid implements AidingSource, PositionReference, HeadingCheck {
    private final FusionHorizon horizon;
    private final FusionView view;
    private final MeasurementUpdate update;
    private final ReceiverDelay delay;
    private final GpsErrorModel errors;
    private final GpsYawEstimator yaw;
    private final PseudorangeAid ranges;
    private final GpsFixAid fixes;
    private final GnssFindings findings;

    // These are read after every step, but change only with a fix.
    private double unmodelledHorizontalVariance;
    private double unmodelledVerticalVariance;

    public GnssAid(AidPorts ports) {
        horizon = ports.horizon();
        view = ports.view();
        update = ports.update();
        delay = new ReceiverDelay(ports);
        errors = new GpsErrorModel(ports.tuning());
        yaw = new GpsYawEstimator(ports);
        ranges = new PseudorangeAid(ports, delay, errors);
        fixes = new GpsFixAid(ports, delay, errors, yaw, ranges);
        findings = new GnssFindings(ports.tuning(), view, delay, errors);
    }

    @Override
    public Set<Sensor> sensors() {
        return Set.of(Sensor.GPS, Sensor.RAW_GNSS);
    }

    @Override
    public void offer(double stampS, Sample sample) {
        if (sample instanceof GpsSample fix) {
            fixes.offer(stampS, fix);
        } else if (sample instanceof RawGnssSample epoch) {
            ranges.offer(stampS, epoch);
        }
    }

    @Override
    public void fuseDue() {
        // Ranges go first, so that a fix of the same epoch finds that it is not needed.
        ranges.fuseDue();
        fixes.fuseDue();
        if (fixes.lastFixS() == horizon.timeS()) {
            unmodelledHorizontalVariance = unmodelledVariance(errors.horizontal());
            unmodelledVerticalVariance = unmodelledVariance(errors.vertical());
        }
    }

    @Override
    public void addFindings(FindingList list) {
        findings.addTo(list, fixes.positionResets());
    }

    @Override
    public double lastFixS() {
        return fixes.lastFixS();
    }

    @Override
    public double lastMeasurementS() {
        return Math.max(fixes.lastFixS(), ranges.lastFusedS());
    }

    @Override
    public double groundSpeedMS() {
        return fixes.groundSpeedMS();
    }

    @Override
    public double secondsSinceHeightFused() {
        return update.secondsSinceFused(Aid.GPS_HEIGHT);
    }

    @Override
    public double heightReferenceWalkPerS() {
        return errors.heightReferenceWalkPerS();
    }

    @Override
    public double delayS() {
        return delay.valueS();
    }

    @Override
    public double provenImuLagS() {
        return delay.provenImuLagS();
    }

    @Override
    public double unmodelledHorizontalVariance() {
        return unmodelledHorizontalVariance;
    }

    @Override
    public double unmodelledVerticalVariance() {
        return unmodelledVerticalVariance;
    }

    @Override
    public double headingConfirmedS() {
        return yaw.confirmedS();
    }

    @Override
    public int headingOverrules() {
        return yaw.overrules();
    }

    private double unmodelledVariance(GpsAxisErrors axis) {
        return errors.constantBiasVariance(axis) + (view.carriesNuisances() ? 0 : axis.wanderVariance());
    }
}
