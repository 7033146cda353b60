package dev.hilrig.nav.findings;

import dev.hilrig.config.Units;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.fit.Summaries;
import dev.hilrig.math.fit.ThinnedSeries;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.model.FindingTopic;
import java.util.List;

/**
 * Holds a GPS heading against the compass's. Antennas that are a little askew pass the filter's gates, and the compass
 * that would show it stands down.
 */
final class HeadingAgreement {
    private static final int CAPACITY = 256;
    private static final int MIN_ROWS = 20;
    private static final double TOLERANCE_RAD = Math.toRadians(10);

    private final FusionView view;
    private final ThinnedSeries<double[]> differencesRad = new ThinnedSeries<>(CAPACITY, () -> new double[1]);
    private final Vec3 scratch = new Vec3();

    HeadingAgreement(FusionView view) {
        this.view = view;
    }

    /** Takes a GPS heading, and the compass's north in the filter's world frame. The filter's own yaw cancels out. */
    void add(double headingRad, Vec3 north) {
        if (Double.isFinite(headingRad) && north.isFinite() && view.isLocated()) {
            double compassRad = bearingRad(view.toWorld(scratch.set(1, 0, 0), scratch)) - bearingRad(north);
            double declinationRad = bearingRad(view.magneticFieldGauss(scratch));
            differencesRad.next()[0] = Wgs84.wrapRad(headingRad - compassRad - declinationRad);
        }
    }

    /** Warns of a steady difference, unless another finding has named the one that is wrong. */
    void addFinding(FindingList findings) {
        List<double[]> rows = differencesRad.rows();
        double apartRad = Summaries.median(rows, row -> Math.abs(row[0]));
        double scatterRad = Summaries.quantile(rows, row -> Math.abs(Math.abs(row[0]) - apartRad), 0.75);
        if (rows.size() >= MIN_ROWS
                && apartRad > Math.max(TOLERANCE_RAD, 2 * scatterRad)
                && !findings.warns(FindingTopic.GPS_HEADING_SET_ASIDE)
                && !findings.warns(FindingTopic.COMPASS_NORTH)) {
            findings.warn(
                    FindingTopic.HEADINGS_APART,
                    apartRad,
                    "The GPS heading and the compass's are a steady " + Units.format(apartRad, "deg")
                            + " apart. Check the antennas' offsets, and the compass's orientation.");
        }
    }

    private static double bearingRad(Vec3 inWorld) {
        return StrictMath.atan2(inWorld.y, inWorld.x);
    }
}
