package dev.hilrig.nav;

import dev.hilrig.filter.Filter;
import dev.hilrig.math.Quat;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.AidingSuite;
import dev.hilrig.nav.findings.CrossChecks;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.findings.ImuFindings;
import dev.hilrig.nav.findings.MissingInputs;
import dev.hilrig.nav.fusion.CoarseAlignment;
import dev.hilrig.nav.fusion.Fusion;
import dev.hilrig.nav.fusion.FusionEvents;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.NavigatorHints;
import dev.hilrig.nav.imu.ImuInput;
import dev.hilrig.nav.imu.InertialTrack;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.output.OutputPredictor;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** One unbroken stretch of navigation, from the first IMU sample to the next restart. It calls the stages in order. */
final class NavigationRun {
    /** The IMU's rate is not judged until it has sent this many samples. */
    private static final int SAMPLES_TO_JUDGE_RATE = 20;

    private final long firstStampUs;
    private final Estimate estimate;
    private final ImuInput imu;
    private final Fusion fusion;
    private final FusionHorizon horizon;
    private final CoarseAlignment alignment;
    private final AidingSuite aids;
    private final OutputPredictor output;
    private final CrossChecks crossChecks;
    private final Runnable fuseDue;
    private final Quat initialAttitude = new Quat();

    NavigationRun(
            Filter filter,
            Tuning tuning,
            List<Function<AidPorts, AidingSource>> sources,
            NavigatorHints hints,
            FusionEvents events,
            Consumer<String> notices,
            Estimate estimate,
            long firstStampUs) {
        this.firstStampUs = firstStampUs;
        this.estimate = estimate;
        InertialTrack track = new InertialTrack();
        imu = new ImuInput(tuning, track, this::afterStep);
        fusion = new Fusion(filter, tuning, hints, events, imu, track, firstStampUs);
        horizon = fusion.horizon();
        alignment = new CoarseAlignment(tuning, fusion, track);
        aids = new AidingSuite(sources, tuning, fusion, notices);
        crossChecks = new CrossChecks(tuning, horizon, fusion.view());
        fuseDue = () -> {
            aids.fuseDue();
            crossChecks.afterStep();
        };
        output = new OutputPredictor(tuning, imu, horizon, fusion.view(), aids.peers(), estimate);
    }

    /** Whether an IMU sample with this stamp is near enough to the last one to belong to this run. */
    boolean continuesTo(long stampUs) {
        return imu.canBridgeTo(secondsOf(stampUs));
    }

    /**
     * Brings the estimate up to an IMU sample. Returns false, and ignores the sample, if it is no newer than the last.
     */
    boolean addImu(ImuSample sample) {
        if (!imu.add(secondsOf(sample.timeUs), sample)) {
            return false;
        }
        estimate.timeUs = sample.timeUs;
        if (horizon.isStarted()) {
            output.afterSample();
        }
        return true;
    }

    void addAiding(Sample sample) {
        aids.offer(secondsOf(sample.timeUs), sample);
        crossChecks.offer(secondsOf(sample.timeUs), sample);
    }

    /** Whether the filter has produced a value that is not finite. */
    boolean hasFailed() {
        return horizon.isStarted() && !output.isEstimateFinite();
    }

    boolean hasSlowImu() {
        return imu.samples() > SAMPLES_TO_JUDGE_RATE && imu.isSlow();
    }

    double imuRateHz() {
        return 1 / imu.meanIntervalS();
    }

    double durationS() {
        return imu.timeS();
    }

    String waitingFor() {
        return estimate.aligned
                ? MissingInputs.afterAlignment(
                        fusion.view(), estimate, aids.peers().pose().positionWaitsFor())
                : MissingInputs.beforeAlignment(alignment.isInFreeFall());
    }

    List<NavigatorFinding> findings() {
        FindingList findings = new FindingList();
        ImuFindings.addSampling(imu, findings);
        if (horizon.isStarted()) {
            aids.addFindings(findings);
            crossChecks.review(findings);
        }
        return findings.toList();
    }

    private double secondsOf(long stampUs) {
        return (stampUs - (double) firstStampUs) * 1e-6;
    }

    private void afterStep() {
        if (!horizon.isStarted()) {
            if (aids.initialAttitude(initialAttitude)) {
                alignment.startFrom(initialAttitude);
            } else if (!alignment.tryLevelling()) {
                return;
            }
            aids.fuseDue();
        }
        fusion.advance(fuseDue);
        output.afterStep();
    }
}
