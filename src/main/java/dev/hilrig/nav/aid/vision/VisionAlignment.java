package dev.hilrig.nav.aid.vision;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.HeadingReference;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sensor.VisionSample;

/**
 * Ties the frame of the poses to the filter, and again whenever either has jumped.
 *
 * <p>Until there is a GPS fix, the frame's origin is the vehicle's origin. Once there has been one, the frame lies wherever GPS
 * shows it to. When the poses jump, a frame that drifts is tied anew to the filter, so that the estimate goes on smoothly. A
 * fixed frame is believed, and the estimate jumps with it.
 */
final class VisionAlignment {

    /** Odometry has been drifting for about this long when its first pose arrives. */
    private static final double DRIFTED_S = 5;

    private final Tuning tuning;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final FilterControl control;
    private final AidPeers peers;
    private final VisionFrame frame;
    private final Geodetic origin = new Geodetic();
    private final Geodetic place = new Geodetic();
    private final Vec3 positionM = new Vec3();
    private final Vec3 scratch = new Vec3();
    private final Quat measured = new Quat();
    private final Quat estimated = new Quat();
    private HeadingReference north = HeadingReference.ARBITRARY;
    private boolean placed;

    /** The frame has moved since its first pose, so its origin is no longer the vehicle's. */
    private boolean moved;

    /** It moved while the filter had no position to tie it to. */
    private boolean adrift;

    // The filter's resets that have been answered.
    private double attitudeJumpS;
    private int horizontalResets;
    private int verticalResets;

    VisionAlignment(AidPorts ports, VisionFrame frame) {
        tuning = ports.tuning();
        horizon = ports.horizon();
        view = ports.view();
        control = ports.control();
        peers = ports.peers();
        this.frame = frame;
    }

    boolean hasHeading() {
        return north != HeadingReference.ARBITRARY;
    }

    boolean hasPosition() {
        return placed && view.hasPosition();
    }

    /** Whether the tuning gives the frame's heading, and GPS has not shown that to be wrong. */
    boolean givesHeading() {
        return !tuning.isAuto(TuningKey.VISION_HEADING) && peers.heading().headingOverrules() == 0;
    }

    /** Whether the poses are right by definition. */
    boolean definesPosition() {
        return frame.isFixed() && !moved && !hasHadFix();
    }

    /** Answers what the other sources have done to the filter since the last pose. Call it before each one is fused. */
    void follow(VisionSample pose) {
        boolean turned = followHeading(pose);
        if (hasHeading() && view.navigates()) {
            followPosition(pose, turned);
        }
        noteResets();
    }

    /** The poses have jumped in their heading, in their position or in both. */
    void afterJump(VisionSample pose, boolean inHeading, boolean inPosition) {
        if (!hasHeading()) {
            return;
        }
        if (inHeading && frame.isFixed() && !moved && givesHeading()) {
            turnFilter(pose);
        } else if (inHeading) {
            turnFrame(pose);
        }
        if (!view.hasPosition()) {
            adrift |= placed && inPosition && !definesPosition();
        } else if (placed && inPosition && definesPosition()) {
            moveFilter(pose);
        } else if (placed && inPosition) {
            tie(pose, true, true);
            moved = true;
        }
        noteResets();
    }

    /** The filter has drifted away from sound poses, and is reset to them. */
    void afterDivergence(VisionSample pose) {
        turnFilter(pose);
        if (hasPosition()) {
            moveFilter(pose);
        }
        noteResets();
    }

    /** The angle about down by which the filter would have to turn to agree with the pose. */
    double headingResidualRad(VisionSample pose) {
        frame.attitudeToWorld(pose.attitude, measured);
        measured.setProduct(measured, view.attitude(estimated).conjugate());
        return Wgs84.wrapRad(2 * StrictMath.atan2(measured.z, measured.w));
    }

