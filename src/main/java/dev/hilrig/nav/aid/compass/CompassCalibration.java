package dev.hilrig.nav.aid.compass;

import static dev.hilrig.nav.stats.ScalarMath.shrinkage;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;

/**
 * Calibrates the compass in flight. It estimates the vehicle's hard iron, in the body frame, and the error of the
 * magnetic model at this place, in the world frame. The hard iron is the filter's own state if it has one, and three
 * nuisance states otherwise.
 */
final class CompassCalibration {
    /** After the vehicle leaves rest, the motors take this long to reach the current at which they fly. */
    private static final double MOTOR_START_S = 4;

    /** In that time, the hard iron may move by this share of its prior standard deviation. */
    private static final double MOTOR_START_SHARE = 0.5;

    /**
     * Interference raises the hard iron's uncertainty only up to this. Without a limit, a wrong hard iron would look
     * like more interference, which would let it go further wrong.
     */
    private static final double MAX_HARD_IRON_SIGMA_GAUSS = 0.04;

    /**
     * A field error to the east looks like a heading error, and the model's declination is better than its strength.
     */
    private static final double EAST_VARIANCE_SHARE = 0.1;

    /** A variance counts as clearly above another at this ratio, which is two sigmas. */
    private static final double MARGIN = 4;

    /** Residuals are expected to be large for this long after a restart, while the heading and hard iron converge. */
    private static final double SETTLE_S = 0.7;

    private final Tuning tuning;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final FilterControl control;
    private final CompassNoise noise;
    private final boolean filterHasBias;
    private final boolean adapts;
    private final NuisanceState[] fieldError = new NuisanceState[3];
    private final NuisanceState[] hardIron = new NuisanceState[3];
    private final Vec3 restingHardIron = new Vec3();
    private final Vec3 modelField = new Vec3();
    private final Vec3 scratch = new Vec3();
    private double restartedS;

    CompassCalibration(AidPorts ports, CompassNoise noise) {
        tuning = ports.tuning();
        horizon = ports.horizon();
        view = ports.view();
        control = ports.control();
        this.noise = noise;
        filterHasBias = view.estimates(Part.MAG_BIAS);
        adapts = tuning.isAuto(TuningKey.COMPASS_NOISE);
        boolean carried = view.carriesNuisances();
        MeasurementUpdate update = ports.update();
        for (int axis = 0; axis < 3; axis++) {
            fieldError[axis] = update.newNuisance(0, carried ? tuning.variance(TuningKey.COMPASS_FIELD_ERROR) : 0);
            hardIron[axis] =
                    update.newNuisance(0, carried && !filterHasBias ? tuning.variance(TuningKey.COMPASS_BIAS) : 0);
        }
    }

    Vec3 hardIronGauss(Vec3 result) {
        return filterHasBias
                ? view.magBiasGauss(result)
                : result.set(hardIron[0].value(), hardIron[1].value(), hardIron[2].value());
    }

    /** Writes the Earth's field, its estimated error included, in the body frame. */
    Vec3 expectedFieldGauss(Vec3 result) {
        result.set(fieldError[0].value(), fieldError[1].value(), fieldError[2].value());
        return view.toBody(result.add(view.magneticFieldGauss(modelField)), result);
    }

    /** Forgets the calibration, and starts again with prior variances that are wider by {@code extraVariance}. */
    void restart(double extraVariance) {
        double extra = adapts ? extraVariance : 0;
        double biasVariance = tuning.variance(TuningKey.COMPASS_BIAS) + extra;
        control.resetMagBias(biasVariance);
        for (int axis = 0; axis < 3; axis++) {
            fieldError[axis].activate();
            hardIron[axis].activate();
            hardIron[axis].setWalk(tuning.variance(TuningKey.COMPASS_BIAS_WALK));
            hardIron[axis].reset(0, biasVariance);
        }
        view.magneticFieldGauss(modelField);
        double fieldVariance = tuning.variance(TuningKey.COMPASS_FIELD_ERROR) * modelField.dot(modelField);
        // While the place is unknown the field is taken from the readings, so it is as uncertain as the hard iron.
        double unknown = view.isLocated() ? extra : biasVariance;
        fieldError[0].reset(0, fieldVariance + unknown);
        fieldError[1].reset(0, fieldVariance * EAST_VARIANCE_SHARE);
        fieldError[2].reset(0, fieldVariance + unknown);
        noise.restart();
        restartedS = horizon.timeS();
    }

