package dev.hilrig.nav.aid.compass;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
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
    /** A field error to the east looks like a heading error, and the model's declination is better than its strength. */
    private static final double EAST_VARIANCE_SHARE = 0.1;
    /** The field's error to the east dies away in this time, or nothing would hold the heading. */
    private static final double EAST_CORRELATION_S = 15;
    /** The share of the measured interference that lasts, as a change of the surroundings does. */
    private static final double LASTING_SHARE = 0.2;
    /** A step in the field, or a mismatch with the model, comes from the surroundings or from the vehicle, which gets this share. Later turns tell which. */
    private static final double VEHICLE_SHARE = 0.3;

    /** The motors' current builds up over this long after a rest. The hard iron walks meanwhile, and the gyros hold the heading. */
    private static final double MOTOR_START_S = 8;

    private final Tuning tuning;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final FilterControl control;
    private final MeasurementUpdate update;
    private final boolean filterHasBias;
    private final boolean adapts;
    private final NuisanceState[] fieldError = new NuisanceState[3];
    private final NuisanceState[] hardIron = new NuisanceState[3];
    private final LinearisationAttitude linearisation = new LinearisationAttitude();
    private final Quat attitude = new Quat();
    private final Mat3 derivative = new Mat3();
    private final Vec3 modelField = new Vec3();
    private final Vec3 scratch = new Vec3();
    private double eastVariance;
    private double restS = Double.NEGATIVE_INFINITY;

    CompassCalibration(AidPorts ports) {
        tuning = ports.tuning();
        horizon = ports.horizon();
        view = ports.view();
        control = ports.control();
        update = ports.update();
        filterHasBias = view.estimates(Part.MAG_BIAS);
        adapts = tuning.isAuto(TuningKey.COMPASS_NOISE);
        boolean carried = view.carriesNuisances();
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
        double biasVariance = tuning.variance(TuningKey.COMPASS_BIAS) + VEHICLE_SHARE * learnable(extra);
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
        eastVariance = fieldVariance * EAST_VARIANCE_SHARE;
        fieldError[0].reset(0, fieldVariance + unknown);
        fieldError[1].reset(0, eastVariance);
        fieldError[2].reset(0, fieldVariance + unknown);
        linearisation.restart(view.attitude(attitude));
    }

    /** Follows the attitude, and allows for the interference that has been measured. Call it before each reading. */
    void advance(double dtS, double walkVariancePerS, double stepVariance) {
        linearisation.follow(view.attitude(attitude), dtS);
        double walkPerS = adapts ? LASTING_SHARE * learnable(walkVariancePerS) : 0;
        fieldError[0].setWalk(walkPerS);
        fieldError[1].setProcess(EAST_CORRELATION_S, walkPerS + 2 * eastVariance / EAST_CORRELATION_S);
        fieldError[2].setWalk(walkPerS);
        restS = view.isAtRest() ? horizon.timeS() : restS;
        boolean starting = !view.isAtRest() && horizon.timeS() - restS < MOTOR_START_S;
        double step = adapts ? learnable(stepVariance) : 0;
        double ofMotors = starting ? tuning.variance(TuningKey.COMPASS_BIAS) * dtS / MOTOR_START_S : 0;
        double ofVehicle = VEHICLE_SHARE * step + (adapts ? learnable(ofMotors) : 0);
        if (ofVehicle > 0) {
            control.inflate(Part.MAG_BIAS, ofVehicle);
            for (int axis = 0; axis < 3; axis++) {
                hardIron[axis].inflate(ofVehicle);
                fieldError[axis].inflate(step);
            }
        }
    }

    /**
     * Sets the measurement's value so that the filter's innovation is {@code residual}, and couples the calibration to it.
     *
     * @param holdsHardIron whether the hard iron is a consider state, which this measurement does not correct
     */
    void fill(Measurement measurement, Vec3 residual, boolean holdsHardIron) {
        view.toBody(view.magneticFieldGauss(modelField), measurement.value).add(residual);
        if (filterHasBias) {
            measurement.value.add(view.magBiasGauss(scratch));
            if (holdsHardIron) {
                measurement.held.add(Part.MAG_BIAS);
            }
        }
        // The Jacobian keeps to the model's field. If it followed the field's error, a change would pass for a turn.
        update.lineariseMagBias(linearisation.derivative(derivative));
        for (int axis = 0; axis < 3; axis++) {
            hardIron[axis].couple(derivative.times(scratch.fill(0).set(axis, 1), scratch), 1);
            hardIron[axis].setConsidered(holdsHardIron);
            fieldError[axis].couple(view.toBody(scratch.fill(0).set(axis, 1), scratch), 1);
            fieldError[axis].setConsidered(holdsHardIron && !horizon.isImuSlow());
        }
    }

    /** A slow gyro can neither calibrate the compass nor hold the heading in its place, so doubting the compass gains nothing. */
    private double learnable(double variance) {
        return horizon.isImuSlow() ? 0 : variance;
    }
}
