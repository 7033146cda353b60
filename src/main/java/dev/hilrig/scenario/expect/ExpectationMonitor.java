package dev.hilrig.scenario.expect;

import dev.hilrig.config.Dimension;
import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.Window;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.time.Interval;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.signal.DisplayUnit;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalOrigin;
import dev.hilrig.signal.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows one expectation through one run. In real time a timing signal is checked twice: as it is, and with the host's stalls
 * forgiven. A miss that only the first check finds is the host's doing, and gets no verdict.
 */
final class ExpectationMonitor {
    private static final Set<Signal> NEED_NORTH = Set.of(
            Signals.YAW,
            Signals.YAW_ERROR,
            Signals.YAW_DIFFERENCE,
            Signals.ATTITUDE_ERROR,
            Signals.ATTITUDE_DOWN_ERROR);

    private final Expectation expectation;
    private final Interval window;
    private final Interval lookBack;
    private final WindowEvaluator strict;
    private final WindowEvaluator forgiving;
    private final @Nullable HostStalls stalls;
    private boolean valid = true;
    private double longestStallS;
    private @Nullable String noticeAtLoss;
    private @Nullable SignalTotals before;
    private @Nullable SignalTotals after;

    ExpectationMonitor(Expectation expectation, Timeline timeline, @Nullable HostStalls stalls) {
        this.expectation = expectation;
        this.stalls = LikelyCauses.isTiming(expectation.signal()) ? stalls : null;
        Window stated = expectation.window();
        window = timeline.resolve(stated);
        strict = new WindowEvaluator(expectation, window);
        forgiving = new WindowEvaluator(expectation, window);
        // What happened during a fault explains what is seen after it.
        lookBack = stated.relation() == Window.Relation.AFTER
                ? timeline.resolve(new Window(Window.Relation.DURING, stated.anchor(), 0, Double.POSITIVE_INFINITY))
                : window;
    }

    /** The signal's {@link Signal#validity() flag} has this value from now on. */
    void setValid(boolean flag) {
        valid = flag || expectation.statistic().ignoresOffset();
    }

    void accept(double timeS, double given) {
        double value = valid ? given : Double.NaN;
        strict.accept(timeS, value);
        if (stalls != null) {
            double stallS = stalls.longestS();
            boolean isRate = expectation.signal().unit().dimension().equals(Dimension.FREQUENCY);
            double allowance = isRate ? stalls.share() * expectation.bounds().nearer(value) : stallS;
            forgiving.accept(timeS, expectation.bounds().approach(value, allowance));
            longestStallS = window.contains(timeS) ? Math.max(longestStallS, stallS) : longestStallS;
        }
    }

    /** {@code recentNotice} is what the bridge has just said, or empty. */
    void gather(double timeS, SignalTotals totals, String recentNotice) {
        if (noticeAtLoss == null && strict.lostItsValue()) {
            noticeAtLoss = recentNotice;
        }
        if (before == null && timeS >= lookBack.startS()) {
            before = totals.snapshot();
        }
        if (after == null && timeS >= strict.closesS()) {
            after = totals.snapshot();
        }
    }

    ExpectationResult conclude(RunEnd runEnd, SignalTotals totals) {
        Judgement judgement = strict.conclude(runEnd.timeS(), runEnd.complete());
        if (!strict.everGiven() && (runEnd.complete() || judgement.verdict() == Verdict.FAIL)) {
            judgement = Judgement.unjudged(whyAbsent(runEnd.against()));
        } else if (judgement.verdict() == Verdict.FAIL) {
            judgement = explain(judgement, runEnd, totals);
        }
        boolean settles = !Double.isNaN(expectation.withinS());
        DisplayUnit unit = settles ? DisplayUnit.SECOND : expectation.signal().unit();
        boolean measurable = settles || expectation.hasMargin();
        double measured = measurable ? judgement.measured() : Double.NaN;
        boolean opened = window.startS() < runEnd.timeS();
        return new ExpectationResult(
                expectation.location(),
                expectation.text(),
                expectation.signal().key(),
                judgement.verdict(),
                judgement.story(),
                unit.fromSi(measured),
                unit.fromSi(
                        settles ? expectation.withinS() : expectation.bounds().nearer(measured)),
                unit.fromSi(
                        settles
                                ? expectation.withinS() - measured
                                : expectation.bounds().margin(measured)),
                unit.symbol(),
                strict.samples(),
                opened ? window.startS() : Double.NaN,
                opened ? Math.min(strict.judgedUntilS(), runEnd.timeS()) : Double.NaN,
                judgement.atS(),
                afterDeadline());
    }

