package dev.hilrig.junit;

import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.run.RunHooks;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalSink;
import dev.hilrig.signal.SignalTable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A scenario that runs in the background, and the newest value of each of its signals. */
final class LiveRun implements SignalSink {
    /** An older value says nothing about now. */
    private static final long STALE_NS = 1_500_000_000;

    private static final String STOPPED = "stopped by the test";

    private static final class Newest {
        double value;
        long seenNs;
    }

    private final JunitRunner runner;
    private final ScenarioSpec spec;
    private final SignalTable<Newest> newest = new SignalTable<>();
    private final CompletableFuture<String> stop = new CompletableFuture<>();
    private final CompletableFuture<FinishedRun> result = new CompletableFuture<>();

    LiveRun(JunitRunner runner, ScenarioSpec spec) {
        this.runner = runner;
        this.spec = spec;
    }

    void start(RunHooks hooks) {
        RunHooks watched = hooks.withSignals(this).withStop(stop);
        result.completeAsync(() -> runner.run(spec, watched), task -> new Thread(task, "hilrig-scenario").start());
    }

    @Override
    public synchronized void accept(Signal signal, double timeS, double value) {
        Newest slot = newest.getOrCreate(signal, Newest::new);
        slot.value = value;
        slot.seenNs = System.nanoTime();
    }

    /** NaN while there is no fresh value. Once the run has ended there never will be, so waiting is cut short. */
    double value(Signal signal) {
        if (result.isDone()) {
            RunResult ended = result.join().result();
            throw new IllegalStateException("no live " + signal.key() + ": "
                    + (ended.problems().isEmpty()
                            ? "the scenario's steps are over"
                            : ended.problems().get(0)));
        }
        synchronized (this) {
            Newest slot = newest.get(signal);
            return slot == null || System.nanoTime() - slot.seenNs > STALE_NS ? Double.NaN : slot.value;
        }
    }

    /** Faults and expectations are seen through, unless the test has failed already; a run with neither is just stopped. */
    void end(@Nullable Throwable testFailure) {
        if (testFailure != null
                || (spec.expectations().isEmpty() && spec.faults().isEmpty())) {
            stop.complete(STOPPED);
        }
        FinishedRun run = result.join();
        if (testFailure != null) {
            run.explain(testFailure);
            return;
        }
        RunResult ended = run.result();
        boolean valid = ended.problems().isEmpty() || ended.problems().equals(List.of(STOPPED));
        run.require(valid && spec.expectations().isEmpty() ? Verdict.PASS : ended.verdict());
    }
}
