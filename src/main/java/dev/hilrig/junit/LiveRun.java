package dev.hilrig.junit;

import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.run.RunHooks;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalSink;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A scenario that runs in the background, and the newest value of each of its signals. */
final class LiveRun implements SignalSink {
    /** An older value says nothing about now. */
    private static final long STALE_NS = 1_500_000_000;

    private static final String STOPPED = "stopped by the test";

    private final JunitRunner runner;
    private final ScenarioSpec spec;
    private final double[] values = new double[Signal.all().size()];
    private final long[] seenNs = new long[values.length];
    private final CompletableFuture<String> stop = new CompletableFuture<>();
    private final CompletableFuture<RunResult> result = new CompletableFuture<>();

    LiveRun(JunitRunner runner, ScenarioSpec spec) {
        this.runner = runner;
        this.spec = spec;
        Arrays.fill(values, Double.NaN);
    }

    void start(RunHooks hooks) {
        RunHooks watched = hooks.withSignals(this).withStop(stop);
        result.completeAsync(() -> runner.run(spec, watched), task -> new Thread(task, "hilrig-scenario").start());
    }

    @Override
    public synchronized void accept(Signal signal, double timeS, double value) {
        values[signal.index()] = value;
        seenNs[signal.index()] = System.nanoTime();
    }

    /** NaN while there is no fresh value. Once the run has ended there never will be, so waiting is cut short. */
    double value(Signal signal) {
        if (result.isDone()) {
            RunResult ended = result.join();
            throw new IllegalStateException("no live " + signal.key() + ": "
                    + (ended.problems().isEmpty()
                            ? "the scenario's steps are over"
                            : ended.problems().get(0)));
        }
        synchronized (this) {
            return System.nanoTime() - seenNs[signal.index()] > STALE_NS ? Double.NaN : values[signal.index()];
        }
    }

    /** Faults and expectations are seen through, unless the test has failed already; a run with neither is just stopped. */
    void end(boolean testFailed) {
        if (testFailed || (spec.expectations().isEmpty() && spec.faults().isEmpty())) {
            stop.complete(STOPPED);
        }
        RunResult ended = result.join();
        if (testFailed) {
            return;
        }
        boolean valid = ended.problems().isEmpty() || ended.problems().equals(List.of(STOPPED));
        runner.require(ended, valid && spec.expectations().isEmpty() ? Verdict.PASS : ended.verdict());
    }
}
