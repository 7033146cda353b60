package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.HeadingReference;
import java.util.stream.Stream;

/**
 * In-motion alignment by velocity matching: finds the heading from the last few seconds of GPS and IMU velocities. It
 * gives the heading of a vehicle with no compass, and overrules one that a bad compass has given.
 */
final class GpsYawEstimator {
    private static final int CAPACITY = 128;
    private static final int MIN_FIXES = 7;
    private static final double SPACING_S = 0.18;
    private static final double WINDOW_S = 8;
    /** A road vehicle's gentle changes of speed show only in a longer window. The gyros drift too far in it to overrule a compass. */
    private static final double LONG_WINDOW_S = 20;

    private static final double FIT_EVERY_S = 0.35;
    private static final double MAX_SIGMA_RAD = Math.toRadians(8);
    private static final double MAX_SCALE_ERROR = 0.25;

    /** The filter corrects a smaller heading error by itself. */
    private static final double OVERRULE_RAD = Math.toRadians(30);

    private static final double OVERRULE_SIGMAS = 4;

    /** This many fits in a row must disagree with the heading, unless the error is twice {@link #OVERRULE_RAD}. */
    private static final int OVERRULE_FITS = 3;

    /** The gyro bias that the fit allows for. */
    private static final double GYRO_BIAS_RAD_S = 0.005;

    private static final double TILT_AFTER_RESET_RAD = 0.05;

    private final FusionHorizon horizon;
    private final FusionView view;
    private final FilterControl control;
    private final VelocityMatchingFit fit = new VelocityMatchingFit();

    // A ring buffer with one entry for each fix.
    private final double[] timesS = new double[CAPACITY];
    private final Vec3[] imuMS = Stream.generate(Vec3::new).limit(CAPACITY).toArray(Vec3[]::new);
    private final Vec3[] gpsMS = Stream.generate(Vec3::new).limit(CAPACITY).toArray(Vec3[]::new);
    private final Quat[] trackToWorld =
            Stream.generate(Quat::new).limit(CAPACITY).toArray(Quat[]::new);

    private final Vec3 scratch = new Vec3();
    private final Quat turn = new Quat();
    private int newest;
    private int count;

    /** The oldest entry in the window that is later than the last jump of the attitude, and the IMU's last gap. */
    private int oldestSinceJump;

    private double degradedS = Double.NEGATIVE_INFINITY;
    private double fittedS = Double.NEGATIVE_INFINITY;
    private double confirmedS = Double.NEGATIVE_INFINITY;
    private int disagreements;
    private int overrules;

    GpsYawEstimator(AidPorts ports) {
        horizon = ports.horizon();
        view = ports.view();
        control = ports.control();
    }

    /** When a fit last agreed with the heading, or set it. */
    double confirmedS() {
        return confirmedS;
    }

    /** How often a fit has replaced a heading that was thought to be known. */
    int overrules() {
        return overrules;
    }

    /** Takes a GPS velocity at the horizon, and its variance on one axis. */
    void add(Vec3 velocityMS, double noiseVariance) {
        double nowS = horizon.timeS();
        degradedS = horizon.isImuDegraded() ? nowS : degradedS;
        if (!Double.isFinite(velocityMS.x + velocityMS.y) || (count > 0 && nowS - timesS[newest] < SPACING_S)) {
            return;
        }
        newest = (newest + 1) % CAPACITY;
        count = Math.min(count + 1, CAPACITY);
        timesS[newest] = nowS;
        horizon.inertialVelocityMS(imuMS[newest]);
        gpsMS[newest].set(velocityMS);
        view.trackToWorld(trackToWorld[newest]);
        if (nowS - fittedS >= FIT_EVERY_S && !view.isAttitudeAided()) {
            boolean unknown = view.heading() == HeadingReference.ARBITRARY;
            if (fitWindow(WINDOW_S, noiseVariance) || (unknown && fitWindow(LONG_WINDOW_S, noiseVariance))) {
                checkHeading();
            } else {
                disagreements = 0;
            }
        }
    }

    /** Returns whether the vehicle has manoeuvred enough for the fit to show the heading. */
    private boolean fitWindow(double windowS, double noiseVariance) {
        double nowS = horizon.timeS();
        fittedS = nowS;
        fit.clear();
        int used = 0;
        oldestSinceJump = newest;
        for (int at = newest; used < count && nowS - timesS[at] <= windowS; at = (at + CAPACITY - 1) % CAPACITY) {
            trackToWorld[newest].rotate(scratch.set(imuMS[at]).subtract(imuMS[newest]), scratch);
            fit.add(timesS[at] - nowS, scratch, gpsMS[at]);
            oldestSinceJump = timesS[at] > Math.max(view.lastAttitudeJumpS(), degradedS) ? at : oldestSinceJump;
            used++;
        }
        if (used < MIN_FIXES) {
            return false;
        }
        fit.solve(noiseVariance, square(0.5 * view.gravityMS2() * GYRO_BIAS_RAD_S));
        return fit.turnVariance() < square(MAX_SIGMA_RAD) && Math.abs(fit.scale() - 1) < MAX_SCALE_ERROR;
    }

    private void checkHeading() {
        double turnRad = fit.turnRad();
        // Fusing GPS slowly pulls a wrong heading round, and corrupts the biases as it does. So the turn that the
        // filter has already made within the window counts as part of the error.
        turn.setProduct(
                trackToWorld[newest], turn.set(trackToWorld[oldestSinceJump]).conjugate());
        double errorSquared = square(turnRad + turn.log(scratch).z);
        if (view.heading() == HeadingReference.ARBITRARY) {
            resetHeading(turnRad);
        } else if (errorSquared < square(OVERRULE_RAD)) {
            confirmedS = horizon.timeS();
            disagreements = 0;
        } else if (!horizon.isImuSlow()
                && errorSquared > square(OVERRULE_SIGMAS) * fit.turnVariance()
                && ++disagreements >= (errorSquared > square(2 * OVERRULE_RAD) ? 1 : OVERRULE_FITS)) {
            overrules++;
            resetHeading(turnRad);
        }
    }

    /** Turns the heading, and undoes the errors in tilt, biases and velocity that the wrong heading has caused. */
    private void resetHeading(double turnRad) {
        double gravity = view.gravityMS2();
        Vec3 drift = fit.driftMS2(scratch);
        Vec3 tiltRad = scratch.set(drift.y / gravity, -drift.x / gravity, 0);
        control.rotateYawThenTilt(
                turnRad, tiltRad, square(TILT_AFTER_RESET_RAD), fit.turnVariance() + square(MAX_SIGMA_RAD));
        control.restoreImuBiases();
        control.resetHorizontalVelocity(gpsMS[newest].x, gpsMS[newest].y, 1);
        control.inflate(Part.POSITION, 1, 1, 0);
        control.declareHeading(HeadingReference.TRUE);
        confirmedS = horizon.timeS();
        disagreements = 0;
    }
}
