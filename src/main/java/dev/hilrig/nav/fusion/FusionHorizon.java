package dev.hilrig.nav.fusion;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.imu.ImuInput;
import dev.hilrig.nav.imu.InertialTrack;
import dev.hilrig.nav.imu.InertialTrack.TrackPoint;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;

/**
 * The delayed time at which the filter runs. It trails the newest IMU sample by as much as the latest sensor needs, so
 * that each measurement is fused at the time when it was taken. Times are in seconds since the first IMU sample.
 */
public final class FusionHorizon {
    /** Each reading that does not need the whole delay shortens it by this much. */
    private static final double DELAY_DECAY_S = 2e-4;

    /** The IMU counts as degraded for this long after a clipped or missing sample. */
    private static final double DEGRADED_FOR_S = 1;

    private final Tuning tuning;
    private final NavigatorHints hints;
    private final ImuInput imu;
    private final InertialTrack track;
    private long index;
    private TrackPoint point;
    private double timeS = Double.NEGATIVE_INFINITY;
    private double startS;
    private double delayS;
    private double degradedS = Double.NEGATIVE_INFINITY;

    FusionHorizon(Tuning tuning, NavigatorHints hints, ImuInput imu, InertialTrack track) {
        this.tuning = tuning;
        this.hints = hints;
        this.imu = imu;
        this.track = track;
        point = track.newest();
    }

    /** The time of the filter's state; minus infinity until the filter starts. */
    public double timeS() {
        return timeS;
    }

    public boolean isStarted() {
        return timeS > Double.NEGATIVE_INFINITY;
    }

    /** When the filter started. */
    public double startS() {
        return startS;
    }

    /** Whether the filter has taken a step since it started. */
    public boolean hasAdvanced() {
        return timeS > startS;
    }

    /** The step that ends at the horizon. */
    public TrackPoint point() {
        return point;
    }

    /** The duration of the step that ends at the horizon. */
    public double stepS() {
        return point.dtS();
    }

    /** The newest step, which the filter may not have reached yet. */
    public TrackPoint newestPoint() {
        return track.newest();
    }

    /**
     * Writes the integral of the specific force at the horizon, in the track's frame. It is never corrected or reset.
     */
    public Vec3 inertialVelocityMS(Vec3 result) {
        return track.continuousVelocityMS(index, result);
    }

    /** The stamp of the newest IMU sample. */
    public double imuTimeS() {
        return imu.timeS();
    }

    /** The mean time between IMU samples. */
    public double imuIntervalS() {
        return imu.meanIntervalS();
    }

    /** How much older than their stamps the IMU's samples are assumed to be. */
    public double imuLagS() {
        return tuning.isAuto(TuningKey.IMU_LAG) ? hints.expectedImuLagS() : tuning.get(TuningKey.IMU_LAG);
    }

    /** Whether the IMU's samples are too far apart to follow the vehicle's turning. */
    public boolean isImuSlow() {
        return imu.isSlow();
    }

    /** Whether IMU samples were clipped or missing shortly before the horizon. */
    public boolean isImuDegraded() {
        return timeS - degradedS < DEGRADED_FOR_S;
    }

    /** The point this many steps after the horizon, or before it if negative, limited to the steps that there are. */
    TrackPoint pointAfter(long steps) {
        return track.at(Math.max(0, Math.min(track.newestIndex(), index + steps)));
    }

    long stepsToNewest() {
        return track.newestIndex() - index;
    }

    void start() {
        index = track.newestIndex();
        point = track.newest();
        timeS = point.timeS();
        startS = timeS;
    }

    void waitFor(double takenS) {
        delayS = Math.min(Math.max(imu.timeS() - takenS, delayS - DELAY_DECAY_S), tuning.get(TuningKey.HORIZON));
    }

    boolean isStepDue() {
        return index < track.newestIndex()
                && track.at(index + 1).timeS() <= track.newest().timeS() - delayS;
    }

    /**
     * Moves on by one step, and returns that step with its process noise raised as {@link InertialTrack#prepareStep}
     * does.
     */
    Step advance(double imuNoiseScale) {
        point = track.at(++index);
        timeS = point.timeS();
        degradedS = point.isDegraded() ? timeS : degradedS;
        return track.prepareStep(index, imuNoiseScale);
    }
}
