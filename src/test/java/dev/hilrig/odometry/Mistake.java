package dev.hilrig.odometry;

import dev.hilrig.doctor.Diagnosis.Finding;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.VisionPositionEstimate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;

/** The mistakes that senders of odometry make, each with the finding and the words that name it. */
enum Mistake {
    ENU("frame", "(pose|attitude) is in ENU"),
    FLU_WORLD("frame", "(pose|attitude) is in (ENU or )?FLU"),
    FLU_BODY("frame", "body's axes are FLU"),
    ENU_POSITION("frame", "position is in ENU"),
    SWAPPED("frame", "position has x and y swapped"),
    MIRRORED_Y("frame", "position has y mirrored"),
    MIRRORED_Z("frame", "position has z mirrored"),
    CAMERA("frame", "camera is turned"),
    HEADING("frame", "heading is turned .* from the position"),
    WORLD_TURNED("frame", "heading is turned .* from north"),
    SCALAR_LAST("frame", "order x, y, z, w"),
    INVERTED("frame", "inverted"),
    JUMP("frame", "jumps .* reset_counter"),
    FRAME_ID("frame", "drops"),
    SCALE("scale", "times the distances"),
    DELAY("delay", "ms behind"),
    OTHER_CLOCK("stamps", "another clock"),
    MILLISECONDS("stamps", "milliseconds"),
    NO_STAMPS("stamps", "zero"),
    SLOW("stamps", "rate is too low"),
    WORLD_VELOCITY("velocity", "in the world frame"),
    FLU_VELOCITY("velocity", "FLU"),
    ZERO_COVARIANCE("covariance", "zero"),
    NO_COVARIANCE("covariance", "absent"),
    TINY_COVARIANCE("covariance", "far too small");

    private static final Turn TO_ENU = Turn.of(0, 1, 0, 1, 0, 0, 0, 0, -1);
    private static final Turn TO_FLU = Turn.of(1, 0, 0, 0, -1, 0, 0, 0, -1);

    private final String topic;
    private final String words;

    Mistake(String aspect, String words) {
        topic = "odometry " + aspect;
        this.words = words;
    }

    boolean needsPositions() {
        return topic.endsWith("velocity")
                || Set.of(ENU_POSITION, SWAPPED, MIRRORED_Y, MIRRORED_Z, HEADING, JUMP, FRAME_ID, SCALE)
                        .contains(this);
    }

    /** Whether there are warnings, and each names this mistake before any other that it cannot rule out. */
    boolean isNamedAlone(List<Finding> findings) {
        List<Finding> warnings = Telemetry.warnings(findings);
        return !warnings.isEmpty()
                && warnings.stream()
                        .allMatch(each -> each.topic().equals(topic)
                                && each.text().split("; or", 2)[0].matches(".*" + words + ".*"));
    }

    /** Makes the companion err, and returns the size that was drawn for a scale or a delay. */
    double commit(Companion companion, Random random, boolean px4) {
        double sign = random.nextBoolean() ? 1 : -1;
        double share = random.nextDouble();
        double size = this == SCALE ? Math.pow(1.12 + 0.9 * share * share, sign) : 0.05 + 0.25 * share;
        if (this == WORLD_VELOCITY || this == FLU_VELOCITY || this == FRAME_ID) {
            companion.messageId = Odometry.ID;
        } else if ((this == WORLD_TURNED && !px4)
                || (topic.endsWith("covariance") && companion.messageId == AttPosMocap.ID)) {
            // The heading of LOCAL_FRD is free, and ArduPilot uses no covariance of motion capture.
            companion.messageId = VisionPositionEstimate.ID;
        }
        companion.delayS = this == DELAY ? size : 0;
        companion.rateHz = this == SLOW ? 2 + 3 * share : companion.rateHz;
        Turn camera = List.of(
                        Turn.ofDegrees(0, 0, 90 * sign),
                        Turn.ofDegrees(0, 0, 180),
                        Turn.ofDegrees(0, -15 - 75 * share, 0),
                        Turn.ofDegrees(0, 0, sign * (20 + 50 * share)),
                        Turn.of(0, 0, 1, 1, 0, 0, 0, 1, 0))
                .get(random.nextInt(5));
        Turn heading = Turn.ofDegrees(0, 0, sign * (this == HEADING ? 20 + 160 * share : 45 + 135 * share));
        companion.mistake = report -> {
            switch (this) {
                case ENU -> reframe(report, TO_ENU, TO_FLU);
                case FLU_WORLD -> reframe(report, TO_FLU, TO_FLU);
                case FLU_BODY -> reframe(report, Turn.ofEuler(0, 0, 0), TO_FLU);
                case CAMERA -> reframe(report, Turn.ofEuler(0, 0, 0), camera);
                case WORLD_TURNED -> reframe(report, heading, Turn.ofEuler(0, 0, 0));
                case ENU_POSITION -> report.positionM = TO_ENU.times(report.positionM);
                case SWAPPED ->
                    report.positionM = new double[] {report.positionM[1], report.positionM[0], report.positionM[2]};
                case MIRRORED_Y -> report.positionM[1] *= -1;
                case MIRRORED_Z -> report.positionM[2] *= -1;
                case HEADING -> report.attitude = heading.times(report.attitude);
                case INVERTED -> report.attitude = report.attitude.inverse();
                case SCALAR_LAST -> {
                    double[] q = report.attitude.quaternion();
                    report.quaternion = new double[] {q[1], q[2], q[3], q[0]};
                }
                case JUMP -> report.positionM[sign > 0 ? 0 : 1] += report.progress > 0.3 + 0.5 * share ? 10 * size : 0;
                case FRAME_ID -> report.frameId = px4 ? 0 : 1;
                case SCALE -> {
                    report.positionM = Companion.sum(new double[3], report.positionM, size);
                    report.bodyVelocityMS = Companion.sum(new double[3], report.bodyVelocityMS, sign > 0 ? size : 1);
                }
                case OTHER_CLOCK ->
                    report.stampUs += px4 && sign > 0 ? Telemetry.DATE_US : Math.round(2e6 + 5e8 * share);
                case MILLISECONDS -> report.stampUs /= 1000;
                case NO_STAMPS -> report.stampUs = 0;
                case WORLD_VELOCITY -> report.bodyVelocityMS = report.attitude.times(report.bodyVelocityMS);
                case FLU_VELOCITY -> report.bodyVelocityMS = TO_FLU.times(report.bodyVelocityMS);
                case ZERO_COVARIANCE -> Arrays.fill(report.variances, 0);
                case NO_COVARIANCE -> Arrays.fill(report.variances, Double.NaN);
                case TINY_COVARIANCE ->
                    report.variances = DoubleStream.of(companion.noiseM, companion.noiseRad, 3 * companion.noiseM)
                            .map(sigma -> Math.pow(sigma / (10 + 90 * share), 2))
                            .toArray();
                case DELAY, SLOW -> {}
            }
        };
        return size;
    }

    /** Gives the whole report in another world, and of another body. */
    static void reframe(Companion.Report report, Turn world, Turn body) {
        report.positionM = world.times(report.positionM);
        report.attitude = world.times(report.attitude).times(body);
        report.bodyVelocityMS = body.inverse().times(report.bodyVelocityMS);
    }
}
