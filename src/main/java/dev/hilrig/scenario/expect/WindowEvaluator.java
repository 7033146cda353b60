package dev.hilrig.scenario.expect;

import static dev.hilrig.scenario.expect.Judgement.seconds;

import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.Statistic;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.time.Interval;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalOrigin;
import dev.hilrig.signal.VehicleSignals;

/** Cuts one expectation's window out of its signal, finds the gaps in it, and hands values and gaps to a {@link Rule}. */
final class WindowEvaluator {
    /** How long a window with no stated start waits for the estimate to begin. */
    private static final double START_UP_S = 10;

    /** Steps end on an IMU sample, so a window that ends with them may miss by this much. */
    private static final double END_TOLERANCE_S = 0.01;

    /** A pass needs values for this share of its window. */
    private static final double LEAST_COVERAGE = 0.5;

    /** A count says nothing of a window whose last part, of more than this share, was silent. */
    private static final double LONGEST_SILENT_END = 0.1;

    private final Expectation expectation;
    private final Interval window;
    private final Rule rule;
    private final boolean isCount;
    private final Coverage coverage = new Coverage();
    private final Silences silences = new Silences();
    private final boolean isReported;
    private double firstHeardS = Double.POSITIVE_INFINITY;
    private double lastGivenS = Double.NEGATIVE_INFINITY;
    private double countBefore;
    private boolean everGiven;
    private boolean lostItsValue;
    private long samples;
    private double firstValueS = Double.POSITIVE_INFINITY;
    private double lastSeenS = Double.NaN;

    WindowEvaluator(Expectation expectation, Interval window) {
        this.expectation = expectation;
        this.window = window;
        isCount = expectation.signal().cadence() == Signal.Cadence.COUNT;
        isReported = expectation.signal().needs() == Signal.Needs.REPORT;
        if (expectation.signal().origin() instanceof SignalOrigin.FromTexts
                && (expectation.awaitsText() || Double.isNaN(expectation.withinS()))) {
            rule = new TextRule(expectation);
        } else if (!Double.isNaN(expectation.withinS())) {
            rule = new SettlingRule(expectation, window);
        } else if (expectation.statistic().kind() == Statistic.Reduction.EVERY_VALUE) {
            rule = new ThroughoutRule(expectation);
        } else {
            rule = new StatisticRule(expectation);
        }
    }

    void accept(double timeS, double value) {
        everGiven = true;
        double startS = window.startS();
        noteSilenceUntil(timeS);
        if (!Double.isNaN(value)) {
            firstHeardS = Math.min(firstHeardS, timeS);
            coverage.value(timeS, evidenceFromS(), judgedUntilS());
        }
        if (timeS < startS) {
            countBefore = isCount ? value : 0;
            return;
        }
        if (isCount && samples == 0) {
            // A count is zero when its window opens, even if what it counts begins only later.
            take(startS, 0);
        }
        boolean startingUp = samples == 0 && expectation.waitsForStartUp();
        if (timeS > closesS() || (Double.isNaN(value) && (startingUp || expectation.forgivesUnknown()))) {
            return;
        }
        double sinceS = Double.isNaN(lastSeenS) ? startS : lastSeenS;
        if (!startingUp && !isCount && timeS - sinceS > expectation.maxGapS()) {
            rule.gap(sinceS, timeS);
        }
        boolean wraps = expectation.signal().range() == Signal.ValueRange.WRAPPING
                && !expectation.statistic().ignoresOffset();
        take(timeS, wraps ? expectation.bounds().inSameTurn(value) : value - countBefore);
    }

    /** When the window closes. Without a stated start, {@code holds_for} is counted from the first value. */
    double closesS() {
        return expectation.waitsForStartUp()
                ? Math.min(window.endS(), firstValueS + expectation.holdsForS())
                : window.endS();
    }

    /** When the window closes, or sooner if the condition has held for as long as it had to. */
    double judgedUntilS() {
        return Math.min(closesS(), rule.doneAtS());
    }

    double worstAfterDeadline() {
        return rule.worstAfterDeadline();
    }

    /** Whether the signal came at all, in the window or out of it. */
    boolean everGiven() {
        return everGiven;
    }

    /** Whether the estimate has turned unknown after it was known. */
    boolean lostItsValue() {
        return lostItsValue;
    }

    long samples() {
        return samples;
    }

