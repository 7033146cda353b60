package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Part;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.GpsSample;

/** Moves the filter onto GPS: at the first fix, and when fixes have disagreed for long enough to be believed. */
final class GpsReset {
    /** Wide enough that the fix which follows a reset decides alone, and brings its correlations with it. */
    private static final double UNKNOWN = 1e4;

    /** When velocity and position have both drifted out of their gates for this long, the fault is the filter's. */
    private static final double LOST_AFTER_S = 2;

    final GateRejections position = new GateRejections();
    final GateRejections velocity = new GateRejections();
    final GateRejections height = new GateRejections();

    /** How often the horizontal position had to jump. */
    int jumps;

    private final Fusion fusion;
    private final BarometerAid baro;
    private final InnovationMonitor strain;
    private final GpsErrorModel errors;
    private final NuisanceState[] wander;
    private final Geodetic place = new Geodetic();
    private final Vec3 shiftM = new Vec3();

    GpsReset(Fusion fusion, BarometerAid baro, InnovationMonitor strain, GpsErrorModel errors, NuisanceState[] wander) {
        this.fusion = fusion;
        this.baro = baro;
        this.strain = strain;
        this.errors = errors;
        this.wander = wander;
    }

    void start(GpsSample fix, double ageS) {
        takeVelocity(fix);
        takeHeight(fix);
        // The origin's height sets the scale of the local frame, and the gravity.
        fusion.relocate(fix.position, shiftM.set(fusion.state.positionM));
        takePosition(fix, ageS);
        fusion.hasHeight = true;
        fusion.hasPosition = true;
        fusion.countJump();
    }

    void recoverIfDue(GpsSample fix, double ageS) {
        double patienceS = fusion.tuning.get(TuningKey.GPS_RESET_AFTER);
        boolean lost = Math.min(velocity.durationS, position.durationS) >= LOST_AFTER_S && !position.beganWithStep;
        // A velocity that has stepped away from positions that still fit is the receiver's fault, however long it
        // lasts.
        boolean contradicted = velocity.beganWithStep && position.durationS == 0;
        if (lost || (velocity.durationS >= patienceS && !contradicted)) {
            strain.doubtEverything();
            takeVelocity(fix);
        }
        if (lost || position.durationS >= patienceS) {
            takePosition(fix, ageS);
            jumps++;
            fusion.countJump();
            fusion.context.notice.accept("The estimate disagreed with GPS for too long, and has jumped to it.");
        }
        double riseM = fix.position.altM - fusion.altM();
        boolean sunk = baro.isActive()
                ? height.durationS >= LOST_AFTER_S / 2 && baro.insists(riseM > 0)
                : height.durationS >= LOST_AFTER_S && !height.beganWithStep;
        if (sunk) {
            fusion.inflate(Part.VELOCITY, 0, 0, square(2 * riseM / height.durationS));
            fusion.inflate(Part.ACCEL_BIAS, 0, 0, fusion.tuning.variance(TuningKey.ACCEL_BIAS));
        }
        if (sunk || height.durationS >= patienceS) {
            takeHeight(fix);
            fusion.countJump();
        }
    }

    private void takeVelocity(GpsSample fix) {
        if (Double.isFinite(fix.velocityMS.x + fix.velocityMS.y)) {
            fusion.state.velocityMS.x = fix.velocityMS.x;
            fusion.state.velocityMS.y = fix.velocityMS.y;
        }
        boolean vertical = Double.isFinite(fix.velocityMS.z);
        fusion.state.velocityMS.z = vertical ? fix.velocityMS.z : fusion.state.velocityMS.z;
        fusion.reset(Part.VELOCITY, UNKNOWN, UNKNOWN, vertical ? UNKNOWN : Double.NaN);
        velocity.clear();
    }

    /** Moves the origin to the fix, which may be anywhere on Earth, and the position with it. */
    private void takePosition(GpsSample fix, double ageS) {
        Vec3 positionM = fusion.state.positionM;
        place.set(fix.position.latRad, fix.position.lonRad, fusion.surroundings.site.origin.altM);
        fusion.relocate(place, shiftM.set(positionM.x, positionM.y, 0));
        positionM.set(fusion.state.velocityMS.x * ageS, fusion.state.velocityMS.y * ageS, positionM.z);
        fusion.reset(Part.POSITION, UNKNOWN, UNKNOWN, Double.NaN);
        wander[0].reset(0, errors.horizontal.wander);
        wander[1].reset(0, errors.horizontal.wander);
        position.clear();
    }

    private void takeHeight(GpsSample fix) {
        baro.altitudeJumped(fix.position.altM - fusion.altM());
        fusion.state.positionM.z = fusion.surroundings.site.origin.altM - fix.position.altM;
        fusion.reset(Part.POSITION, Double.NaN, Double.NaN, UNKNOWN);
        wander[2].reset(0, errors.vertical.wander);
        height.clear();
    }
}
