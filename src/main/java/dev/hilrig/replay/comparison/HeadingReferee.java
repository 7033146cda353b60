package dev.hilrig.replay.comparison;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.fit.VelocityMatch;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.GpsSample;
import java.util.Locale;
import java.util.Optional;

/** Judges both headings by GPS: the accelerations that the IMU feels must point the way in which the velocity changes. */
final class HeadingReferee {
    /** The difference of the headings changes slowly, so an older one still serves. */
    private static final long FRESH_US = 1_500_000;

    private final VelocityMatch filter = new VelocityMatch();
    private final VelocityMatch autopilot = new VelocityMatch();
    private final Quat turn = new Quat();
    private final Vec3 accelMS2 = new Vec3();
    private final Vec3 lastMS2 = new Vec3();
    private long pairedUs = Long.MIN_VALUE / 2;
    private double cos;
    private double sin;

    void paired(long timeUs, Quat filters, Quat autopilots) {
        // The twist about down, as a cosine and a sine.
        turn.setProduct(autopilots, turn.set(filters).conjugate());
        double squares = turn.w * turn.w + turn.z * turn.z;
        cos = (turn.w * turn.w - turn.z * turn.z) / squares;
        sin = 2 * turn.w * turn.z / squares;
        pairedUs = timeUs;
    }

    /** Takes each estimate with its IMU sample's force, on the vehicle's axes. */
    void add(Estimate estimate, Vec3 forceMS2) {
        estimate.attitude.rotate(forceMS2, accelMS2);
        double share = estimate.headingValid && Math.abs(estimate.timeUs - pairedUs) < FRESH_US ? 0.5 : Double.NaN;
        double north = share * (accelMS2.x + lastMS2.x);
        double east = share * (accelMS2.y + lastMS2.y);
        lastMS2.set(accelMS2);
        filter.addAcceleration(estimate.timeUs / 1e6, north, east);
        autopilot.addAcceleration(estimate.timeUs / 1e6, cos * north - sin * east, sin * north + cos * east);
    }

    void add(GpsSample fix) {
        filter.addFix(fix.timeUs / 1e6, fix.velocityMS.x, fix.velocityMS.y);
        autopilot.addFix(fix.timeUs / 1e6, fix.velocityMS.x, fix.velocityMS.y);
    }

    /**
     * Says which heading is nearer to GPS's, if it is so by more than {@code minRad} and beyond doubt.
     *
     * @param differenceRad the autopilot's heading less the filter's if their axes differ, which spoils the pairs; else NaN
     */
    Optional<String> verdict(double minRad, double differenceRad) {
        Optional<VelocityMatch.Result> filters = filter.result();
        Optional<VelocityMatch.Result> autopilots = Double.isNaN(differenceRad) ? autopilot.result() : filters;
        if (filters.isEmpty() || autopilots.isEmpty()) {
            return Optional.empty();
        }
        double filterRad = Math.abs(filters.get().turnRad());
        double autopilotRad =
                Math.abs(Wgs84.wrapRad(autopilots.get().turnRad() - (Double.isNaN(differenceRad) ? 0 : differenceRad)));
        double marginRad =
                Math.max(filters.get().turnMarginRad(), autopilots.get().turnMarginRad());
        if (Math.abs(filterRad - autopilotRad) < Math.max(minRad, marginRad)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "Judged by GPS velocity, the %s's heading is the better: on average the autopilot's is %.0f deg off and"
                        + " the filter's %.0f deg, to within %.0f deg.",
                filterRad < autopilotRad ? "filter" : "autopilot",
                Math.toDegrees(autopilotRad),
                Math.toDegrees(filterRad),
                Math.ceil(Math.toDegrees(marginRad))));
    }
}
