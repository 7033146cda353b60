package dev.hilrig.scenario;

import com.google.errorprone.annotations.CheckReturnValue;

/** One of the {@link SignalKeys}. Giving it a bound begins an expectation. */
@CheckReturnValue
public abstract sealed class SignalKey {
    private final String name;

    private SignalKey(String name) {
        this.name = name;
    }

    /** Its name in YAML and in result files, such as {@code tilt_error}. */
    @Override
    public final String toString() {
        return name;
    }

    final Expect bound(String key, Object limit) {
        return Expect.signal(name).with(key, BuilderText.of(limit));
    }

    /**
     * A signal whose values are larger or smaller than a limit.
     *
     * @param <V> what it measures: a {@link Quantity}, a {@link java.time.Duration} or a plain {@link Number}
     */
    public static final class OfAmount<V> extends SignalKey {
        OfAmount(String name) {
            super(name);
        }

        /** The value must be less than this. */
        public Expect below(V limit) {
            return bound("below", limit);
        }

        /** The value must be more than this. */
        public Expect above(V limit) {
            return bound("above", limit);
        }

        /** The value must not be more than this. */
        public Expect atMost(V limit) {
            return bound("at_most", limit);
        }

        /** The value must not be less than this. */
        public Expect atLeast(V limit) {
            return bound("at_least", limit);
        }

        /** The value must be at least {@code low} and at most {@code high}. */
        public Expect between(V low, V high) {
            return atLeast(low).with("at_most", BuilderText.of(high));
        }
    }

    /**
     * A signal that is in one of a few states.
     *
     * @param <V> what names a state, such as {@link Boolean}
     */
    public static final class OfState<V> extends SignalKey {
        OfState(String name) {
            super(name);
        }

        /** The value must be this. */
        public Expect is(V value) {
            return bound("is", value);
        }

        /** The value must be any other than this. */
        public Expect isNot(V value) {
            return bound("is_not", value);
        }
    }
}
