package dev.hilrig.replay.comparison;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.hilrig.config.Units;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Quat;
import dev.hilrig.math.fit.Summaries;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The two attitudes, without a fixed turn between their axes and without a constant between their headings. */
final class AttitudeComparison {
    /** Headings that are nearer than this agree. */
    private static final double MIN_YAW_RAD = Math.toRadians(5);

    private final List<AttitudePair> pairs;
    private final Optional<AxesTurn> axes;
    private final List<Double> residualsRad = new ArrayList<>();
    private double yawZeroRad;

    AttitudeComparison(List<AttitudePair> pairs, AttitudePair unsettled) {
        this.pairs = pairs;
        axes = AxesTurn.find(pairs);
        int longest = 0;
        for (List<AttitudePair> stretch : pairs.stream()
                .filter(pair -> pair.hasNorth)
                .collect(groupingBy(pair -> pair.boot, TreeMap::new, toList()))
                .values()) {
            // Counted from the first, differences around a half turn do not wrap.
            double firstRad = yawRad(stretch.get(0));
            ToDoubleFunction<AttitudePair> unwrapped = pair -> firstRad + Wgs84.wrapRad(yawRad(pair) - firstRad);
            double unsettledRad = unsettled.hasNorth && stretch.get(0).boot == 0 ? yawRad(unsettled) : Double.NaN;
            double constantRad = Wgs84.wrapRad(Constants.of(stretch, unwrapped, MIN_YAW_RAD, unsettledRad));
            stretch.forEach(pair -> residualsRad.add(Wgs84.wrapRad(yawRad(pair) - constantRad)));
            if (constantRad != 0 && stretch.size() > longest) {
                longest = stretch.size();
                yawZeroRad = constantRad;
            }
        }
    }

    /** That of the longest stretch that has one. */
    double yawZeroRad() {
        return yawZeroRad;
    }

    double axesTurnRad() {
        return axes.map(AxesTurn::angleRad).orElse(0.0);
    }

    double tiltRmsRad() {
        return Summaries.rms(pairs, pair -> pair.tiltRad(turnOf(pair)));
    }

    double yawRmsRad() {
        return Summaries.rms(residualsRad, residual -> residual);
    }

    void addFindings(HeadingReferee referee, List<NavigatorFinding> findings) {
        axes.ifPresent(turn -> findings.add(turn.finding()));
        if (yawZeroRad == 0 && !(yawRmsRad() > MIN_YAW_RAD)) {
            return;
        }
        Optional<String> verdict = referee.verdict(MIN_YAW_RAD, axes.isPresent() ? yawZeroRad : Double.NaN);
        if (yawZeroRad != 0) {
            // Unlike a datum, a yaw zero means that one of the two does not know north.
            findings.add(new NavigatorFinding(
                    FindingTopic.AUTOPILOT_HEADING,
                    true,
                    yawZeroRad,
                    "The autopilot's heading is a constant " + Units.format(Math.abs(yawZeroRad), "deg")
                            + (yawZeroRad > 0 ? " right" : " left") + " of the filter's, which is taken out. "
                            + verdict.orElse("GPS does not tell which of the two is right.")));
        } else {
            verdict.ifPresent(
                    text -> findings.add(new NavigatorFinding(FindingTopic.AUTOPILOT_HEADING, true, 0, text)));
        }
    }

    private double yawRad(AttitudePair pair) {
        return pair.yawRad(turnOf(pair));
    }

    private Quat turnOf(AttitudePair pair) {
        return axes.map(turn -> turn.of(pair)).orElse(AxesTurn.NONE);
    }
}
