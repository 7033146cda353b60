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
public record Rigging(
        @Nullable Supplier<? extends Filter> filter,
        Consumer<Run> onOpen,
        @Nullable SignalSink signals) {
    public static final Rigging NONE = new Rigging(null, run -> {}, null);

    public Rigging withFilter(@Nullable Supplier<? extends Filter> value) {
        return new Rigging(value, onOpen, signals);
    }

    public Rigging withOnOpen(Consumer<Run> value) {
        return new Rigging(filter, value, signals);
    }

    public Rigging withSignals(SignalSink value) {
        return new Rigging(filter, onOpen, value);
    }
}
