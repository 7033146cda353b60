package dev.hilrig.odometry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the stamps of a run of poses are worth.
 *
 * @param speed how far the stamps advance in a second of the vehicle's
 * @param leastAgeS the arrival less the stamp, for the poses that came quickest
 * @param stalledShare of the stamps that are no later than the one before
 */
record StampClock(ClockKind kind, double speed, double leastAgeS, double stalledShare) {
    /** How the stamps relate to the vehicle's clock. */
    enum ClockKind {
        VEHICLE,
        /** They run well, from another zero. */
        OFFSET,
        /** They run too fast or too slowly, as in another unit. */
        SPEED,
        /** They repeat or go back. */
        STALLED
    }

    /** The longest latency that is not taken for another clock. */
    static final double OLDEST_S = 1;

    /** A pose can seem newer than the vehicle's time by as much as the IMU's messages are late. */
    static final double NEWEST_S = -0.15;

    private static final double MOST_STALLED = 0.1;
    private static final double SPEED_TOLERANCE = 0.02;

    /** Arrival times can wander by this much over a run. */
    private static final double WANDER_S = 0.3;

    /** The vehicle's time at an arrival may be off by {@code doubtS}. */
    static StampClock of(List<ReceivedPose> poses, double doubtS) {
        int steps = poses.size() - 1;
        double stalled = IntStream.range(0, steps)
                        .filter(i -> poses.get(i + 1).stampS() <= poses.get(i).stampS())
                        .count()
                / Math.max(1.0, steps);
        // Medians over pairs that lie a quarter of the run apart are not upset by a burst, or by one step of a clock.
        int apart = Math.max(1, steps / 4);
        double spanS = Measured.median(IntStream.rangeClosed(apart, steps)
                .mapToDouble(i -> poses.get(i).arrivalS() - poses.get(i - apart).arrivalS()));
        double speed = Measured.median(IntStream.rangeClosed(apart, steps)
                .mapToDouble(i -> (poses.get(i).stampS() - poses.get(i - apart).stampS())
                        / (poses.get(i).arrivalS() - poses.get(i - apart).arrivalS())));
        double ageS = Measured.quantile(poses.stream().mapToDouble(ReceivedPose::ageS), 0.1);
        ClockKind kind;
        if (stalled > MOST_STALLED) {
            kind = ClockKind.STALLED;
        } else if (Math.abs(speed - 1) > SPEED_TOLERANCE + (WANDER_S + doubtS) / spanS) {
            kind = ClockKind.SPEED;
        } else {
            kind = ageS > OLDEST_S + doubtS || ageS < NEWEST_S - doubtS ? ClockKind.OFFSET : ClockKind.VEHICLE;
        }
        return new StampClock(kind, speed, ageS, stalled);
    }

    /** Without the poses that are stamped far ahead of those that follow them, and would hide those. */
    List<ReceivedPose> inOrder(List<ReceivedPose> poses) {
        Deque<ReceivedPose> kept = new ArrayDeque<>();
        for (int i = poses.size() - 1; i >= 0; i--) {
            ReceivedPose pose = poses.get(i);
            if (kept.isEmpty() || pose.ageS() > leastAgeS + NEWEST_S || timeS(pose) < timeS(kept.getFirst())) {
                kept.addFirst(pose);
            }
        }
        return List.copyOf(kept);
    }

    /** The time at which an autopilot would place a pose. Stamps on another clock make the quickest poses new. */
    double timeS(ReceivedPose pose) {
        double byStampS = kind == ClockKind.OFFSET ? pose.stampS() + leastAgeS : pose.stampS();
        boolean usable = kind == ClockKind.VEHICLE || kind == ClockKind.OFFSET;
        // One stray stamp must not put all that follow out of order.
        return usable && Math.abs(pose.arrivalS() - byStampS) < 3 * OLDEST_S ? byStampS : pose.arrivalS();
    }
}
