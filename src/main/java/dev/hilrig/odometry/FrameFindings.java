package dev.hilrig.odometry;

import static dev.hilrig.odometry.AxisWords.degrees;
import static dev.hilrig.odometry.OdometryFinding.say;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.odometry.OdometryFinding.Aspect;
import dev.hilrig.odometry.PoseStream.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what is wrong with the axes of a stream's attitude and position, and with its heading. */
final class FrameFindings {
    static final String JUMPS = "it jumps";
    static final String HOW_TO_MOVE =
            "Tilt and turn the vehicle about all three axes, and move it briskly by a metre or more forward, sideways and up,"
                    + " for 30 s. On a link, give --duration 40s.";

    /** A turn that is less than this, and three sigmas, does no harm. */
    private static final double TURN_TOLERANCE_RAD = Math.toRadians(6);

    /** Beyond this, an angle has not been measured. */
    private static final double USEFUL_SIGMA_RAD = Math.toRadians(10);

    private static final double SQUARE_RAD = Math.toRadians(5);

    /** A barometer drifts by less than this in some minutes. The height by GPS wanders too far to serve. */
    private static final double LEAST_BARO_M = 3;

    private static final double FAST_IMU_S = 0.025;
    private static final double SLOW_POSES_S = 0.18;

    private record Explanation(String text, String advice) {}

    private final PoseStream stream;
    private final StreamFit fit;
    private final OdometryIntake intake;
    private final @Nullable AxesFit axes;
    private final List<OdometryFinding> findings = new ArrayList<>();

    /** Whether the attitude's world was levelled by a large turn, which leaves its heading open. */
    private final boolean worldTurned;

    private FrameFindings(PoseStream stream, StreamFit fit, OdometryIntake intake) {
        this.stream = stream;
        this.fit = fit;
        this.intake = intake;
        axes = StreamFit.surest(fit.positionFits());
        worldTurned = fit.attitude != null
                && !fit.attitudeUnexplained
                && fit.attitude.named().down().z < 0.9;
    }

    static List<OdometryFinding> of(PoseStream stream, StreamFit fit, OdometryIntake intake) {
        FrameFindings frame = new FrameFindings(stream, fit, intake);
        frame.attitude();
        frame.position();
        frame.constantAxes();
        if (frame.findings.stream().noneMatch(OdometryFinding::isMistake)) {
            frame.heading();
        }
        frame.jumps();
        if (frame.findings.stream().noneMatch(OdometryFinding::isMistake)) {
            frame.whatWasSeen();
        }
        return frame.findings;
    }

    private void attitude() {
        AttitudeFit attitude = fit.attitude;
        if (attitude == null || (fit.attitudeUnexplained && fit.track.intervalS > SLOW_POSES_S)) {
            return;
        }
        if (fit.attitudeUnexplained) {
            double[] turning = attitude.turningRadS();
            mistake(
                    say(
                            "the attitude does not follow the gyro and gravity in any frame: it turns at %d deg/s, and the gyro at %d (RMS)",
                            degrees(turning[0]), degrees(turning[1])),
                    "Check that the angles are in radians, that the sensor is tracking and is fixed to this vehicle, and that it is under 1.5 s late.");
            return;
        }
        Explanation best = explain(attitude.named());
        if (!best.text().isEmpty()) {
            List<String> rivals = attitude.rivals().stream()
                    .map(rival -> explain(rival).text())
                    .filter(text -> !text.isEmpty() && !text.equals(best.text()))
                    .distinct()
                    .limit(2)
                    .toList();
            boolean unsure = !rivals.isEmpty() && attitude.mountingSigmaRad() > SQUARE_RAD;
            mistake(
                    best.text()
                            + (rivals.isEmpty()
                                    ? ""
                                    : "; or, as this motion cannot rule out, " + String.join("; or ", rivals)),
                    best.advice() + (unsure ? " To be sure: " + HOW_TO_MOVE : ""));
        }
    }