    /** Asked once. A run that is not {@code complete} was cut short at {@code runEndS}. */
    Judgement conclude(double runEndS, boolean complete) {
        double startS = window.startS();
        // A condition that holds at once ends its step in the instant in which it began.
        if (startS >= runEndS && !hasHeld()) {
            return Judgement.unjudged("the run ended at " + seconds(runEndS) + ", before the window opened");
        }
        if (isCount && samples == 0) {
            take(startS, 0);
        }
        double endS = Math.min(closesS(), runEndS);
        boolean whole = closesS() <= runEndS + END_TOLERANCE_S || (complete && Double.isInfinite(closesS()));
        if (endS <= startS && !hasHeld()) {
            return Judgement.unjudged("the window closed at " + seconds(endS) + ", before it could open");
        } else if (samples == 0) {
            String story = "no value from " + seconds(startS) + " to " + seconds(endS);
            return new Judgement(whole && !isReported ? Verdict.FAIL : Verdict.NO_VERDICT, story, Double.NaN, startS);
        } else if (expectation.waitsForStartUp() && firstValueS - startS > patienceS(endS - startS)) {
            if (isReported && rule.conclude(startS, endS, whole).verdict() == Verdict.FAIL) {
                // What the vehicle was seen to do counts, however late it was first heard.
                return rule.conclude(startS, endS, whole);
            }
            String story = "no value until " + seconds(firstValueS) + " (if that is as it should be, give a \"from\")";
            return new Judgement(whole && !isReported ? Verdict.FAIL : Verdict.NO_VERDICT, story, Double.NaN, startS);
        }
        if (!isCount && endS - lastSeenS > expectation.maxGapS()) {
            rule.gap(lastSeenS, endS);
        }
        Judgement judgement = rule.conclude(startS, endS, whole);
        noteSilenceUntil(runEndS);
        judgement = silences.qualify(judgement, expectation, startS);
        return judgement.verdict() == Verdict.PASS ? withCoverage(judgement, runEndS) : judgement;
    }

    /** For a signal that the vehicle reports, unless the scenario says with {@code max_gap} what to make of a silence. */
    private void noteSilenceUntil(double timeS) {
        if (!isReported
                || Double.isFinite(expectation.maxGapS())
                || expectation.signal().cadence() == Signal.Cadence.OCCASIONAL) {
            return;
        }
        double fromS = Math.max(lastGivenS, window.startS());
        double toS = Math.min(timeS, judgedUntilS());
        boolean startingUp = samples == 0 && expectation.waitsForStartUp();
        if (!startingUp && toS - fromS > Math.max(Expectation.USUAL_MAX_GAP_S, coverage.longestIntervalS())) {
            silences.add(fromS, toS);
        }
        lastGivenS = timeS;
    }

    /** A pass stands only if there were values for most of its window. */
    private Judgement withCoverage(Judgement pass, double runEndS) {
        double fromS = evidenceFromS();
        double toS = Math.min(judgedUntilS(), runEndS);
        double silentEndS = coverage.silenceUntil(runEndS, fromS, toS);
        double silentS = coverage.silentS() + silentEndS;
        // What was counted is evidence by itself, if more of it could do no harm.
        boolean provenByCount =
                isCount && Double.isInfinite(expectation.bounds().high());
        if (provenByCount
                || expectation.awaitsText()
                || silentS == 0
                || expectation.signal().cadence() == Signal.Cadence.OCCASIONAL) {
            return pass;
        }
        String silence = (isCount ? "nothing could be counted" : "there was no value") + " for " + seconds(silentS)
                + " of the " + seconds(toS - fromS) + " from " + seconds(fromS);
        boolean endsInSilence = isCount && silentEndS > Math.max(LONGEST_SILENT_END * (toS - fromS), allowedGapS());
        if (silentS > (1 - LEAST_COVERAGE) * (toS - fromS) || endsInSilence) {
            return Judgement.unjudged(silence + (isCount ? ", since its sensor or the link was silent" : "")
                    + "; judge only the time that has data");
        }
        return silentS > Expectation.USUAL_MAX_GAP_S
                ? new Judgement(Verdict.PASS, pass.story() + "; " + silence, pass.measured(), pass.atS())
                : pass;
    }

    private double allowedGapS() {
        return Double.isFinite(expectation.maxGapS()) ? expectation.maxGapS() : Expectation.USUAL_MAX_GAP_S;
    }

    /** No values are needed before a deadline, or while the estimate starts up. */
    private double evidenceFromS() {
        if (!Double.isNaN(expectation.withinS())) {
            return window.startS() + expectation.withinS();
        }
        if (!expectation.waitsForStartUp()) {
            return window.startS();
        }
        return beginsWithTheMission() ? firstHeardS : Math.min(firstHeardS, START_UP_S);
    }

    private boolean beginsWithTheMission() {
        return expectation.signal() == VehicleSignals.DISTANCE_FROM_LEG;
    }

    private void take(double timeS, double value) {
        lastSeenS = timeS;
        if (Double.isNaN(value)) {
            lostItsValue |= samples > 0;
            rule.gap(timeS, timeS);
        } else {
            samples++;
            firstValueS = Math.min(firstValueS, timeS);
            rule.value(timeS, value);
        }
    }

    /** The wait for a first value may take at most half of a window that it shortens. */
    private double patienceS(double windowS) {
        if (beginsWithTheMission()) {
            return Double.POSITIVE_INFINITY;
        }
        return Double.isFinite(expectation.holdsForS()) ? START_UP_S : Math.min(START_UP_S, windowS / 2);
    }

    /** Whether the condition has held for as long as it had to. */
    boolean hasHeld() {
        return Double.isFinite(rule.doneAtS());
    }
}
