package dev.hilrig.scenario.expect;

import dev.hilrig.config.Dimension;
import dev.hilrig.nav.Aid;
import dev.hilrig.nav.AidStatus.Outcome;
import dev.hilrig.signal.DisplayUnit;
import dev.hilrig.signal.Signal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What else went on in a failed expectation's window, the likeliest cause first. */
final class LikelyCauses {
    private static final int MOST = 3;

    /** A NEES or NIS of 9 is an error of three sigmas on average. */
    private static final double INCONSISTENT = 9;

    /** Fixes that came just before a window are fused inside it, since the filter runs in the past. */
    private static final int FIXES_IN_FLIGHT = 5;

    private static final Map<Outcome, String> REFUSALS = new EnumMap<>(Map.of(
            Outcome.GATED,
            "rejected by the gate",
            Outcome.POOR_QUALITY,
            "refused as too poor",
            Outcome.TOO_LATE,
            "came too late to fuse",
            Outcome.ABSURD,
            "refused as absurd"));

    private static final double STALE_OUTPUT_S = 0.01;

    private final SignalTotals evidence;
    private final List<String> clues = new ArrayList<>();

    private LikelyCauses(SignalTotals evidence) {
        this.evidence = evidence;
    }

    /** A wrong sign is a property of the filter, so it is looked for in the whole run. */
    static List<String> about(Signal signal, SignalTotals evidence, SignalTotals wholeRun) {
        if (signal.needs() == Signal.Needs.TRUTH || signal.needs() == Signal.Needs.TRUTH_AND_AUTOPILOT) {
            // The true vehicle and the autopilot's estimate do not come from our filter, so its troubles would mislead.
            return List.of();
        }
        LikelyCauses found = new LikelyCauses(evidence);
        if (isTiming(signal)) {
            found.staleOutput();
        } else {
            found.wrongSign(wholeRun);
            found.fixTypeIgnored();
            if (found.clues.isEmpty()) {
                found.inconsistency(signal);
            }
            found.refusals();
            found.resets(signal);
        }
        return found.clues.stream().limit(MOST).toList();
    }

    /** Rates, gaps, ages, jitter and latency. */
    static boolean isTiming(Signal signal) {
        Dimension dimension = signal.unit().dimension();
        return signal != Signal.GPS_DELAY
                && (dimension.equals(Dimension.TIME) || dimension.equals(Dimension.FREQUENCY));
    }

    private void staleOutput() {
        double ageS = evidence.mean(Signal.ODOMETRY_AGE);
        if (ageS > STALE_OUTPUT_S) {
            clues.add("the output is delayed: ODOMETRY leaves " + DisplayUnit.MILLISECOND.format(ageS)
                    + " after its IMU sample on average");
        }
    }

    /** A Kalman update always moves the estimate towards its measurement. */
    private void wrongSign(SignalTotals run) {
        Stream.of(Aid.values())
                .filter(aid -> 2 * run.fitsWorsened(aid) > run.fitsChecked(aid))
                .max(Comparator.comparingLong(run::fitsWorsened))
                .ifPresent(aid -> clues.add("fusing " + Signal.nameOf(aid) + " moved the estimate away from it in "
                        + run.fitsWorsened(aid) + " of " + run.fitsChecked(aid)
                        + " checks, so a Jacobian or the gain has the wrong sign"));
    }

    private void fixTypeIgnored() {
        Signal.OfAid gps = Signal.of(Aid.GPS_POSITION);
        long excess = evidence.total(gps.fused()) + evidence.total(gps.rejected()) - evidence.gpsReportsWithFix();
        long used = Math.min(excess, evidence.gpsReportsWithoutFix());
        if (used > FIXES_IN_FLIGHT) {
            clues.add(used + " GPS reports without a fix were taken for fixes, so fix_type is ignored");
        }
    }

    /** Large innovations mean a wrong model or a wrong sensor; large errors with sound innovations, wrong sigmas. */
    private void inconsistency(Signal judged) {
        Signal.OfAid surprising = Stream.of(Aid.values())
                .map(Signal::of)
                .filter(aid -> evidence.mean(aid.nis()) > INCONSISTENT)
                .max(Comparator.comparingDouble(aid -> evidence.mean(aid.nis())))
                .orElse(null);
        if (surprising != null) {
            clues.add(Signal.nameOf(surprising.aid()) + " innovations are " + times(surprising.nis())
                    + " their sigma, so that sensor and the filter's model disagree");
            return;
        }
        Stream.of(Signal.POSITION_NEES, Signal.VELOCITY_NEES, Signal.ATTITUDE_NEES)
                .filter(nees -> evidence.mean(nees) > INCONSISTENT)
                .max(Comparator.comparing((Signal nees) -> partOf(nees).equals(partOf(judged)))
                        .thenComparingDouble(evidence::mean))
                .ifPresent(nees -> clues.add("the filter is overconfident: its " + partOf(nees) + " error is "
                        + times(nees) + " the sigma that it claims"));
    }

    /** The sensors of which the smallest share was fused. */
    private void refusals() {
        Stream.of(Aid.values())
                .filter(aid -> evidence.count(aid, commonestRefusal(aid)) > 0)
                .sorted(Comparator.comparingDouble(this::shareFused))
                .limit(2)
                .forEach(aid -> clues.add(readings(aid, evidence.count(aid, commonestRefusal(aid))) + " "
                        + REFUSALS.get(commonestRefusal(aid))));
    }

    private static String readings(Aid aid, long count) {
        if (aid == Aid.GPS_POSITION) {
            return count + (count == 1 ? " GPS fix" : " GPS fixes");
        }
        return count + " " + Signal.nameOf(aid) + (count == 1 ? " reading" : " readings");
    }

    private Outcome commonestRefusal(Aid aid) {
        return Collections.max(REFUSALS.keySet(), Comparator.comparingLong(outcome -> evidence.count(aid, outcome)));
    }

    private void resets(Signal judged) {
        long resets = evidence.total(Signal.RESETS);
        if (resets > 0 && judged != Signal.RESETS) {
            clues.add(resets == 1 ? "1 reset" : resets + " resets");
        }
    }

    /** Such as "velocity" for {@code velocity_nees}. */
    private static String partOf(Signal signal) {
        return signal.key().replaceFirst("_.*", "");
    }

    private double shareFused(Aid aid) {
        double fused = (double) evidence.count(aid, Outcome.FUSED);
        return fused / (fused + (double) evidence.count(aid, commonestRefusal(aid)));
    }

    private String times(Signal normalisedSquare) {
        return DisplayUnit.digits(Math.sqrt(evidence.mean(normalisedSquare))) + " times";
    }
}
