package dev.hilrig.signal;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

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
        /** One value each time that something happens, such as a touchdown. A window needs just one. */
        OCCASIONAL,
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
        /** What the vehicle reports of itself; its {@link SignalOrigin} says what. A silence is a lack of evidence, and no failure. */
        REPORT,
        /** The firmware stub, at the other end of a link. */
        STUB
    }

    /** What a value means. */
    public enum ValueType {
        NUMBER,
        TRUTH_VALUE,
        WORD
    }

    /** Which numbers it can be. */
    public enum ValueRange {
        /** A size, a rate or a count. */
        NOT_NEGATIVE,
        SIGNED,
        /** An angle from -180 to 180 deg, whose two ends are the same direction. */
        WRAPPING
    }

    private static final AtomicInteger MADE = new AtomicInteger();

    private final int id = MADE.getAndIncrement();
    private final String key;
    private final ValueType type;
    private final DisplayUnit unit;
    private final Cadence cadence;
    private final Needs needs;
    private final String description;
    private final Set<Subject> subjects;
    private final ValueRange range;
    private final @Nullable Signal validity;
    private final @Nullable SignalOrigin origin;
    private final @Nullable Notation notation;

    Signal(String key, ValueType type, DisplayUnit unit, Cadence cadence, Needs needs, String description) {
        this.key = key;
        this.type = type;
        this.unit = unit;
        this.cadence = cadence;
        this.needs = needs;
        this.description = description;
        subjects = Set.of(Subject.FILTER);
        range = ValueRange.NOT_NEGATIVE;
        validity = null;
        origin = null;
        notation = type == ValueType.WORD ? new Vocabulary() : null;
    }

    private Signal(
            Signal base,
            Set<Subject> subjects,
            ValueRange range,
            @Nullable Signal validity,
            @Nullable SignalOrigin origin,
            @Nullable Notation notation) {
        key = base.key;
        type = base.type;
        unit = base.unit;
        cadence = base.cadence;
        needs = base.needs;
        description = base.description;
        this.subjects = subjects;
        this.range = range;
        this.validity = validity;
        this.origin = origin;
        this.notation = notation;
    }

    public static Signal number(String key, DisplayUnit unit, Cadence cadence, Needs needs, String description) {
        return new Signal(key, ValueType.NUMBER, unit, cadence, needs, description);
    }

    public static Signal truthValue(String key, Needs needs, String description) {
        return new Signal(key, ValueType.TRUTH_VALUE, DisplayUnit.NONE, Cadence.CONTINUOUS, needs, description);
    }

    public static Signal occasionalWord(String key, Needs needs, String description) {
        return new Signal(key, ValueType.WORD, DisplayUnit.NONE, Cadence.OCCASIONAL, needs, description);
    }

    public static Signal word(String key, Needs needs, String description) {
        return new Signal(key, ValueType.WORD, DisplayUnit.NONE, Cadence.CONTINUOUS, needs, description);
    }

    /** For a declaration: it tells about these, and not about the rig's filter. */
    public Signal about(Subject... others) {
        return new Signal(this, Set.of(others), range, validity, origin, notation);
    }

    /** For a declaration: it may be negative. */
    public Signal signed() {
        return new Signal(this, subjects, ValueRange.SIGNED, validity, origin, notation);
    }

    /** For a declaration: it is an angle that wraps. */
    public Signal wrapping() {
        return new Signal(this, subjects, ValueRange.WRAPPING, validity, origin, notation);
    }

    /** For a declaration: while {@code flag} is false its zero is arbitrary, and only its changes mean anything. */
    public Signal absoluteWhile(Signal flag) {
        return new Signal(this, subjects, range, flag, origin, notation);
    }

    /** For a declaration: it tells about the autopilot, which must send this. */
    Signal from(SignalOrigin source) {
        return new Signal(this, Set.of(Subject.AUTOPILOT), range, validity, source, notation);
    }

    /** For a declaration: its values are written in this way, and can be compared for equality. */
    Signal writtenAs(Notation way) {
        return new Signal(this, subjects, range, validity, origin, way);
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

    public Set<Subject> subjects() {
        return subjects;
    }

    public ValueRange range() {
        return range;
    }

    /** The flag given to {@link #absoluteWhile}; null for most signals. */
    public @Nullable Signal validity() {
        return validity;
    }

    /** Null unless it {@link Needs#REPORT needs the vehicle's report}. */
    public @Nullable SignalOrigin origin() {
        return origin;
    }

    /** Null for a truth value and for a measured quantity. */
    public @Nullable Notation notation() {
        return notation;
    }

    /** The value that stands for a word. It holds in this process only, so results store the word. */
    public double codeOf(String word) {
        return Objects.requireNonNull(notation).parse(word);
    }

    /** A value as a person reads it, such as {@code 11.3 m} or {@code land}. */
    public String format(double value) {
        if (Double.isNaN(value)) {
            return unit.format(value);
        } else if (notation != null) {
            return notation.format(value);
        }
        return type == ValueType.NUMBER ? unit.format(value) : Boolean.toString(value != 0);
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
