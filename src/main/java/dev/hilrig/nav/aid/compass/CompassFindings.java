package dev.hilrig.nav.aid.compass;

import dev.hilrig.config.Units;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.FindingTopic;

/** Words the findings about the compass. */
final class CompassFindings {
    private static final double LONG_DELAY_S = 0.15;
    private static final double LARGE_HARD_IRON_GAUSS = 0.08;
    private static final double STRONG_INTERFERENCE_GAUSS = 0.02;

    private CompassFindings() {}

    static String mountingText(CompassMounting mounting) {
        if (mounting.isNominal()) {
            return "The compass agrees with the vehicle's motion again, and is back in use.";
        }
        return "The compass seems to be mounted " + (mounting.isUpsideDown() ? "upside down and " : "") + "turned by "
                + Units.format(mounting.turnRad(), "deg")
                + ", and is used with that allowed for. Check its orientation.";
    }

    static void addSuspended(FindingList findings) {
        findings.warn(
                FindingTopic.COMPASS_SET_ASIDE,
                1,
                "The compass disagrees with the vehicle's motion, and is not used. Check its orientation and calibration.");
    }

    static void addInUse(
            CompassMounting mounting,
            NuisanceState delay,
            CompassCalibration calibration,
            CompassNoise noise,
            FindingList findings) {
        if (!mounting.isNominal()) {
            findings.warn(FindingTopic.COMPASS_TURNED, mounting.turnRad(), mountingText(mounting));
        }
        findings.checkDelay(
                FindingTopic.COMPASS_DELAY, "Compass readings", delay, LONG_DELAY_S, "the heading will trail in turns");
        double offset = calibration.hardIronGauss(new Vec3()).norm();
        findings.check(
                FindingTopic.COMPASS_OFFSET,
                offset,
                LARGE_HARD_IRON_GAUSS,
                "The compass has an offset of " + Units.format(offset, "gauss"),
                "calibrate it");
        double interference = Math.sqrt(noise.peakInterferenceVariance());
        findings.check(
                FindingTopic.MAGNETIC_INTERFERENCE,
                interference,
                STRONG_INTERFERENCE_GAUSS,
                "Magnetic interference reaches " + Units.format(interference, "gauss"),
                "move the compass away from power wires and steel");
    }
}
