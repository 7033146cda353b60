package dev.hilrig.signal;

import java.util.List;
import java.util.Optional;

/** A group of signals in the {@link SignalCatalog}. One with too many members to list makes each from its name. */
@FunctionalInterface
public interface SignalFamily {
    /** The members that editors offer. */
    List<Signal> listed();

    /** The member with this name, which is spelt as {@link Words#normalize} spells it. */
    default Optional<Signal> find(String name) {
        return listed().stream().filter(signal -> signal.key().equals(name)).findFirst();
    }

    /** The names among which to look for what a misspelt one meant. */
    default List<String> hintsFor(String name) {
        return listed().stream().map(Signal::key).toList();
    }
}
