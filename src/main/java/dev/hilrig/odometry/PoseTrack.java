package dev.hilrig.odometry;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A stream's poses by their times, in pieces. No piece holds a gap, a reset or a jump, so each can be differentiated. */
final class PoseTrack {
    private static final double SHORTEST_GAP_S = 0.25;
    private static final double INTERVALS_IN_GAP = 3.5;

    final TimeSeries<ReceivedPose> poses;
    final double intervalS;

    /** The steps that no motion explains, and that no reset announced. */
    final List<PoseJump> jumps = new ArrayList<>();

    /** The {@link #scatter} of the positions; 0 if there are too few. */
    final double scatterM;

    private final int[] pieces;

    PoseTrack(TimeSeries<ReceivedPose> poses, TimeSeries<SensorHistory.Inertial> imu) {
        this.poses = poses;
        intervalS = poses.intervalS();
        pieces = new int[poses.size()];
        double gapS = Math.max(SHORTEST_GAP_S, INTERVALS_IN_GAP * intervalS);
        PoseJump[] found = PoseJump.find(poses, imu);
        for (int i = 1; i < pieces.length; i++) {
            boolean reset = poses.get(i).resetCounter() != poses.get(i - 1).resetCounter();
            if (found[i] != null && !reset) {
                jumps.add(found[i]);
            }
            boolean broken = reset || found[i] != null || poses.timeS(i) - poses.timeS(i - 1) > gapS;
            pieces[i] = pieces[i - 1] + (broken ? 1 : 0);
        }
        double seenM = scatter((from, to) -> to.positionM().copy().subtract(from.positionM()));
        scatterM = Double.isNaN(seenM) ? 0 : seenM;
    }

    int size() {
        return pieces.length;
    }

    boolean unbroken(int first, int last) {
        return first >= 0 && last < pieces.length && pieces[first] == pieces[last];
    }

    boolean unbrokenOver(double fromS, double toS) {
        return unbroken(poses.from(fromS) - 1, poses.from(toS));
    }

    /** NaN outside the pieces. */
    Vec3 positionAt(double timeS) {
        int next = poses.from(timeS);
        if (!unbroken(next - 1, next)) {
            return new Vec3().fill(Double.NaN);
        }
        double share = share(next, timeS);
        return poses.get(next - 1)
                .positionM()
                .copy()
                .scale(1 - share)
                .addScaled(poses.get(next).positionM(), share);
    }

    /** Interpolates attitudes, of which there is one for each pose. NaN outside the pieces. */
    Quat attitudeAt(List<Quat> attitudes, double timeS) {
        int next = poses.from(timeS);
        if (!unbroken(next - 1, next)) {
            return new Quat(Double.NaN, 0, 0, 0);
        }
        Quat before = attitudes.get(next - 1);
        return before.copy().turn(Matrices.turn(before, attitudes.get(next)).scale(share(next, timeS)));
    }

    List<Quat> attitudes(UnaryOperator<Quat> change) {
        return poses.stream().map(ReceivedPose::attitude).map(change).toList();
    }

    /** The body rates between neighbouring attitudes. */
    TimeSeries<Vec3> rates(List<Quat> attitudes) {
        TimeSeries<Vec3> rates = new TimeSeries<>();
        for (int i = 1; i < size(); i++) {
            double stepS = poses.timeS(i) - poses.timeS(i - 1);
            rates.add(
                    poses.timeS(i) - stepS / 2,
                    Matrices.turn(attitudes.get(i - 1), attitudes.get(i)).scale(1 / stepS));
        }
        return rates;
    }

    /** The smoothed value of {@link #rates}. Each counts by its interval, so that the noise of the poses cancels. */
    Vec3 rateAt(TimeSeries<Vec3> rates, double centreS, double halfS) {
        Vec3 sum = new Vec3();
        double weights = 0;
        for (int i = rates.from(centreS - halfS); i < rates.size() && rates.timeS(i) < centreS + halfS; i++) {
            double weight = TimeSeries.weight(rates.timeS(i) - centreS, halfS) * (poses.timeS(i + 1) - poses.timeS(i));
            sum.addScaled(rates.get(i), weight);
            weights += weight;
        }
        return sum.scale(unbrokenOver(centreS - halfS, centreS + halfS) ? 1 / weights : Double.NaN);
    }

    /** The smoothed second derivative of something that each pose has. NaN unless the window lies in one piece. */
    Vec3 secondDerivative(IntFunction<Vec3> value, double centreS, double halfS) {
        Vec3 sum = new Vec3();
        if (!unbrokenOver(centreS - halfS, centreS + halfS)) {
            return sum.fill(Double.NaN);
        }
        double weights = 0;
        for (int i = poses.from(centreS - halfS); poses.timeS(i) < centreS + halfS; i++) {
            double beforeS = poses.timeS(i) - poses.timeS(i - 1);
            double afterS = poses.timeS(i + 1) - poses.timeS(i);
            double weight = TimeSeries.weight(poses.timeS(i) - centreS, halfS);
            sum.addScaled(value.apply(i + 1), weight / afterS)
                    .addScaled(value.apply(i), -weight / afterS - weight / beforeS)
                    .addScaled(value.apply(i - 1), weight / beforeS);
            weights += weight * (beforeS + afterS) / 2;
        }
        return sum.scale(1 / weights);
    }

    Vec3 accelerationAt(double centreS, double halfS) {
        return secondDerivative(i -> poses.get(i).positionM(), centreS, halfS);
    }

    /**
     * The white noise on one axis: how far each value lies from the cubic through four neighbours. Motion adds to that, so
     * the lower quartile over runs of poses is taken. NaN if there are too few.
     */
    double scatter(BiFunction<ReceivedPose, ReceivedPose, Vec3> difference) {
        int run = 20;
        DoubleStream.Builder runs = DoubleStream.builder();
        for (int first = 2; first + run + 2 < size(); first += run) {
            if (unbroken(first - 2, first + run + 1)) {
                runs.add(Math.sqrt(IntStream.range(first, first + run)
                                .mapToDouble(i -> squaredOffCubic(i, difference))
                                .sum()
                        / (3 * run)));
            }
        }
        return Measured.quantile(runs.build(), 0.25);
    }

    /** Whether every position is the same, as with a sender that has none, or has hung. */
    boolean positionIsConstant() {
        return poses.stream()
                .allMatch(pose -> pose.positionM().distance(poses.get(0).positionM()) == 0);
    }

    private double squaredOffCubic(int centre, BiFunction<ReceivedPose, ReceivedPose, Vec3> difference) {
        Vec3 off = new Vec3();
        double noiseGain = 1;
        for (int i = centre - 2; i <= centre + 2; i++) {
            double lagrange = i == centre ? 0 : 1;
            for (int j = centre - 2; j <= centre + 2; j++) {
                if (j != i && j != centre) {
                    lagrange *= (poses.timeS(centre) - poses.timeS(j)) / (poses.timeS(i) - poses.timeS(j));
                }
            }
            off.addScaled(difference.apply(poses.get(centre), poses.get(i)), lagrange);
            noiseGain += lagrange * lagrange;
        }
        return off.dot(off) / noiseGain;
    }

    private double share(int next, double timeS) {
        return (timeS - poses.timeS(next - 1)) / (poses.timeS(next) - poses.timeS(next - 1));
    }
}
