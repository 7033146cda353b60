package dev.hilrig.nav.aid.vision;

import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidTimeouts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.DelayModel;
import dev.hilrig.nav.aid.DelayedAid;
import dev.hilrig.nav.aid.GateRejections;
import dev.hilrig.nav.aid.PoseReference;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.InnovationMonitor;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.VisionSample;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Fuses poses from visual-inertial odometry or motion capture, if the tuning asks. They give the position where there is no GPS,
 * and carry it through outages where there is. Their tilt serves only to start a filter in flight, since a camera may be mounted askew.
 */
public final class VisionAid extends DelayedAid<VisionSample> implements AidingSource, PoseReference {
    private static final int CAPACITY = 256;
    private static final double FURTHEST_M = 1e6;
    private static final double FASTEST_M_S = 1e3;

    /** Poses that have left the gate gradually are refused for at least this long before the filter is blamed. */
    private static final double DIVERGED_AFTER_S = 1;

    /** A vehicle that has moved this far before the filter could level is too far from rest to be levelled by gravity. */
    private static final double UNDER_WAY_M = 0.2;

    private final AidPeers peers;
    private final InnovationMonitor monitor;
    private final Consumer<String> notices;
    private final NuisanceState delay;
    private final VisionFrame frame;
    private final VisionAlignment alignment;
    private final VisionMeasurements measurements;
    private final VisionSample last = new VisionSample();
    private final VisionSample newest = new VisionSample();
    private final Vec3 firstM = new Vec3().fill(Double.NaN);
    private final Vec3 unmodelledPositionVariance = new Vec3();
    private double unmodelledHeadingVariance;
    private double lastPoseS = Double.NEGATIVE_INFINITY;
    private boolean heard;
    private boolean wasLost;
    private int uncountedJumps;

    public VisionAid(AidPorts ports) {
        super(ports, ports.tuning().vision().use() ? CAPACITY : 1, VisionSample::new);
        peers = ports.peers();
        monitor = ports.monitor();
        notices = ports.notices();
        delay = update.newNuisance(tuning.get(TuningKey.VISION_DELAY), tuning.variance(TuningKey.VISION_DELAY_ERROR));
        frame = new VisionFrame(ports);
        alignment = new VisionAlignment(ports, frame);
        measurements = new VisionMeasurements(ports, frame, delay);
    }

    @Override
    public Set<Sensor> sensors() {
        return tuning.vision().use() ? Set.of(Sensor.VISION) : Set.of();
    }

    @Override
    public void offer(double stampS, Sample sample) {
        VisionSample pose = (VisionSample) sample;
        if (!pose.lost && !(pose.positionM.norm() < FURTHEST_M && Math.abs(pose.attitude.norm() - 1) < 0.01)) {
            discard(stampS, Outcome.ABSURD);
        } else if (admit(stampS)) {
            VisionSample queued = enqueue(stampS).set(pose);
            queued.attitude.normalize();
            if (!(queued.velocityMS.norm() < FASTEST_M_S)) {
                queued.velocityMS.fill(Double.NaN);
            }
            if (!horizon.isStarted() && !pose.lost) {
                newest.set(queued);
                firstM.set(firstM.isFinite() ? firstM : pose.positionM);
            }
        }
    }

    @Override
    public boolean initialAttitude(Quat result) {
        result.set(newest.attitude);
        return newest.positionM.distance(firstM) > UNDER_WAY_M;
    }

    @Override
    public void addFindings(FindingList findings) {
        if (tuning.vision().use() && !alignment.hasHeading()) {
            findings.warn(
                    FindingTopic.VISION_UNUSED,
                    0,
                    "The tuning asks for vision, but that is still waiting for " + positionWaitsFor() + ".");
        } else if (alignment.hasHeading()) {
            findings.checkDelay(
                    FindingTopic.VISION_DELAY,
                    "Vision poses",
                    delay,
                    DelayModel.LONG_S,
                    "stamp them with the time of the image");
        }
        if (uncountedJumps > 0) {
            findings.warn(
                    FindingTopic.VISION_JUMPS,
                    uncountedJumps,
                    "Vision poses disagreed with the other sensors for too long, with no change of reset_counter ("
                            + uncountedJumps + (uncountedJumps == 1 ? " time)." : " times)."));
        }
    }

    @Override
    public double lastPoseS() {
        return lastPoseS;
    }

    @Override
    public Vec3 unmodelledPositionVariance(Vec3 result) {
        return result.set(unmodelledPositionVariance);
    }

    @Override
    public double unmodelledHeadingVariance() {
        return unmodelledHeadingVariance;
    }

    @Override
    public String positionWaitsFor() {
        if (!tuning.vision().use()) {
            return "";
        } else if (heard && !alignment.hasHeading()) {
            return "a compass or the tuning's vision.heading, to show how the vision frame is turned";
        }
        return alignment.hasPosition()
                ? "an origin (--origin or GPS_GLOBAL_ORIGIN), to put the vision frame on the Earth"
                : "poses from a companion or from motion capture";
    }