    private ExpectationResult.@Nullable ValueMargin afterDeadline() {
        double worst = strict.worstAfterDeadline();
        DisplayUnit unit = expectation.signal().unit();
        Bounds bounds = expectation.bounds();
        return Double.isNaN(worst) || !expectation.hasMargin()
                ? null
                : new ExpectationResult.ValueMargin(
                        unit.fromSi(worst),
                        unit.fromSi(bounds.nearer(worst)),
                        unit.fromSi(bounds.margin(worst)),
                        unit.symbol());
    }

    private Judgement explain(Judgement failure, RunEnd runEnd, SignalTotals totals) {
        if (stalls != null
                && forgiving.conclude(runEnd.timeS(), runEnd.complete()).verdict() != Verdict.FAIL) {
            String story = failure.story() + "; but the host stalled for up to "
                    + DisplayUnit.MILLISECOND.format(longestStallS) + ", which is enough to explain it";
            return new Judgement(Verdict.NO_VERDICT, story, failure.measured(), failure.atS());
        }
        SignalTotals inWindow = (after == null ? totals : after).since(before == null ? new SignalTotals() : before);
        List<String> parts = new ArrayList<>(List.of(failure.story()));
        if (runEnd.against() != ErrorReference.REST && headingWasUnknown(inWindow)) {
            parts.add("the filter had not found north");
        }
        if (noticeAtLoss != null && !noticeAtLoss.isEmpty()) {
            parts.add("as the values stopped, the bridge said \"" + noticeAtLoss + '"');
        }
        parts.addAll(LikelyCauses.about(
                expectation.signal(), inWindow, totals, runEnd.filterDefects().apply(expectation.signal())));
        return new Judgement(Verdict.FAIL, String.join("; ", parts), failure.measured(), failure.atS());
    }

    private boolean headingWasUnknown(SignalTotals inWindow) {
        return NEED_NORTH.contains(expectation.signal()) && inWindow.mean(Signals.HEADING_VALID) < 0.9;
    }

    private String whyAbsent(ErrorReference against) {
        Signal signal = expectation.signal();
        String truth = "the truth (SIM_STATE, HIL_STATE_QUATERNION or motion capture)";
        String autopilot = "the autopilot's estimate (ATTITUDE and GLOBAL_POSITION_INT)";
        String cause = switch (signal.needs()) {
            case REFERENCE ->
                switch (against) {
                    case TRUTH ->
                        ", which needs " + truth + "; without it, write \"against: autopilot\" or \"against: rest\"";
                    case AUTOPILOT -> ", which needs " + autopilot;
                    case REST -> ", which needs an estimate that has settled";
                };
            case TRUTH -> ", which needs " + truth;
            case TRUE_BIASES -> ", which needs the true biases that only the rig's own simulator knows";
            case AUTOPILOT -> ", which needs " + autopilot;
            case TRUTH_AND_AUTOPILOT -> ", which needs " + truth + " and " + autopilot;
            case REAL_TIME -> ", which needs ODOMETRY to go out in real time";
            case REPORT ->
                ", which needs " + Objects.requireNonNull(signal.origin()).requirement();
            case STUB -> ", which only the firmware stub sends, once it has had ODOMETRY";
            case NOTHING ->
                signal.key().startsWith("boot_")
                        ? ", which needs a reboot during the run"
                        : ": the source has no such sensor, or the filter does not use it";
        };
        return signal.origin() instanceof SignalOrigin.FromTexts
                ? "no vehicle was heard in this run"
                : "this run never gave " + signal.key() + cause;
    }

    boolean hasHeld(Expectation which) {
        return expectation.equals(which) && strict.hasHeld();
    }
}
