package dev.hilrig.scenario.estimator;

/**
 * Decides whether an estimator stamps its poses on the vehicle's clock. One that does stays so however late it becomes, so that a
 * delay is never mistaken for another clock and forgiven.
 */
final class PoseClock {
    /** A stamp of this age or less is taken for the vehicle's at any time. */
    private static final long FRESH_US = 1_500_000;
    /** The first may be older, since a program that has just started has a backlog. */
    private static final long OLDEST_FIRST_US = 10_000_000;

    private static final long FURTHEST_AHEAD_US = 100_000;

    private long firstImuUs = Long.MAX_VALUE;
    private boolean decided;
    private boolean vehicles;
    private long longestAgeUs;

    void imu(long stampUs) {
        firstImuUs = Math.min(firstImuUs, stampUs);
    }

    void rebooted() {
        firstImuUs = Long.MAX_VALUE;
        decided = false;
        vehicles = false;
    }

    /** The pose's time on the vehicle's clock: its stamp, or else {@code nowUs}. {@link Long#MIN_VALUE} for a stray stamp. */
    long timeOf(long stampUs, long nowUs) {
        boolean possible =
                stampUs > 0 && stampUs >= firstImuUs - FURTHEST_AHEAD_US && stampUs <= nowUs + FURTHEST_AHEAD_US;
        vehicles |= possible && nowUs - stampUs <= (decided ? FRESH_US : OLDEST_FIRST_US);
        decided = true;
        if (!vehicles) {
            return nowUs;
        } else if (!possible) {
            return Long.MIN_VALUE;
        }
        longestAgeUs = Math.max(longestAgeUs, nowUs - stampUs);
        return stampUs;
    }

    boolean isVehicles() {
        return vehicles;
    }

    /** The longest time from a pose's stamp to its arrival. */
    double longestAgeS() {
        return longestAgeUs / 1e6;
    }
}
