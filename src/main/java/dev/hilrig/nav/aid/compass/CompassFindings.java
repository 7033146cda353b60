package dev.hilrig.nav.aid.compass;

import dev.hilrig.config.Units;
import dev.hilrig.nav.aid.DelayModel;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.FindingTopic;

/** Words what the filter made of the compass. What its readings show is in {@code FieldFindings}. */
final class CompassFindings {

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
                FindingTopic.COMPASS_SET_ASIDE, 1, "The compass disagrees with the vehicle's motion, and is not used.");
    }

    static void addInUse(CompassMounting mounting, NuisanceState delay, FindingList findings) {
        if (!mounting.isNominal()) {
            findings.warn(FindingTopic.COMPASS_TURNED, mounting.turnRad(), mountingText(mounting));
        }
        findings.checkDelay(
                FindingTopic.COMPASS_DELAY,
                "Compass readings",
                delay,
                DelayModel.LONG_S,
                "the heading will trail in turns");
    }
}
