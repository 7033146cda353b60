package dev.hilrig.filter.builtin;

import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Blocks;
import dev.hilrig.math.kalman.Covariance;
import dev.hilrig.math.kalman.Jacobian;
import dev.hilrig.math.kalman.Rotations;

/**
 * Converts between a filter's own error coordinates and the public ones. A reset, a relocation or a large correction
 * takes three steps: the covariance is transformed into the public errors, changed there, and transformed back at the
 * new state.
 */
final class FrameAdapter {
    /** The parts whose public error can differ from the filter's own; each depends only on those after it. */
    private static final Part[] CONVERTED = {Part.POSITION, Part.VELOCITY, Part.ATTITUDE};

    private final ErrorStateFilter filter;
    private final State state;
    private final Covariance covariance;
    private final Jacobian left;
    private final Jacobian right;
    private final Mat3 work = new Mat3();
    private final Vec3 vector = new Vec3();
    private final Vec3 turnRad = new Vec3();

    FrameAdapter(ErrorStateFilter filter, int blocks) {
        this.filter = filter;
        state = filter.state;
        covariance = filter.covariance;
        left = new Jacobian(blocks);
        right = new Jacobian(blocks);
    }

    void covariance(Part rows, Part columns, Mat3 result) {
        covariance.project(derivative(rows, left), derivative(columns, right), result);
    }

    void relocate(Site site, Vec3 shiftM) {
        toPublicErrors();
        filter.site.set(site);
        state.positionM.subtract(shiftM);
        toOwnErrors();
    }

    void reset(Part part, State from, Vec3 variance) {
        toPublicErrors();
        if (part == Part.ATTITUDE) {
            state.attitude.set(from.attitude).normalize();
            state.positionM.add(pivotAboutAntenna().times(state.antennaOffsetM, vector));
        } else {
            ErrorStateFilter.vector(part, state).set(ErrorStateFilter.vector(part, from));
        }
        for (int axis = 0; axis < 3; axis++) {
            if (!Double.isNaN(variance.get(axis))) {
                covariance.reset(filter.block(part), direction(part, axis), variance.get(axis));
            }
        }
        toOwnErrors();
    }

    void inflate(Part part, Vec3 variance) {
        toPublicErrors();
        int block = filter.block(part);
        for (int axis = 0; axis < 3; axis++) {
            if (variance.get(axis) > 0) {
                Vec3 direction = direction(part, axis);
                covariance.addNoise(block, block, Blocks.setOuter(work, direction, direction), variance.get(axis));
            }
        }
        toOwnErrors();
    }

    /**
     * Applies the update's correction of attitude, velocity and position to the public state, and zeroes the attitude's
     * so that it is not applied twice.
     */
    void correct() {
        addCorrection(Part.POSITION, state.positionM);
        addCorrection(Part.VELOCITY, state.velocityMS);
        addCorrection(Part.ATTITUDE, turnRad.fill(0));
        toPublicErrors();
        state.attitude.turn(turnRad);
        pivotAboutAntenna();
        covariance.multiply(filter.block(Part.ATTITUDE), Rotations.expTransposed(turnRad, work));
        toOwnErrors();
        filter.update.correction(filter.block(Part.ATTITUDE)).fill(0);
    }

    private void addCorrection(Part part, Vec3 sum) {
        Jacobian rows = derivative(part, left);
        for (int n = 0; n < rows.count(); n++) {
            sum.add(rows.valueAt(n).times(filter.update.correction(rows.blockAt(n)), vector));
        }
    }

    /**
     * Keeps the antenna where the fixes put it when the estimated attitude jumps, since the vehicle has not really
     * turned. Otherwise the next fix would seem to show a turn that the antenna did not follow, and so an offset of
     * zero.
     *
     * @return the old rotation less the new
     */
    private Mat3 pivotAboutAntenna() {
        work.setRotation(state.attitude).scale(-1).addScaled(filter.rotation, 1);
        if (filter.estimates(Part.ANTENNA_OFFSET)) {
            covariance.add(filter.block(Part.POSITION), work, filter.block(Part.ANTENNA_OFFSET));
        }
        return work;
    }

    /** One of the axes on which a part's variances are given, in the frame of its public error. */
    private Vec3 direction(Part part, int axis) {
        vector.fill(0).set(axis, 1);
        return part == Part.ATTITUDE ? state.attitude.rotateBack(vector, vector) : vector;
    }

    private Jacobian derivative(Part part, Jacobian result) {
        filter.differentiate(part, filter.identity, result.clear());
        return result;
    }

    private void toPublicErrors() {
        for (Part part : CONVERTED) {
            if (filter.estimates(part)) {
                int block = filter.block(part);
                Jacobian rows = derivative(part, left);
                covariance.multiply(block, rows.by(block));
                addOtherBlocks(block, rows, 1);
            }
        }
    }

    private void toOwnErrors() {
        filter.takeState();
        for (int n = CONVERTED.length - 1; n >= 0; n--) {
            if (filter.estimates(CONVERTED[n])) {
                int block = filter.block(CONVERTED[n]);
                Jacobian rows = derivative(CONVERTED[n], left);
                addOtherBlocks(block, rows, -1);
                covariance.multiply(block, rows.by(block).transpose());
            }
        }
        filter.settle();
    }

    private void addOtherBlocks(int block, Jacobian rows, double sign) {
        for (int n = 0; n < rows.count(); n++) {
            if (rows.blockAt(n) != block) {
                covariance.add(block, rows.valueAt(n).scale(sign), rows.blockAt(n));
            }
        }
    }
}
