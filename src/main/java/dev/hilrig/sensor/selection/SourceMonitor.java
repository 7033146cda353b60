package dev.hilrig.sensor.selection;

import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Sample;

/**
 * What one source's readings show, by themselves and beside those of the source in use. Every duration is on the
 * source's own stamps, since two messages need not share a clock.
 */
final class SourceMonitor {
    /** A pause counts as this long at most. */
    private static final long LONGEST_STEP_US = 2_000_000;

    private static final long SHORTEST_SILENCE_US = 500_000;
    private static final int INTERVALS_OF_SILENCE = 5;

    /** A lossy link takes fewer than this many in a row of one message, while those of another get through. */
    private static final int READINGS_TO_PROVE_SILENCE = 10;

    /** Fewer readings could be a glitch. */
    private static final int READINGS_TO_PROVE = 3;

    private static final int REPEATS_TO_FREEZE = 5;

    /** One axis repeats by chance far more often than three. */
    private static final int REPEATS_TO_STICK = 15;

    /** No receiver misses this much of a journey. */
    private static final double TRAVELLED_M = 2;

    private static final long FIRST_PROBATION_US = 10_000_000;

    private static final class Channel {
        final Vec3 value = new Vec3().fill(Double.NaN);
        long changes;
        long repeats;
        long unchangedUs;

        /** Whether it has missed a motion, and has not changed since. */
        boolean frozen;

        // Beside the source in use: the value when that last changed, and how often this has been far from it since.
        final Vec3 anchor = new Vec3();
        long changesSeen = -1;
        long moves;
        final MeanDifference difference = new MeanDifference();
    }

    final SensorSource source;

    /** That of the newest reading. */
    SourceFailure failure = SourceFailure.NONE;

    /** Whether the user has been told that it fails. */
    boolean told;

    private final RedundantKind kind;
    private final Channel[] channels;
    private final Vec3 scratch = new Vec3();
    private final Vec3 slope = new Vec3();
    private long readings;
    private long goodReadings;
    private long badInARow;
    private long lastUs;
    private long stepUs;
    private long intervalUs;
    private long workingUs;
    private long probationUs;
    private boolean travelling;

    /** Whether it repeats its position, though its own velocity or the spare's shows a journey. */
    private boolean leftBehind;

    // The good readings of this source since the last good one of the source in use.
    private long goodReadingsSeen = -1;
    private long alone;
    private long aloneUs;

    SourceMonitor(RedundantKind kind, SensorSource source) {
        this.kind = kind;
        this.source = source;
        channels = new Channel[kind.channelsAndAxes()];
        for (int i = 0; i < channels.length; i++) {
            channels[i] = new Channel();
        }
    }

    /** Takes a reading, and returns whether it is good and differs from the last. */
    boolean add(Sample sample, boolean healthy) {
        stepUs = readings++ == 0 ? 0 : Math.max(0, Math.min(sample.timeUs - lastUs, LONGEST_STEP_US));
        lastUs = sample.timeUs;
        intervalUs = intervalUs == 0 ? stepUs : intervalUs + (stepUs - intervalUs) / 8;
        failure = healthy ? RedundantKind.judge(sample) : SourceFailure.UNHEALTHY;
        if (failure != SourceFailure.NONE) {
            badInARow++;
            workingUs = 0;
            alone = 0;
            return false;
        }
        badInARow = 0;
        goodReadings++;
        workingUs += stepUs;
        aloneUs = alone++ == 0 ? 0 : aloneUs + stepUs;
        boolean changed = false;
        for (int i = 0; i < channels.length; i++) {
            changed |= update(channels[i], RedundantKind.read(sample, i, scratch), i >= kind.channels());
        }
        travelling = RedundantKind.isTravelling(sample);
        leftBehind = !changed && (leftBehind || travelling);
        return changed;
    }

    private boolean update(Channel channel, Vec3 value, boolean isAxis) {
        if (value.distance(channel.value) == 0) {
            channel.repeats++;
            channel.unchangedUs += stepUs;
            if (isAxis ? channel.frozen : channel.unchangedUs > kind.timeoutUs) {
                workingUs = 0;
                channel.difference.clear();
            }
            return false;
        }
        channel.value.set(value);
        channel.changes++;
        channel.repeats = 0;
        channel.frozen = false;
        channel.unchangedUs = 0;
        return true;
    }

