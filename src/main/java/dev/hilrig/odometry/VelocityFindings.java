package dev.hilrig.odometry;

import static dev.hilrig.odometry.OdometryFinding.say;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.odometry.OdometryFinding.Aspect;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;

/** Holds a stream's velocity against the change of its own position, in each frame that the velocity may be in. */
final class VelocityFindings {
    private static final double SPAN_S = 1;
    private static final double LEAST_SPEED_MS = 0.15;
    private static final int FEWEST_SPANS = 3;

    /** The shares of the squared motion that a sound velocity may miss, and that a wrong one must. */
    private static final double SOUND_SHARE = 0.03;

    private static final double WRONG_SHARE = 0.3;

    /** Another frame is named only if it leaves less than this share of the misfit. */
    private static final double MOST_LEFT = 0.3;

    private static final double GAIN_TOLERANCE = 0.15;

    /** One way to read a velocity: it gives the velocity in the world, from the attitude and what was sent. */
    private record VelocityReading(String text, String advice, BiFunction<Quat, Vec3, Vec3> inWorld) {}

    /** Positions and attitudes that belong together. The map takes a position into the attitudes' world. */
    private record Basis(List<Quat> attitudes, Mat3 map) {}

    /** By the indices of its first and last poses. */
    private record PoseSpan(int first, int last) {}

    private record Match(VelocityReading reading, double share, double gain) {}

    private final PoseTrack track;
    private final boolean axesAreKnown;
    private final List<PoseSpan> spans = new ArrayList<>();
    private final List<Basis> bases = new ArrayList<>();

    private VelocityFindings(StreamFit fit, boolean frameIsWrong) {
        track = fit.track;
        axesAreKnown = fit.positionFits().stream().anyMatch(AxesFit::settled);

        double leastM = Math.max(LEAST_SPEED_MS * SPAN_S, 10 * track.scatterM);
        int first = 0;
        while (first < track.size()) {
            int last = track.poses.from(track.poses.timeS(first) + SPAN_S);
            if (track.unbroken(first, last) && moved(first, last).norm() > leastM) {
                spans.add(new PoseSpan(first, last));
            }
            first = last;
        }
        // A velocity that is right must not be blamed for a mistake in the pose, so the mended pose is tried too.
        Mat3 identity = new Mat3().setDiagonal(1);
        bases.add(new Basis(track.attitudes(q -> q), identity));
        if (frameIsWrong && !fit.corrected.isEmpty()) {
            bases.add(new Basis(fit.corrected, identity));
            AxesFit axes = StreamFit.surest(fit.positionFits());
            if (axes != null) {
                bases.add(new Basis(
                        fit.corrected,
                        Matrices.product(
                                Matrices.aboutDown(fit.turnToAttitudeRad().value()), axes.axes())));
            }
        }
    }

    static List<OdometryFinding> of(PoseStream stream, StreamFit fit, boolean frameIsWrong) {
        if (!stream.sends(PoseStream.Trait.VELOCITY)) {
            return List.of(Aspect.VELOCITY.sound("none is sent"));
        }
        VelocityFindings velocity = new VelocityFindings(fit, frameIsWrong);
        if (velocity.spans.size() < FEWEST_SPANS) {
            return List.of(Aspect.VELOCITY.note(
                    "the motion was too little to tell",
                    "Move the vehicle at 0.5 m/s or more, at two headings a quarter turn apart."));
        }
        return List.of(velocity.judge(stream, fit.scale(), frameIsWrong));
    }

    private OdometryFinding judge(PoseStream stream, double scale, boolean frameIsWrong) {
        if (spans.stream()
                .allMatch(span -> track.poses.get(span.first()).velocityMS().norm() == 0)) {
            return Aspect.VELOCITY.mistake(
                    say("it is zero while the position moves at %.2f m/s", speedMS()),
                    "Send the velocity, or NaN if there is none: a zero is fused as standing still.");
        }
        List<Match> matches = readings(stream).stream().map(this::match).toList();
        Match labelled = matches.get(0);
        Match best =
                matches.stream().min(Comparator.comparingDouble(Match::share)).orElseThrow();
        if (Double.isNaN(labelled.share())) {
            return Aspect.VELOCITY.note("it is in the body frame, and cannot be checked without an attitude", "");
        }
        String off = say(
                "%.2f m/s off the position's rate of change, at %.2f m/s (RMS)",
                Math.sqrt(labelled.share()) * speedMS(), speedMS());
        String doubt = axesAreKnown ? "" : "; or else the position's axes are wrong, which this motion cannot rule out";
        if (labelled.share() > SOUND_SHARE && best.share() < Math.min(WRONG_SHARE, MOST_LEFT * labelled.share())) {
            // Where two frames fit alike, the earlier is the commoner mistake.
            Match named = matches.stream()
                    .filter(each -> each.share() <= 1.5 * best.share())
                    .findFirst()
                    .orElse(best);
            return Aspect.VELOCITY.mistake(
                    named.reading().text() + ", and so " + off + doubt,
                    named.reading().advice());
        }
        if (labelled.share() > WRONG_SHARE) {
            return frameIsWrong
                    ? Aspect.VELOCITY.note("it is " + off, "Mend the frame first.")
                    : Aspect.VELOCITY.mistake(
                            "it is " + off + ", and no usual frame fits" + doubt,
                            "Send the velocity in the frame that child_frame_id names, on the same axes as the pose.");
        }
        if (Math.abs(Math.log(labelled.gain())) > GAIN_TOLERANCE + labelled.share()
                && Math.abs(Math.log(labelled.gain() / scale)) > GAIN_TOLERANCE + labelled.share()) {
            return Aspect.VELOCITY.mistake(
                    say("it is %.3g times the position's rate of change", 1 / labelled.gain())
                            + (axesAreKnown
                                    ? ""
                                    : "; or else the position's scale is wrong, which this motion cannot rule out"),
                    "Send the position in metres, and the velocity in metres a second.");
        }
        if (matches.get(1).share() < labelled.share() + SOUND_SHARE) {
            return Aspect.VELOCITY.note(
                    "it fits, but the motion was too little to tell the body's frame from the world's",
                    "Turn the vehicle by a quarter turn, and move it again.");
        }
        return Aspect.VELOCITY.sound("in the frame that it names; " + off);
    }

