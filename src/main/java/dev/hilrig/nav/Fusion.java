package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.filter.builtin.HasNuisances;
import dev.hilrig.filter.builtin.Nuisances;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.AidStatus.Outcome;

/** The filter at its horizon, and the few things that every aid does to it: compare, gate, fuse and reset. */
final class Fusion {
    /** What the yaw is measured from. */
    enum HeadingReference {
        ARBITRARY,
        MAGNETIC,
        TRUE
    }

    /** The origin is moved to the vehicle when it is this far away. */
    static final double RELOCATE_M = 200;

    /** A little longer than from one finding of rest to the next. */
    private static final double REST_HOLDS_S = 0.3;

    /** Each reading shortens the wait by this much, unless it needs all of it. */
    private static final double WAIT_DECAY_S = 2e-4;

    /** Steps either side of the horizon over which the acceleration is averaged. */
    private static final int SMOOTHING_STEPS = 8;

    private static final int LEVELLING_STEPS = 100;

    /** One update in this many is checked, since that takes a second innovation. */
    private static final int CHECK_EVERY = 8;

    final Context context;
    final Tuning tuning;
    final Filter filter;
    final Nuisances nuisances;
    final InertialTrack track;
    final ImuInput imu;
    final LocalOrigin surroundings = new LocalOrigin();
    final State state = new State();
    final Measurement measurement = new Measurement();
    final Innovation innovation = new Innovation();
    final PostFitResidualCheck fitCheck = new PostFitResidualCheck();

    /** Whether the filter has a velocity and a position, and not only an attitude. */
    final boolean navigates;

    /** The filter's present, and when it started, on the IMU's clock. */
    double timeS = Double.NEGATIVE_INFINITY;

    double startS;

    /** How far behind the IMU the filter stays. */
    double waitS;

    HeadingReference heading = HeadingReference.ARBITRARY;
    boolean hasHeight;
    boolean hasPosition;

    /** What interference adds to the walk of the compass's bias, in gauss/√s. */
    double extraMagBiasWalk;

    /** What {@link InnovationMonitor} has found the IMU's noise to be short by. */
    double imuNoiseScale = 1;

    /** When the attitude last jumped. */
    double turnedS = Double.NEGATIVE_INFINITY;

    /** When the vehicle was last found at rest. */
    double restS = Double.NEGATIVE_INFINITY;

    /** Until when a star tracker is expected to keep the attitude by itself. */
    double trackedUntilS = Double.NEGATIVE_INFINITY;

    private final long firstStampUs;
    private final DecoupledNuisances loose = new DecoupledNuisances();
    private final Quat trackToWorld = new Quat();
    private final Mat3 block = new Mat3();
    private final Vec3 down = new Vec3();
    private final Vec3 scratch = new Vec3();
    private final Vec3 soundGyroBiasRadS = new Vec3();
    private final Vec3 soundGyroBiasVariance = new Vec3();
    private long index;
    private double damagedS = Double.NEGATIVE_INFINITY;

    Fusion(Context context, Filter filter, InertialTrack track, ImuInput imu, long firstStampUs) {
        this.context = context;
        this.filter = filter;
        this.track = track;
        this.imu = imu;
        this.firstStampUs = firstStampUs;
        tuning = context.tuning;
        nuisances = filter instanceof HasNuisances carrier ? carrier.nuisances() : loose;
        navigates = filter.estimates(Part.VELOCITY) && filter.estimates(Part.POSITION);
    }

    /** Starts the filter from {@link #state}, at the newest step. */
    void start() {
        index = track.headIndex();
        timeS = point().timeS;
        startS = timeS;
        filter.start(surroundings.site, state);
    }

    boolean isStarted() {
        return timeS > Double.NEGATIVE_INFINITY;
    }

    /** Whether the filter knows how sensor states and its own are correlated. */
    boolean carriesSensorStates() {
        return filter instanceof HasNuisances;
    }

    /** Keeps the horizon far enough back for a reading that was taken then and has only now arrived. */
    void waitFor(double takenS) {
        waitS = Math.min(Math.max(imu.timeS - takenS, waitS - WAIT_DECAY_S), tuning.get(TuningKey.HORIZON));
    }

    InertialTrack.TrackPoint point() {
        return track.at(index);
    }

    boolean isStepDue() {
        return index < track.headIndex() && track.at(index + 1).timeS <= track.head().timeS - waitS;
    }

    Step nextStep() {
        return track.at(index + 1).step;
    }

