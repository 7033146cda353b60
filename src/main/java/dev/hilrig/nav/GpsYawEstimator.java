package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.stream.Stream;

/**
 * Finds the heading from GPS and motion alone, over the last few seconds. It gives a vehicle with no compass its
 * heading, and overrules a filter that a bad compass has misled.
 */
final class GpsYawEstimator {
    private static final int CAPACITY = 32;
    private static final int MIN_FIXES = 7;
    private static final double SPACING_S = 0.18;
    private static final double WINDOW_S = 8;
    private static final double FIT_EVERY_S = 0.35;
    private static final double MAX_SIGMA_RAD = Math.toRadians(8);
    private static final double MAX_SCALE_ERROR = 0.25;

    /** A filter corrects a smaller error by itself. */
    private static final double OVERRULE_RAD = Math.toRadians(30);

    private static final double OVERRULE_SIGMAS = 4;

    /** Fits in a row that must disagree, unless the error is twice as large. */
    private static final int OVERRULE_FITS = 3;

    private static final double DOUBTFUL_GYRO_BIAS_RAD_S = 0.005;
    private static final double TILT_AFTER_TURN_RAD = 0.05;

    /** When the motion last bore the heading out, or set it. */
    double confirmedS = Double.NEGATIVE_INFINITY;

    /** How often a heading that was thought known has been overruled. */
    int overruled;

    private final Fusion fusion;
    private final VelocityMatchingFit fit = new VelocityMatchingFit();
    private final double[] timesS = new double[CAPACITY];
    private final Vec3[] imuMS = Stream.generate(Vec3::new).limit(CAPACITY).toArray(Vec3[]::new);
    private final Vec3[] gpsMS = Stream.generate(Vec3::new).limit(CAPACITY).toArray(Vec3[]::new);
    private final Quat[] toWorlds = Stream.generate(Quat::new).limit(CAPACITY).toArray(Quat[]::new);
    private final Vec3 scratch = new Vec3();
    private final Quat turn = new Quat();
    private int newest;
    private int count;

    /** The oldest fix in the window since which the attitude has not jumped. */
    private int unbrokenFrom;

    private double fittedS = Double.NEGATIVE_INFINITY;
    private int disagreements;

    GpsYawEstimator(Fusion fusion) {
        this.fusion = fusion;
    }

    /** Takes a GPS velocity at the filter's present. */
    void add(Vec3 velocityMS, double noiseVariance) {
        if (!Double.isFinite(velocityMS.x + velocityMS.y) || (count > 0 && fusion.timeS - timesS[newest] < SPACING_S)) {
            return;
        }
        newest = (newest + 1) % CAPACITY;
        count = Math.min(count + 1, CAPACITY);
        timesS[newest] = fusion.timeS;
        imuMS[newest].set(fusion.point().velocityMS).add(fusion.track.rebasedMS);
        gpsMS[newest].set(velocityMS);
        toWorlds[newest].set(fusion.trackToWorld());
        if (fusion.timeS - fittedS >= FIT_EVERY_S && !fusion.isTracked() && fitWindow(noiseVariance)) {
            judge();
        }
    }

    private boolean fitWindow(double noiseVariance) {
        fittedS = fusion.timeS;
        Quat toWorld = fusion.trackToWorld();
        fit.clear();
        int used = 0;
        unbrokenFrom = newest;
        for (int at = newest;
                used < count && fusion.timeS - timesS[at] <= WINDOW_S;
                at = (at + CAPACITY - 1) % CAPACITY) {
            toWorld.rotate(scratch.set(imuMS[at]).subtract(imuMS[newest]), scratch);
            fit.add(timesS[at] - fusion.timeS, scratch, gpsMS[at]);
            unbrokenFrom = timesS[at] > fusion.turnedS ? at : unbrokenFrom;
            used++;
        }
        if (used < MIN_FIXES) {
            return false;
        }
        fit.solve(noiseVariance, square(0.5 * fusion.surroundings.site.gravityMS2 * DOUBTFUL_GYRO_BIAS_RAD_S));
        boolean meaningful = fit.turnVariance < square(MAX_SIGMA_RAD)
                && Math.abs(Math.sqrt(square(fit.cos) + square(fit.sin)) - 1) < MAX_SCALE_ERROR;
        disagreements = meaningful ? disagreements : 0;
        return meaningful;
    }

    private void judge() {
        double turnRad = StrictMath.atan2(fit.sin, fit.cos);
        // GPS drags a wrong heading round by itself, and bends the biases to suit; that counts towards the error.
        turn.setProduct(toWorlds[newest], turn.set(toWorlds[unbrokenFrom]).conjugate());
        double errorSquared = square(turnRad + turn.log(scratch).z);
        if (fusion.heading == Fusion.HeadingReference.ARBITRARY) {
            apply(turnRad);
        } else if (errorSquared < square(OVERRULE_RAD)) {
            confirmedS = fusion.timeS;
            disagreements = 0;
        } else if (!fusion.imu.isSlow()
                && errorSquared > square(OVERRULE_SIGMAS) * fit.turnVariance
                && ++disagreements >= (errorSquared > square(2 * OVERRULE_RAD) ? 1 : OVERRULE_FITS)) {
            overruled++;
            apply(turnRad);
        }
    }

    /** Turns the filter, and undoes what it did to its tilt and biases while it explained the motion wrongly. */
    private void apply(double turnRad) {
        double gravity = fusion.surroundings.site.gravityMS2;
        fusion.state.attitude.setProduct(turn.setExp(scratch.set(0, 0, turnRad)), fusion.state.attitude);
        scratch.set(fit.driftMS2.y / gravity, -fit.driftMS2.x / gravity, 0);
        fusion.turn(scratch, square(TILT_AFTER_TURN_RAD), fit.turnVariance + square(MAX_SIGMA_RAD));
        fusion.restoreBiases();
        fusion.state.velocityMS.x = gpsMS[newest].x;
        fusion.state.velocityMS.y = gpsMS[newest].y;
        fusion.reset(Part.VELOCITY, 1, 1, Double.NaN);
        fusion.inflate(Part.POSITION, 1, 1, 0);
        fusion.heading = Fusion.HeadingReference.TRUE;
        confirmedS = fusion.timeS;
        disagreements = 0;
    }
}
