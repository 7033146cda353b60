package dev.hilrig.nav.fusion;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.filter.builtin.HasNuisances;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.imu.ImuInput;
import dev.hilrig.nav.imu.InertialTrack;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;

/**
 * Runs the filter at its horizon: it starts the filter, and predicts step by step. It also
 * builds the objects through which the rest of the navigator reads and corrects that state.
 */
public final class Fusion {

    /** The first yaw is arbitrary, and so exact by definition. A large variance would only upset the linearisation. */
    private static final double START_YAW_RAD = 0.01;

    private static final double MAINTAIN_EVERY_S = 0.5;

    /**
     * With the heading unknown, a horizontal acceleration has an unknown direction. That error is correlated this long.
     */
    private static final double UNKNOWN_HEADING_CORRELATION_S = 2;

    private final Tuning tuning;
    private final Filter filter;
    private final NavigatorHints hints;
    private final InertialTrack track;
    private final State state = new State();
    private final LocalOrigin origin;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final FilterControl control;
    private final MeasurementUpdate update;
    private final InnovationMonitor monitor;
    private final GyroDriftMonitor gyroDrift;

    private final Geodetic place = new Geodetic();
    private final Vec3 accelerationMS2 = new Vec3();

    private double maintainedS;

    /** {@code firstStampUs} is the stamp of the first IMU sample, from which all times in seconds are counted. */
    public Fusion(
            Filter estimator,
            Tuning tuning,
            NavigatorHints hints,
            FusionEvents events,
            ImuInput imu,
            InertialTrack track,
            long firstStampUs) {
        this.tuning = tuning;
        filter = estimator instanceof HasNuisances ? estimator : new CalibratingFilter(estimator);
        this.hints = hints;
        this.track = track;
        SolutionStatus status = new SolutionStatus();
        origin = new LocalOrigin(hints);
        horizon = new FusionHorizon(tuning, hints, imu, track);
        view = new FusionView(filter, state, horizon, origin, status);
        control = new FilterControl(tuning, filter, state, horizon, origin, status, view, events);
        update = new MeasurementUpdate(tuning, filter, state, horizon, events, firstStampUs);
        monitor = new InnovationMonitor(tuning, horizon, view, update, control);
        gyroDrift = new GyroDriftMonitor(tuning, horizon, view, control);
    }

    public FusionHorizon horizon() {
        return horizon;
    }

    public FusionView view() {
        return view;
    }

    public FilterControl control() {
        return control;
    }

    public MeasurementUpdate update() {
        return update;
    }

    public InnovationMonitor monitor() {
        return monitor;
    }

    /** Predicts over every step that is due, and runs {@code aiding} after each one. */
    public void advance(Runnable aiding) {
        while (horizon.isStepDue()) {
            if (view.heading() == HeadingReference.ARBITRARY && view.hasPosition()) {
                allowForUnknownHeading();
            }
            predict();
            aiding.run();
            if (horizon.timeS() - maintainedS >= MAINTAIN_EVERY_S) {
                maintain();
            }
        }
        track.setBiases(state.gyroBiasRadS, state.accelBiasMS2);
    }

    /** Starts the filter at the newest step. {@code extraAccelBiasMS2} is added in quadrature to the tuning's sigma. */
    void start(Quat attitude, double tiltSigmaRad, double extraAccelBiasMS2) {
        horizon.start();
        state.attitude.set(attitude);
        hints.startAntennaM(state.antennaOffsetM).add(tuning.antennaM());
        horizon.point().gyroRadS(state.bodyRateRadS);
        if (hints.hasPlace()) {
            origin.moveTo(hints.place(place));
        }
        filter.start(origin.site(), state);
        control.reset(Part.ATTITUDE, square(tiltSigmaRad), square(tiltSigmaRad), square(START_YAW_RAD));
        control.resetVariance(Part.VELOCITY, square(FilterControl.UNKNOWN_SPEED_M_S));
        control.resetVariance(Part.POSITION, 1);
        control.resetVariance(Part.GYRO_BIAS, tuning.variance(TuningKey.GYRO_BIAS));
        control.resetVariance(Part.ACCEL_BIAS, tuning.variance(TuningKey.ACCEL_BIAS) + square(extraAccelBiasMS2));
        control.resetVariance(Part.MAG_BIAS, tuning.variance(TuningKey.COMPASS_BIAS));
        control.resetVariance(Part.BODY_RATE, tuning.variance(TuningKey.GYRO_BIAS));
        control.resetVariance(Part.ANTENNA_OFFSET, tuning.variance(TuningKey.GPS_ANTENNA_ERROR));
        control.saveGyroBias();
    }

    private void predict() {
        Step step = horizon.advance(monitor.imuNoiseScale());
        update.gyroScale().correct(step, state.gyroBiasRadS);
        filter.predict(step);

        filter.state(state);
    }

    private void allowForUnknownHeading() {
        view.accelerationMS2(accelerationMS2);
        double dtS = horizon.pointAfter(1).dtS();

        double variance = (square(accelerationMS2.x) + square(accelerationMS2.y)) * UNKNOWN_HEADING_CORRELATION_S * dtS;
        control.inflate(Part.VELOCITY, variance, variance, 0);
    }

    /** Follows the gyro's drift, and keeps the origin near the vehicle. */
    private void maintain() {
        gyroDrift.update(horizon.timeS() - maintainedS);
        maintainedS = horizon.timeS();
        if (origin.isLocated()) {
            control.followVehicle();
        } else if (hints.hasPlace()) {
            control.locateOrigin(hints.place(place));
        }
    }
}