    /**
     * Sets the measurement's value so that the filter's innovation is {@code residual}, and couples the calibration to
     * it.
     *
     * @param considerOnly whether the calibration's states are consider states, which this measurement does not correct
     */
    void fill(Measurement measurement, Vec3 residual, boolean considerOnly) {
        view.toBody(view.magneticFieldGauss(modelField), measurement.value).add(residual);
        if (filterHasBias) {
            measurement.value.add(view.magBiasGauss(scratch));
            if (considerOnly) {
                measurement.held.add(Part.MAG_BIAS);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            hardIron[axis].couple(axis, 1);
            hardIron[axis].setConsidered(considerOnly);
            fieldError[axis].couple(view.toBody(scratch.fill(0).set(axis, 1), scratch), 1);
            fieldError[axis].setConsidered(considerOnly);
        }
    }

    /** Whether the vehicle has only just left rest, so that motor currents may be moving the hard iron. */
    boolean areMotorsStarting() {
        return adapts && !view.isAtRest() && horizon.timeS() - view.lastRestS() < MOTOR_START_S;
    }

    /** Adds to the hard iron's variance on each axis. */
    void inflateHardIron(double variance) {
        control.inflate(Part.MAG_BIAS, variance);
        for (NuisanceState axis : hardIron) {
            axis.reset(axis.value(), axis.variance() + variance);
        }
    }

    /**
     * Motor currents act as a hard iron that moves, so its random walk is raised to match the measured interference.
     */
    void adaptProcessNoise(Vec3 residual, double dtS, boolean rejecting) {
        double variancePerS = noise.interferenceVariance();
        if (view.isAtRest()) {
            hardIronGauss(restingHardIron);
        } else if (areMotorsStarting()) {
            noise.noteInterference(square(hardIronGauss(scratch).distance(restingHardIron)) / 3);
            variancePerS += square(MOTOR_START_SHARE) * tuning.variance(TuningKey.COMPASS_BIAS) / MOTOR_START_S;
        }
        if (!adapts || horizon.isImuSlow() || largestHardIronVariance() > square(MAX_HARD_IRON_SIGMA_GAUSS)) {
            variancePerS = 0;
        }
        if (adapts) {
            variancePerS += allowForUnobservableHeading(residual, dtS, rejecting) / dtS;
        }
        for (NuisanceState axis : hardIron) {
            axis.setWalk(tuning.variance(TuningKey.COMPASS_BIAS_WALK) + variancePerS);
        }
        control.setExtraMagBiasWalk(Math.sqrt(variancePerS));
    }

    /**
     * Adds process noise to cover the linearisation error while the heading is uncertain.
     *
     * <p>Until the vehicle turns or accelerates, every heading fits the readings, each with a different hard iron.
     * Those pairs lie on an arc, which the filter replaces by its tangent. It would then explain a small change in the
     * field by a large change of heading, and wrongly become sure of that heading. To prevent this, the northward field
     * may move by as much as the arc departs from the tangent, and the hard iron by as much as no heading can explain.
     *
     * @return the variance by which the hard iron may move before the next reading
     */
    private double allowForUnobservableHeading(Vec3 residual, double dtS, boolean rejecting) {
        Vec3 field = view.magneticFieldGauss(modelField);
        double horizontalSquared = square(field.x) + square(field.y);
        double arcVariance = MARGIN * horizontalSquared * square(view.yawVariance());
        boolean applies = !rejecting && !horizon.isImuSlow() && horizon.timeS() - restartedS > SETTLE_S;
        double weight = applies ? shrinkage(arcVariance, noise.whiteVariance() / 2) : 0;
        fieldError[0].setWalk(weight * arcVariance / dtS);

        view.toWorld(residual, scratch);
        double unexplained = square(scratch.x * field.x + scratch.y * field.y) / horizontalSquared + square(scratch.z);
        double excess = Math.max(0, unexplained - MARGIN * (noise.whiteVariance() + noise.interferenceVariance())) / 2;
        return weight * excess;
    }

    private double largestHardIronVariance() {
        Vec3 variance = filterHasBias
                ? view.variance(Part.MAG_BIAS, scratch)
                : scratch.set(hardIron[0].variance(), hardIron[1].variance(), hardIron[2].variance());
        return Math.max(variance.x, Math.max(variance.y, variance.z));
    }
}
