package dev.hilrig.scenario.run;

import static dev.hilrig.scenario.run.Mutations.declining;
import static dev.hilrig.scenario.run.Mutations.map;
import static dev.hilrig.scenario.run.Mutations.onCovariance;
import static dev.hilrig.scenario.run.Mutations.onInnovation;
import static dev.hilrig.scenario.run.Mutations.onMeasurement;
import static dev.hilrig.scenario.run.Mutations.onShift;
import static dev.hilrig.scenario.run.Mutations.onSite;
import static dev.hilrig.scenario.run.Mutations.onState;
import static dev.hilrig.scenario.run.Mutations.onStep;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Measurement.Kind;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Bugs of the kind that people write, each planted in {@code mekf18}. */
enum FilterBug {
    PROCESS_NOISE_100_TIMES_TOO_SMALL("white-noise", "process noise"),
    GYRO_SCALE_1_PERCENT_OFF("spins", "gyro's reading multiplied by 1.01"),
    ACCEL_BIAS_REPORTED_NEGATED("biases", "accelerometer bias with the wrong sign"),
    FIELD_ALWAYS_DIPS_DOWN("field-south-west", "down component of the Earth's magnetic field with the wrong sign"),
    INFLATE_IGNORED("bias-step", "inflate's change of the covariance leaves out"),
    FIXED_TIME_STEP("dead-reckoning", "fixed time step"),
    ORIGIN_SHIFT_IGNORED("long-flight", "leaves out the shift of the origin"),
    NO_DECLINATION("field-north-east", "leaves out the declination"),
    VERTICAL_VELOCITY_UPWARDS("field-north-east", "down component of the velocity with the wrong sign"),
    BAROMETER_DECLINED("no-gps", "barometer measurements"),

    GYRO_TAKEN_FOR_DEGREES("field-north-east", "gyro's reading multiplied by 0.01"),
    GYRO_AXES_FORWARD_LEFT_UP("field-north-east", "y and z components of the gyro's reading with the wrong sign"),
    GYRO_BIAS_ADDED("biases", "gyro bias with the wrong sign"),
    ACCEL_BIAS_NOT_SUBTRACTED("biases", "leaves out the accelerometer bias"),
    RATE_APPLIED_IN_THE_WORLD_FRAME("spins", "turns about the world's axes"),
    GRAVITY_ALWAYS_9_81("biases", "gravity multiplied by 1.004"),
    NOISE_DENSITY_NOT_SQUARED("white-noise", "process noise"),
    BIAS_WALKS_LEFT_OUT("bias-walk", "leaves out the process noise of its random walk"),
    PREVIOUS_STEP_USED("spins", "is that of the step before"),
    LEVER_ARM_IGNORED("lever-arm", "leaves out the antenna's lever arm"),
    VARIANCE_SQUARED_AGAIN("white-noise", "squares the measurement's variance"),
    UNMEASURED_AXES_TAKEN_AS_ZERO("field-north-east", "on an axis that was not measured"),
    VELOCITY_NORTH_AND_EAST_SWAPPED("field-north-east", "north and east swapped"),
    HEIGHT_TAKEN_AS_UP("field-north-east", "down component of the measured value with the wrong sign"),
    FIELD_IN_MICROTESLA("field-north-west", "magnetic field multiplied by 100"),
    DECLINATION_NEGATED("field-north-east", "east component of the Earth's magnetic field with the wrong sign"),
    RESIDUAL_REPORTED_NEGATED("contract", "is predicted minus measured"),
    INNOVATION_VARIANCE_WITHOUT_NOISE("white-noise", "leaves out the measurement's variance"),
    FUSED_TWICE("white-noise", null),
    TRACKER_CONJUGATED("tracker", "conjugate of the measured attitude"),
    ATTITUDE_REPORTED_CONJUGATED("spins", "is the conjugate"),
    VELOCITY_REPORTED_IN_THE_BODY_FRAME("field-north-east", "body frame"),
    MAG_BIAS_REPORTED_NEGATED("contract", "magnetometer bias with the wrong sign"),
    SIGMAS_FOR_VARIANCES("white-noise", "root of the given one"),
    ATTITUDE_COVARIANCE_IN_THE_WORLD_FRAME("white-noise", "innovate's variance for MAGNETIC_FIELD is not H P Hᵀ + R"),
    RESET_KEEPS_THE_VALUE("field-north-west", "is still the old one"),
    RESET_TAKES_NAN_FOR_ZERO("contract", "on an axis given as NaN"),
    ORIGIN_SHIFT_ADDED("long-flight", "shift of the origin with the wrong sign"),
    NEW_SITE_IGNORED("contract", "keeps the field that start gave"),
    SECOND_START_IGNORED("contract", "after a second start is still the old one");

