package dev.hilrig.odometry;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Finds where a stream stands still, but for its noise, while the vehicle moves. */
final class Freezes {
    /** What stands still. */
    enum FrozenPart {
        POSE,
        POSITION,
        ATTITUDE
    }

    /** Noise stays within this many sigmas, and the vehicle must move that many times as far. */
    private static final double SIGMAS = 8;

    private static final double FARTHER = 6;
    private static final double ROUNDING = 1e-7;

    /** A sound stream may start to move this long after the vehicle, and stop this long before GPS does. */
    private static final double LATEST_S = 2;

    private static final double GPS_LAG_S = 0.5;
    private static final double LONGEST_GAP_S = 1;

    /** What a brief freeze must last, and how far the stream must move in as long before it and in one step after it. */
    private static final double BRIEF_S = 0.3;

    private static final double BRIEF_M = 0.1;

    final Map<FrozenPart, Outage> found = new EnumMap<>(FrozenPart.class);

    /** The time of the last frozen pose. */
    final Map<FrozenPart, Double> frozenAtS = new EnumMap<>(FrozenPart.class);

    private final TimeSeries<ReceivedPose> poses;
    private final SensorHistory sensors;
    private final ReceivedPose[] kept;
    private final double noiseM;
    private final double noiseRad;

    /** {@code frozenAtS} gives times at which a part is already known to be frozen. */
    Freezes(TimeSeries<ReceivedPose> poses, SensorHistory sensors, Map<FrozenPart, Double> frozenAtS) {
        this.frozenAtS.putAll(frozenAtS);
        this.poses = poses;
        this.sensors = sensors;
        kept = poses.stream().toArray(ReceivedPose[]::new);
        PoseTrack track = new PoseTrack(poses, sensors.imu);
        double scatterRad = track.scatter((from, to) -> Matrices.turn(from.attitude(), to.attitude()));
        noiseM = SIGMAS * track.scatterM + ROUNDING;
        noiseRad = SIGMAS * (Double.isNaN(scatterRad) ? 0 : scatterRad) + ROUNDING;
        // A constant attitude and a position of zero stand for none, which the frame's findings say.
        boolean position = poses.stream().anyMatch(pose -> pose.positionM().norm() > 0);
        List<Quat> given = poses.stream()
                .map(ReceivedPose::attitude)
                .filter(Quat::isFinite)
                .toList();
        boolean attitude =
                given.stream().anyMatch(q -> Matrices.turn(given.get(0), q).norm() > ROUNDING);
        if (position && attitude) {
            search(FrozenPart.POSE);
        }
        if (position) {
            search(FrozenPart.POSITION);
        }
        if (attitude) {
            search(FrozenPart.ATTITUDE);
        }
    }

    /** The poses without their frozen parts. */
    TimeSeries<ReceivedPose> living() {
        TimeSeries<ReceivedPose> living = new TimeSeries<>();
        for (int i = 0; i < kept.length; i++) {
            living.add(poses.timeS(i), kept[i]);
        }
        return living;
    }

    private void search(FrozenPart part) {
        Outage outage = new Outage();
        double knownS = frozenAtS.getOrDefault(part, Double.NaN);
        int first = 0;
        while (first < kept.length) {
            int last = lastStill(part, first);
            boolean known = poses.timeS(first) <= knownS && knownS <= poses.timeS(last);
            boolean frozen =
                    last > first && (known || vehicleMoved(part, first, last) || stoppedDead(part, first, last));
            outage.note(kept[frozen ? first : Math.max(0, first - 1)].arrivalS(), frozen);
            if (frozen) {
                frozenAtS.put(part, poses.timeS(last));
                outage.note(kept[last].arrivalS(), true);
                if (last + 1 < kept.length && poses.timeS(last + 1) - poses.timeS(last) > LONGEST_GAP_S) {
                    outage.note(kept[last].arrivalS(), false);
                }
                for (int i = first; i <= last; i++) {
                    kept[i] = kept[i].without(part != FrozenPart.ATTITUDE, part != FrozenPart.POSITION);
                }
            }
            first = last + 1;
        }
        if (outage.happened()) {
            found.put(part, outage);
        }
    }

    /** The last of a run of poses that each lie within the noise of the mean of those before. */
    private int lastStill(FrozenPart part, int first) {
        Vec3 meanM = new Vec3();
        Vec3 meanRad = new Vec3();
        int last = first;
        while (last + 1 < kept.length && poses.timeS(last + 1) - poses.timeS(last) <= LONGEST_GAP_S) {
            Vec3 offM = kept[last + 1]
                    .positionM()
                    .copy()
                    .subtract(kept[first].positionM())
                    .subtract(meanM);
            Vec3 offRad = Matrices.turn(kept[first].attitude(), kept[last + 1].attitude())
                    .subtract(meanRad);
            boolean still = (part == FrozenPart.ATTITUDE || offM.norm() < noiseM)
                    && (part == FrozenPart.POSITION || offRad.norm() < noiseRad);
            if (!still) {
                break;
            }
            last++;
            meanM.addScaled(offM, 1.0 / (last - first + 1));
            meanRad.addScaled(offRad, 1.0 / (last - first + 1));
        }
        return last;
    }

    private boolean vehicleMoved(FrozenPart part, int first, int last) {
        VehicleMotion motion =
                new VehicleMotion(sensors, kept[first].arrivalS() + GPS_LAG_S, kept[last].arrivalS() - LATEST_S);
        return (part != FrozenPart.ATTITUDE && motion.travelled(FARTHER * noiseM))
                || (part != FrozenPart.POSITION && motion.turned(FARTHER * noiseRad));
    }

    /** Whether a moving stream repeated one position exactly, and then leapt on. That needs no other sensor. */
    private boolean stoppedDead(FrozenPart part, int first, int last) {
        int middle = (first + last) / 2;
        return part != FrozenPart.ATTITUDE
                && last + 1 < kept.length
                && middle < last
                && poses.timeS(last) - poses.timeS(first) > BRIEF_S
                && poses.timeS(last + 1) - poses.timeS(last) < BRIEF_S
                && distanceM(middle, last) == 0
                && distanceM(poses.from(poses.timeS(first) - BRIEF_S), first) > BRIEF_M
                && distanceM(last, last + 1) > BRIEF_M;
    }

    private double distanceM(int from, int to) {
        return poses.get(from).positionM().distance(poses.get(to).positionM());
    }
}
