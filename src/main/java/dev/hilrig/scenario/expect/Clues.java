package dev.hilrig.scenario.expect;

import dev.hilrig.config.Dimension;
import dev.hilrig.nav.Aid;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What else went on in a failed expectation's window, the likeliest cause first. */
final class Clues {
    private static final int MOST = 3;

    /** A NEES or NIS of 9 is an error of three sigmas on average. */
    private static final double INCONSISTENT = 9;

    /** Fixes that came just before a window are fused inside it, since the filter runs in the past. */
    private static final int FIXES_IN_FLIGHT = 5;

    private static final double STALE_OUTPUT_S = 0.01;

    private final Evidence evidence;
    private final List<String> clues = new ArrayList<>();

    private Clues(Evidence evidence) {
        this.evidence = evidence;
    }

    /** {@code faulted} says whether any fault had started by the end of the window. */
    static List<String> about(Signal signal, Evidence evidence, boolean faulted) {
        Clues found = new Clues(evidence);
        if (isTiming(signal)) {
            found.staleOutput();
        } else {
            found.fixTypeIgnored();
            found.inconsistency(faulted);
            found.rejections();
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
            clues.add("the output is delayed: ODOMETRY leaves " + Unit.MILLISECOND.format(ageS)
                    + " after its IMU sample on average");
        }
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
    private void inconsistency(boolean faulted) {
        Signal.OfAid surprising = Stream.of(Aid.values())
                .map(Signal::of)
                .filter(aid -> evidence.mean(aid.nis()) > INCONSISTENT)
                .max(Comparator.comparingDouble(aid -> evidence.mean(aid.nis())))
                .orElse(null);
        if (surprising != null) {
            clues.add(Signal.nameOf(surprising.aid()) + " innovations are " + times(surprising.nis()) + " their sigma"
                    + (faulted
                            ? ""
                            : " with no fault injected, so the model is wrong (a Jacobian's sign, a frame, a unit)"));
            return;
        }
        Stream.of(Signal.POSITION_NEES, Signal.VELOCITY_NEES, Signal.ATTITUDE_NEES)
                .filter(nees -> evidence.mean(nees) > INCONSISTENT)
                .max(Comparator.comparingDouble(evidence::mean))
                .ifPresent(nees -> clues.add("the filter is overconfident: its "
                        + nees.key().replace("_nees", "") + " error is " + times(nees) + " the sigma that it claims"));
    }

    private void rejections() {
        Stream.of(Aid.values())
                .map(Signal::of)
                .filter(aid -> evidence.total(aid.rejected()) > 0)
                .sorted(Comparator.comparingDouble(this::shareFused))
                .limit(2)
                .forEach(aid -> clues.add(evidence.total(aid.rejected())
                        + (aid.aid() == Aid.GPS_POSITION ? " GPS fixes" : " " + Signal.nameOf(aid.aid()) + " readings")
                        + " rejected by the gate"));
    }

    private void resets(Signal judged) {
        long resets = evidence.total(Signal.RESETS);
        if (resets > 0 && judged != Signal.RESETS) {
            clues.add(resets == 1 ? "1 reset" : resets + " resets");
        }
    }

    private double shareFused(Signal.OfAid aid) {
        double fused = (double) evidence.total(aid.fused());
        return fused / (fused + (double) evidence.total(aid.rejected()));
    }

    private String times(Signal normalisedSquare) {
        return Unit.digits(Math.sqrt(evidence.mean(normalisedSquare))) + " times";
    }
}
