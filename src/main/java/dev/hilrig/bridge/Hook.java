package dev.hilrig.bridge;

import java.util.function.UnaryOperator;

/**
 * A place in the core where items can be changed, dropped or held back. A stage passes an item on by calling the next
 * one: never, once or many times, now or later, but always on the core's thread. It copies what it holds back.
 */
public final class Hook<T> {
    /** Takes items in order. An item is valid only during the call. */
    @FunctionalInterface
    public interface Stage<T> {
        void accept(long hostUs, T item);
    }

    /** A replaceable reference to the next stage, so that a stage can be appended after the existing ones. */
    private static final class Connector<T> implements Stage<T> {
        Stage<T> next;

        Connector(Stage<T> next) {
            this.next = next;
        }

        @Override
        public void accept(long hostUs, T item) {
            next.accept(hostUs, item);
        }
    }

    private final Connector<T> first;
    private Connector<T> last;

    Hook(Stage<T> end) {
        first = new Connector<>(end);
        last = first;
    }

    /** Adds a stage, made from the one that follows it. Items meet stages in the order in which they were added. */
    public void add(UnaryOperator<Stage<T>> stageBefore) {
        Connector<T> connector = new Connector<>(last.next);
        last.next = stageBefore.apply(connector);
        last = connector;
    }

    /** Adds a stage before all that there are. */
    public void addFirst(UnaryOperator<Stage<T>> stageBefore) {
        Connector<T> connector = new Connector<>(first.next);
        first.next = stageBefore.apply(connector);
        last = last.equals(first) ? connector : last;
    }

    void pass(long hostUs, T item) {
        first.next.accept(hostUs, item);
    }
}