    /** The first is what the message says, and the second takes the body's frame for the world's or the reverse. */
    private static List<VelocityReading> readings(PoseStream stream) {
        List<VelocityReading> readings = new ArrayList<>();
        BiFunction<Quat, Vec3, Vec3> fromBody = (q, v) -> q.rotate(v, new Vec3());
        BiFunction<Quat, Vec3, Vec3> fromWorld = (q, v) -> v;
        boolean body = stream.velocityInBody();
        String inWorld = "it is in the world frame, though child_frame_id says the body's";
        String toBody = "Turn it into the body frame, by the inverse of the attitude.";
        readings.add(new VelocityReading("", "", body ? fromBody : fromWorld));
        if (stream.carrier == PoseStream.Carrier.DATAFLASH) {
            // ArduPilot logs it after turning it by the attitude.
            readings.add(new VelocityReading(inWorld, toBody, (q, v) -> q.rotateBack(v, new Vec3())));
        }
        readings.add(
                body
                        ? new VelocityReading(inWorld, toBody, fromWorld)
                        : new VelocityReading(
                                "it is in the body frame, though it is sent as in the world's",
                                "Send it as ODOMETRY with child_frame_id 12 (BODY_FRD).",
                                fromBody));
        for (Mat3 map : List.of(
                new Mat3().set(1, 0, 0, 0, -1, 0, 0, 0, -1),
                new Mat3().set(0, 1, 0, 1, 0, 0, 0, 0, -1),
                new Mat3().setDiagonal(-1),
                new Mat3().set(0, 1, 0, 1, 0, 0, 0, 0, 1),
                new Mat3().set(-1, 0, 0, 0, 1, 0, 0, 0, 1),
                new Mat3().set(1, 0, 0, 0, -1, 0, 0, 0, 1),
                new Mat3().set(1, 0, 0, 0, 1, 0, 0, 0, -1))) {
            String text = "it " + (map.xx + map.yy + map.zz == -3 ? "is negated" : AxisWords.positionMistake(map));
            String advice = "Send " + AxisWords.formula(map) + " in place of (x, y, z).";
            readings.add(new VelocityReading(
                    text, advice, (q, v) -> (body ? fromBody : fromWorld).apply(q, map.times(v, new Vec3()))));
            readings.add(new VelocityReading(
                    text + ", in the "
                            + (body ? "world's frame and not the body's" : "body's frame and not the world's"),
                    advice + " " + (body ? toBody : "Send child_frame_id 12 (BODY_FRD)."),
                    (q, v) -> (body ? fromWorld : fromBody).apply(q, map.times(v, new Vec3()))));
        }
        return readings;
    }

    /** On the basis that suits it best. */
    private Match match(VelocityReading reading) {
        return bases.stream()
                .map(basis -> match(reading, basis))
                .min(Comparator.comparingDouble(Match::share))
                .orElseThrow();
    }

    private Match match(VelocityReading reading, Basis basis) {
        PairSums sums = new PairSums();
        for (PoseSpan span : spans) {
            Vec3 travelledM = new Vec3();
            for (int i = span.first(); i <= span.last(); i++) {
                double weightS = (track.poses.timeS(Math.min(span.last(), i + 1))
                                - track.poses.timeS(Math.max(span.first(), i - 1)))
                        / 2;
                travelledM.addScaled(
                        reading.inWorld()
                                .apply(
                                        basis.attitudes().get(i),
                                        track.poses.get(i).velocityMS()),
                        weightS);
            }
            sums.add(travelledM, basis.map().times(moved(span.first(), span.last()), new Vec3()));
        }
        return new Match(
                reading,
                sums.scaledMisfit(new Mat3().setDiagonal(1)) / sums.yy,
                Matrices.trace(sums.yx) / Matrices.trace(sums.xx));
    }

    private Vec3 moved(int first, int last) {
        return track.poses
                .get(last)
                .positionM()
                .copy()
                .subtract(track.poses.get(first).positionM());
    }

    private double speedMS() {
        return Math.sqrt(spans.stream()
                .mapToDouble(span -> moved(span.first(), span.last()).norm()
                        / (track.poses.timeS(span.last()) - track.poses.timeS(span.first())))
                .map(speed -> speed * speed)
                .average()
                .orElseThrow());
    }
}
