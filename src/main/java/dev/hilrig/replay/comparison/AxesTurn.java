package dev.hilrig.replay.comparison;

import static dev.hilrig.replay.comparison.AttitudePair.down;

import dev.hilrig.config.Units;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.fit.Summaries;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A fixed turn from the IMU's axes to those of the autopilot's attitude. A tailsitter reports its hover view, which is
 * pitched by a right angle, and leaves that view in forward flight. A filter that has gone wrong is also far from the
 * autopilot, so a turn counts only if it is a right angle, or holds throughout while the vehicle tilts.
 */
final class AxesTurn {
    static final Quat NONE = new Quat();

    /** A smaller difference of tilt could be an error, and is left in. */
    private static final double MIN_RAD = Math.toRadians(15);

    /** A turn must explain the tilt to within this. */
    private static final double FIT_RAD = Math.toRadians(5);

    private static final double MIN_DURATION_S = 5;
    private static final List<Quat> RIGHT_ANGLES = Stream.of(90, -90, 180)
            .map(Math::toRadians)
            .flatMap(angle ->
                    Stream.of(new Quat().setExp(new Vec3(0, angle, 0)), new Quat().setExp(new Vec3(angle, 0, 0))))
            .toList();

    private final Quat turn;
    private final boolean switches;
    private final double share;

    private AxesTurn(Quat turn, boolean switches, double share) {
        this.turn = turn;
        this.switches = switches;
        this.share = share;
    }

    static Optional<AxesTurn> find(List<AttitudePair> pairs) {
        List<AttitudePair> far =
                pairs.stream().filter(pair -> pair.tiltRad(NONE) > MIN_RAD).toList();
        double share = (double) far.size() / pairs.size();
        if (far.isEmpty() || share * (pairs.get(pairs.size() - 1).timeS - pairs.get(0).timeS) < MIN_DURATION_S) {
            return Optional.empty();
        }
        // A half turn in roll differs from one in pitch only by yaw while the vehicle is level.
        Optional<AxesTurn> rightAngle = RIGHT_ANGLES.stream()
                .filter(turn -> misfitRad(far, turn) < FIT_RAD)
                .min(Comparator.comparingDouble(turn -> Summaries.rms(far, pair -> pair.yawRad(turn))))
                .map(turn -> new AxesTurn(turn, true, share));
        if (rightAngle.isPresent()) {
            return rightAngle;
        }
        Vec3 autopilotDown = meanDown(pairs, false);
        Quat fitted = fit(pairs, meanDown(pairs, true), autopilotDown);
        double tiltingRad = Summaries.rms(pairs, pair -> AttitudePair.angleRad(down(pair.autopilot), autopilotDown));
        double leftRad = Summaries.rms(pairs, pair -> pair.tiltRad(fitted));
        return share > 0.5 && leftRad < FIT_RAD && tiltingRad > Math.max(FIT_RAD, 3 * leftRad)
                ? Optional.of(new AxesTurn(fitted, false, 1))
                : Optional.empty();
    }

    /** The turn to take out of this pair. */
    Quat of(AttitudePair pair) {
        return !switches || pair.tiltRad(turn) < pair.tiltRad(NONE) ? turn : NONE;
    }

    double angleRad() {
        return turn.log(new Vec3()).norm();
    }

    NavigatorFinding finding() {
        Vec3 axis = turn.log(new Vec3()).scale(1 / angleRad());
        boolean hoverView = switches && Math.abs(axis.y) > 0.5 && angleRad() < 0.75 * Math.PI;
        String about = Math.abs(axis.y) > 0.95 ? " in pitch" : Math.abs(axis.x) > 0.95 ? " in roll" : "";
        return new NavigatorFinding(
                FindingTopic.AUTOPILOT_AXES,
                !hoverView,
                angleRad(),
                "The autopilot's attitude is turned by a fixed " + Units.format(angleRad(), "deg") + about
                        + " from the IMU's axes"
                        + (share < 0.99 ? " for " + Math.round(100 * share) + " % of the time" : "")
                        + (hoverView ? ", as a tailsitter's hover view is" : "") + ". That turn is taken out."
                        + (hoverView ? "" : " If the board is mounted so, give its mounting in the tuning."));
    }

    private static double misfitRad(List<AttitudePair> pairs, Quat turn) {
        return Summaries.median(pairs, pair -> pair.tiltRad(turn));
    }

    /** Wahba's problem for the verticals: a swing that joins their means, and the best twist about that mean. */
    private static Quat fit(List<AttitudePair> pairs, Vec3 filterDown, Vec3 autopilotDown) {
        Vec3 axis = new Vec3().setCross(autopilotDown, filterDown);
        Quat swing = new Quat(1 + autopilotDown.dot(filterDown), axis.x, axis.y, axis.z).normalize();
        double sin = 0;
        double cos = 0;
        for (AttitudePair pair : pairs) {
            Vec3 from = swing.rotate(down(pair.autopilot), new Vec3());
            Vec3 to = down(pair.filter);
            sin += new Vec3().setCross(from, to).dot(filterDown);
            cos += from.dot(to) - from.dot(filterDown) * to.dot(filterDown);
        }
        return new Quat().setProduct(new Quat().setExp(filterDown.copy().scale(StrictMath.atan2(sin, cos))), swing);
    }

    private static Vec3 meanDown(List<AttitudePair> pairs, boolean filters) {
        Vec3 sum = new Vec3();
        pairs.forEach(pair -> sum.add(down(filters ? pair.filter : pair.autopilot)));
        return sum.scale(1 / sum.norm());
    }
}
