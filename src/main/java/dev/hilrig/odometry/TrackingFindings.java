package dev.hilrig.odometry;

import static dev.hilrig.odometry.OdometryFinding.say;

import dev.hilrig.odometry.OdometryFinding.Aspect;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Names the times in which a stream gave nothing of use. */
final class TrackingFindings {
    /** A shorter outage, which the stream owns up to, is only noted. */
    private static final double HARMFUL_S = 1;

    /** The queues of a link or a logger can end one stream this long before another. */
    private static final double ENDED_S = 2;

    private TrackingFindings() {}

    static List<OdometryFinding> of(PoseStream stream, StreamFit fit) {
        List<OdometryFinding> findings = new ArrayList<>();
        fit.freezes.found.forEach((part, outage) -> findings.add(Aspect.TRACKING.mistake(
                "the " + part.name().toLowerCase(Locale.ROOT) + " is frozen " + outage.when()
                        + ", while the vehicle moves",
                "Look for a stalled camera or lost tracking, and send nothing while there is no new pose.")));
        add(
                findings,
                stream.lost,
                "it reports lost tracking (quality -1)",
                "Look at the light, the texture and the speed at that time.");
        stream.missing.forEach((part, outage) -> add(
                findings,
                outage,
                "the " + part.name().toLowerCase(Locale.ROOT) + " is missing (NaN)",
                "Look for lost tracking, or a filter that diverged, at that time."));
        if (stream.dropouts > 0) {
            findings.add(Aspect.TRACKING.note(
                    say("it fell silent for up to %.1f s; times: %d", stream.longestGapS, stream.dropouts),
                    "Unless the link or the log lost them, look for lost tracking. Fusion stops in such a gap."));
        }
        if (stream.silentS > Math.max(ENDED_S, 5 / stream.rateHz())) {
            String text =
                    say("it stops for good, and is silent from %.1f s for %.1f s", stream.lastHeardS, stream.silentS);
            String advice = "Unless it was shut down, look for a crash of the sender or a broken link.";
            findings.add(
                    stream.movedInSilence
                            ? Aspect.TRACKING.mistake(text + ", while the vehicle moves", advice)
                            : Aspect.TRACKING.note(text, advice));
        }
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
