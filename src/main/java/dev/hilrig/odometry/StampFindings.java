package dev.hilrig.odometry;

import static dev.hilrig.odometry.OdometryFinding.say;

import dev.hilrig.odometry.OdometryFinding.Aspect;
import dev.hilrig.odometry.StampClock.ClockKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges a stream's rate, its clock and its delay. */
final class StampFindings {
    /** PX4 starts to fuse only at intervals under 200 ms. ArduPilot calls a stream unhealthy after 300 ms. */
    private static final double LEAST_RATE_HZ = 5.5;

    /** A delay that is off by less than this, and two sigmas, does no harm. */
    private static final double DELAY_TOLERANCE_S = 0.02;

    /** A link's own latency, which lies between the pose's arrival here and at the autopilot, may be this much. */
    private static final double LINK_LATENCY_S = 0.04;

    private static final double USEFUL_DELAY_SIGMA_S = 0.02;

    /** EKF2_DELAY_MAX, by default. */
    private static final double PX4_HORIZON_S = 0.2;

    private static final double YEAR_2005_S = 1.1e9;
    private static final double YEAR_2100_S = 4.1e9;
    private static final String HOW_TO_STAMP =
            "Stamp each pose with the time of its measurement, in microseconds of the vehicle's boot clock, or of a clock"
                    + " with which you answer TIMESYNC.";

    private final PoseStream stream;
    private final StreamFit fit;
    private final OdometryIntake intake;
    private final @Nullable StampClock clock;

    StampFindings(PoseStream stream, StreamFit fit, OdometryIntake intake) {
        this.stream = stream;
        this.fit = fit;
        this.intake = intake;
        long all =
                stream.posesOnClock.values().stream().mapToLong(Long::longValue).sum();
        // A wrong clock counts if it held for a quarter of the time.
        clock = stream.posesOnClock.entrySet().stream()
                .max(Comparator.comparingDouble(
                        each -> each.getKey() == ClockKind.VEHICLE ? all / 4.0 : each.getValue()))
                .map(each -> stream.clocks.get(each.getKey()))
                .orElse(null);
    }

    List<OdometryFinding> stamps() {
        if (clock == null) {
            return List.of(Aspect.STAMPS.note(stream.name + " came too seldom to be examined", ""));
        }
        List<OdometryFinding> findings = new ArrayList<>();
        double rateHz = stream.rateHz();
        if (rateHz < LEAST_RATE_HZ) {
            findings.add(Aspect.STAMPS.mistake(
                    say("its rate is too low, at %.1f Hz", rateHz)
                            + switch (intake.autopilot()) {
                                case PX4 -> "; PX4 fuses nothing that comes 200 ms apart";
                                case ARDUPILOT -> "; ArduPilot calls it unhealthy after 300 ms without a pose";
                                case GENERIC -> "";
                            },
                    "Send 30 to 50 poses a second. If you do, the link is losing them."));
        }
        String heard = say("%s at %.0f Hz", stream.name, rateHz);
        if (fit.sensors.imu.size() == 0) {
            findings.add(Aspect.STAMPS.note(heard + "; without IMU messages there is nothing to hold it against", ""));
        } else if (clock.kind() != ClockKind.VEHICLE) {
            findings.add(wrongClock(clock, heard));
        } else if (stampsLag()) {
            findings.add(Aspect.STAMPS.mistake(
                    say("the stamps are %.0f ms behind the times of their poses", -fit.delayS.value() * 1e3),
                    HOW_TO_STAMP));
        } else if (findings.isEmpty()) {
            findings.add(Aspect.STAMPS.sound(heard
                    + (stream.synchronised()
                            ? ", on a clock that TIMESYNC relates to the vehicle's"
                            : ", on the vehicle's clock")));
        }
        return findings;
    }

    /** Whether the poses are far newer than their stamps, which no delay can be. */
    private boolean stampsLag() {
        return fit.delayS.value() + 3 * fit.delayS.sigma() < StampClock.NEWEST_S / 2;
    }

