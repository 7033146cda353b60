package dev.hilrig.odometry;

import static dev.hilrig.odometry.OdometryFinding.say;

import dev.hilrig.odometry.OdometryFinding.Aspect;
import dev.hilrig.odometry.PoseStream.Trait;
import java.util.ArrayList;
import java.util.List;

/** Holds the sigmas that a stream claims against the errors that it is seen to have. */
final class CovarianceFindings {
    /** An error must be this many times its sigma for that to be far too small. */
    private static final double FAR = 4;

    /** At longer intervals, motion cannot be told from scatter. */
    private static final double LONGEST_INTERVAL_S = 0.15;

    /**
     * One part of a pose.
     *
     * @param seen its error on one axis, which is a lower bound; NaN if it is not known
     * @param best no sensor does better than this, and less scatter is of no account
     */
    private record PosePart(int index, String name, String unit, double seen, double best) {
        boolean isIn(ReceivedPose pose) {
            return index == 1
                    ? pose.attitude().isFinite()
                    : (index == 0 ? pose.positionM() : pose.velocityMS()).isFinite();
        }
    }

    private CovarianceFindings() {}

    static List<OdometryFinding> of(PoseStream stream, StreamFit fit, OdometryIntake intake) {
        if (stream.carrier == PoseStream.Carrier.DATAFLASH) {
            return List.of(Aspect.COVARIANCE.note(
                    "ArduPilot does not log what was sent", "Examine the link or a telemetry log."));
        }
        List<String> problems = new ArrayList<>();
        List<String> claims = new ArrayList<>();
        List<String> floors = new ArrayList<>();
        for (PosePart part : parts(stream, fit)) {
            List<ReceivedPose> given =
                    fit.track.poses.stream().filter(part::isIn).toList();
            if (given.isEmpty()) {
                continue;
            }
            double variance = Measured.median(
                    given.stream().mapToDouble(pose -> pose.variances().get(part.index())));
            long absent = given.stream()
                    .filter(pose -> !Double.isFinite(pose.variances().get(part.index())))
                    .count();
            double sigma = Math.sqrt(variance);
            String scatters =
                    part.seen() > part.best() ? say(" (it is off by %.2g %s or more)", part.seen(), part.unit()) : "";
            int before = problems.size();
            if (2 * absent > given.size() || variance <= 0) {
                problems.add(say(
                        "the %s's is %s%s",
                        part.name(), variance == 0 ? "zero" : variance < 0 ? "negative" : "absent", scatters));
            } else if (part.seen() > FAR * Math.max(sigma, part.best()) || sigma < part.best() / 8) {
                problems.add(say(
                        "the %s's is far too small, with a sigma of %.2g %s%s",
                        part.name(), sigma, part.unit(), scatters));
            } else {
                claims.add(say("%.2g %s", sigma, part.unit()));
            }
            if (problems.size() > before && !intake.noiseParameters().isEmpty()) {
                floors.add(intake.noiseParameters().get(part.index())
                        + (part.seen() > part.best() ? say(" to %.2g or more", 2 * part.seen()) : ""));
            }
        }
        if (problems.isEmpty()) {
            return claims.isEmpty()
                    ? List.of()
                    : List.of(Aspect.COVARIANCE.sound(
                            "it claims sigmas of " + String.join(", ", claims) + ", which its scatter allows"));
        }
        String text = String.join("; ", problems);
        String ignored = intake.ignoresCovariance(stream);
        String set = floors.isEmpty() ? "" : "set " + String.join(", ", floors) + ".";
        return List.of(
                ignored.isEmpty()
                        ? Aspect.COVARIANCE.mistake(
                                text,
                                "Send each variance, the square of its error, at 0, 6, 11, 15, 18 and 20 of the covariance."
                                        + (set.isEmpty()
                                                ? ""
                                                : " Until then the autopilot goes by its least sigmas, so " + set))
                        : Aspect.COVARIANCE.note(text, "That does no harm, since " + ignored + ". Instead, " + set));
    }

    private static List<PosePart> parts(PoseStream stream, StreamFit fit) {
        PoseTrack track = fit.track;
        double usable = track.intervalS < LONGEST_INTERVAL_S ? 1 : Double.NaN;
        // A wrong scale is not held against the covariance as well.
        double perMetre = usable / Math.max(1, fit.scale());
        List<PosePart> parts = new ArrayList<>();
        if (stream.sends(Trait.POSITION)) {
            double seenM = track.scatterM * perMetre;
            AxesFit truth = fit.earthFits.get(0);
            // A displacement holds the errors of two poses on three axes, so its lower quartile is 1.5 sigmas.
            double driftM = truth.usable() ? truth.quietError() / 1.5 - truth.yardstick.floorSigma() : 0;
            parts.add(new PosePart(0, "position", "m", driftM > seenM ? driftM : seenM, 1e-3));
        }
        if (stream.sends(Trait.ATTITUDE) && fit.attitude != null) {
            parts.add(new PosePart(
                    1,
                    "attitude",
                    "rad",
                    fit.attitudeUnexplained ? Double.NaN : fit.attitudeScatterRad() * usable,
                    1e-3));
        }
        if (stream.sends(Trait.VELOCITY)
                && track.poses.stream().anyMatch(pose -> pose.velocityMS().norm() > 0)) {
            double seenMS = track.scatter((from, to) -> to.velocityMS().copy().subtract(from.velocityMS()));
            parts.add(new PosePart(2, "velocity", "m/s", seenMS * perMetre, 3e-3));
        }
        return parts;
    }
}
