package dev.hilrig.odometry;

import static dev.hilrig.odometry.OdometryFinding.say;

import dev.hilrig.odometry.OdometryFinding.Aspect;
import dev.hilrig.odometry.PoseStream.Carrier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts the findings about each stream together. */
final class StreamDiagnosis {
    /** A scale that is off by less than this share, and one sigma, does no harm. */
    private static final double SCALE_TOLERANCE = 0.035;

    private static final double USEFUL_SCALE_SIGMA = 0.04;

    private StreamDiagnosis() {}

    /** Motion capture goes first, since it serves as the truth for the others if it is sound. */
    static List<OdometryFinding> ofAll(List<PoseStream> streams, OdometryIntake intake) {
        List<OdometryFinding> all = new ArrayList<>();
        StreamFit truth = null;
        for (PoseStream stream : streams.stream()
                .sorted(Comparator.comparing(each -> !isMocap(each)))
                .toList()) {
            StreamFit fit = new StreamFit(stream, intake.imuLagS(), truth);
            List<OdometryFinding> findings = of(stream, fit, intake, streams.size() == 1);
            boolean trusted = Stream.of(Aspect.FRAME, Aspect.SCALE, Aspect.DELAY)
                    .allMatch(aspect -> findings.stream()
                            .anyMatch(each -> each.aspect() == aspect && each.grade() == OdometryFinding.Grade.SOUND));
            if (truth == null && isMocap(stream) && trusted) {
                truth = fit;
            }
            for (OdometryFinding each : findings) {
                boolean named = streams.size() == 1 || each.text().contains(stream.name);
                all.add(
                        named
                                ? each
                                : new OdometryFinding(
                                        each.grade(),
                                        each.aspect(),
                                        each.text() + " [" + stream.name + "]",
                                        each.advice()));
            }
        }
        return all;
    }

    private static boolean isMocap(PoseStream stream) {
        return stream.carrier == Carrier.ATT_POS_MOCAP || stream.carrier == Carrier.ULOG_MOCAP;
    }

    private static List<OdometryFinding> of(PoseStream stream, StreamFit fit, OdometryIntake intake, boolean alone) {
        StampFindings timing = new StampFindings(stream, fit, intake);
        List<OdometryFinding> findings = new ArrayList<>(timing.stamps());
        findings.addAll(intake.drops(stream, alone));
        if (fit.track.size() > 1 && fit.sensors.imu.size() > 0) {
            List<OdometryFinding> frame = FrameFindings.of(stream, fit, intake);
            findings.addAll(frame);
            if (stream.sends(PoseStream.Trait.POSITION)) {
                findings.add(scale(stream, fit, intake));
            }
            findings.addAll(timing.delay());
            findings.addAll(VelocityFindings.of(stream, fit, frame.stream().anyMatch(OdometryFinding::isMistake)));
        }
        if (fit.track.size() > 1) {
            findings.addAll(CovarianceFindings.of(stream, fit, intake));
        }
        List<OdometryFinding> outages = TrackingFindings.of(stream, fit);
        if (outages.stream().anyMatch(OdometryFinding::isMistake)) {
            findings.replaceAll(each -> each.aspect() == Aspect.FRAME && !each.isMistake()
                    ? Aspect.FRAME.note("outside the outages, " + each.text(), each.advice())
                    : each);
        }
        findings.addAll(outages);
        findings.sort(Comparator.comparing(OdometryFinding::aspect));
        return findings;
    }

    private static OdometryFinding scale(PoseStream stream, StreamFit fit, OdometryIntake intake) {
        AxesFit best = fit.scaleFit();
        Measured logScale = best == null ? Measured.UNKNOWN : best.logScale();
        double scale = Math.exp(logScale.value());
        double set = intake.isArduPilot() ? intake.parameter(OdometryIntake.VISO_SCALE) : Double.NaN;
        // ArduPilot logs positions after it has scaled them.
        double applied = set > 0 && stream.carrier != Carrier.DATAFLASH ? set : 1;
        double inLog = set > 0 && stream.carrier == Carrier.DATAFLASH ? set : 1;
        boolean wrong = Math.abs(Math.log(scale * applied))
                > Math.max(SCALE_TOLERANCE + logScale.sigma(), 3 * logScale.sigma());
        if (best == null || (!wrong && logScale.sigma() > USEFUL_SCALE_SIGMA)) {
            return Aspect.SCALE.note(
                    "the motion was too little to tell"
                            + (best == null
                                    ? ""
                                    : say(
                                            "; it is between %.2f and %.2f times the true distances",
                                            scale * Math.exp(-2.5 * logScale.sigma()),
                                            scale * Math.exp(2.5 * logScale.sigma()))),
                    "Move the vehicle briskly to and fro by a metre or more for 20 s, with the IMU at 100 Hz or more.");
        }
        String text = say(
                "%s times the distances by %s (± %.1f %%)%s",
                say(scale < 0.1 ? "%.3g" : "%.3f", scale),
                best.yardstick.name(),
                200 * logScale.sigma(),
                set > 0 && set != 1 ? say("; VISO_SCALE is %.3f", set) : "");
        if (!wrong) {
            return Aspect.SCALE.sound(text);
        }
        String unit = Map.of("millimetres", 1000.0, "centimetres", 100.0, "feet", 1 / 0.3048).entrySet().stream()
                .filter(each -> Math.abs(Math.log(scale / each.getValue())) < SCALE_TOLERANCE + 2 * logScale.sigma())
                .map(each -> "It seems to be in " + each.getKey() + ". ")
                .sorted()
                .findFirst()
                .orElse("");
        return Aspect.SCALE.mistake(
                text,
                unit
                        + say("Multiply the positions by %.4g", 1 / (scale * applied))
                        + (intake.isArduPilot()
                                ? say(", or set VISO_SCALE=%.4g.", inLog / scale)
                                : ", or calibrate the camera again."));
    }
}
