package dev.hilrig.odometry;

import dev.hilrig.odometry.OdometryFinding.Aspect;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Names the times in which a stream gave nothing of use. */
final class TrackingFindings {
    /** A shorter outage, which the stream owns up to, is only noted. */
    private static final double HARMFUL_S = 1;

    private TrackingFindings() {}

    static List<OdometryFinding> of(PoseStream stream, StreamFit fit) {
        List<OdometryFinding> findings = new ArrayList<>();
        fit.freezes.found.forEach((part, outage) -> findings.add(Aspect.TRACKING.mistake(
                "the " + part.name().toLowerCase(Locale.ROOT) + " is frozen " + outage.when()
                        + ", while the vehicle moves",
                "Look for a stalled camera or lost tracking, and send nothing while there is no new pose.")));
        add(findings, stream.lost, "it reports lost tracking (quality -1)",
                "Look at the light, the texture and the speed at that time.");
        return findings;
    }

    private static void add(List<OdometryFinding> findings, Outage outage, String what, String advice) {
        if (outage.happened()) {
            String text = what + " " + outage.when();
            findings.add(
                    outage.longestS() < HARMFUL_S
                            ? Aspect.TRACKING.note(text, advice)
                            : Aspect.TRACKING.mistake(text, advice));
        }
    }
}
