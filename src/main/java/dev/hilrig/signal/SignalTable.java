package dev.hilrig.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A map from signals that is as quick as an array, since every value of a run is looked up in several. */
public final class SignalTable<T> {
    private final List<@Nullable T> byId = new ArrayList<>();

    public @Nullable T get(Signal signal) {
        return signal.id() < byId.size() ? byId.get(signal.id()) : null;
    }

    public T getOrCreate(Signal signal, Supplier<T> factory) {
        T value = get(signal);
        if (value == null) {
            value = factory.get();
            while (byId.size() <= signal.id()) {
                byId.add(null);
            }
            byId.set(signal.id(), value);
        }
        return value;
    }

    /** A table of what {@code copier} makes of each entry. */
    public SignalTable<T> copy(UnaryOperator<T> copier) {
        SignalTable<T> copy = new SignalTable<>();
        for (T value : byId) {
            copy.byId.add(value == null ? null : copier.apply(value));
        }
        return copy;
    }
}
