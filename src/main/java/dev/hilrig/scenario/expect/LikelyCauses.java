package dev.hilrig.scenario.expect;

import dev.hilrig.config.Dimension;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.signal.AidSignalSet;
import dev.hilrig.signal.DisplayUnit;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.Signals;
import dev.hilrig.signal.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Suggests why an expectation failed, from what else happened in its window. The likeliest cause comes first. */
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

    private final SignalTotals totals;
    private final List<String> causes = new ArrayList<>();

    private LikelyCauses(SignalTotals totals) {
        this.totals = totals;
    }

    /** A wrong sign is a property of the filter, so it is looked for in the whole run. */
    static List<String> about(Signal signal, SignalTotals totals, SignalTotals wholeRun, List<String> filterDefects) {
        if (signal.subjects().equals(Set.of(Subject.AUTOPILOT)) || signal == Signals.VIBRATION) {
            // The true vehicle and the autopilot's estimate do not come from our filter, so its troubles would mislead.
            return List.of();
        }
        LikelyCauses found = new LikelyCauses(totals);
        if (isTiming(signal)) {
            found.staleOutput();
        } else {
            found.wrongSign(wholeRun);
            found.fixTypeIgnored();
            boolean explained = !found.causes.isEmpty();
            found.causes.addAll(filterDefects);
            if (!explained) {
                found.inconsistency(signal);
            }
            found.refusals();
            found.resets(signal);
        }
        return found.causes.stream().limit(MOST).toList();
    }

    /** Rates, gaps, ages, jitter and latency. */
    static boolean isTiming(Signal signal) {
        Dimension dimension = signal.unit().dimension();
        return signal != Signals.GPS_DELAY
                && (dimension.equals(Dimension.TIME) || dimension.equals(Dimension.FREQUENCY));
    }

    private void staleOutput() {
        double ageS = totals.mean(Signals.ODOMETRY_AGE);
        if (ageS > STALE_OUTPUT_S) {
            causes.add("the output is delayed: ODOMETRY leaves " + DisplayUnit.MILLISECOND.format(ageS)
                    + " after its IMU sample on average");
        }
    }

    /** A Kalman update always moves the estimate towards its measurement. */
    private void wrongSign(SignalTotals run) {
        Stream.of(Aid.values())
                .filter(aid -> 2 * run.fitsWorsened(aid) > run.fitsChecked(aid))
                .max(Comparator.comparingLong(run::fitsWorsened))
                .ifPresent(
                        aid -> causes.add("fusing " + AidSignalSet.nameOf(aid) + " moved the estimate away from it in "
                                + run.fitsWorsened(aid) + " of " + run.fitsChecked(aid)
                                + " checks, so a Jacobian or the gain has the wrong sign"));
    }

    private void fixTypeIgnored() {
        AidSignalSet gps = AidSignalSet.of(Aid.GPS_POSITION);
        long excess = totals.total(gps.fused()) + totals.total(gps.rejected()) - totals.gpsReportsWithFix();
        long used = Math.min(excess, totals.gpsReportsWithoutFix());
        if (used > FIXES_IN_FLIGHT) {
            causes.add(used + " GPS reports without a fix were taken for fixes, so fix_type is ignored");
        }
    }

    /** Large innovations point to a wrong model or sensor. Large errors with sound innovations point to wrong sigmas. */
    private void inconsistency(Signal judged) {
        AidSignalSet surprising = Stream.of(Aid.values())
                .map(AidSignalSet::of)
                .filter(aid -> totals.mean(aid.nis()) > INCONSISTENT)
                .max(Comparator.comparingDouble(aid -> totals.mean(aid.nis())))
                .orElse(null);
        if (surprising != null) {
            causes.add(AidSignalSet.nameOf(surprising.aid()) + " innovations are " + times(surprising.nis())
                    + " their sigma, so that sensor and the filter's model disagree");
            return;
        }
        Stream.of(Signals.POSITION_NEES, Signals.VELOCITY_NEES, Signals.ATTITUDE_NEES)
                .filter(nees -> totals.mean(nees) > INCONSISTENT)
                .max(Comparator.comparing((Signal nees) -> partOf(nees).equals(partOf(judged)))
                        .thenComparingDouble(totals::mean))
                .ifPresent(nees -> causes.add("the filter is overconfident: its " + partOf(nees) + " error is "
                        + times(nees) + " the sigma that it claims"));
    }

    /** The sensors of which the smallest share was fused. */
    private void refusals() {
        Stream.of(Aid.values())
                .filter(aid -> totals.count(aid, commonestRefusal(aid)) > 0)
                .sorted(Comparator.comparingDouble(this::shareFused))
                .limit(2)
                .forEach(aid -> causes.add(readings(aid, totals.count(aid, commonestRefusal(aid))) + " "
                        + REFUSALS.get(commonestRefusal(aid))));
    }

    private static String readings(Aid aid, long count) {
        if (aid == Aid.GPS_POSITION) {
            return count + (count == 1 ? " GPS fix" : " GPS fixes");
        }
        return count + " " + AidSignalSet.nameOf(aid) + (count == 1 ? " reading" : " readings");
    }

    private Outcome commonestRefusal(Aid aid) {
        return Collections.max(REFUSALS.keySet(), Comparator.comparingLong(outcome -> totals.count(aid, outcome)));
    }

    private void resets(Signal judged) {
        long resets = totals.total(Signals.RESETS);
        if (resets > 0 && judged != Signals.RESETS) {
            causes.add(resets == 1 ? "1 reset" : resets + " resets");
        }
    }

    /** Such as "velocity" for {@code velocity_nees}. */
    private static String partOf(Signal signal) {
        return signal.key().replaceFirst("_.*", "");
    }

    private double shareFused(Aid aid) {
        double fused = (double) totals.count(aid, Outcome.FUSED);
        return fused / (fused + (double) totals.count(aid, commonestRefusal(aid)));
    }

    private String times(Signal normalisedSquare) {
        return DisplayUnit.digits(Math.sqrt(totals.mean(normalisedSquare))) + " times";
    }
}
