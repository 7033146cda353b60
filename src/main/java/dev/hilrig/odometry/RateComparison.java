package dev.hilrig.odometry;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Holds the rate of turn of a stream's attitude against the gyro. Both are smoothed alike, around the IMU's own sample
 * times. A slow IMU is so never interpolated or integrated, and the few samples of a telemetry radio still count.
 */
final class RateComparison {
    private static final double SHORTEST_HALF_S = 0.1;
    private static final int MOST_COARSE_WINDOWS = 600;
    private static final int FEWEST_WINDOWS = 12;

    /** What is not known of the delay of the IMU's own filters. */
    private static final double IMU_LAG_SIGMA_S = 0.003;

    /** The gyro must show this many times more motion than chance would, for a delay to mean anything. */
    private static final double LEAST_SIGNAL = 100;

    private final PoseTrack track;
    private final double halfS;
    private final TimeSeries<Vec3> gyroRadS = new TimeSeries<>();

    RateComparison(PoseTrack track, TimeSeries<SensorHistory.Inertial> imu) {
        this.track = track;
        halfS = Math.max(SHORTEST_HALF_S, 2.2 * track.intervalS);
        for (int i = 0; i < imu.size(); i = Math.max(i + 1, imu.from(imu.timeS(i) + 0.9 * SHORTEST_HALF_S))) {
            gyroRadS.add(imu.timeS(i), imu.mean(imu.timeS(i), halfS, SensorHistory.Inertial::gyroRadS));
        }
    }

    /** The stream's rates as x and the gyro's as y, without their means. */
    PairSums sums(List<Quat> attitudes, double delayS) {
        return sums(track.rates(attitudes), delayS, 1);
    }

    /** A first delay, which needs no knowledge of the frame: any linear map of the rates in the body or the world may fit. */
    double coarseDelayS() {
        TimeSeries<Vec3> body = track.rates(track.attitudes(q -> q));
        TimeSeries<Vec3> world = track.rates(track.attitudes(QuaternionReading.CONJUGATE::mend));
        int stride = 1 + gyroRadS.size() / MOST_COARSE_WINDOWS;
        Mat3 identity = new Mat3().setDiagonal(1);
        return DelaySearch.coarse(delayS -> {
            PairSums inBody = sums(body, delayS, stride);
            double free =
                    Math.min(inBody.leastMisfit(), sums(world, delayS, stride).leastMisfit());
            // In a steady circle a delay looks like a turned frame. Of the two, the frame as it is sent is preferred.
            double misfit = Math.min(inBody.scaledMisfit(identity), 1.2 * free + 0.005 * inBody.yy);
            return inBody.count < FEWEST_WINDOWS ? Double.NaN : misfit / inBody.yy;
        });
    }

    /** The delay behind the IMU's stamps, of attitudes that have been brought onto the IMU's axes. */
    Measured delayS(List<Quat> attitudes, double guessS) {
        TimeSeries<Vec3> rates = track.rates(attitudes);
        PairSums atGuess = sums(rates, guessS, 1);
        double misfit = atGuess.scaledMisfit(new Mat3().setDiagonal(1));
        if (atGuess.count < FEWEST_WINDOWS || !(atGuess.yy - misfit > LEAST_SIGNAL * misfit / (3 * atGuess.count))) {
            return Measured.UNKNOWN;
        }
        double reachS = halfS + DelaySearch.REACH_S;
        int[] usable = IntStream.range(0, gyroRadS.size())
                .filter(i -> IntStream.of(-1, 0, 1)
                                .allMatch(side -> track.rateAt(
                                                rates, gyroRadS.timeS(i) + guessS + side * DelaySearch.REACH_S, halfS)
                                        .isFinite())
                        && track.unbrokenOver(gyroRadS.timeS(i) + guessS - reachS, gyroRadS.timeS(i) + guessS + reachS))
                .toArray();
        Vec3 biasRadS = new Vec3();
        for (int i : usable) {
            biasRadS.addScaled(residual(rates, i, guessS), 1.0 / usable.length);
        }
        // A slow IMU's windows do not overlap.
        double independent = 3.0 * usable.length / Math.max(1, halfS / gyroRadS.intervalS());
        return DelaySearch.refine(guessS, independent, delayS -> {
                    double[] blocks = new double[Jackknife.BLOCKS];
                    for (int i : usable) {
                        Vec3 residual = residual(rates, i, delayS).subtract(biasRadS);
                        blocks[Jackknife.blockOf(gyroRadS.timeS(i))] += residual.dot(residual);
                    }
                    return blocks;
                })
                .widened(IMU_LAG_SIGMA_S);
    }

    private Vec3 residual(TimeSeries<Vec3> rates, int window, double delayS) {
        return track.rateAt(rates, gyroRadS.timeS(window) + delayS, halfS).subtract(gyroRadS.get(window));
    }

    private PairSums sums(TimeSeries<Vec3> rates, double delayS, int stride) {
        PairSums sums = new PairSums();
        for (int i = 0; i < gyroRadS.size(); i += stride) {
            sums.add(track.rateAt(rates, gyroRadS.timeS(i) + delayS, halfS), gyroRadS.get(i));
        }
        return sums.centred();
    }
}
