package dev.hilrig.scenario.run;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.filter.Filter;
import dev.hilrig.signal.SignalSink;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a program adds to a run that a scenario file cannot say.
 *
 * @param filter makes the filter in place of the one that the scenario names
 * @param onBridge is given the run's bridge, with the faults in place
 * @param signals also takes every value that is judged
 * @param stop aborts the run when it completes, and gives the reason
 */
public record RunHooks(
        @Nullable Supplier<? extends Filter> filter,
        Consumer<Bridge> onBridge,
        @Nullable SignalSink signals,
        @Nullable CompletableFuture<String> stop) {
    public static final RunHooks NONE = new RunHooks(null, bridge -> {}, null, null);

    public RunHooks withFilter(@Nullable Supplier<? extends Filter> value) {
        return new RunHooks(value, onBridge, signals, stop);
    }

    public RunHooks withOnBridge(Consumer<Bridge> value) {
        return new RunHooks(filter, value, signals, stop);
    }

    public RunHooks withSignals(@Nullable SignalSink value) {
        return new RunHooks(filter, onBridge, value, stop);
    }

    public RunHooks withStop(CompletableFuture<String> value) {
        return new RunHooks(filter, onBridge, signals, value);
    }
}
