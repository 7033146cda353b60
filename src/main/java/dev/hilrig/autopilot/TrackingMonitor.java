package dev.hilrig.autopilot;

import dev.hilrig.math.Vec3;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a vehicle follows a moving setpoint. It compares velocities, so a steady offset is no failure, and it takes the
 * vehicle's own estimate: an autopilot that a fault misleads has still done as it was told.
 */
public final class TrackingMonitor {
    /** Gusts and noise are shorter than this. */
    private static final double SMOOTHING_S = 1;

    /** For this long at a stretch, the velocity may be off by more than half the speed. */
    private static final double PATIENCE_S = 5;

    private static final double LARGEST_SHARE = 0.5;
    private static final double LARGEST_MEAN_SHARE = 0.3;

    /** At a crawl, errors under this are put down to the wind. */
    private static final double NEGLIGIBLE_MS = 0.75;

    private final Vec3 errorMS = new Vec3();
    private final String what;
    private final double speedMS;
    private double elapsedS;
    private double offS;
    private double strayedM;
    private double leastSpeedErrorMS = Double.POSITIVE_INFINITY;

    private TrackingMonitor(String what, double speedMS) {
        this.what = what;
        this.speedMS = speedMS;
    }

    /** Null for a manoeuvre that is judged by its arrival, or has no path to keep to. */
    public static @Nullable TrackingMonitor of(Manoeuvre manoeuvre) {
        if (manoeuvre instanceof Manoeuvre.Circle circle) {
            return new TrackingMonitor("circle", circle.speedMS());
        } else if (manoeuvre instanceof Manoeuvre.Cruise cruise) {
            return new TrackingMonitor("cruise", cruise.speedMS());
        }
        return null;
    }

    public void update(double dtS, Vec3 velocityMS, Vec3 wantedMS) {
        double gain = dtS / (dtS + SMOOTHING_S);
        double offMS = errorMS.scale(1 - gain)
                .addScaled(velocityMS, gain)
                .addScaled(wantedMS, -gain)
                .norm();
        elapsedS += dtS;
        leastSpeedErrorMS = Math.min(leastSpeedErrorMS, Math.abs(velocityMS.norm() - speedMS));
        strayedM += offMS * dtS;
        offS = offMS > Math.max(LARGEST_SHARE * speedMS, 2 * NEGLIGIBLE_MS) ? offS + dtS : 0;
    }

    /** Why the step has failed, if it has. Once it has {@code ended}, its mean error counts too. */
    public Optional<String> failure(boolean ended) {
        if (offS > PATIENCE_S) {
            return Optional.of(describe(errorMS.norm(), "for " + Math.round(PATIENCE_S) + " s"));
        }
        if (ended && leastSpeedErrorMS > Math.max(LARGEST_SHARE * speedMS, NEGLIGIBLE_MS)) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the %s ended before the vehicle came near its speed of %.1f m/s; make it last longer",
                    what,
                    speedMS));
        }
        double meanMS = strayedM / elapsedS;
        return ended && meanMS > Math.max(LARGEST_MEAN_SHARE * speedMS, NEGLIGIBLE_MS)
                ? Optional.of(describe(meanMS, "on average"))
                : Optional.empty();
    }

    private String describe(double offMS, String when) {
        return String.format(
                Locale.ROOT, "the vehicle did not follow its %s: its velocity was %.1f m/s off %s", what, offMS, when);
    }
}
