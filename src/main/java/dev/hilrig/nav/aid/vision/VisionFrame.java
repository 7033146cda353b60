package dev.hilrig.nav.aid.vision;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;

/**
 * How the frame of the poses lies in the world: {@code position = anchor + exp(scale) Rz(heading) (pose − anchor pose)}. The
 * anchor, the heading and the scale are nuisance states.
 *
 * <p>Odometry adds up movements, so an error that its heading gains now does not turn the path behind it. The anchor therefore
 * follows the vehicle, and at each move takes on the errors of the heading and the scale over that stretch. That is what makes
 * the position's variance grow with the distance from where it was last known.
 */
final class VisionFrame {

    /** As wide a variance as a heading can have and still be fused. */
    static final double UNKNOWN_RAD2 = 0.25;

    /** A state needs some variance to be carried at all. */
    private static final double LEAST_VARIANCE = 1e-10;

    private static final double LONGEST_STRETCH_M = 1;
    private static final double MIN_SPEED_FOR_SCALE_M_S = 0.3;

    private final Tuning tuning;
    private final NuisanceState[] anchor = new NuisanceState[3];
    private final NuisanceState heading;
    private final NuisanceState scale;
    private final Vec3 anchorPoseM = new Vec3();
    private final Vec3 stretchM = new Vec3();
    private final Vec3 scratch = new Vec3();
    private final Quat turn = new Quat();

    VisionFrame(AidPorts ports) {
        tuning = ports.tuning();
        for (int axis = 0; axis < 3; axis++) {
            anchor[axis] = ports.update().newNuisance(0, FilterControl.UNKNOWN_VARIANCE);
        }
        heading = ports.update().newNuisance(0, UNKNOWN_RAD2);
        scale = ports.update().newNuisance(0, tuning.variance(TuningKey.VISION_SCALE_ERROR));
        ports.control().onOriginShift(this::shift);
    }

    /** Whether the frame is fixed to the ground, as that of motion capture is. */
    boolean isFixed() {
        return tuning.get(TuningKey.VISION_POSITION_WALK) == 0;
    }

    void activateHeading() {
        heading.activate();
        heading.setWalk(tuning.variance(TuningKey.VISION_HEADING_WALK));
    }

    void activatePosition() {
        scale.activate();
        for (NuisanceState axis : anchor) {
            axis.activate();
            axis.setWalk(tuning.variance(TuningKey.VISION_POSITION_WALK));
        }
    }

    double headingRad() {
        return heading.value();
    }

    double headingVariance() {
        return heading.variance();
    }

    void setHeading(double headingRad, double variance) {
        heading.reset(headingRad, Math.max(variance, LEAST_VARIANCE));
    }

    /** Puts the frame's origin at the filter's, give or take this variance. */
    void placeAtOrigin(double variance) {
        anchorPoseM.fill(0);
        for (NuisanceState axis : anchor) {
            axis.reset(0, Math.max(variance, LEAST_VARIANCE));
        }
    }

    /** Forgets where the frame lies on one axis, and takes the anchor to be near this coordinate. */
    void release(int axis, double coordinateM) {
        anchor[axis].reset(coordinateM, FilterControl.UNKNOWN_VARIANCE);
    }

    /** Moves the frame down, and keeps its uncertainty. */
    void lower(double byM) {
        anchor[2].reset(anchor[2].value() + byM, FilterControl.KEEP_VARIANCE);
    }

    void moveAnchorIfFar(Vec3 poseM) {
        if (poseM.distance(anchorPoseM) > LONGEST_STRETCH_M) {
            moveAnchor(poseM);
        }
    }

    /** Makes this pose the anchor, which changes no position that the frame gives. */
    void moveAnchor(Vec3 poseM) {
        vectorToWorld(stretchM.set(poseM).subtract(anchorPoseM), stretchM);
        anchorPoseM.set(poseM);
        for (int axis = 0; axis < 3; axis++) {
            anchor[axis].reset(anchor[axis].value() + stretchM.get(axis), FilterControl.KEEP_VARIANCE);
            anchor[axis].addErrorOf(scale, stretchM.get(axis));
        }
        anchor[0].addErrorOf(heading, -stretchM.y);
        anchor[1].addErrorOf(heading, stretchM.x);
    }

    Vec3 positionToWorld(Vec3 poseM, Vec3 result) {
        return vectorToWorld(result.set(poseM).subtract(anchorPoseM), result).add(anchorM(scratch));
    }

    Vec3 vectorToWorld(Vec3 vector, Vec3 result) {
        return toWorld().rotate(vector, result).scale(StrictMath.exp(scale.value()));
    }

    Quat attitudeToWorld(Quat attitude, Quat result) {
        return result.setProduct(toWorld(), attitude);
    }

    /**
     * Couples the states to a position that has been begun. The derivatives are taken at the filter's position: the pose's own
     * noise in them would be read as a scale that is too large.
     */
    void couplePosition(Vec3 filterPositionM) {
        for (int axis = 0; axis < 3; axis++) {
            anchor[axis].couple(axis, -1);
        }
        coupleVector(stretchM.set(filterPositionM).subtract(anchorM(scratch)));
    }

    /** The same for a vector such as the velocity, which is given as the filter has it. */
    void coupleVector(Vec3 inWorld) {
        scale.couple(inWorld, -1);
        heading.couple(0, inWorld.y);
        heading.couple(1, -inWorld.x);
    }

    /** At low speed the velocity is mostly its own error, which would be read as a wrong scale. */
    void learnScaleIfMoving(Vec3 velocityMS) {
        scale.setConsidered(velocityMS.norm() < MIN_SPEED_FOR_SCALE_M_S);
    }

    void coupleHeading() {
        heading.couple(0, -1);
    }

    Vec3 anchorVariance(Vec3 result) {
        return result.set(anchor[0].variance(), anchor[1].variance(), anchor[2].variance());
    }

    private Vec3 anchorM(Vec3 result) {
        return result.set(anchor[0].value(), anchor[1].value(), anchor[2].value());
    }

    private Quat toWorld() {
        return turn.setExp(scratch.set(0, 0, heading.value()));
    }

    private void shift(Vec3 shiftM) {
        for (int axis = 0; axis < 3; axis++) {
            anchor[axis].reset(anchor[axis].value() - shiftM.get(axis), FilterControl.KEEP_VARIANCE);
        }
    }
}
