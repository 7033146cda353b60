package dev.hilrig.odometry;

import dev.hilrig.math.Vec3;
import dev.hilrig.odometry.AxesFit.Yardstick;
import java.util.ArrayList;
import java.util.List;

/** Holds how far a stream moves in a few seconds against GPS or a truth. Over such spans neither drifts much. */
final class DisplacementComparison {
    static final Yardstick TRUTH = new Yardstick("the truth", 0.01, 0.002, false);
    private static final Yardstick GPS = new Yardstick("GPS", 0.4, 0.003, false);

    /** A stream's drift over a span. */
    private static final double DRIFT_M = 0.03;

    /** Simulators do not stamp their truth. */
    private static final double TRUTH_TIME_SIGMA_S = 0.008;

    final AxesFit fit;

    private final PoseTrack track;
    private final TimeSeries<Vec3> referenceM;
    private final double spanS;
    private final double shiftS;

    private DisplacementComparison(Yardstick yardstick, PoseTrack track, TimeSeries<Vec3> referenceM, double spanS) {
        this.track = track;
        this.referenceM = referenceM;
        this.spanS = spanS;
        // A receiver has a delay of its own, so the shift is found anew.
        shiftS = referenceM.size() == 0
                ? 0
                : DelaySearch.coarse(delayS -> AxesFit.unexplainedShare(yardstick, pairs(delayS, 0)));

        fit = new AxesFit(yardstick, pairs(shiftS, DelaySearch.REACH_S), Math.sqrt(2) * track.scatterM, DRIFT_M);
    }

    static DisplacementComparison withTruth(PoseTrack track, TimeSeries<Vec3> trueM) {
        return new DisplacementComparison(TRUTH, track, trueM, 1.5);
    }

    static DisplacementComparison withGps(PoseTrack track, TimeSeries<Vec3> gpsM) {
        return new DisplacementComparison(GPS, track, gpsM, 4);
    }

    /** How far the stream's positions lag the reference's. */
    Measured delayS() {
        return !fit.usable()
                ? Measured.UNKNOWN
                : DelaySearch.refine(
                                shiftS,
                                3 * fit.size() / PairSums.PAIRS_PER_INDEPENDENT,
                                delayS -> fit.misfits(pairs(delayS, 0)))
                        .widened(TRUTH_TIME_SIGMA_S);
    }

    /** Only pairs that stay within a piece of the track when they are shifted by the margin. */
    private List<MotionPair> pairs(double delayS, double marginS) {
        List<MotionPair> pairs = new ArrayList<>();
        for (int first = 0; first < referenceM.size(); first = referenceM.from(referenceM.timeS(first) + spanS / 4)) {
            double fromS = referenceM.timeS(first);
            int last = referenceM.from(fromS + spanS);
            if (last < referenceM.size() && referenceM.timeS(last) - fromS < 2 * spanS) {
                double toS = referenceM.timeS(last);
                Vec3 sent = track.positionAt(toS + delayS).subtract(track.positionAt(fromS + delayS));
                if (sent.isFinite() && track.unbrokenOver(fromS + delayS - marginS, toS + delayS + marginS)) {
                    pairs.add(new MotionPair(
                            fromS, sent, referenceM.get(last).copy().subtract(referenceM.get(first)), List.of()));
                }
            }
        }
        return pairs;
    }
}