    private Explanation explain(AttitudeModel model) {
        List<String> texts = new ArrayList<>();
        List<String> advice = new ArrayList<>();
        if (model.reading() != QuaternionReading.AS_SENT) {
            texts.add(model.reading().text);
            advice.add(model.reading().advice);
        }
        boolean flu = Matrices.turn(AttitudeModel.flu(), model.mounting()).norm() < SQUARE_RAD;
        boolean up = Matrices.angleRad(model.down(), new Vec3(0, 0, -1)) < SQUARE_RAD;
        double tiltRad = Matrices.angleRad(model.down(), new Vec3(0, 0, 1));
        if (up) {
            Explanation world = zUp(flu);
            texts.add(world.text());
            advice.add(world.advice());
        } else if (tiltRad > SQUARE_RAD) {
            String axis = AxisWords.axis(model.down());
            texts.add(say("the attitude's world is tilted by %d deg", degrees(tiltRad))
                    + (axis.isEmpty() || axis.equals("z") ? "" : ", with " + axis + " pointing down"));
            advice.add("Level it by gravity: send " + AxisWords.quaternion(model.levelling()) + " * q.");
        }
        if (flu && !up) {
            texts.add("the body's axes are FLU (forward, left, up), not FRD");
            advice.add("Send q * (0, 1, 0, 0), and a body velocity as (x, -y, -z).");
        } else if (!flu && model.mounting().log(new Vec3()).norm() > SQUARE_RAD) {
            Explanation camera = turnedCamera(model.mounting());
            texts.add(camera.text());
            advice.add(camera.advice());
        }
        return new Explanation(String.join(", and ", texts), String.join(" ", advice));
    }

    /** ENU and a world that is forward, left, up differ only in their heading. */
    private Explanation zUp(boolean flu) {
        Measured heading = fit.headingRad;
        boolean nwu = heading.known() && Math.abs(heading.value() + Math.PI / 2) < Math.PI / 6;
        boolean enu = heading.known() && Math.abs(heading.value()) < Math.PI / 6;
        boolean positionToo = positionFollowsAttitude();
        String text = say(
                "the %s is in %s, with z up%s",
                positionToo ? "pose" : "attitude",
                enu ? "ENU" : nwu ? "FLU or NWU" : "ENU or FLU",
                flu ? " and the body's axes FLU, as in ROS" : "");
        String advice = say(
                "Send %s%s * q%s.",
                positionToo ? "the position as " + (nwu ? "(x, -y, -z)" : "(y, x, -z)") + " and the attitude as " : "",
                AxisWords.quaternion(nwu ? AttitudeModel.flu() : AttitudeModel.enu()),
                flu ? " * (0, 1, 0, 0), and a body velocity as (x, -y, -z)" : "");
        if (PoseStream.isZUp(stream.latest.frameId)) {
            advice += " For this frame_id PX4 converts the position, but not the attitude.";
        }
        return new Explanation(text, advice);
    }

    private Explanation turnedCamera(Quat mounting) {
        String axesText = AxisWords.bodyAxes(new Mat3().setRotation(mounting));
        // Looking straight up or down, roll and yaw are one turn.
        boolean steep = Math.abs(mounting.pitchRad()) > Math.toRadians(80);
        String angles = steep
                ? say("pitch %d", degrees(mounting.pitchRad()))
                : say(
                        "roll %d, pitch %d, yaw %d",
                        degrees(mounting.rollRad()), degrees(mounting.pitchRad()), degrees(mounting.yawRad()));
        String orient = switch (axesText) {
            case "x right, y back, z down" -> "2";
            case "x back, y left, z down" -> "4";
            case "x left, y forward, z down" -> "6";
            case "x up, y right, z forward" -> "24";
            case "x down, y right, z back" -> "25";
            default -> "";
        };
        return new Explanation(
                say(
                        "the camera is turned by %d deg from the vehicle's axes (%s)",
                        degrees(mounting.log(new Vec3()).norm()),
                        axesText.isEmpty() || axesText.equals("x forward, y right, z down")
                                ? angles
                                : angles + ": " + axesText),
                "Send the vehicle's attitude, q * "
                        + AxisWords.quaternion(mounting.copy().conjugate())
                        + ", and a body velocity on the vehicle's axes."
                        + (intake.isArduPilot() && !orient.isEmpty()
                                ? " With VISO_TYPE=2, VISO_ORIENT=" + orient + " does so for the attitude."
                                : ""));
    }