    private OdometryFinding wrongClock(StampClock wrong, String heard) {
        if (wrong.kind() == ClockKind.STALLED) {
            return Aspect.STAMPS.mistake(
                    stream.latest.timeUs == 0
                            ? "the stamps are zero"
                            : say("%.0f %% of the stamps repeat or go back", 100 * wrong.stalledShare()),
                    HOW_TO_STAMP);
        }
        if (wrong.kind() == ClockKind.SPEED) {
            double decades = Math.log10(wrong.speed());
            String unit =
                    Math.abs(decades + 3) < 0.1 ? "milliseconds" : Math.abs(decades - 3) < 0.1 ? "nanoseconds" : "";
            return Aspect.STAMPS.mistake(
                    unit.isEmpty()
                            ? say("the stamps run at %.3g times the speed of the vehicle's clock", wrong.speed())
                            : "the stamps count " + unit + ", not microseconds",
                    HOW_TO_STAMP);
        }
        if (intake.bootOffsetS() != 0 && Math.abs(wrong.leastAgeS() + intake.bootOffsetS()) < StampClock.OLDEST_S) {
            return Aspect.STAMPS.sound(heard + ", on the vehicle's boot clock, which is not its IMU's");
        }
        double stampS = stream.latest.timeUs / 1e6;
        boolean unix = stampS > YEAR_2005_S && stampS < YEAR_2100_S;
        String text = say(
                "the stamps are on another clock, %s%.3f s %s the vehicle's",
                unix ? "Unix time, " : "", Math.abs(wrong.leastAgeS()), wrong.leastAgeS() < 0 ? "ahead of" : "behind");
        if (unix && intake.isArduPilot()) {
            return Aspect.STAMPS.note(
                    text + " (" + heard + ")",
                    "ArduPilot accepts Unix time. It takes the quickest pose as new, so VISO_DELAY_MS must hold all the latency.");
        }
        return Aspect.STAMPS.mistake(
                text + (intake.isPx4() ? ", and no answer to TIMESYNC was seen on it, so PX4 goes by arrival" : ""),
                HOW_TO_STAMP);
    }

    List<OdometryFinding> delay() {
        if (clock == null || (clock.kind() == ClockKind.VEHICLE && stampsLag())) {
            return List.of();
        }
        boolean byStamps = clock.kind() == ClockKind.VEHICLE;
        double arrivalDoubtS = fit.sensors.arrivalDoubtS();
        Measured delayS = byStamps ? fit.delayS : fit.delayS.widened(arrivalDoubtS / 8);
        double travelS = byStamps && !stream.carrier.onBoard() ? Math.max(0, clock.leastAgeS()) : 0;
        // ArduPilot keeps only the spacing of the stamps, so the travel counts for it too.
        double neededS = delayS.value() + (intake.isArduPilot() ? travelS : 0);
        String name = intake.delayParameter();
        double setS = intake.parameter(name) / 1e3;
        double offS = neededS - (Double.isNaN(setS) ? 0 : setS);
        double toleranceS = DELAY_TOLERANCE_S + 2 * delayS.sigma();
        double doubtS = Math.min(neededS - delayS.value(), LINK_LATENCY_S + arrivalDoubtS);
        // A pose is never newer than its arrival; if it seems so, the IMU's messages took longer than it did.
        boolean wrong = offS > toleranceS + doubtS || (byStamps ? offS : offS - Math.min(0, neededS)) < -toleranceS;
        if (!wrong && delayS.sigma() > USEFUL_DELAY_SIGMA_S) {
            return List.of(Aspect.DELAY.note(
                    "the motion was too little to tell",
                    "Rock the vehicle briskly in roll and pitch for 20 s, with the IMU at 10 Hz or more."));
        }
        boolean travelled = wrong && neededS - delayS.value() > LINK_LATENCY_S + arrivalDoubtS;
        String text = say(
                "%d ms behind %s when it %s (± %.0f ms)",
                Math.round((travelled ? neededS : delayS.value()) * 1e3),
                fit.delayReference,
                byStamps && !travelled ? "is stamped" : "arrives",
                2e3 * delayS.sigma());
        if (!travelled && travelS > DELAY_TOLERANCE_S) {
            text += say("; it arrives %.0f ms after its stamp", travelS * 1e3);
        }
        text += Double.isNaN(setS) ? "" : say("; %s is %.0f", name, setS * 1e3);
        if (wrong) {
            return List.of(Aspect.DELAY.mistake(text, delayAdvice(neededS)));
        }
        if (intake.isPx4() && travelS > PX4_HORIZON_S + arrivalDoubtS) {
            return List.of(Aspect.DELAY.mistake(
                    say(
                            "%.0f ms old when it arrives, which is beyond the 200 ms that EKF2 waits by default",
                            (travelS + delayS.value()) * 1e3),
                    "Shorten the latency, or raise EKF2_DELAY_MAX above it."));
        }
        return List.of(Aspect.DELAY.sound(text));
    }

    private String delayAdvice(double neededS) {
        String name = intake.delayParameter();
        String restamp = "each pose with the time of its measurement, not of its sending.";
        if (neededS < -DELAY_TOLERANCE_S) {
            return "The stamps are too early, which no parameter mends. Stamp each pose with the time of its measurement.";
        }
        if (name.isEmpty()) {
            return "Stamp " + restamp;
        }
        if (neededS > intake.longestDelayS()) {
            return say(
                    "Shorten the latency: it needs %s=%.0f, but that goes only to %.0f.",
                    name, neededS * 1e3, intake.longestDelayS() * 1e3);
        }
        String set = say("Set %s=%.0f", name, Math.max(0, neededS) * 1e3);
        return intake.isPx4() && neededS > DELAY_TOLERANCE_S
                ? set + (neededS > PX4_HORIZON_S ? " and EKF2_DELAY_MAX no lower" : "") + ", or stamp " + restamp
                : set + ".";
    }
}
