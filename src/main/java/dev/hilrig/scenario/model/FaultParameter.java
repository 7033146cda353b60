package dev.hilrig.scenario.model;

import dev.hilrig.config.Dimension;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.function.Function;

/** The numbers that faults take beside their size and their window. Values are in SI units. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum FaultParameter {
    /** NaN in a file stands for the fault's own length. */
    GROWTH_TIME(Key.optional("over", "How long it takes to grow; by default, \"for\".", period(), Double.NaN)),
    SPIKE_PERIOD(
            Key.optional("every", "The time between spikes; by default there is one.", period(), Syntax.LONGEST_S)),
    CLIP_LIMIT(target ->
            Key.required("limit", "The largest reading.", target.sizeOrSpeed().map(Math::abs))),
    DELAY_TIME(Key.required("by", "How late.", delay())),
    SATELLITES(Key.optional("satellites", "5 by default.", Syntax.integer(1, 50).map(Long::doubleValue), 5.0)),
    SHARE(Key.required("rate", "A share, such as 20 %.", share())),
    SHARE_LEFT(Key.required(
            "to", "What is left, such as 20 %.", Syntax.percentage(Syntax.quantity(Dimension.RATIO, 0, 0.99)))),
    BURST_LENGTH(Key.optional("length", "The mean length of a burst; 200 ms by default.", period(), 0.2)),
    HOLD_TIME(Key.optional("by", "How long a frame is held back; 20 ms by default.", delay(), 0.02)),
    BYTE_RATE(Key.required(
            "limit",
            "Such as 57600 baud or 2 kB/s.",
            Syntax.quantity(Dimension.DATA_RATE, 1, Double.POSITIVE_INFINITY))),
    SCALE_ERROR(Key.required(
            "by",
            "Such as 10 %, or -10 % for shorter.",
            notZero(Syntax.percentage(Syntax.quantity(Dimension.RATIO, -0.9, 9))))),
    HEADING_DRIFT(Key.required("by", "How far, clockwise.", notZero(turn()))),
    HEADING_JUMP(Key.optional("turn", "How far the heading jumps too, clockwise.", turn(), 0.0)),
    /** 1 for true. */
    RESET_COUNTER(Key.optional(
            "reset_counter",
            "Whether the messages count the jump; false by default.",
            Syntax.BOOLEAN.map(counted -> counted ? 1.0 : 0.0),
            0.0)),
    CLOCK_STEP(Key.required("by", "How far, forwards or back.", clockStep()));

    private static final double SHORTEST_PERIOD_S = 0.001;
    private static final double LONGEST_DELAY_S = 60;

    private final Function<FaultTarget, Key<Double>> key;

    FaultParameter(Key<Double> key) {
        this(target -> key);
    }

    FaultParameter(Function<FaultTarget, Key<Double>> key) {
        this.key = key;
    }

    public Key<Double> keyFor(FaultTarget target) {
        return key.apply(target);
    }

    private static Syntax<Double> period() {
        return Syntax.quantity(Dimension.TIME, SHORTEST_PERIOD_S, Syntax.LONGEST_S);
    }

    private static Syntax<Double> delay() {
        return Syntax.positive(Dimension.TIME, LONGEST_DELAY_S);
    }

    private static Syntax<Double> share() {
        return Syntax.percentage(Syntax.positive(Dimension.RATIO, 1));
    }

    private static Syntax<Double> turn() {
        return Syntax.quantity(Dimension.ANGLE, -2 * Math.PI, 2 * Math.PI);
    }

    private static Syntax<Double> notZero(Syntax<Double> size) {
        return new Syntax<>(
                node -> {
                    double value = size.read(node);
                    if (value == 0) {
                        throw node.error("a fault of size zero does nothing");
                    }
                    return value;
                },
                size.schema());
    }

    private static Syntax<Double> clockStep() {
        Syntax<Double> time = Syntax.quantity(Dimension.TIME, -Syntax.LONGEST_S, Syntax.LONGEST_S);
        return new Syntax<>(
                node -> {
                    double stepS = time.read(node);
                    if (Math.abs(stepS) < SHORTEST_PERIOD_S) {
                        throw node.error("a clock jump must be at least 1 ms, forwards or back");
                    }
                    return stepS;
                },
                time.schema());
    }
}