    /** Takes the position's mended axes to the attitude's levelled world, or else to north. */
    private double positionTurnRad() {
        Measured toAttitudeRad = fit.turnToAttitudeRad();
        return (toAttitudeRad.sigma() < SQUARE_RAD ? toAttitudeRad : toAttitudeRad.or(fit.turnToNorthRad())).value();
    }

    /** Whether the position is in the same turned world as the attitude. */
    private boolean positionFollowsAttitude() {
        if (axes == null || fit.attitude == null || !worldTurned) {
            return false;
        }
        Mat3 map = Matrices.product(Matrices.aboutDown(fit.turnToAttitudeRad().value()), axes.axes());
        Mat3 levelling = new Mat3().setRotation(fit.attitude.fitted().levelling());
        return fit.turnToAttitudeRad().known()
                ? Matrices.dot(map, levelling) > 1 + 2 * Math.cos(Math.PI / 6)
                : Matrices.row(map, 2).dot(Matrices.row(levelling, 2)) > 0.9;
    }

    private void position() {

        if (fit.track.positionIsConstant() && fit.track.poses.get(0).positionM().norm() == 0) {
            findings.add(Aspect.FRAME.note(
                    "its position is always zero, which must not be fused", "If there is none, send NaN."));
        } else if (axes == null) {
            contradiction()
                    .ifPresent(
                            each -> mistake(
                                    "the position does not follow " + each.yardstick.name() + " on any axes",
                                    "Check that the sensor is tracking, that it is fixed to this vehicle, and that it is under 1.5 s late."));
        } else if (positionFollowsAttitude()) {
            if (fit.attitude != null && !fit.attitude.named().zUp()) {
                mistake("the position is in the same tilted world", "Turn it by the same quaternion.");
            }
        } else if (!axes.axesAsSent()) {
            Mat3 map = Matrices.product(Matrices.aboutDown(positionTurnRad()), axes.axes());
            String formula = AxisWords.formula(map);
            mistake(
                    say("the position %s, by %s", AxisWords.positionMistake(map), axes.yardstick.name())
                            + (axes.settled() ? "" : "; the motion did not try every axis"),
                    formula.isEmpty()
                            ? say(
                                    "Send %s in place of (x, y, z), and turn that by %d deg about down.",
                                    AxisWords.formula(axes.axes()), degrees(positionTurnRad()))
                            : "Send " + formula + " in place of (x, y, z).");
        }
    }

    /** A planar odometry sends a constant for the axis that it lacks. That is sound only on a floor. */
    private void constantAxes() {
        List<Vec3> sent = fit.track.poses.stream()
                .map(ReceivedPose::positionM)
                .filter(Vec3::isFinite)
                .toList();
        int[] constant = IntStream.range(0, 3)
                .filter(axis -> sent.stream()
                        .allMatch(each -> each.get(axis) == sent.get(0).get(axis)))
                .toArray();
        if (constant.length == 3) {
            return;
        }
        boolean byTruth = fit.sensors.trueM.size() > 0;
        TimeSeries<?> series = byTruth ? fit.sensors.trueM : fit.sensors.pressureHeightM;
        double[] heightsM = IntStream.range(0, series.size())
                .filter(i -> fit.track.positionAt(series.timeS(i)).isFinite())
                .mapToDouble(i -> byTruth ? fit.sensors.trueM.get(i).z : fit.sensors.pressureHeightM.get(i))
                .toArray();
        double climbM =
                Measured.quantile(Arrays.stream(heightsM), 0.98) - Measured.quantile(Arrays.stream(heightsM), 0.02);
        for (int axis : constant) {
            String text = say(
                    "the position's %c is always %.2f",
                    "xyz".charAt(axis), sent.get(0).get(axis));
            String advice = "If it is not measured, do not let the autopilot fuse it.";
            if (axis == 2 && climbM > (byTruth ? VehicleMotion.LEAST_TRUE_M : LEAST_BARO_M)) {
                mistake(
                        text
                                + say(
                                        ", while the height changes by %.1f m by %s",
                                        climbM, byTruth ? "the truth" : "the barometer"),
                        "Send the height. " + advice);
            } else {
                findings.add(Aspect.FRAME.note(text, advice));
            }
        }
    }