    /** One scenario of the exam that the bug fails. */
    final String scenario;
    /** Words of that failure's message that point at the bug; null if the exam misses it. */
    final @Nullable String cause;

    FilterBug(String scenario, @Nullable String cause) {
        this.scenario = scenario;
        this.cause = cause;
    }

    Filter plant() {
        return switch (this) {
            case PROCESS_NOISE_100_TIMES_TOO_SMALL ->
                onStep((step, now) -> {
                    step.gyroNoise.scale(0.1);
                    step.accelNoise.scale(0.1);
                });
            case GYRO_SCALE_1_PERCENT_OFF -> onStep((step, now) -> step.gyroRadS.scale(1.01));
            case ACCEL_BIAS_REPORTED_NEGATED -> onState(state -> state.accelBiasMS2.scale(-1));
            case FIELD_ALWAYS_DIPS_DOWN -> onField(field -> field.z = Math.abs(field.z));
            case INFLATE_IGNORED -> new InflateIgnored();
            case FIXED_TIME_STEP -> onStep((step, now) -> step.dtS = 0.01);
            case ORIGIN_SHIFT_IGNORED -> onShift(0);
            case NO_DECLINATION -> onField(field -> field.set(Math.hypot(field.x, field.y), 0, field.z));
            case VERTICAL_VELOCITY_UPWARDS -> onState(state -> state.velocityMS.z *= -1);
            case BAROMETER_DECLINED -> declining(each -> each.kind == Kind.POSITION && !each.atAntenna);
            case GYRO_TAKEN_FOR_DEGREES -> onStep((step, now) -> step.gyroRadS.scale(Math.PI / 180));
            case GYRO_AXES_FORWARD_LEFT_UP ->
                onStep((step, now) -> step.gyroRadS.set(step.gyroRadS.x, -step.gyroRadS.y, -step.gyroRadS.z));
            case GYRO_BIAS_ADDED -> onStep((step, now) -> step.gyroRadS.addScaled(now.gyroBiasRadS, 2));
            case ACCEL_BIAS_NOT_SUBTRACTED -> onStep((step, now) -> step.accelMS2.add(now.accelBiasMS2));
            case RATE_APPLIED_IN_THE_WORLD_FRAME ->
                onStep((step, now) -> now.attitude
                        .rotateBack(step.gyroRadS.subtract(now.gyroBiasRadS), step.gyroRadS)
                        .add(now.gyroBiasRadS));
            case GRAVITY_ALWAYS_9_81 -> onSite(site -> site.gravityMS2 = 9.81);
            case NOISE_DENSITY_NOT_SQUARED ->
                onStep((step, now) -> {
                    map(step.gyroNoise, Math::sqrt);
                    map(step.accelNoise, Math::sqrt);
                });
            case BIAS_WALKS_LEFT_OUT ->
                onStep((step, now) -> {
                    step.gyroBiasWalk = 0;
                    step.accelBiasWalk = 0;
                });
            case PREVIOUS_STEP_USED -> new PreviousStepUsed();
            case LEVER_ARM_IGNORED -> onMeasurement(each -> true, each -> each.atAntenna = false);
            case VARIANCE_SQUARED_AGAIN -> onMeasurement(each -> true, each -> map(each.variance, x -> x * x));
            case UNMEASURED_AXES_TAKEN_AS_ZERO ->
                onMeasurement(each -> each.kind == Kind.POSITION, each -> {
                    map(each.value, x -> Double.isNaN(x) ? 0 : x);
                    map(each.variance, x -> Double.isNaN(x) ? 1 : x);
                });
            case VELOCITY_NORTH_AND_EAST_SWAPPED ->
                onMeasurement(
                        each -> each.kind == Kind.VELOCITY,
                        each -> each.value.set(each.value.y, each.value.x, each.value.z));
            case HEIGHT_TAKEN_AS_UP -> onMeasurement(each -> each.kind == Kind.POSITION, each -> each.value.z *= -1);
            case FIELD_IN_MICROTESLA -> onField(field -> field.scale(100));
            case DECLINATION_NEGATED -> onField(field -> field.y *= -1);
            case RESIDUAL_REPORTED_NEGATED -> onInnovation((measurement, result) -> result.residual.scale(-1));
            case INNOVATION_VARIANCE_WITHOUT_NOISE ->
                onInnovation((measurement, result) -> result.variance.subtract(measurement.variance));
            case FUSED_TWICE -> new FusedTwice();
            case TRACKER_CONJUGATED -> onMeasurement(each -> true, each -> each.attitude.conjugate());
            case ATTITUDE_REPORTED_CONJUGATED -> onState(state -> state.attitude.conjugate());
            case VELOCITY_REPORTED_IN_THE_BODY_FRAME ->
                onState(state -> state.attitude.rotateBack(state.velocityMS, state.velocityMS));
            case MAG_BIAS_REPORTED_NEGATED -> onState(state -> state.magBiasGauss.scale(-1));
            case SIGMAS_FOR_VARIANCES ->
                onCovariance(
                        part -> true,
                        (p, now) -> p.set(Math.sqrt(p.xx), 0, 0, 0, Math.sqrt(p.yy), 0, 0, 0, Math.sqrt(p.zz)));
            case ATTITUDE_COVARIANCE_IN_THE_WORLD_FRAME ->
                onCovariance(part -> part == Part.ATTITUDE, FilterBug::rotate);
            case RESET_KEEPS_THE_VALUE -> new ResetKeepsTheValue();
            case RESET_TAKES_NAN_FOR_ZERO -> new ResetTakesNanForZero();
            case ORIGIN_SHIFT_ADDED -> onShift(-1);
            case NEW_SITE_IGNORED -> new NewSiteIgnored();
            case SECOND_START_IGNORED -> new SecondStartIgnored();
        };
    }

