package dev.hilrig.scenario.run;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.filter.Filter;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.signal.SignalSink;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a program adds to a run that a scenario file cannot say.
 *
 * @param filter makes the filter in place of the one that the scenario names
 * @param onOpen is given the run once its {@link Bridge} is there, with the faults in place
 * @param signals also takes every value that is judged
 */
public record RunHooks(
        @Nullable Supplier<? extends Filter> filter,
        Consumer<Run> onOpen,
        @Nullable SignalSink signals) {
    public static final RunHooks NONE = new RunHooks(null, run -> {}, null);

    public RunHooks withFilter(@Nullable Supplier<? extends Filter> value) {
        return new RunHooks(value, onOpen, signals);
    }

    public RunHooks withOnOpen(Consumer<Run> value) {
        return new RunHooks(filter, value, signals);
    }

    public RunHooks withSignals(SignalSink value) {
        return new RunHooks(filter, onOpen, value);
    }
}
