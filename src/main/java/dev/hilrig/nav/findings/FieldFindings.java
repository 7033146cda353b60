package dev.hilrig.nav.findings;

import dev.hilrig.config.Units;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.fit.Summaries;
import dev.hilrig.math.fit.VelocityMatch;
import dev.hilrig.nav.findings.CompassSurvey.Point;
import dev.hilrig.nav.model.FindingTopic;
import java.util.List;
import java.util.Optional;

/** Words what the compass's raw readings show. A cause is named only where the readings rule the others out. */
final class FieldFindings {
    private static final int MIN_POINTS = 3;
    private static final double STRONG_INTERFERENCE_GAUSS = 0.05;

    // As shares of the field's strength.
    private static final double LARGE_OFFSET = 0.15;
    private static final double STRENGTH_TOLERANCE = 0.2;

    private static final double WEAKEST_ON_EARTH_GAUSS = 0.22;
    private static final double STRONGEST_ON_EARTH_GAUSS = 0.67;
    private static final double DIP_TOLERANCE_RAD = Math.toRadians(10);
    private static final double NORTH_TOLERANCE_RAD = Math.toRadians(15);

    /** A simulated field that is only mirrored is the model's mirror image to within this, in each direction. */
    private static final double MIRROR_TOLERANCE_RAD = Math.toRadians(2);

    private final CompassSurvey survey;
    private final List<Point> points;
    private final Vec3 modelGauss;
    private final FindingList findings;
    private final double strengthGauss;
    private final double dipErrorRad;

    /** {@code modelGauss} is the Earth's field at this place, or NaN. */
    FieldFindings(CompassSurvey survey, Vec3 modelGauss, FindingList findings) {
        this.survey = survey;
        this.modelGauss = modelGauss;
        this.findings = findings;
        points = survey.points();
        strengthGauss = Summaries.median(points, Point::strengthGauss);
        dipErrorRad = Summaries.median(points, Point::dipRad) - CompassSurvey.dipRad(modelGauss);
    }

    /** {@code north} is the match of GPS with the accelerations in the compass's heading. */
    void add(Optional<VelocityMatch.Result> north) {
        if (points.size() < MIN_POINTS) {
            return;
        }
        HardIronFit fit = new HardIronFit(points, 3);
        addOffset(isKnown(fit) ? fit : new HardIronFit(points, 2));
        addInterference(fit);
        if (findings.warns(FindingTopic.MAGNETIC_INTERFERENCE)) {
            // For a while, a disturbed field can look like that of any mounting.
            findings.withdraw(FindingTopic.COMPASS_TURNED);
        } else if (north.filter(this::isMirrored).isPresent()) {
            findings.withdraw(FindingTopic.COMPASS_TURNED);
            addNorth(
                    north.get(),
                    ", as if the declination had the wrong sign. If this is Gazebo, PX4's bridge to it mirrors the field.");
        } else if (!findings.warns(FindingTopic.COMPASS_OFFSET) && !findings.warns(FindingTopic.COMPASS_TURNED)) {
            addOtherFaults(north);
        }
    }

    private void addOtherFaults(Optional<VelocityMatch.Result> north) {
        if (survey.contraryShare() > 0.5) {
            findings.warn(
                    FindingTopic.COMPASS_AXES,
                    survey.contraryShare(),
                    "The compass's readings do not turn as the gyros do. Check its orientation, and the signs of its axes.");
            return;
        }
        addStrengthAndDip();
        north.filter(match -> errorRad(match) > Math.max(NORTH_TOLERANCE_RAD, 2 * match.turnMarginRad()))
                .ifPresent(match -> addNorth(match, "."));
    }

    private static boolean isKnown(HardIronFit fit) {
        return fit.marginGauss() < Math.max(fit.offsetGauss(), LARGE_OFFSET * fit.fieldGauss()) / 2;
    }

    private void addOffset(HardIronFit fit) {
        double offset = fit.offsetGauss();
        if (isKnown(fit)) {
            findings.check(
                    FindingTopic.COMPASS_OFFSET,
                    offset,
                    LARGE_OFFSET * fit.fieldGauss(),
                    "The compass has an offset of " + Units.format(offset, "gauss")
                            + (fit.isWhole() ? "" : " on the two axes that the turns show"),
                    "calibrate it");
        }
    }

    private void addInterference(HardIronFit fit) {
        double change = Math.max(fit.interferenceGauss(), survey.largestStepGauss());
        findings.check(
                FindingTopic.MAGNETIC_INTERFERENCE,
                change,
                STRONG_INTERFERENCE_GAUSS,
                "At one and the same attitude, the magnetic field changes by up to " + Units.format(change, "gauss"),
                "that is interference, so keep the compass away from power wires and steel");
    }

    private void addStrengthAndDip() {
        double weakest = Summaries.quantile(points, Point::strengthGauss, 0.1);
        double strongest = Summaries.quantile(points, Point::strengthGauss, 0.9);
        boolean located = modelGauss.isFinite();
        String fact;
        if (strongest - weakest > 2 * LARGE_OFFSET * strengthGauss) {
            fact = "reads between " + Units.format(weakest, "gauss") + " and " + Units.format(strongest, "gauss");
        } else if (strengthGauss < (1 - STRENGTH_TOLERANCE) * (located ? modelGauss.norm() : WEAKEST_ON_EARTH_GAUSS)
                || strengthGauss
                        > (1 + STRENGTH_TOLERANCE) * (located ? modelGauss.norm() : STRONGEST_ON_EARTH_GAUSS)) {
            fact = "reads " + Units.format(strengthGauss, "gauss") + ", where the Earth's field is "
                    + (located
                            ? Units.format(modelGauss.norm(), "gauss")
                            : WEAKEST_ON_EARTH_GAUSS + " to " + STRONGEST_ON_EARTH_GAUSS + " gauss");
        } else if (Math.abs(dipErrorRad) > DIP_TOLERANCE_RAD) {
            fact = "reads a dip that is " + Units.format(Math.abs(dipErrorRad), "deg") + " from the Earth's field's";
        } else {
            return;
        }
        findings.warn(
                FindingTopic.COMPASS_FIELD,
                strengthGauss,
                "The compass " + fact + ". The readings do not show whether the cause is in the compass or around it.");
    }

    private boolean isMirrored(VelocityMatch.Result north) {
        return errorRad(north) > Math.max(2 * MIRROR_TOLERANCE_RAD, north.turnMarginRad())
                && Math.abs(north.turnRad() + declinationRad()) < MIRROR_TOLERANCE_RAD
                && Math.abs(dipErrorRad) < MIRROR_TOLERANCE_RAD
                && Math.abs(strengthGauss / modelGauss.norm() - 1) < MIRROR_TOLERANCE_RAD;
    }

    private void addNorth(VelocityMatch.Result north, String ending) {
        findings.warn(
                FindingTopic.COMPASS_NORTH,
                errorRad(north),
                "Judged by GPS velocity, the compass's north is " + Units.format(errorRad(north), "deg")
                        + " from the magnetic model's" + ending);
    }

    private double errorRad(VelocityMatch.Result north) {
        return Math.abs(Wgs84.wrapRad(north.turnRad() - declinationRad()));
    }

    private double declinationRad() {
        return StrictMath.atan2(modelGauss.y, modelGauss.x);
    }
}
