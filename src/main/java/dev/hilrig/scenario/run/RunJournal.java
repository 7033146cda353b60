package dev.hilrig.scenario.run;

import dev.hilrig.scenario.model.RunLog;
import dev.hilrig.scenario.result.AutopilotWarning;
import dev.hilrig.scenario.result.WarningList;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.sensor.Severity;
import dev.hilrig.signal.Event;
import dev.hilrig.signal.SignalSink;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps a run's problems and the autopilot's warnings, and puts its notices on the time line. */
final class RunJournal implements RunLog {
    private final DoubleSupplier clockS;
    private final SignalSink timeline;
    private final AtomicReference<@Nullable String> abortReason = new AtomicReference<>();
    private final WarningList warnings = new WarningList();
    private final List<String> problems = new CopyOnWriteArrayList<>();

    RunJournal(DoubleSupplier clockS, SignalSink timeline) {
        this.clockS = clockS;
        this.timeline = timeline;
    }

    @Override
    public void notice(String text) {
        timeline.happened(new Event(Math.max(0, clockS.getAsDouble()), Event.Speaker.RIG, text));
    }

    @Override
    public void caution(String text) {
        notice(text);
        warn(text);
    }

    /** For a notice of the bridge, which is on the time line already. */
    void warn(String text) {
        warnings.add(new AutopilotWarning(Math.max(0, clockS.getAsDouble()), "note", text, 1));
    }

    @Override
    public void abort(String reason) {
        abortReason.compareAndSet(null, reason);
    }

    @Override
    public void invalidate(String problem) {
        problems.add(problem);
    }

    void estimatorNote(String text) {
        notice(text);
        warnings.add(new AutopilotWarning(Math.max(0, clockS.getAsDouble()), AutopilotWarning.OF_ESTIMATOR, text, 1));
    }

    void vehicleSaid(Severity severity, String text) {
        if (severity.isWarningOrWorse()) {
            warnings.add(new AutopilotWarning(Math.max(0, clockS.getAsDouble()), Syntax.wordFor(severity), text, 1));
        }
    }

    List<AutopilotWarning> warnings() {
        return warnings.toList();
    }

    /** Null unless the run was aborted. */
    @Nullable
    String abortReason() {
        return abortReason.get();
    }

    /** All but the reason for an abort. */
    List<String> problems() {
        return problems;
    }
}