    private static Filter onField(Consumer<Vec3> edit) {
        return onSite(site -> edit.accept(site.magneticFieldGauss));
    }

    private static void rotate(Mat3 covariance, State state) {
        Mat3 rotation = new Mat3().setRotation(state.attitude);
        covariance.setProduct(rotation, covariance).setProduct(covariance, rotation.transpose());
    }

    private static final class InflateIgnored extends Mutant {
        @Override
        public void inflate(Part part, Vec3 variance) {}
    }

    private static final class PreviousStepUsed extends Mutant {
        private final Step previous = new Step();

        @Override
        public void predict(Step step) {
            super.predict(previous.dtS > 0 ? previous : step);
            Mutations.copy(step, previous);
        }
    }

    private static final class FusedTwice extends Mutant {
        @Override
        public void fuse(Measurement measurement) {
            super.fuse(measurement);
            innovate(measurement, new Innovation());
            super.fuse(measurement);
        }
    }

    private static final class ResetKeepsTheValue extends Mutant {
        @Override
        public void reset(Part part, State state, Vec3 variance) {
            State own = new State();
            state(own);
            super.reset(part, own, variance);
        }
    }

    private static final class ResetTakesNanForZero extends Mutant {
        @Override
        public void reset(Part part, State state, Vec3 variance) {
            Vec3 seen = variance.copy();
            map(seen, x -> Double.isNaN(x) ? 0 : x);
            super.reset(part, state, seen);
        }
    }

    private static final class NewSiteIgnored extends Mutant {
        private final Site first = new Site();

        @Override
        public void start(Site site, State state) {
            super.start(first.set(site), state);
        }

        @Override
        public void relocate(Site site, Vec3 shiftM) {
            super.relocate(first, shiftM);
        }
    }

    private static final class SecondStartIgnored extends Mutant {
        private boolean started;

        @Override
        public void start(Site site, State state) {
            if (!started) {
                super.start(site, state);
            }
            started = true;
        }
    }
}
