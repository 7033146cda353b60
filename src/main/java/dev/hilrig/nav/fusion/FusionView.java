package dev.hilrig.nav.fusion;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.filter.builtin.DualQuatFilter;
import dev.hilrig.filter.builtin.HasNuisances;
import dev.hilrig.filter.builtin.RawGnss;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.imu.InertialTrack;
import dev.hilrig.nav.imu.InertialTrack.TrackPoint;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A read-only view of the filter at its horizon. Vectors are copied into the caller's {@code result}, so nothing that
 * this class returns can change the filter. The world frame is north, east, down from the local origin, and the body
 * frame is forward, right, down.
 */
public final class FusionView {
    /**
     * The vehicle counts as at rest for this long after it was found so, which is a little over the time between tests.
     */
    private static final double REST_HOLDS_S = 0.3;

    /** The acceleration is averaged over this many steps on each side of the horizon. */
    private static final int SMOOTHING_STEPS = 8;

    private final Filter filter;
    private final State state;
    private final FusionHorizon horizon;
    private final LocalOrigin origin;
    private final SolutionStatus status;
    private final Set<Part> estimated = EnumSet.noneOf(Part.class);
    private final boolean navigates;
    private final boolean carriesNuisances;
    private final Quat trackToWorld = new Quat();
    private final Mat3 block = new Mat3();
    private final Vec3 down = new Vec3();
    private final Vec3 scratch = new Vec3();

    FusionView(Filter filter, State state, FusionHorizon horizon, LocalOrigin origin, SolutionStatus status) {
        this.filter = filter;
        this.state = state;
        this.horizon = horizon;
        this.origin = origin;
        this.status = status;
        Stream.of(Part.values()).filter(filter::estimates).forEach(estimated::add);
        navigates = estimated.contains(Part.VELOCITY) && estimated.contains(Part.POSITION);
        carriesNuisances = filter instanceof HasNuisances;
    }

    // What the filter can do.

    public boolean estimates(Part part) {
        return estimated.contains(part);
    }

    /** Whether the filter has a velocity and a position, and not only an attitude. */
    public boolean navigates() {
        return navigates;
    }

    /** Whether the filter keeps the correlations between its own states and each {@link NuisanceState}. */
    public boolean carriesNuisances() {
        return carriesNuisances;
    }

    // What is known.

    public HeadingReference heading() {
        return status.heading();
    }

    public boolean hasHeight() {
        return status.hasHeight();
    }

    /** Whether latitude, longitude and horizontal velocity are known. */
    public boolean hasPosition() {
        return status.hasPosition();
    }

    public boolean isAtRest() {
        return horizon.timeS() - status.restS() < REST_HOLDS_S;
    }

    /** When the attitude was last rotated by {@link FilterControl#rotateAttitude}; minus infinity if never. */
    public double lastAttitudeJumpS() {
        return status.attitudeJumpS();
    }

    /** Whether a sensor measures the whole attitude, so that weaker sources of tilt and heading are not needed. */
    public boolean isAttitudeAided() {
        return horizon.timeS() < status.attitudeAidedUntilS();
    }

    /** Whether a sensor measures the true heading, so that the compass is not needed. */
    public boolean isHeadingAided() {
        return isAttitudeAided() || horizon.timeS() < status.headingAidedUntilS();
    }

    /** How often the horizontal position has been reset. */
    public int horizontalResets() {
        return status.horizontalResets();
    }

    public int verticalResets() {
        return status.verticalResets();
    }

    // The state.

    /** Writes the rotation from the body into the world. */
    public Quat attitude(Quat result) {
        return result.set(state.attitude);
    }

    public Vec3 toWorld(Vec3 inBody, Vec3 result) {
        return state.attitude.rotate(inBody, result);
    }

    public Vec3 toBody(Vec3 inWorld, Vec3 result) {
        return state.attitude.rotateBack(inWorld, result);
    }

    public Vec3 velocityMS(Vec3 result) {
        return result.set(state.velocityMS);
    }

    public double downVelocityMS() {
        return state.velocityMS.z;
    }

    public Vec3 positionM(Vec3 result) {
        return result.set(state.positionM);
    }

    public double altM() {
        return origin.altM() - state.positionM.z;
    }

    public Vec3 gyroBiasRadS(Vec3 result) {
        return result.set(state.gyroBiasRadS);
    }

    public Vec3 accelBiasMS2(Vec3 result) {
        return result.set(state.accelBiasMS2);
    }

    public Vec3 magBiasGauss(Vec3 result) {
        return result.set(state.magBiasGauss);
    }

    public Vec3 antennaOffsetM(Vec3 result) {
        return lateAntennaOffsetM(result).add(state.antennaOffsetM);
    }

    /** Writes the part of the antenna's offset that was told after the filter had started, and so is not in its model. */
    public Vec3 lateAntennaOffsetM(Vec3 result) {
        return origin.hints().antennaChangeM(result);
    }

