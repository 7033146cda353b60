package dev.hilrig.signal;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A map from signals that is as quick as an array, since every value of a run is looked up in several. */
public final class SignalTable<T> {
    private @Nullable Object[] byId = {};

    @SuppressWarnings("unchecked")
    public @Nullable T get(Signal signal) {
        int id = signal.id();
        return id < byId.length ? (T) byId[id] : null;
    }

    public T getOrCreate(Signal signal, Supplier<T> factory) {
        T value = get(signal);
        return value != null ? value : put(signal.id(), factory.get());
    }

    /** A table of what {@code copier} makes of each entry. */
    @SuppressWarnings("unchecked")
    public SignalTable<T> copy(UnaryOperator<T> copier) {
        SignalTable<T> copy = new SignalTable<>();
        for (int id = byId.length - 1; id >= 0; id--) {
            T value = (T) byId[id];
            if (value != null) {
                copy.put(id, copier.apply(value));
            }
        }
        return copy;
    }

    private T put(int id, T value) {
        if (id >= byId.length) {
            byId = Arrays.copyOf(byId, id + 1);
        }
        byId[id] = value;
        return value;
    }
}
