package dev.hilrig.campaign;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.RunResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;

/** Makes runs on several threads, and hands their results over in order, with only a few waiting at any time. */
public final class RunScheduler {
    public static final int MOST_JOBS = 1024;

    /** How far the others may get ahead of one slow run. */
    private static final int LOOK_AHEAD = 16;

    private record Pending(long run, CompletableFuture<Optional<RunResult>> result) {}

    private final CampaignPlan plan;
    private final List<ScenarioSpec> specs;
    private final int jobs;
    private final CompletableFuture<?> stop;

    /** Once {@code stop} completes, no further run starts, and no simulated one is waited for. */
    public RunScheduler(CampaignPlan plan, List<ScenarioSpec> specs, int jobs, CompletableFuture<?> stop) {
        this.plan = plan;
        this.specs = specs;
        this.jobs = jobs;
        this.stop = stop;
    }

    public CampaignPlan plan() {
        return plan;
    }

    public boolean wasStopped() {
        return stop.isDone();
    }

    public LongStream runsOf(Shard shard) {
        return LongStream.iterate(shard.number() - 1L, run -> run < plan.runs(), run -> run + shard.of());
    }

    public ScenarioSpec specOf(long run) {
        return specs.get(plan.scenarioOf(run));
    }

    /** A run that depends on real time or a device has the machine to itself. */
    public void run(LongStream runs, LongFunction<RunResult> runner, ObjLongConsumer<RunResult> results) {
        ExecutorService pool = Executors.newFixedThreadPool(jobs, task -> {
            Thread thread = new Thread(task, "hilrig-run");
            thread.setDaemon(true);
            return thread;
        });
        Deque<Pending> pending = new ArrayDeque<>();
        try {
            for (var each = runs.iterator(); each.hasNext() && !stop.isDone(); ) {
                long run = each.nextLong();
                if (!specOf(run).source().followsHostClock(specOf(run))) {
                    pending.add(new Pending(
                            run,
                            CompletableFuture.supplyAsync(
                                    () -> stop.isDone() ? Optional.empty() : Optional.of(runner.apply(run)), pool)));
                    handOver(pending, jobs + LOOK_AHEAD, results);
                } else {
                    handOver(pending, 0, results);
                    if (!stop.isDone()) {
                        results.accept(runner.apply(run), run);
                    }
                }
            }
            handOver(pending, 0, results);
        } finally {
            pool.shutdownNow();
        }
    }

    private void handOver(Deque<Pending> pending, int mayWait, ObjLongConsumer<RunResult> results) {
        while (pending.size() > (stop.isDone() ? 0 : mayWait)) {
            Pending next = pending.remove();
            try {
                // A run with a program of its own sees the stop too, and must end that program.
                boolean endsInOrder = !specOf(next.run()).isRepeatable();
                boolean awaited = !stop.isDone();
                CompletableFuture.anyOf(next.result(), stop).join();
                if (endsInOrder || (awaited && next.result().isDone())) {
                    next.result().join().ifPresent(result -> results.accept(result, next.run()));
                }
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }
    }
}
