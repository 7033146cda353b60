package dev.hilrig.odometry;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.Odometry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one sender's messages of one kind, in bounded memory: counts over all of them, and the poses of the
 * stretches of time in which the vehicle moved most.
 */
final class PoseStream {
    /** The form in which the poses came. */
    enum Carrier {
        ODOMETRY,
        VISION_POSITION_ESTIMATE,
        ATT_POS_MOCAP,
        ULOG_VISION,
        ULOG_MOCAP,
        DATAFLASH;

        /** Whether an autopilot logged it, after taking it in and stamping it. */
        boolean onBoard() {
            return compareTo(ULOG_VISION) >= 0;
        }
    }

    /** Something that is counted for each message. */
    enum Trait {
        POSITION,
        ATTITUDE,
        VELOCITY,
        /** The quaternion's length is so far from 1 that PX4 refuses it. */
        NOT_UNIT,
        IGNORED
    }

    /** A stretch of time. Its sensors are shared with the other streams. */
    record Stretch(SensorHistory sensors, TimeSeries<ReceivedPose> poses, double motion) {}

    static final int STRETCHES_KEPT = 8;

    private static final int LOCAL_ENU = 4;
    private static final int LOCAL_FLU = 21;
    private static final double UNIT_TOLERANCE = 1e-5;
    private static final double SHORTEST_INTERVAL_S = 0.009;
    private static final double FARTHEST = 1e8;
    private static final double LONGEST_INTERVAL_S = 10;
    private static final int FROZEN_STRETCHES_KEPT = 2;
    private static final int FEWEST_PARTS = 10;
    private static final double TAIL_S = 5;
    private static final int BEST_QUALITY = 100;

    /** PX4 stops fusing after a silence this long. */
    static final double DROPOUT_S = 0.4;

    final String name;
    final Carrier carrier;
    final int systemId;
    final List<Stretch> stretches = new ArrayList<>();

    /** The newest message, for the fields that do not change. */
    final Odometry latest = new Odometry();

    /** For each kind of clock, a long run of poses on it, and how many poses there were in all. */
    final Map<StampClock.ClockKind, StampClock> clocks = new EnumMap<>(StampClock.ClockKind.class);

    final Map<StampClock.ClockKind, Long> posesOnClock = new EnumMap<>(StampClock.ClockKind.class);

    /** A quality of −1 after a better one. Some senders never give another, and their poses are examined all the same. */
    final Outage lost = new Outage();

    /** For the position, the attitude and the velocity, the times without it after it had been sent. */
    final Map<Trait, Outage> missing = new EnumMap<>(Trait.class);

    long count;
    long jumps;

    @Nullable
    PoseJump largestJump;

    /** When the last pose came, for how long the IMU went on after it, and whether the vehicle moved in that time. */
    double lastHeardS;

    double silentS;
    boolean movedInSilence;

    long dropouts;
    double longestGapS;
    private double lastArrivalS = Double.NaN;

    /** The sender's clock less the vehicle's, by TIMESYNC; NaN if that is not known. */
    private double syncOffsetS = Double.NaN;

    private final long[] traits = new long[Trait.values().length];
    private final long[] qualities = new long[BEST_QUALITY + 2];
    private final List<ReceivedPose> open = new ArrayList<>();
    private TimeSeries<ReceivedPose> tail = new TimeSeries<>();
    private double judgedUntilS = Double.NEGATIVE_INFINITY;
    private double streamingS;
    private long intervals;
    private Map<Freezes.FrozenPart, Double> frozenAtS = Map.of();
    private boolean tracked;
    private int frozenStretches;
    private boolean synchronisedThisStretch;

    PoseStream(String name, Carrier carrier, int systemId) {
        this.name = name;
        this.carrier = carrier;
        this.systemId = systemId;
    }

