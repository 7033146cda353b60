package dev.hilrig.nav.findings;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.fit.ThinnedSeries;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.HeadingReference;
import java.util.List;

/** Keeps the compass's raw readings, as means over a second, with the attitudes at which they were taken. */
final class CompassSurvey {
    private static final int CAPACITY = 512;
    private static final double BLOCK_S = 0.95;
    private static final double MIN_SPACING_S = 0.035;
    private static final double MAX_AGE_S = 0.3;
    private static final double MAX_FIELD_GAUSS = 5;

    /** Over a smaller turn, no fault of calibration changes the readings by much. */
    private static final double STEADY_RAD = 0.1;

    // A turn tells about the compass's axes if it is this large, and changes the reading by this much.
    private static final double TURNING_RAD = 0.2;
    private static final double MIN_CHANGE_GAUSS = 0.03;
    private static final int MIN_TURNS = 8;

    /** A second of readings. */
    static final class Point {
        private final Vec3 direction = new Vec3();
        private double squaredGauss2;
        private double dipRad;

        /** Writes the direction of the Earth's field in the body frame, by the attitude and not by the readings. */
        Vec3 direction(Vec3 result) {
            return result.set(direction);
        }

        double strengthGauss() {
            return Math.sqrt(squaredGauss2);
        }

        double dipRad() {
            return dipRad;
        }
    }

    /** The mean reading of a second, in the body frame and in the frame that the gyros hold still. */
    private static final class Block {
        private final Vec3 inBody = new Vec3();
        private final Vec3 inTrack = new Vec3();
        private final Quat attitude = new Quat();
        private double endS = Double.NaN;
    }

    private final FusionHorizon horizon;
    private final FusionView view;
    private final ThinnedSeries<Point> points = new ThinnedSeries<>(CAPACITY, Point::new);
    private final Block[] blocks = {new Block(), new Block(), new Block()};
    private final Vec3 directionSum = new Vec3();
    private final Vec3 worldSum = new Vec3();
    private final Vec3 north = new Vec3().fill(Double.NaN);
    private final Vec3 scratch = new Vec3();
    private final Quat attitude = new Quat();
    private double squaresGauss2;
    private int count;
    private int current;
    private int turns;
    private int contraryTurns;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double blockStartS = Double.NEGATIVE_INFINITY;
    private double lastStepGauss;
    private double largestStepGauss;

    CompassSurvey(FusionHorizon horizon, FusionView view) {
        this.horizon = horizon;
        this.view = view;
    }

    /** Takes a reading on the vehicle's axes. */
    void add(double stampS, Vec3 fieldGauss) {
        double strength = fieldGauss.norm();
        if (stampS - lastS < MIN_SPACING_S
                || Math.abs(stampS - horizon.imuTimeS()) > MAX_AGE_S + horizon.imuIntervalS()
                || !(strength > 0 && strength < MAX_FIELD_GAUSS)
                || view.heading() == HeadingReference.ARBITRARY) {
            return;
        }
        lastS = stampS;
        Block block = blocks[current];
        horizon.newestPoint().attitude(block.attitude);
        block.inBody.add(fieldGauss);
        block.inTrack.add(block.attitude.rotate(fieldGauss, scratch));
        attitude.setProduct(view.trackToWorld(attitude), block.attitude);
        worldSum.add(attitude.rotate(fieldGauss, north));
        north.z = 0;
        north.scale(1 / north.norm());
        attitude.rotateBack(view.magneticFieldGauss(scratch), scratch);
        directionSum.addScaled(scratch, 1 / scratch.norm());
        squaresGauss2 += strength * strength;
        count++;
        if (stampS - blockStartS >= BLOCK_S) {
            finish(block);
        }
    }

    List<Point> points() {
        return points.rows();
    }

    /** The largest change of the field, in any direction, within two seconds in which the vehicle did not turn. */
    double largestStepGauss() {
        return largestStepGauss;
    }

    /** The share of the turns in which undoing the gyros' turn made the reading less steady; NaN with too few. */
    double contraryShare() {
        return turns < MIN_TURNS ? Double.NaN : (double) contraryTurns / turns;
    }

    /** Writes the unit vector to the compass's north in the filter's world frame; NaN without a recent reading. */
    Vec3 north(Vec3 result) {
        return horizon.imuTimeS() - lastS < BLOCK_S ? result.set(north) : result.fill(Double.NaN);
    }

    static double dipRad(Vec3 inWorld) {
        return StrictMath.atan2(inWorld.z, Math.sqrt(inWorld.x * inWorld.x + inWorld.y * inWorld.y));
    }

    private void finish(Block block) {
        if (directionSum.isFinite()) {
            Point point = points.next();
            point.direction.set(directionSum).scale(1.0 / count);
            point.squaredGauss2 = squaresGauss2 / count;
            point.dipRad = dipRad(worldSum);
        }
        block.inBody.scale(1.0 / count);
        block.inTrack.scale(1.0 / count);
        block.endS = lastS;
        Block previous = blocks[(current + 2) % 3];
        current = (current + 1) % 3;
        Block oldest = blocks[current];
        boolean followed = !horizon.isImuSlow() && block.endS - oldest.endS < 3 * BLOCK_S;
        double turnRad = followed ? angleRad(block, previous) + angleRad(previous, oldest) : Double.NaN;
        double inBodyGauss = block.inBody.distance(oldest.inBody);
        double inTrackGauss = block.inTrack.distance(oldest.inTrack);
        if (turnRad > TURNING_RAD && Math.max(inBodyGauss, inTrackGauss) > MIN_CHANGE_GAUSS) {
            turns++;
            contraryTurns += inTrackGauss > inBodyGauss ? 1 : 0;
        }
        // A turn changes the reading only in the body frame, and a gyro bias only in the track's.
        double stepGauss = turnRad < STEADY_RAD ? Math.min(inBodyGauss, inTrackGauss) : 0;
        // A lasting step shows twice in a row, and a single bad reading does not.
        largestStepGauss = Math.max(largestStepGauss, Math.min(stepGauss, lastStepGauss));
        lastStepGauss = stepGauss;

        oldest.inBody.fill(0);
        oldest.inTrack.fill(0);
        directionSum.fill(0);
        worldSum.fill(0);
        squaresGauss2 = 0;
        count = 0;
        blockStartS = lastS;
    }

    private double angleRad(Block a, Block b) {
        return attitude.setDifference(a.attitude, b.attitude).log(scratch).norm();
    }
}