    void predict() {
        InertialTrack.TrackPoint point = track.at(++index);
        timeS = point.timeS;
        damagedS = point.damaged ? timeS : damagedS;
        point.step.magBiasWalk += extraMagBiasWalk;
        point.step.gyroNoise.scale(imuNoiseScale);
        point.step.accelNoise.scale(imuNoiseScale);
        filter.predict(point.step);
        loose.predict(point.step.dtS);
        filter.state(state);
    }

    /** The rotation from the {@link InertialTrack}'s frame into north, east, down. */
    Quat trackToWorld() {
        return trackToWorld.setProduct(
                state.attitude, trackToWorld.set(point().attitude).conjugate());
    }

    /** Writes the acceleration in north, east, down, averaged over about 0.15 s. */
    Vec3 acceleration(Vec3 resultMS2) {
        return meanAcceleration(index - SMOOTHING_STEPS, index + SMOOTHING_STEPS, resultMS2);
    }

    /**
     * Writes the acceleration averaged over as long before the present as after it, up to {@code spanS} in all, and returns
     * the span used. As a derivative, noise from before biases an estimate one way and noise from after the other.
     */
    double centredAcceleration(double spanS, Vec3 resultMS2) {
        double stepS = point().step.dtS;
        long steps = Math.max(1, Math.min(Math.round(0.5 * spanS / stepS), track.headIndex() - index));
        meanAcceleration(index - steps, index + steps, resultMS2);
        return 2 * stepS * (double) steps;
    }

    private Vec3 meanAcceleration(long fromIndex, long toIndex, Vec3 resultMS2) {
        InertialTrack.TrackPoint from = track.at(Math.max(0, fromIndex));
        InertialTrack.TrackPoint to = track.at(Math.min(track.headIndex(), toIndex));
        resultMS2.set(to.velocityMS).subtract(from.velocityMS).scale(1 / (to.timeS - from.timeS));
        trackToWorld().rotate(resultMS2, resultMS2).z += surroundings.site.gravityMS2;
        return resultMS2;
    }

    Vec3 bodyRate(Vec3 resultRadS) {
        return resultRadS.set(point().step.gyroRadS).subtract(state.gyroBiasRadS);
    }

    /** The variance of the attitude about down. */
    double yawVariance() {
        filter.covariance(Part.ATTITUDE, Part.ATTITUDE, block);
        state.attitude.rotateBack(down.set(0, 0, 1), down);
        return down.dot(block.times(down, scratch));
    }

    /** The variance of the attitude about north, plus that about east. */
    double tiltVariance() {
        double yaw = yawVariance();
        return block.xx + block.yy + block.zz - yaw;
    }

    /** The diagonal of a part's covariance; valid until the next call. */
    Vec3 variance(Part part) {
        filter.covariance(part, part, block);
        return scratch.set(block.xx, block.yy, block.zz);
    }

    double altM() {
        return surroundings.site.origin.altM - state.positionM.z;
    }

    boolean isAtRest() {
        return timeS - restS < REST_HOLDS_S;
    }

    /** Whether samples were clipped or missing within the last second. */
    boolean isImuDamaged() {
        return timeS - damagedS < 1;
    }

    boolean isTracked() {
        return timeS < trackedUntilS;
    }

    double secondsSinceFused(Aid aid) {
        double seconds = timeS - (context.status(aid).lastFusedUs - firstStampUs) * 1e-6;
        return context.status(aid).count(Outcome.FUSED) == 0 || seconds < -1 ? Double.POSITIVE_INFINITY : seconds;
    }

    /** Notes the gyro's bias at a moment when a wrong heading cannot have spoilt it. */
    void rememberBiases() {
        soundGyroBiasRadS.set(state.gyroBiasRadS);
        if (filter.estimates(Part.GYRO_BIAS)) {
            soundGyroBiasVariance.set(variance(Part.GYRO_BIAS));
        }
    }

    /** Goes back to the biases that were last known to be sound. */
    void restoreBiases() {
        double drift = tuning.variance(TuningKey.GYRO_BIAS_WALK)
                * (timeS - Math.max(restS, startS) + ZeroVelocityAid.WAKING_S);
        state.gyroBiasRadS.set(soundGyroBiasRadS);
        reset(
                Part.GYRO_BIAS,
                soundGyroBiasVariance.x + drift,
                soundGyroBiasVariance.y + drift,
                soundGyroBiasVariance.z + drift);
        state.accelBiasMS2.fill(0);
        reset(Part.ACCEL_BIAS, tuning.variance(TuningKey.ACCEL_BIAS));
    }

    /** Starts a measurement. */
    Measurement begin(Measurement.Kind kind) {
        nuisances.uncouple();
        fitCheck.clear();
        measurement.clear(kind).iterations = tuning.iterations;
        // A slow or damaged IMU errs in ways that would be mistaken for its biases.
        if (imu.isSlow() || isImuDamaged()) {
            measurement.held.add(Part.ACCEL_BIAS);
            measurement.held.add(Part.MAG_BIAS);
        }
        return measurement;
    }

