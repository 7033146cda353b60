package dev.hilrig.scenario.autopilot;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.math.Vec3;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.sim.backend.ArduPilotBackend;
import dev.hilrig.sim.physics.HomeSite;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Expresses a fault of the GPS, the barometer or the compass in SIM_ parameters, under the names that they have in ArduPilot 4.5. */
final class SimParameters {
    private static final List<String> AXES = List.of("X", "Y", "Z");
    private static final List<String> BAROMETERS = List.of("SIM_BARO_", "SIM_BAR2_");
    private static final List<String> COMPASSES = List.of("SIM_MAG1_", "SIM_MAG2_", "SIM_MAG3_");
    private static final double MILLIGAUSS = 1000;

    /** ArduPilot keeps half a second of barometer and compass readings to delay, and some seconds of fixes. */
    private static final double LONGEST_DELAY_S = 0.45;

    private static final double LONGEST_GPS_DELAY_S = 3;

    /** Its noise is uniform, and is given by its bound. */
    private static final double BOUND_PER_SIGMA = Math.sqrt(3);

    private final HomeSite site;

    SimParameters(HomeSite site) {
        this.site = site;
    }

    /** Whether ArduPilot makes this fault's sensor itself. */
    static boolean makes(FaultSpec fault) {
        return fault.target() == FaultTarget.GPS
                || fault.target() == FaultTarget.BAROMETER
                || fault.target() == FaultTarget.MAGNETOMETER;
    }

    /** How often ArduPilot makes a reading of that sensor, unless told otherwise. */
    static double rateHz(FaultSpec fault) {
        return fault.target() == FaultTarget.GPS ? 5 : 100;
    }

    /**
     * What to add to each parameter, that long into the fault.
     *
     * @throws dev.hilrig.config.InputException if ArduPilot has nothing that matches
     */
    Map<String, Double> changes(FaultSpec fault, double ageS) {
        Map<String, Double> changes = new LinkedHashMap<>();
        Vec3 size = fault.size().toVec3().scale(strength(fault, ageS));
        switch (fault.target()) {
            case GPS -> gps(fault, size, changes);
            case BAROMETER -> chosen(BAROMETERS, fault).forEach(prefix -> barometer(fault, size.x, prefix, changes));
            case MAGNETOMETER -> compass(fault, size, changes);
            default -> throw noMatch(fault, "nothing");
        }
        return changes;
    }

    private static List<String> chosen(List<String> prefixes, FaultSpec fault) {
        return fault.number() == 0 ? prefixes : List.of(prefixes.get(fault.number() - 1));
    }

    private static double strength(FaultSpec fault, double ageS) {
        return switch (fault.kind()) {
            case RAMP -> Math.min(1, ageS / fault.get(FaultParameter.GROWTH_TIME));
            case DISTURBANCE -> (1 - StrictMath.cos(2 * Math.PI * ageS / fault.get(FaultParameter.GROWTH_TIME))) / 2;
            default -> 1;
        };
    }

    private void gps(FaultSpec fault, Vec3 nedM, Map<String, Double> changes) {
        boolean second = fault.number() == 2;
        String glitch = second ? "SIM_GPS2_GLTCH_" : "SIM_GPS_GLITCH_";
        switch (fault.kind()) {
            case DROPOUT -> changes.put(second ? "SIM_GPS2_BYTELOS" : "SIM_GPS_BYTELOSS", 100.0);
            case NO_FIX -> changes.put(second ? "SIM_GPS2_DISABLE" : "SIM_GPS_DISABLE", 1.0);
            case DELAY -> changes.put("SIM_GPS_LAG_MS", delayMs(fault, LONGEST_GPS_DELAY_S));
            case BIAS, GLITCH, RAMP -> {
                double degreesPerM = Math.toDegrees(1 / ArduPilotBackend.EARTH_RADIUS_M);
                changes.put(glitch + "X", nedM.x * degreesPerM);
                changes.put(glitch + "Y", nedM.y * degreesPerM / StrictMath.cos(site.latRad()));
                changes.put(glitch + "Z", -nedM.z);
            }
            default -> throw noMatch(fault, "dropout, no_fix, glitch, bias, ramp and delay");
        }
    }

    private void barometer(FaultSpec fault, double pressurePa, String prefix, Map<String, Double> changes) {
        double heightM = Atmosphere.altitudeM(Atmosphere.pressurePa(site.altM()) + pressurePa) - site.altM();
        switch (fault.kind()) {
            case DROPOUT -> changes.put(prefix + "DISABLE", 1.0);
            case FREEZE -> changes.put(prefix + "FREEZE", 1.0);
            case BIAS, RAMP -> changes.put(prefix + "GLITCH", heightM);
            case NOISE -> changes.put(prefix + "RND", Math.abs(heightM) * BOUND_PER_SIGMA);
            case DELAY -> changes.put(prefix + "DELAY", delayMs(fault, LONGEST_DELAY_S));
            default -> throw noMatch(fault, "dropout, freeze, bias, ramp, noise and delay");
        }
    }

    private static void compass(FaultSpec fault, Vec3 gauss, Map<String, Double> changes) {
        switch (fault.kind()) {
            case DROPOUT -> chosen(COMPASSES, fault).forEach(prefix -> changes.put(prefix + "FAIL", 1.0));
            case DELAY -> changes.put("SIM_MAG_DELAY", delayMs(fault, LONGEST_DELAY_S));
            case NOISE -> {
                if (gauss.x != gauss.y || gauss.x != gauss.z) {
                    throw fault.location().error("ArduPilot's compass takes one noise for all three axes");
                }
                changes.put("SIM_MAG_RND", gauss.x * MILLIGAUSS * BOUND_PER_SIGMA);
            }
            case BIAS, RAMP, DISTURBANCE -> {
                for (String prefix : chosen(COMPASSES, fault)) {
                    for (int axis = 0; axis < AXES.size(); axis++) {
                        // It takes this offset away from the field.
                        changes.put(prefix + "OFS_" + AXES.get(axis), -gauss.get(axis) * MILLIGAUSS);
                    }
                }
            }
            // SIM_MAG1_FAIL=2 is meant to freeze it, but the reading runs away instead.
            default -> throw noMatch(fault, "dropout, bias, ramp, disturbance, noise and delay");
        }
    }

    private static double delayMs(FaultSpec fault, double longestS) {
        if (fault.get(FaultParameter.DELAY_TIME) > longestS) {
            throw fault.location()
                    .error("ArduPilot delays its " + Syntax.wordFor(fault.target()) + " by at most " + longestS + " s");
        }
        return Math.rint(fault.get(FaultParameter.DELAY_TIME) * 1000);
    }

    private static RuntimeException noMatch(FaultSpec fault, String matches) {
        return fault.location()
                .error("ArduPilot makes its own " + Syntax.wordFor(fault.target())
                        + " readings and has no SIM_ parameter for " + Syntax.wordFor(fault.kind()) + "; it can do "
                        + matches);
    }
}
