package dev.hilrig.scenario.run;

import dev.hilrig.scenario.estimator.EstimatorLog;
import dev.hilrig.scenario.time.ScenarioClock;
import java.util.Locale;

/** Puts what is said of the user's estimator into the run's journal. */
record EstimatorJournal(RunJournal journal, ScenarioClock clock, RunHooks hooks) implements EstimatorLog {
    private static final String WHO = "the estimator ";

    @Override
    public void note(String what) {
        journal.estimatorNote(WHO + what);
    }

    @Override
    public void abort(String what) {
        double timeS = clock.getAsDouble();
        journal.abort((timeS > 0 ? String.format(Locale.ROOT, "at %.1f s ", timeS) : "") + WHO + what);
    }

    @Override
    public void invalidate(String what) {
        journal.invalidate(WHO + what);
    }

    @Override
    public boolean isStopped() {
        return Thread.currentThread().isInterrupted()
                || (hooks.stop() != null && hooks.stop().isDone());
    }

    @Override
    public void interrupted() {
        journal.abort(hooks.stop() == null ? "interrupted" : hooks.stop().getNow("interrupted"));
    }
}
