package dev.hilrig.signal;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * A named quantity that a run gives over time. Every value travels as a double, so that one judge and one recording serve all
 * signals: a truth value is 1 or 0, and a word is its {@link #codeOf code}. Get one from the {@link SignalCatalog}, and compare
 * by identity.
 */
public final class Signal {
    /** How values come. */
    public enum Cadence {
        /** A quantity that always has a value, sampled at 10 to 50 Hz. */
        CONTINUOUS,
        /** One value for each message or measurement. */
        EVENT,
        /** A total since the start, given at 10 Hz and whenever it grows. */
        COUNT
    }

    /** What a source must offer for the signal to have values. */
    public enum Needs {
        NOTHING,
        /** Whatever the run is judged {@link ErrorReference}. */
        REFERENCE,
        TRUTH,
        /** A truth that holds the sensors' biases, as only our own simulator's does. */
        TRUE_BIASES,
        AUTOPILOT,
        TRUTH_AND_AUTOPILOT,
        REAL_TIME,
        /** The firmware stub, at the other end of a link. */
        STUB
    }

    /** What a value means. */
    public enum ValueType {
        NUMBER,
        TRUTH_VALUE,
        WORD
    }

    private static final AtomicInteger MADE = new AtomicInteger();

    private final int id = MADE.getAndIncrement();
    private final String key;
    private final ValueType type;
    private final DisplayUnit unit;
    private final Cadence cadence;
    private final Needs needs;
    private final String description;
    private final Vocabulary words = new Vocabulary();

    private Signal(String key, ValueType type, DisplayUnit unit, Cadence cadence, Needs needs, String description) {
        this.key = key;
        this.type = type;
        this.unit = unit;
        this.cadence = cadence;
        this.needs = needs;
        this.description = description;
    }

    public static Signal number(String key, DisplayUnit unit, Cadence cadence, Needs needs, String description) {
        return new Signal(key, ValueType.NUMBER, unit, cadence, needs, description);
    }

    public static Signal truthValue(String key, Needs needs, String description) {
        return new Signal(key, ValueType.TRUTH_VALUE, DisplayUnit.NONE, Cadence.CONTINUOUS, needs, description);
    }

    public static Signal word(String key, Needs needs, String description) {
        return new Signal(key, ValueType.WORD, DisplayUnit.NONE, Cadence.CONTINUOUS, needs, description);
    }

    /** The name in scenarios and result files. */
    public String key() {
        return key;
    }

    public ValueType type() {
        return type;
    }

    public DisplayUnit unit() {
        return unit;
    }

    public Cadence cadence() {
        return cadence;
    }

    public Needs needs() {
        return needs;
    }

    public String description() {
        return description;
    }

    /** The value that stands for a word. It holds in this process only, so results store the word. */
    public double codeOf(String word) {
        return words.codeOf(word);
    }

    /** A value as a person reads it, such as {@code 11.3 m} or {@code land}. */
    public String format(double value) {
        return type == ValueType.WORD && !Double.isNaN(value) ? words.wordOf((int) value) : unit.format(value);
    }

    /** A small number that no other signal has, for {@link SignalTable}. */
    int id() {
        return id;
    }

    @Override
    public String toString() {
        return key;
    }
}