    @Override
    protected double delayS() {
        return delay.value();
    }

    @Override
    protected void discard(double takenS, Outcome outcome) {
        update.discard(Aid.VISION_POSITION, takenS, outcome);
        update.discard(Aid.VISION_HEADING, takenS, outcome);
    }

    @Override
    protected void fuse(VisionSample pose, double ageS) {
        double takenS = horizon.timeS() - ageS;
        if (pose.lost || isFrozen(pose)) {
            wasLost |= pose.lost;
            discard(takenS, pose.lost ? Outcome.NO_FIX : Outcome.POOR_QUALITY);
            return;
        }
        // Odometry that has lost tracking may go on from anywhere.
        if (heard && (pose.resetCount != last.resetCount || (wasLost && !frame.isFixed()))) {
            alignment.afterJump(pose, true, true);
            measurements.restart();
        } else {
            recoverIfDue(pose);
        }
        heard = true;
        wasLost = false;
        last.set(pose);
        alignment.follow(pose);
        if (alignment.hasHeading()) {
            measure(pose, ageS, measurements.begin(takenS));
        } else {
            discard(takenS, Outcome.UNUSED);
        }
    }

    /** No sensor repeats its position exactly, unless it is a noiseless one at rest. */
    private boolean isFrozen(VisionSample pose) {
        return alignment.hasHeading()
                && pose.positionM.distance(last.positionM) == 0
                && pose.attitude.w == last.attitude.w
                && !view.isAtRest();
    }

    private void measure(VisionSample pose, double ageS, double dtS) {
        estimateDelay(delay);
        Outcome heading = measurements.offerHeading(pose, alignment.headingResidualRad(pose), ageS);
        if (heading == Outcome.FUSED && alignment.givesHeading()) {
            control.declareHeadingAidedFor(AidTimeouts.HEADING_HOLDS_S);
        } else if (heading == Outcome.UNUSED && frame.headingVariance() >= VisionFrame.UNKNOWN_RAD2) {
            // The filter takes no headings, so the frame's is as good as the filter's was when they were tied.
            frame.setHeading(frame.headingRad(), Math.min(view.yawVariance(), VisionFrame.UNKNOWN_RAD2 / 2));
        }
        if (!alignment.hasPosition()) {
            update.discard(Aid.VISION_POSITION, horizon.timeS() - ageS, Outcome.UNUSED);
        } else {
            measureMotion(pose, ageS, dtS, heading != Outcome.GATED);
        }
        if (!view.carriesNuisances()) {
            unmodelledHeadingVariance = heading == Outcome.UNUSED ? 0 : frame.headingVariance();
            if (alignment.hasPosition()) {
                frame.anchorVariance(unmodelledPositionVariance);
            }
        }
    }

    private void measureMotion(VisionSample pose, double ageS, double dtS, boolean headingFits) {
        // A frame whose heading has jumped turns the velocity too.
        boolean hasVelocity =
                pose.velocityMS.isFinite() && headingFits && measurements.offerVelocity(pose, ageS) == Outcome.FUSED;
        if (hasVelocity && !hasFix()) {
            monitor.addVelocity(dtS);
        }
        if (measurements.offerPosition(pose, ageS) == Outcome.FUSED) {
            lastPoseS = horizon.timeS();
            if (!hasVelocity && !hasFix()) {
                monitor.addPosition(dtS);
            }
        }
    }

    /** Ends a long run of rejections. One that began with a step, or that GPS sides against, is blamed on the poses. */
    private void recoverIfDue(VisionSample pose) {
        GateRejections heading = measurements.headingRejections();
        GateRejections position = measurements.positionRejections();
        double rejectedS = Math.max(heading.durationS(), position.durationS());
        boolean jumped = heading.beganWithStep() || position.beganWithStep() || hasFix();
        if (rejectedS < Math.max(tuning.get(TuningKey.VISION_RESET_AFTER), jumped ? 0 : DIVERGED_AFTER_S)) {
            return;
        }
        if (jumped) {
            alignment.afterJump(pose, heading.durationS() > 0, position.durationS() > 0);
        } else {
            if (position.durationS() > 0) {
                monitor.recoverFromDivergence();
            }
            control.inflate(Part.GYRO_BIAS, tuning.variance(TuningKey.GYRO_BIAS));
            alignment.afterDivergence(pose);
        }
        if (uncountedJumps++ == 0) {
            notices.accept(
                    jumped
                            ? "The vision poses have jumped, with no change of reset_counter."
                            : "The estimate disagreed with vision for too long, and has jumped to it.");
        }
        measurements.restart();
    }

    private boolean hasFix() {
        return horizon.timeS() - peers.position().lastFixS() < AidTimeouts.STALE_S;
    }
}