    /** Empty unless the filter takes pseudoranges. */
    public Optional<ReceiverClock> receiverClock(Constellation constellation) {
        if (!(filter instanceof DualQuatFilter tightlyCoupled)) {
            return Optional.empty();
        }
        RawGnss clocks = tightlyCoupled.rawGnss();
        int index = constellation.ordinal();
        return Optional.of(new ReceiverClock(
                clocks.clockOffsetM(index), clocks.clockOffsetSigmaM(index), clocks.clockDriftMS(index)));
    }

    /** The drift of {@link #receiverClock}, or NaN. */
    public double receiverDriftMS(Constellation constellation) {
        return filter instanceof DualQuatFilter tightlyCoupled
                ? tightlyCoupled.rawGnss().clockDriftMS(constellation.ordinal())
                : Double.NaN;
    }

    // The uncertainty.

    /** Writes one block of the covariance, in the frames that {@link Part} gives. */
    public void covariance(Part rows, Part columns, Mat3 result) {
        filter.covariance(rows, columns, result);
    }

    /** Writes the diagonal of a part's covariance. */
    public Vec3 variance(Part part, Vec3 result) {
        filter.covariance(part, part, block);
        return result.set(block.xx, block.yy, block.zz);
    }

    /** The variance of the attitude about down, in rad². */
    public double yawVariance() {
        filter.covariance(Part.ATTITUDE, Part.ATTITUDE, block);
        return varianceAboutDown(block);
    }

    /** The sum of the attitude's variances about north and east, in rad². */
    public double tiltVariance() {
        filter.covariance(Part.ATTITUDE, Part.ATTITUDE, block);
        return block.xx + block.yy + block.zz - varianceAboutDown(block);
    }

    // The motion, from the IMU's steps around the horizon.

    /** Writes the rate in the body frame, with the bias removed. */
    public Vec3 bodyRateRadS(Vec3 result) {
        return horizon.point().gyroRadS(result).subtract(state.gyroBiasRadS);
    }

    /** Writes the rotation from the {@link InertialTrack}'s frame into the world. */
    public Quat trackToWorld(Quat result) {
        return result.setProduct(
                state.attitude, horizon.point().attitude(result).conjugate());
    }

    /** Writes the acceleration in the world, averaged over about 0.15 s. */
    public Vec3 accelerationMS2(Vec3 result) {
        return meanAcceleration(SMOOTHING_STEPS, result);
    }

    /**
     * Writes the acceleration in the world, averaged over a window that is centred on the horizon. Use this in a
     * Jacobian: IMU noise from before the horizon biases an estimate one way, and noise from after it the other way.
     *
     * @param spanS the length of window wanted
     * @return the length used, which is shorter when the newest step is near the horizon
     */
    public double centredAcceleration(double spanS, Vec3 resultMS2) {
        double stepS = horizon.stepS();
        long steps = Math.max(1, Math.min(Math.round(0.5 * spanS / stepS), horizon.stepsToNewest()));
        meanAcceleration(steps, resultMS2);
        return 2 * stepS * (double) steps;
    }

    // The local origin.

    /** Whether the origin's latitude and longitude are known, so that the magnetic field is the model's. */
    public boolean isLocated() {
        return origin.isLocated();
    }

    /** Whether the place is unknown, but the vehicle has told its declination. */
    public boolean hasOnlyDeclination() {
        return !origin.isLocated() && origin.hints().declinationRad() != 0;
    }

    public Geodetic origin(Geodetic result) {
        return origin.place(result);
    }

    /** Writes the origin that the user or the vehicle gave before there was a fix; NaN if there is none. */
    public Geodetic givenOrigin(Geodetic result) {
        return origin.givenPlace(result);
    }

    public double originAltM() {
        return origin.altM();
    }

    public double gravityMS2() {
        return origin.gravityMS2();
    }

    /** Writes the Earth's field at the origin, in the world. */
    public Vec3 magneticFieldGauss(Vec3 result) {
        return origin.magneticFieldGauss(result);
    }

    /** Writes a place's position from the origin; NaN unless {@link #isLocated}. */
    public Vec3 toNed(Geodetic place, Vec3 resultM) {
        return origin.toNed(place, resultM);
    }

    /** Writes the place at a position from the origin. Latitude and longitude are NaN unless {@link #isLocated}. */
    public Geodetic toGeodetic(Vec3 positionM, Geodetic result) {
        return origin.toGeodetic(positionM, result);
    }

    private double varianceAboutDown(Mat3 attitudeCovariance) {
        toBody(down.set(0, 0, 1), down);
        return down.dot(attitudeCovariance.times(down, scratch));
    }

    private Vec3 meanAcceleration(long stepsEachSide, Vec3 resultMS2) {
        TrackPoint from = horizon.pointAfter(-stepsEachSide);
        TrackPoint to = horizon.pointAfter(stepsEachSide);
        to.velocityChangeMS(from, resultMS2).scale(1 / (to.timeS() - from.timeS()));
        trackToWorld(trackToWorld).rotate(resultMS2, resultMS2).z += origin.gravityMS2();
        return resultMS2;
    }
}