    /** Takes a message. The epoch is what has been added to the vehicle's clock to carry it over reboots. */
    void add(Odometry message, double arrivalS, double epochS, boolean ignored) {
        latest.timeUs = message.timeUs;
        latest.frameId = message.frameId;
        latest.childFrameId = message.childFrameId;
        latest.estimatorType = message.estimatorType;
        latest.attitude.set(message.attitude);
        boolean isLost = tracked && message.quality < 0;
        if (!tracked && message.quality >= 0) {
            // What came before was the sender starting up.
            tracked = true;
            qualities[0] = 0;
            open.replaceAll(early -> early.without(true, true));
        }
        lost.note(arrivalS, isLost);
        qualities[Math.max(-1, Math.min(BEST_QUALITY, message.quality)) + 1] += isLost ? 0 : 1;
        double norm = message.attitude.norm();
        ReceivedPose pose = new ReceivedPose(
                arrivalS,
                message.timeUs / 1e6 + epochS,
                zDown(message.positionM, message.frameId),
                message.attitude.copy().normalize(),
                zDown(message.velocityMS, message.childFrameId),
                new Vec3(
                        variance(message.poseCovariance, 0),
                        variance(message.poseCovariance, 3),
                        variance(message.velocityCovariance, 0)),
                message.resetCounter);
        count++;
        countPart(Trait.POSITION, pose.positionM().isFinite(), arrivalS, isLost);
        countPart(Trait.ATTITUDE, pose.attitude().isFinite(), arrivalS, isLost);
        countPart(Trait.VELOCITY, pose.velocityMS().isFinite(), arrivalS, isLost);
        count(Trait.NOT_UNIT, norm > 0 && Math.abs(norm - 1) > UNIT_TOLERANCE);
        count(Trait.IGNORED, ignored && !isLost);
        countGap(arrivalS - lastArrivalS);
        lastArrivalS = arrivalS;
        lastHeardS = arrivalS;
        silentS = 0;
        movedInSilence = false;
        if (open.isEmpty() || !tooSoon(open.get(open.size() - 1), pose)) {
            open.add(isLost ? pose.without(true, true) : pose);
        }
    }

    /** Takes the offset that one answer to TIMESYNC shows. The least is best, since it holds the question's travel. */
    void synchronise(double offsetS) {
        syncOffsetS = synchronisedThisStretch ? Math.min(syncOffsetS, offsetS) : offsetS;
        synchronisedThisStretch = true;
    }

    boolean synchronised() {
        return !Double.isNaN(syncOffsetS);
    }

    /** Whether most messages have this trait. */
    boolean mostly(Trait trait) {
        return 2 * traits[trait.ordinal()] > count;
    }

    /** Whether the stream has this part of a pose, if only for a time. */
    boolean sends(Trait part) {
        return traits[part.ordinal()] >= FEWEST_PARTS || mostly(part);
    }

    /** Messages a second, apart from long silences; NaN before there are two. */
    double rateHz() {
        return intervals == 0 ? Double.NaN : intervals / streamingS;
    }

    int medianQuality() {
        long all = Arrays.stream(qualities).sum();
        int quality = -1;
        for (long upTo = qualities[0]; 2 * upTo < all; upTo += qualities[quality + 1]) {
            quality++;
        }
        return quality;
    }

    int openPoses() {
        return open.size();
    }

    boolean velocityInBody() {
        // BODY_NED and BODY_OFFSET_NED are older names.
        return latest.childFrameId == Odometry.BODY_FRD || latest.childFrameId == 8 || latest.childFrameId == 9;
    }

    /** Whether PX4 turns a position or a velocity in this frame into one with z down. */
    static boolean isZUp(int frameId) {
        return frameId == LOCAL_ENU || frameId == LOCAL_FLU;
    }