    /**
     * Holds the good reading just added against the source in use, whose readings have {@code offsets} added. Returns how
     * that source has failed, if this one proves it.
     */
    SourceFailure compare(Sample sample, SourceMonitor used, Vec3[] offsets) {
        if (goodReadingsSeen != used.goodReadings) {
            goodReadingsSeen = used.goodReadings;
            alone = 1;
            aloneUs = 0;
        }
        used.leftBehind = travelling;
        boolean frozen = false;
        for (int i = 0; i < channels.length; i++) {
            Channel own = channels[i];
            Channel other = used.channels[i];
            boolean isAxis = i >= kind.channels();
            if (own.changesSeen != other.changes) {
                own.changesSeen = other.changes;
                own.anchor.set(own.value);
                own.moves = 0;
                if (!isAxis) {
                    learnDifference(sample, own, scratch.set(other.value).add(offsets[i]), used);
                }
            } else if (own.value.distance(own.anchor) > unmissable(i, used)) {
                own.moves++;
            }
            // A coarse sensor at rest repeats itself too, so it is frozen only if it misses a motion.
            boolean missed = own.moves >= READINGS_TO_PROVE
                    && other.repeats >= (isAxis ? REPEATS_TO_STICK : REPEATS_TO_FREEZE)
                    && other.unchangedUs >= kind.timeoutUs;
            other.frozen |= missed;
            frozen |= missed;
        }
        if (used.failure != SourceFailure.NONE && used.badInARow >= READINGS_TO_PROVE) {
            // The navigator can wait for any sensor but the IMU. Nor is there a reason to wait for one that has never
            // worked, beside one that always has.
            boolean lasted = kind == RedundantKind.IMU
                    || aloneUs >= kind.timeoutUs
                    || (used.goodReadings == 0 && goodReadings == readings);
            return alone >= READINGS_TO_PROVE && lasted ? used.failure : SourceFailure.NONE;
        }
        int needed = isSameSensor(used) ? READINGS_TO_PROVE : READINGS_TO_PROVE_SILENCE;
        if (frozen) {
            return SourceFailure.FROZEN;
        }
        return isAlone(needed, used.intervalUs) ? SourceFailure.SILENT : SourceFailure.NONE;
    }

    /** The change in this source that the one in use cannot have missed. A receiver that says it travels must change. */
    private double unmissable(int channel, SourceMonitor used) {
        return used.travelling ? 0 : travelling ? TRAVELLED_M : kind.motion(channel);
    }

    private void learnDifference(Sample sample, Channel own, Vec3 passedOn, SourceMonitor used) {
        double laterS = (lastUs - used.lastUs) / 1e6;
        passedOn.subtract(own.value).addScaled(RedundantKind.slope(sample, slope), laterS);
        if (used.failure == SourceFailure.NONE && own.unchangedUs <= kind.timeoutUs && passedOn.isFinite()) {
            own.difference.add(lastUs, passedOn);
        }
    }

    /**
     * Whether its newest reading would ruin the estimate before the failure is proved: a fix that is left behind, or an
     * IMU's impossible values.
     */
    boolean misleads() {
        return failure == SourceFailure.NONE
                ? leftBehind
                : kind == RedundantKind.IMU && failure == SourceFailure.ABSURD;
    }

    /** Whether it has worked for so long, while none was in use, that no better source is to be expected. */
    boolean isTheOnlyOne() {
        return isAlone(READINGS_TO_PROVE_SILENCE, 0);
    }

    private boolean isAlone(int neededReadings, long otherIntervalUs) {
        long neededUs = Math.max(Math.max(SHORTEST_SILENCE_US, kind.timeoutUs), INTERVALS_OF_SILENCE * otherIntervalUs);
        return alone >= neededReadings && aloneUs >= neededUs;
    }

    boolean isSameSensor(SourceMonitor other) {
        return source.unit() == other.source.unit();
    }

    boolean keepsGivingNonsense() {
        return failure == SourceFailure.ABSURD && badInARow >= READINGS_TO_PROVE_SILENCE;
    }

    /** It must now work for a while before it is preferred again, and twice as long after each failure. */
    void putOnProbation() {
        probationUs = Math.min(Math.max(FIRST_PROBATION_US, 2 * probationUs), Long.MAX_VALUE / 4);
        workingUs = 0;
    }

    boolean isOnProbation() {
        return workingUs < probationUs;
    }

    /** The time since its reading before the newest. */
    double stepS() {
        return stepUs / 1e6;
    }

    /** Writes what makes a channel go on from the source in use. */
    Vec3 offset(int channel, Vec3 result) {
        channels[channel].difference.significant(result);
        return result.norm() <= kind.largestOffset(channel) ? result : result.fill(0);
    }

    /** Forgets what it has seen of the source in use, which has changed. */
    void forgetComparison() {
        goodReadingsSeen = -1;
        leftBehind = false;
        for (Channel channel : channels) {
            channel.changesSeen = -1;
        }
    }

    void forgetDifference() {
        for (Channel channel : channels) {
            channel.difference.clear();
        }
    }
}