    /** GPS can wander and a slow IMU can alias, so short of a truth it takes a fast IMU, at every width of window. */
    private Optional<AxesFit> contradiction() {
        boolean byImu = fit.sensors.imu.intervalS() < FAST_IMU_S
                && fit.inertialFits.stream().allMatch(AxesFit::contradicts);
        return fit.positionFits().stream()
                .filter(each -> each.contradicts() && (byImu || each.yardstick.equals(DisplacementComparison.TRUTH)))
                .findFirst();
    }

    private void heading() {
        Measured apartRad = fit.turnToAttitudeRad();
        Measured northRad = fit.turnToNorthRad().or(fit.headingRad);
        String orMirrored =
                axes == null || axes.settled() ? "" : "; or its axes are mirrored, which this motion cannot rule out";
        if (isTurned(apartRad)) {
            Measured positionRad =
                    fit.turnToNorthRad().or(fit.headingRad.turnFrom(new Measured(-apartRad.value(), apartRad.sigma())));
            boolean positionIsNorth = positionRad.sigma() < USEFUL_SIGMA_RAD
                    && Math.abs(positionRad.value()) < Math.abs(apartRad.value()) / 2;
            String turnAttitude = say("add %d deg to the yaw", -degrees(apartRad.value()));
            String turnPosition = say("turn the position by %d deg about down", degrees(apartRad.value()));
            String formula = AxisWords.formula(Matrices.aboutDown(apartRad.value()));
            turnPosition += formula.isEmpty() || formula.equals("(x, y, z)") ? "" : ", which is to send " + formula;
            mistake(
                    say(
                                    "the heading is turned by %d deg from the position's axes (± %.0f)",
                                    degrees(apartRad.value()), sigmasDeg(apartRad))
                            + orMirrored,
                    positionIsNorth
                            ? "The position is true to north, so " + turnAttitude + "."
                            : "Bring both into one frame: " + turnPosition + "; or " + turnAttitude + ".");
        } else if (isTurned(northRad)) {
            boolean byCompass = fit.headingByCompass && northRad.equals(fit.headingRad);
            String text = say(
                    "the heading is turned by %d deg from north (± %.0f)%s",
                    -degrees(northRad.value()), sigmasDeg(northRad), byCompass ? ", by the compass" : "");
            if (intake.takesXForNorth(stream) && !(intake.takesHeading() && fit.sensors.gpsM.size() == 0)) {
                mistake(
                        text + orMirrored,
                        say("Turn the position and the attitude by %d deg about down", degrees(northRad.value()))
                                + (intake.isArduPilot()
                                        ? ", or without GPS set EK3_SRC1_YAW=6."
                                        : ", or send ODOMETRY with frame_id 20 (LOCAL_FRD), whose heading is free."));
            } else {
                findings.add(Aspect.FRAME.note(
                        text + ", which "
                                + (intake.takesXForNorth(stream)
                                        ? "does no harm while the heading comes from it"
                                        : "LOCAL_FRD allows"),
                        intake.isArduPilot() && !intake.takesHeading()
                                ? "ArduPilot must then take its heading from it: EK3_SRC1_YAW=6."
                                : ""));
            }
        }
    }