    /** Ends the stretch, in which the vehicle's sensors gave this. */
    void close(SensorHistory sensors, double motion) {
        if (open.size() > 1) {
            if (synchronised()) {
                open.replaceAll(pose -> pose.restamped(pose.stampS() - syncOffsetS));
            }
            StampClock clock = StampClock.of(open, sensors.arrivalDoubtS());
            if (open.size() > posesOnClock.getOrDefault(clock.kind(), 0L) / 2) {
                clocks.put(clock.kind(), clock);
            }
            posesOnClock.merge(clock.kind(), (long) open.size(), Long::sum);
            TimeSeries<ReceivedPose> poses = new TimeSeries<>();
            clock.inOrder(open).forEach(pose -> poses.add(clock.timeS(pose), pose));
            Freezes freezes = new Freezes(afterTail(poses), sensors, frozenAtS);
            frozenAtS = freezes.frozenAtS;
            TimeSeries<ReceivedPose> living = freezes.living();
            countJumps(living, sensors);
            long usable = living.stream()
                    .skip(Math.max(0, living.size() - poses.size()))
                    .filter(pose ->
                            pose.positionM().isFinite() || pose.attitude().isFinite())
                    .count();
            // The first freezes are kept however little else they show, so that a long log names them too.
            boolean evidence = !freezes.found.isEmpty() && frozenStretches++ < FROZEN_STRETCHES_KEPT;
            stretches.add(new Stretch(
                    sensors,
                    poses,
                    evidence ? Double.POSITIVE_INFINITY : motion * Math.min(1, usable / (20 * rateHz()))));
            if (stretches.size() > STRETCHES_KEPT) {
                stretches.remove(Collections.min(stretches, Comparator.comparingDouble(Stretch::motion)));
            }
        }
        if (sensors.imu.size() > 0 && sensors.imu.lastS() > lastHeardS) {
            VehicleMotion since =
                    new VehicleMotion(sensors, Math.max(lastHeardS, sensors.imu.timeS(0)), sensors.imu.lastS());
            silentS += since.toS() - since.fromS();
            movedInSilence |= since.turned(0) || since.travelled(0);
        }
        open.clear();
        synchronisedThisStretch = false;
    }

    /** The end of the stretch before goes first, so that a jump or a freeze at the seam is seen too. */
    private TimeSeries<ReceivedPose> afterTail(TimeSeries<ReceivedPose> poses) {
        TimeSeries<ReceivedPose> joined = tail;
        joined.addAll(poses);
        tail = new TimeSeries<>();
        for (int i = joined.from(joined.lastS() - TAIL_S); i < joined.size(); i++) {
            tail.add(joined.timeS(i), joined.get(i));
        }
        return joined;
    }

    private void countJumps(TimeSeries<ReceivedPose> joined, SensorHistory sensors) {
        for (PoseJump jump : new PoseTrack(joined, sensors.imu).jumps) {
            if (jump.timeS() > judgedUntilS) {
                jumps++;
                if (largestJump == null || size(jump) > size(largestJump)) {
                    largestJump = jump;
                }
            }
        }
        judgedUntilS = open.get(open.size() - 1).arrivalS();
    }

    /** Forgets what cannot be compared across a reboot of the vehicle. */
    void restart() {
        tail = new TimeSeries<>();
        lastArrivalS = Double.NaN;
        syncOffsetS = Double.NaN;
    }

    private static double size(PoseJump jump) {
        return jump.distanceM() + jump.angleRad();
    }

    private void countGap(double gapS) {
        if (gapS >= 0) {
            boolean dropout = intervals >= 10 && gapS > Math.max(DROPOUT_S, 5 / rateHz());
            if (dropout) {
                dropouts++;
                longestGapS = Math.max(longestGapS, gapS);
            } else if (gapS < LONGEST_INTERVAL_S) {
                streamingS += gapS;
                intervals++;
            }
        }
    }

    private static boolean tooSoon(ReceivedPose last, ReceivedPose next) {
        double stepS = next.stampS() - last.stampS();
        // A router may also pass one message on twice.
        return next.arrivalS() - last.arrivalS() < SHORTEST_INTERVAL_S && stepS >= 0 && stepS < SHORTEST_INTERVAL_S;
    }

    private void countPart(Trait part, boolean has, double arrivalS, boolean isLost) {
        missing.computeIfAbsent(part, key -> new Outage()).note(arrivalS, !has && !isLost && sends(part));
        count(part, has);
    }

    private void count(Trait trait, boolean has) {
        traits[trait.ordinal()] += has ? 1 : 0;
    }

    private static Vec3 zDown(Vec3 sent, int frameId) {
        if (!(sent.norm() < FARTHEST)) {
            return new Vec3().fill(Double.NaN);
        }
        return switch (frameId) {
            case LOCAL_ENU -> new Vec3(sent.y, sent.x, -sent.z);
            case LOCAL_FLU -> new Vec3(sent.x, -sent.y, -sent.z);
            default -> sent.copy();
        };
    }

    /** The largest of three variances, or the least if that is not positive. NaN first marks them all as unknown. */
    private static double variance(double[] covariance, int first) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int at : Odometry.VARIANCES.subList(first, first + 3)) {
            least = Math.min(least, covariance[at]);
            most = Math.max(most, covariance[at]);
        }
        return Double.isNaN(covariance[0]) ? Double.NaN : least <= 0 ? least : most;
    }
}
