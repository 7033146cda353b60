package dev.hilrig.scenario.run;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.config.Words;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.RunLog;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.signal.Signals;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Goes through a scenario's steps, without ever blocking. A step that fails ends the run with no verdict, unless a crash is the cause. One whose check does not come true ends it with a failure. */
final class StepSequencer {
    /** How long a vehicle that is out of control is watched after its step has failed, to see whether it crashes. */
    private static final double AFTERMATH_S = 60;

    private final RunLog log;
    private final CrashDetector crashes;
    private final Consumer<String> prompter;
    private final List<StepSpec> steps;
    private final Timeline timeline;
    private final RunSignals signals;
    private @Nullable Pilot pilot;
    private @Nullable CompletableFuture<?> answer;
    private int index;
    private boolean checkFailed;
    private double failedS = Double.POSITIVE_INFINITY;
    private double startedS = Double.NaN;
    private double answeredS = Double.NaN;

    StepSequencer(List<StepSpec> steps, Timeline timeline, RunLog log, Consumer<String> prompter, RunSignals signals) {
        crashes = signals.crashes();
        this.log = log;
        this.prompter = prompter;
        this.steps = steps;
        this.timeline = timeline;
        this.signals = signals;
    }

    void flyWith(@Nullable Pilot newPilot) {
        pilot = newPilot;
    }

    boolean steersByOdometry() {
        return pilot != null && pilot.steersByOdometry();
    }

    /** Never, for a scenario without steps: that lasts as long as its log. */
    boolean areDone() {
        return index > 0 && index == steps.size();
    }

    /** Whether the steps have stopped at a check that did not come true. */
    boolean checkFailed() {
        return checkFailed;
    }

    /** The step that is under way or next; null when there is none. */
    @Nullable
    StepSpec current() {
        return index < steps.size() ? steps.get(index) : null;
    }

    void advance(double nowS) {
        while (index < steps.size() && !checkFailed) {
            StepSpec step = steps.get(index);
            if (Double.isNaN(startedS) && isAnswered(step)) {
                begin(step, nowS);
            }
            if (Double.isNaN(startedS) || !isOver(step, nowS)) {
                return;
            }
            timeline.stepEnded(index++, nowS);
            startedS = Double.NaN;
            answer = null;
        }
    }

    private boolean isAnswered(StepSpec step) {
        if (step.prompt().isEmpty()) {
            return true;
        }
        if (answer == null) {
            log.notice("asked: " + step.prompt());
            answer = CompletableFuture.runAsync(() -> prompter.accept(step.prompt()), StepSequencer::onOwnThread);
        }
        if (answer.isCompletedExceptionally()) {
            log.abort(step.location().brief() + ": nobody answered the prompt \"" + step.prompt() + '"');
            return false;
        } else if (answer.isDone()) {
            signals.tap().restAnew();
            return true;
        }
        return false;
    }

    private void begin(StepSpec step, double nowS) {
        startedS = nowS;
        answeredS = Double.NaN;
        timeline.stepStarted(index, nowS);
        log.notice("step " + step.name());
        if (pilot != null && crashes.crash() == null) {
            pilot.begin(step.manoeuvre());
        }
    }

    private boolean isOver(StepSpec step, double nowS) {
        if (step.check() != null && !step.needsPilot()) {
            return hasComeTrue(step.check(), nowS);
        } else if (crashes.crash() != null) {
            // The scenario expects the crash, or the run would be over. A wreck can only let the time pass.
            return nowS - startedS >= step.durationS().orElse(0) - 1e-9;
        } else if (pilot != null && pilot.progress() == Pilot.Progress.FAILED) {
            failedS = Math.min(failedS, nowS);
            if (!crashes.isOutOfControl() || nowS - failedS > AFTERMATH_S) {
                log.abort(step.location().brief() + ": " + step.name() + " failed: " + pilot.failure());
            }
            return false;
        } else if (step.manoeuvre() instanceof Manoeuvre.Wait wait) {
            return nowS - startedS >= wait.durationS() - 1e-9;
        } else if (nowS > Syntax.LONGEST_S) {
            log.abort(step.location().brief() + ": " + step.name() + " had not ended after 48 h, which is the limit");
            return false;
        } else if (pilot == null) {
            log.abort(step.location().brief() + ": this source cannot " + step.name());
            return false;
        }
        return pilot.progress() == Pilot.Progress.DONE
                && (step.check() == null || isJudged(step.check(), pilot.answer(), nowS));
    }

    /** The step ends a moment after its answer, which must lie inside its window. */
    private boolean isJudged(Expectation check, int answer, double nowS) {
        double code = Signals.COMMAND_RESULT.codeOf(Words.normalize(MavlinkEnum.RESULT.nameOf(answer)));
        if (Double.isNaN(answeredS)) {
            answeredS = nowS;
            signals.tap().put(Signals.COMMAND_RESULT, code);
        }
        checkFailed = nowS > answeredS && !check.bounds().contain(code);
        return nowS > answeredS;
    }

    private boolean hasComeTrue(Expectation condition, double nowS) {
        boolean held = signals.judge().hasHeld(condition);
        checkFailed = !held && nowS - startedS > condition.withinS() + condition.holdsForS();
        return held || checkFailed;
    }

    private static void onOwnThread(Runnable task) {
        Thread thread = new Thread(task, "hilrig-prompt");
        thread.setDaemon(true);
        thread.start();
    }
}