    /** Compares the measurement, and fuses it if it passes the gate. */
    Outcome offer(Aid aid, double ageS) {
        if (!compare(aid)) {
            refuse(aid, timeS - ageS, Outcome.UNUSED);
            return Outcome.UNUSED;
        }
        return conclude(aid, ageS, context.status(aid).testRatio <= 1);
    }

    /** Fills the aid's status and {@link #innovation}; false if the filter does not take the measurement. */
    boolean compare(Aid aid) {
        if (!carriesSensorStates()) {
            loose.widen(measurement.variance);
        }
        if (!filter.innovate(measurement, innovation)) {
            return false;
        }
        context.status(aid).describe(innovation, tuning.gateSigmas);
        return true;
    }

    /** Fuses the measurement that was just compared, or counts it as gated. */
    Outcome conclude(Aid aid, double ageS, boolean accepted) {
        AidStatus status = context.status(aid);
        if (accepted) {
            loose.learn(innovation);
            if (status.count(Outcome.FUSED) % CHECK_EVERY == CHECK_EVERY - 1) {
                status.postFitRatio = fitCheck.fuse(filter, measurement, innovation);
            } else {
                filter.fuse(measurement);
            }
            filter.state(state);
        }
        Outcome outcome = accepted ? Outcome.FUSED : Outcome.GATED;
        publish(status, timeS - ageS, outcome);
        return outcome;
    }

    /** Counts a reading that was never compared with the filter. */
    void refuse(Aid aid, double takenS, Outcome outcome) {
        AidStatus status = context.status(aid);
        status.describeNothing();
        publish(status, takenS, outcome);
    }

    /** Takes a part's value from {@link #state}; a variance of NaN keeps that axis's uncertainty. */
    void reset(Part part, double varianceX, double varianceY, double varianceZ) {
        if (filter.estimates(part)) {
            filter.reset(part, state, scratch.set(varianceX, varianceY, varianceZ));
        }
    }

    void reset(Part part, double variance) {
        reset(part, variance, variance, variance);
    }

    void inflate(Part part, double varianceX, double varianceY, double varianceZ) {
        if (filter.estimates(part)) {
            filter.inflate(part, scratch.set(varianceX, varianceY, varianceZ));
        }
    }

    /**
     * Turns the attitude about north, east and down, and sets its uncertainty. What the accelerometer's bias had to do
     * with the tilt no longer holds after a large turn, so the tilt is given at least the doubt that the bias causes.
     */
    void turn(Vec3 rotationRad, double tiltVariance, double yawVariance) {
        state.attitude
                .setProduct(trackToWorld.setExp(rotationRad), state.attitude)
                .normalize();
        double least = tuning.variance(TuningKey.ACCEL_BIAS) / square(surroundings.site.gravityMS2);
        reset(Part.ATTITUDE, Math.max(tiltVariance, least), Math.max(tiltVariance, least), yawVariance);
        filter.state(state);
        turnedS = timeS;
        countJump();
    }

    /** Levels again by the last second's mean force, if the attitude is far from that, and loosens the attitude. */
    void relevel(double variance) {
        InertialTrack.TrackPoint from = track.at(Math.max(0, index - LEVELLING_STEPS));
        trackToWorld().rotate(down.set(from.velocityMS).subtract(point().velocityMS), down);
        double sin = Math.sqrt(square(down.x) + square(down.y));
        double angleRad = StrictMath.atan2(sin, down.z);
        double share = square(angleRad) > 4 * variance && sin > 0 ? angleRad / sin : 0;
        // Whatever threw the tilt so far has thrown the heading too.
        heading = share > 0 ? HeadingReference.ARBITRARY : heading;
        double yawVariance = heading == HeadingReference.ARBITRARY ? Double.NaN : variance;
        turn(down.set(down.y, -down.x, 0).scale(share), variance, yawVariance);
    }

    /** Moves the origin; the vehicle's position from it becomes less by {@code shiftM}. */
    void relocate(Geodetic origin, Vec3 shiftM) {
        surroundings.moveTo(origin, context.year);
        filter.relocate(surroundings.site, shiftM);
        filter.state(state);
    }

    void countJump() {
        context.estimate.resetCount++;
    }

    private void publish(AidStatus status, double takenS, Outcome outcome) {
        status.timeUs = firstStampUs + Math.round(takenS * 1e6);
        status.conclude(outcome);
        context.aided.accept(status);
    }
}
