package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;

/** One unbroken stretch of navigation, from an alignment to the next restart. It runs each step in order. */
final class NavigationRun {
    private static final double MAX_GYRO_BIAS_RAD_S = 0.3;
    private static final double MAX_ACCEL_BIAS_M_S2 = 2;
    private static final double UPKEEP_EVERY_S = 0.5;

    /** With the heading unknown, a horizontal acceleration may point anywhere, and goes on doing so for this long. */
    private static final double MISDIRECTED_S = 2;

    final long firstStampUs;
    final ImuInput imu;
    final Fusion fusion;
    final BarometerAid baro;
    final GpsFixAid gps;
    final CompassAid compass;
    final TrackerAid tracker;
    final PseudorangeAid ranges;
    final CoarseAlignment alignment;
    final OutputPredictor output;

    private final ZeroVelocityAid rest;
    private final LevellingAid level;
    private final Geodetic place = new Geodetic();
    private final Vec3 scratch = new Vec3();
    private double upkeepS;

    NavigationRun(Context context, Filter filter, long firstStampUs) {
        this.firstStampUs = firstStampUs;
        InertialTrack track = new InertialTrack();
        imu = new ImuInput(context.tuning, track, this::afterStep);
        fusion = new Fusion(context, filter, track, imu, firstStampUs);
        GpsYawEstimator headingFinder = new GpsYawEstimator(fusion);
        InnovationMonitor strain = new InnovationMonitor(fusion);
        baro = new BarometerAid(fusion, strain);
        gps = new GpsFixAid(fusion, baro, headingFinder, strain);
        compass = new CompassAid(fusion, headingFinder);
        tracker = new TrackerAid(fusion);
        ranges = new PseudorangeAid(fusion, gps);
        rest = new ZeroVelocityAid(fusion, gps, strain);
        level = new LevellingAid(fusion, gps, strain);
        alignment = new CoarseAlignment(fusion, tracker);
        output = new OutputPredictor(fusion, gps);
    }

    /** A stamp as seconds since this flight's first IMU sample. */
    double secondsOf(long stampUs) {
        return (stampUs - (double) firstStampUs) * 1e-6;
    }

    private void afterStep() {
        if (!fusion.isStarted()) {
            if (!alignment.tryToStart()) {
                return;
            }
            fuseDue();
        }
        while (fusion.isStepDue()) {
            if (fusion.heading == Fusion.HeadingReference.ARBITRARY && fusion.hasPosition) {
                allowForUnknownHeading(fusion.nextStep());
            }
            fusion.predict();
            fuseDue();
            rest.update();
            level.update();
            if (fusion.timeS - upkeepS >= UPKEEP_EVERY_S) {
                upkeep();
            }
        }
        fusion.track.gyroBiasRadS.set(fusion.state.gyroBiasRadS);
        fusion.track.accelBiasMS2.set(fusion.state.accelBiasMS2);
        output.afterStep();
    }

    private void fuseDue() {
        tracker.fuseDue();
        ranges.fuseDue();
        gps.fuseDue();
        baro.fuseDue();
        compass.fuseDue();
    }

    private void allowForUnknownHeading(Step step) {
        fusion.acceleration(scratch);
        double variance = (square(scratch.x) + square(scratch.y)) * MISDIRECTED_S * step.dtS;
        fusion.inflate(Part.VELOCITY, variance, variance, 0);
    }

    /** Moves the origin along, and keeps the biases within what a working sensor has. */
    private void upkeep() {
        upkeepS = fusion.timeS;
        State state = fusion.state;
        Context context = fusion.context;
        LocalOrigin surroundings = fusion.surroundings;
        if (surroundings.isLocated()) {
            if (state.positionM.norm() > Fusion.RELOCATE_M || surroundings.isOutOfDate(context.year)) {
                fusion.relocate(surroundings.toGeodetic(state.positionM, place), scratch.set(state.positionM));
            }
        } else if (context.place.isFinite()) {
            place.set(context.place.latRad, context.place.lonRad, surroundings.site.origin.altM);
            fusion.relocate(place, scratch.fill(0));
        }
        limit(Part.GYRO_BIAS, state.gyroBiasRadS, MAX_GYRO_BIAS_RAD_S + 3 * context.tuning.get(TuningKey.GYRO_BIAS));
        limit(Part.ACCEL_BIAS, state.accelBiasMS2, MAX_ACCEL_BIAS_M_S2 + 3 * context.tuning.get(TuningKey.ACCEL_BIAS));
    }

    private void limit(Part part, Vec3 bias, double max) {
        if (bias.norm() > max) {
            bias.scale(max / bias.norm());
            fusion.reset(part, Double.NaN);
        }
    }
}