    private void jumps() {
        PoseJump jump = stream.largestJump;
        // An attitude that is read wrongly seems to jump when it passes some angles.
        if (jump != null && (jump.distanceM() > 0 || findings.stream().noneMatch(OdometryFinding::isMistake))) {
            String size = Stream.of(
                            jump.distanceM() > 0 ? say("%.2f m", jump.distanceM()) : "",
                            jump.angleRad() > 0 ? degrees(jump.angleRad()) + " deg" : "")
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(" and "));
            mistake(
                    say(
                            JUMPS + " by %s at %.1f s with no change of reset_counter; jumps in all: %d",
                            size,
                            jump.timeS(),
                            stream.jumps),
                    stream.carrier == PoseStream.Carrier.ATT_POS_MOCAP
                            ? "This message has no reset_counter. Send ODOMETRY, and add 1 to it at each jump."
                            : "Add 1 to reset_counter in the first message after each relocalisation or loop closure.");
        }
    }

    /** With no mistake found, says whether one could have been. */
    private void whatWasSeen() {
        AttitudeFit attitude = fit.attitude;
        List<String> untried = new ArrayList<>();
        List<String> seen = new ArrayList<>();
        if (attitude == null && stream.sends(Trait.ATTITUDE) && !fit.freezes.found.isEmpty()) {
            seen.add("no attitude is left to examine");
        } else if (attitude == null) {
            seen.add(
                    stream.sends(Trait.ATTITUDE)
                            ? "its attitude is a constant, which must not be fused"
                            : "it has no attitude");
        } else if (fit.attitudeUnexplained) {
            seen.add("its poses come too seldom to follow these turns");
            untried.add("the attitude's axes");
        } else if (attitude.mountingSigmaRad() > USEFUL_SIGMA_RAD) {
            untried.add("the attitude's axes");
            if (attitude.sawGravity()) {
                seen.add("its tilt agrees with gravity");
            }
        } else {
            seen.add(say(
                    "the attitude follows the gyro, on axes within %.0f deg of the vehicle's",
                    Math.ceil(Math.toDegrees(
                            attitude.fitted().mounting().log(new Vec3()).norm() + 2 * attitude.mountingSigmaRad()))));
        }
        if (!stream.sends(Trait.POSITION)) {
            seen.add("it has no position");
        } else if (axes == null && fit.earthFits.stream().anyMatch(AxesFit::fitsBadly)) {
            findings.add(Aspect.FRAME.note(
                    "the position fits GPS or the truth too badly on any axes to tell them",
                    "Look for drift or poor tracking, and for a poor GPS."));
            return;
        } else if (axes == null || !axes.settled()) {
            untried.add("the position's axes");
        } else {
            seen.add("the position follows " + axes.yardstick.name());
        }
        if (untried.isEmpty()) {
            String text = String.join("; ", seen);
            findings.add(
                    attitude == null || !stream.sends(Trait.POSITION)
                            ? Aspect.FRAME.note(text, "")
                            : Aspect.FRAME.sound(text));
        } else {
            seen.add(0, "the motion was too little to tell " + String.join(" and ", untried));
            findings.add(Aspect.FRAME.note(
                    String.join("; ", seen),
                    attitude == null ? "Without an attitude, that takes GPS or a truth." : HOW_TO_MOVE));
        }
    }

    private static boolean isTurned(Measured angleRad) {
        return Math.abs(angleRad.value()) > TURN_TOLERANCE_RAD + 3 * angleRad.sigma();
    }

    private static double sigmasDeg(Measured angleRad) {
        return Math.ceil(Math.toDegrees(2 * angleRad.sigma()));
    }

    private void mistake(String text, String advice) {
        findings.add(Aspect.FRAME.mistake(text, advice));
    }
}
