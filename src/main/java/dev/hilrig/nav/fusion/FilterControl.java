package dev.hilrig.nav.fusion;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Every way to change the filter other than by a prediction or a measurement: resets, covariance inflation, moves of
 * the origin, and declarations of what is known.
 *
 * <p>A reset gives a part a new value and variance, and makes its error independent of all others. Variances are on the
 * axes that {@link Filter#reset} uses. An operation on a part that the filter does not estimate leaves the filter as it
 * is.
 */
public final class FilterControl {
    /** As a variance, this leaves an axis with the uncertainty and the correlations that it has. */
    public static final double KEEP_VARIANCE = Double.NaN;

    /** A reset variance so wide that fusing a reading next sets the value, and builds up the right correlations. */
    public static final double UNKNOWN_VARIANCE = 1e4;

    /** The standard deviation of a speed that nothing has measured. */
    public static final double UNKNOWN_SPEED_M_S = 5;

    /** Starting the motors moves a gyro's bias by as much as its random walk does in this time. */
    public static final double MOTOR_START_WALK_S = 100;

    /** The origin is moved to the vehicle when it is this far away. */
    private static final double MAX_FROM_ORIGIN_M = 200;

    /** The specific force is averaged over this many steps to level the attitude again. */
    private static final int LEVELLING_STEPS = 100;

    private final Tuning tuning;
    private final Filter filter;
    private final State state;
    private final FusionHorizon horizon;
    private final LocalOrigin origin;
    private final SolutionStatus status;
    private final FusionView view;
    private final FusionEvents events;
    private final Vec3 savedGyroBiasRadS = new Vec3();
    private final Vec3 savedGyroBiasVariance = new Vec3();
    private final Geodetic place = new Geodetic();
    private final Quat rotation = new Quat();
    private final Vec3 down = new Vec3();
    private final Vec3 scratch = new Vec3();
    private DoubleConsumer datumListener = riseM -> {};
    private Consumer<Vec3> shiftListener = shiftM -> {};

    FilterControl(
            Tuning tuning,
            Filter filter,
            State state,
            FusionHorizon horizon,
            LocalOrigin origin,
            SolutionStatus status,
            FusionView view,
            FusionEvents events) {
        this.tuning = tuning;
        this.filter = filter;
        this.state = state;
        this.horizon = horizon;
        this.origin = origin;
        this.status = status;
        this.view = view;
        this.events = events;
    }

    // What is known.

    public void declareHeading(HeadingReference reference) {
        status.setHeading(reference);
    }

    public void declareHeightKnown() {
        status.gainHeight();
    }

    public void declarePositionKnown() {
        status.gainPosition();
    }

    public void declarePositionLost() {
        status.losePosition();
    }

    public void declareAtRest() {
        status.noteRest(horizon.timeS());
    }

    /** Says that a sensor will go on measuring the whole attitude for this long. */
    public void declareAttitudeAidedFor(double durationS) {
        status.expectAttitudeAidingUntil(horizon.timeS() + durationS);
    }

    /** Says that a sensor will go on measuring the true heading for this long. */
    public void declareHeadingAidedFor(double durationS) {
        status.expectHeadingAidingUntil(horizon.timeS() + durationS);
    }

    /** Tells users of the estimate that it has jumped. Call it once after a group of resets. */
    public void reportJump() {
        events.reportJump();
    }

    // The uncertainty.

    /** Resets a part at the value that it has. */
    public void resetVariance(Part part, double variance) {
        reset(part, variance, variance, variance);
    }

    public void inflate(Part part, double variance) {
        inflate(part, variance, variance, variance);
    }

    /** Adds to a part's variances. */
    public void inflate(Part part, double varianceX, double varianceY, double varianceZ) {
        if (view.estimates(part)) {
            filter.inflate(part, scratch.set(varianceX, varianceY, varianceZ));
        }
    }

    // The attitude.

    public void resetAttitude(Quat attitude, double variance) {
        state.attitude.set(attitude);
        resetVariance(Part.ATTITUDE, variance);
    }

    /**
     * Rotates the attitude about north, east and down, resets it, and reports a jump. The reset drops the correlation
     * between tilt and accelerometer bias, so the tilt variance is at least what that bias causes.
     */
    public void rotateAttitude(Vec3 rotationRad, double tiltVariance, double yawVariance) {
        state.attitude.setProduct(rotation.setExp(rotationRad), state.attitude).normalize();
        double least = tuning.variance(TuningKey.ACCEL_BIAS) / square(origin.gravityMS2());
        reset(Part.ATTITUDE, Math.max(tiltVariance, least), Math.max(tiltVariance, least), yawVariance);
        filter.state(state);
        status.noteAttitudeJump(horizon.timeS());
        reportJump();
    }

    /** Like {@link #rotateAttitude}, for a turn about down that is followed by a correction of the tilt. */
    public void rotateYawThenTilt(double yawRad, Vec3 tiltRad, double tiltVariance, double yawVariance) {
        state.attitude.setProduct(rotation.setExp(scratch.set(0, 0, yawRad)), state.attitude);
        rotateAttitude(tiltRad, tiltVariance, yawVariance);
    }

    // The velocity and the position.

    public void resetVelocity(Vec3 velocityMS, double horizontalVariance, double verticalVariance) {
        state.velocityMS.set(velocityMS);
        reset(Part.VELOCITY, horizontalVariance, horizontalVariance, verticalVariance);
    }

    public void resetHorizontalVelocity(double northMS, double eastMS, double variance) {
        state.velocityMS.set(northMS, eastMS, state.velocityMS.z);
        reset(Part.VELOCITY, variance, variance, KEEP_VARIANCE);
    }

    /** Resets the position, given from the origin. */
    public void resetPosition(Vec3 positionM, double horizontalVariance, double verticalVariance) {
        state.positionM.set(positionM);
        reset(Part.POSITION, horizontalVariance, horizontalVariance, verticalVariance);
    }

    /**
     * Resets the horizontal position from where the vehicle was {@code ageS} ago. That may be anywhere on Earth, so the
     * origin moves there too.
     */
    public void resetHorizontalPosition(Geodetic measured, double ageS, double variance) {
        place.set(measured.latRad, measured.lonRad, origin.altM());
        relocate(place, scratch.set(state.positionM.x, state.positionM.y, 0));
        state.positionM.set(state.velocityMS.x * ageS, state.velocityMS.y * ageS, state.positionM.z);
        reset(Part.POSITION, variance, variance, KEEP_VARIANCE);
    }

    public void resetAltitude(double altM, double variance) {
        state.positionM.z = origin.altM() - altM;
        reset(Part.POSITION, KEEP_VARIANCE, KEEP_VARIANCE, variance);
    }

    /**
     * Like {@link #resetAltitude}, for an absolute altitude against which other height sensors must find their offsets
     * again.
     */
    public void resetHeightDatum(double altM, double variance) {
        datumListener.accept(altM - view.altM());
        resetAltitude(altM, variance);
    }

    /**
     * Adds a listener that is told, just before each {@link #resetHeightDatum}, by how many metres the altitude rises.
     */
    public void onHeightDatumReset(DoubleConsumer listener) {
        datumListener = datumListener.andThen(listener);
    }

    // The biases.

    /** Saves the gyro bias. Call it when a wrong heading cannot have corrupted the bias. */
    public void saveGyroBias() {
        savedGyroBiasRadS.set(state.gyroBiasRadS);
        if (view.estimates(Part.GYRO_BIAS)) {
            view.variance(Part.GYRO_BIAS, savedGyroBiasVariance);
        }
    }

    /** Resets the gyro bias to the saved one, allowing for its drift since, and the accelerometer bias to zero. */
    public void restoreImuBiases() {
        double driftS = horizon.timeS() - Math.max(status.restS(), horizon.startS()) + MOTOR_START_WALK_S;
        double drift = tuning.variance(TuningKey.GYRO_BIAS_WALK) * driftS;
        Vec3 saved = savedGyroBiasVariance;
        state.gyroBiasRadS.set(savedGyroBiasRadS);
        reset(Part.GYRO_BIAS, saved.x + drift, saved.y + drift, saved.z + drift);
        state.accelBiasMS2.fill(0);
        resetVariance(Part.ACCEL_BIAS, tuning.variance(TuningKey.ACCEL_BIAS));
    }

    /** Resets the magnetometer's bias to zero. */
    public void resetMagBias(double variance) {
        state.magBiasGauss.fill(0);
        resetVariance(Part.MAG_BIAS, variance);
    }

    // The origin and the horizon.

    /** Adds a listener that is told what each move of the origin subtracts from positions. It must only read the vector. */
    public void onOriginShift(Consumer<Vec3> listener) {
        shiftListener = shiftListener.andThen(listener);
    }

    /** Says that the vehicle is at this place, which becomes the origin. The position becomes zero. */
    public void moveOriginToVehicle(Geodetic vehicle) {
        relocate(vehicle, scratch.set(state.positionM));
    }

    /**
     * Keeps the origin near the vehicle for a filter with no position, which still needs gravity and the magnetic
     * field.
     */
    public void keepOriginNear(Geodetic vehicle) {
        if (!(origin.toNed(vehicle, scratch).norm() < MAX_FROM_ORIGIN_M)) {
            relocate(vehicle, scratch.fill(0));
        }
    }

    /** Sets the Earth's field, with the vehicle's declination if it gave one, for use while the place is unknown. */
    public void assumeMagneticField(double northGauss, double downGauss) {
        origin.assumeMagneticField(northGauss, downGauss);
        filter.relocate(origin.site(), scratch.fill(0));
    }

    /** Keeps the horizon far enough back for a reading that was taken at {@code takenS} and has only now arrived. */
    public void waitFor(double takenS) {
        horizon.waitFor(takenS);
    }

    /** Moves a known origin to the vehicle, once it is far away or its magnetic field is out of date. */
    void followVehicle() {
        if (state.positionM.norm() > MAX_FROM_ORIGIN_M || origin.isModelOutOfDate()) {
            moveOriginToVehicle(origin.toGeodetic(state.positionM, place));
        }
    }

    /** Gives the origin a latitude and a longitude, and leaves the position and the altitude as they are. */
    void locateOrigin(Geodetic roughPlace) {
        relocate(place.set(roughPlace.latRad, roughPlace.lonRad, origin.altM()), scratch.fill(0));
    }

    /**
     * Resets the attitude's variance, and levels it by the last second's mean force if it is over two sigmas from that.
     */
    void relevel(double variance) {
        horizon.pointAfter(-LEVELLING_STEPS).velocityChangeMS(horizon.point(), down);
        view.trackToWorld(rotation).rotate(down, down);
        double sin = Math.sqrt(square(down.x) + square(down.y));
        double angleRad = StrictMath.atan2(sin, down.z);
        double share = square(angleRad) > 4 * variance && sin > 0 ? angleRad / sin : 0;
        if (share > 0) {
            // Whatever caused so large a tilt error will have corrupted the heading too.
            status.setHeading(HeadingReference.ARBITRARY);
        }
        double yawVariance = status.heading() == HeadingReference.ARBITRARY ? KEEP_VARIANCE : variance;
        rotateAttitude(down.set(down.y, -down.x, 0).scale(share), variance, yawVariance);
    }

    /** Hands the filter a part's value in {@link #state}, with these variances. */
    void reset(Part part, double varianceX, double varianceY, double varianceZ) {
        if (view.estimates(part)) {
            filter.reset(part, state, scratch.set(varianceX, varianceY, varianceZ));
        }
        if (part == Part.POSITION) {
            status.notePositionReset(!Double.isNaN(varianceX), !Double.isNaN(varianceZ));
        }
    }

    /** Moves the origin, and subtracts {@code shiftM} from the position. */
    private void relocate(Geodetic newOrigin, Vec3 shiftM) {
        origin.moveTo(newOrigin);
        shiftListener.accept(shiftM);
        filter.relocate(origin.site(), shiftM);
        filter.state(state);
    }
}