    /** Returns whether north has changed. */
    private boolean followHeading(VisionSample pose) {
        boolean jumped = view.lastAttitudeJumpS() > attitudeJumpS || view.heading() != north;
        if (hasHeading() && !jumped) {
            return false;
        }
        if (!hasHeading() && givesHeading()) {
            frame.activateHeading();
            frame.setHeading(tuning.get(TuningKey.VISION_HEADING), tuning.variance(TuningKey.VISION_HEADING_ERROR));
            north = HeadingReference.TRUE;
            turnFilter(pose);
        } else if (hasHeading() && (givesHeading() || view.heading() == HeadingReference.ARBITRARY)) {
            turnFilter(pose);
        } else if (view.heading() != HeadingReference.ARBITRARY) {
            frame.activateHeading();
            north = view.heading();
            turnFrame(pose);
            return true;
        }
        return false;
    }

    private void followPosition(VisionSample pose, boolean turned) {
        if (!hasHadFix() && (!placed || (turned && !moved) || hasNewOrigin() || (adrift && !view.hasPosition()))) {
            place(pose);
        } else if (!view.hasPosition()) {
            if (placed && !adrift) {
                moveFilter(pose);
            }
        } else if (!placed || adrift) {
            frame.activatePosition();
            tie(pose, true, true);
            placed = true;
            adrift = false;
        } else if (view.horizontalResets() != horizontalResets || view.verticalResets() != verticalResets) {
            tie(pose, view.horizontalResets() != horizontalResets, view.verticalResets() != verticalResets);
        }
    }

    private boolean hasHadFix() {
        return peers.position().lastFixS() > Double.NEGATIVE_INFINITY;
    }

    private boolean hasNewOrigin() {
        view.givenOrigin(place);
        return place.isFinite()
                && (place.latRad != origin.latRad || place.lonRad != origin.lonRad || place.altM != origin.altM);
    }

    /** Takes the frame's origin for the vehicle's. Without an origin, the altitude stays the barometer's. */
    private void place(VisionSample pose) {
        frame.activatePosition();
        if (view.givenOrigin(origin).isFinite()) {
            control.resetHeightDatum(origin.altM - pose.positionM.z, FilterControl.UNKNOWN_VARIANCE);
            control.moveOriginToVehicle(origin);
        }
        double driftedS = horizon.timeS() + DRIFTED_S;
        frame.placeAtOrigin(
                adrift ? FilterControl.UNKNOWN_VARIANCE : tuning.variance(TuningKey.VISION_POSITION_WALK) * driftedS);
        frame.moveAnchor(pose.positionM);
        if (!origin.isFinite()) {
            frame.lower(view.positionM(positionM).z - frame.positionToWorld(pose.positionM, scratch).z);
        }
        placed = true;
        adrift = false;
        moveFilter(pose);
    }

    private void tie(VisionSample pose, boolean horizontally, boolean vertically) {
        frame.moveAnchor(pose.positionM);
        view.positionM(positionM);
        for (int axis = horizontally ? 0 : 2; axis < (vertically ? 3 : 2); axis++) {
            frame.release(axis, positionM.get(axis));
        }
    }

    private void moveFilter(VisionSample pose) {
        control.resetPosition(
                frame.positionToWorld(pose.positionM, positionM),
                FilterControl.UNKNOWN_VARIANCE,
                FilterControl.UNKNOWN_VARIANCE);
        Vec3 velocityMS =
                pose.velocityMS.isFinite() ? frame.vectorToWorld(pose.velocityMS, scratch) : view.velocityMS(scratch);
        control.resetVelocity(
                velocityMS, square(FilterControl.UNKNOWN_SPEED_M_S), square(FilterControl.UNKNOWN_SPEED_M_S));
        control.declareHeightKnown();
        control.declarePositionKnown();
        control.reportJump();
    }

    private void turnFilter(VisionSample pose) {
        double residualRad = headingResidualRad(pose);
        control.rotateAttitude(scratch.set(0, 0, residualRad), 0.5 * view.tiltVariance(), VisionFrame.UNKNOWN_RAD2);
        control.declareHeading(north);
    }

    /** The frame turns about the vehicle. */
    private void turnFrame(VisionSample pose) {
        if (placed) {
            frame.moveAnchor(pose.positionM);
        }
        frame.setHeading(Wgs84.wrapRad(frame.headingRad() - headingResidualRad(pose)), VisionFrame.UNKNOWN_RAD2);
    }

    private void noteResets() {
        attitudeJumpS = view.lastAttitudeJumpS();
        horizontalResets = view.horizontalResets();
        verticalResets = view.verticalResets();
    }
}
