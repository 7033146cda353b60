package dev.hilrig.scenario.read;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.Units;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.Statistic;
import dev.hilrig.scenario.model.Statistic.Reduction;
import dev.hilrig.scenario.model.Window;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.signal.Notation;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalCatalog;
import dev.hilrig.signal.SignalOrigin;
import dev.hilrig.signal.Signals;
import dev.hilrig.signal.TextMatches;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one item of {@code expect}. */
public final class ExpectationReader {
    private static final List<String> STATISTICS =
            List.of("mean", "rms", "std", "min", "max", "median", "change", "p95", "p99");

    public static final List<String> BOUNDS = List.of("above", "at_least", "below", "at_most", "is", "is_not");

    private static final Pattern PERCENTILE = Pattern.compile("p\\d\\d?(\\.\\d{1,4})?");

    private static final Key<Signal> SIGNAL =
            Key.required("signal", "What is judged.", new Syntax<>(ExpectationReader::signal, signalSchema()));
    private static final Key<Signal> SAYS = Key.required(
            "says",
            "Part of a text that the autopilot must send, in any letter case.",
            Syntax.LABEL.map(TextMatches::signal));
    private static final Key<Signal> NEVER_SAYS =
            Key.required("never_says", "Part of a text that it must not send.", Syntax.LABEL.map(TextMatches::signal));
    private static final List<Key<Signal>> SUBJECTS = List.of(SIGNAL, SAYS, NEVER_SAYS);
    private static final Key<String> STATISTIC = Key.optional(
            "statistic",
            "Judges one figure of the window, in place of every value.",
            new Syntax<>(
                    YamlNode::text,
                    Schemas.anyOf(List.of(
                            Schemas.of("enum", STATISTICS),
                            Schemas.of("type", "string", "pattern", "^" + PERCENTILE + "$")))),
            "");
    private static final Key<Double> MAX_GAP =
            Key.optional("max_gap", "The longest time without a value that is forgiven.", Syntax.DURATION, Double.NaN);
    private static final Key<Double> WITHIN =
            Key.optional("within", "By when the condition must start to hold.", Syntax.DURATION, Double.NaN);
    private static final Key<Double> HOLDS_FOR =
            Key.optional("holds_for", "For how long it must hold.", Syntax.DURATION, Double.POSITIVE_INFINITY);
    private static final Key<Double> FROM = Key.optional("from", "When the window opens.", Syntax.INSTANT, 0.0);
    private static final Key<Double> TO =
            Key.optional("to", "When the window closes.", Syntax.INSTANT, Double.POSITIVE_INFINITY);
    private static final List<Key<?>> TIMES =
            List.of(WITHIN, HOLDS_FOR, FROM, TO, WindowAnchors.AFTER, WindowAnchors.DURING);
    private static final List<Key<?>> KEYS = Stream.<List<? extends Key<?>>>of(
                    SUBJECTS,
                    List.of(STATISTIC, MAX_GAP),
                    BOUNDS.stream().map(ExpectationReader::boundKey).toList(),
                    TIMES)
            .<Key<?>>flatMap(List::stream)
            .toList();

    private static final List<Key<?>> CONDITION_KEYS = KEYS.stream()
            .filter(key ->
                    key.equals(HOLDS_FOR) || !(TIMES.contains(key) || key.equals(STATISTIC) || key.equals(MAX_GAP)))
            .toList();

    private ExpectationReader() {}

    static Expectation read(YamlNode item, WindowAnchors anchors) {
        Signal signal = subject(item.allow(Key.names(KEYS)));
        if (NEVER_SAYS.isIn(item) && WITHIN.isIn(item)) {
            throw item.error("\"never_says\" has no deadline; end its window with \"to\" or \"holds_for\"");
        }
        Values.refuseBoth(item, "statistic", "within");
        double withinS = WITHIN.in(item);
        double holdsForS = HOLDS_FOR.in(item);
        boolean waitsForStartUp = SIGNAL.isIn(item)
                && signal.cadence() != Signal.Cadence.OCCASIONAL
                && Stream.of("within", "from", "after", "during").noneMatch(item::has);
        Window window = window(item, anchors, waitsForStartUp ? Double.POSITIVE_INFINITY : holdsForS);
        anchors.checkRoom(item, window, (item.has("within") ? withinS : 0) + (item.has("holds_for") ? holdsForS : 0));
        anchors.checkWhole(item, window);
        return new Expectation(
                Values.locate(item),
                words(item, signal),
                signal,
                statistic(item, signal),
                bounds(item, signal),
                window,
                waitsForStartUp,
                withinS,
                holdsForS,
                MAX_GAP.isIn(item) ? MAX_GAP.in(item) : usualMaxGapS(signal, HOLDS_FOR.isIn(item)),
                item.has("max_gap"));
    }

    /** Reads what an {@code until} step waits for. {@code window} is the step itself. */
    static Expectation condition(YamlNode item, Window window, double timeoutS) {
        Signal signal = subject(item.allow(Key.names(CONDITION_KEYS)));
        if (NEVER_SAYS.isIn(item) && !HOLDS_FOR.isIn(item)) {
            throw item.error(
                    "\"never_says\" would hold at once; say with \"holds_for\" how long the vehicle must not say it");
        }
        return new Expectation(
                Values.locate(item),
                "until " + words(item, signal) + " within " + Units.format(timeoutS, "s"),
                signal,
                Statistic.EVERY_VALUE,
                bounds(item, signal),
                window,
                false,
                timeoutS,
                HOLDS_FOR.isIn(item) ? HOLDS_FOR.in(item) : 0,
                usualMaxGapS(signal, HOLDS_FOR.isIn(item)),
                false);
    }

    static Map<String, Object> conditionSchema() {
        return schemaOf(CONDITION_KEYS);
    }

    static Map<String, Object> schema() {
        return schemaOf(KEYS);
    }

    private static Map<String, Object> schemaOf(List<Key<?>> keys) {
        List<Map<String, Object>> forms =
                new ArrayList<>(Schemas.eachRequired(List.of(SAYS.name(), NEVER_SAYS.name())));
        forms.add(Schemas.of("required", List.of(SIGNAL.name()), "anyOf", Schemas.eachRequired(BOUNDS)));
        return Schemas.with(Schemas.someOf(keys), "oneOf", forms);
    }

    /** The signal that the item names, or the one for its text. */
    private static Signal subject(YamlNode item) {
        if (!SAYS.isIn(item) && !NEVER_SAYS.isIn(item)) {
            return SIGNAL.in(item);
        }
        Key<Signal> text = Values.exactlyOne(item, SUBJECTS, "an expectation");
        Stream.concat(BOUNDS.stream(), Stream.of(STATISTIC.name()))
                .forEach(other -> Values.refuseBoth(item, text.name(), other));
        Values.refuseBoth(item, SAYS.name(), HOLDS_FOR.name());
        return text.in(item);
    }

    public static Signal signal(YamlNode node) {
        String name = node.text();
        return node.located(() -> SignalCatalog.STANDARD.named(name));
    }

    /** The values that the item's {@link #BOUNDS} allow. */
    public static Bounds bounds(YamlNode item, Signal signal) {
        if (signal.origin() instanceof SignalOrigin.FromTexts) {
            return new Bounds(TextMatches.NOTHING, TextMatches.NOTHING, SAYS.isIn(item));
        } else if (item.has("is") || item.has("is_not")) {
            return equality(item, signal);
        } else if (signal.type() == Signal.ValueType.WORD) {
            throw item.error(signal.key() + " is a word; compare it with \"is\" or \"is_not\"");
        }
        Values.refuseBoth(item, "above", "at_least");
        Values.refuseBoth(item, "below", "at_most");
        if (BOUNDS.stream().noneMatch(item::has)) {
            throw item.error("an expectation needs one of " + String.join(", ", BOUNDS));
        }
        double low = item.get("at_least", node -> limit(node, signal), Double.NEGATIVE_INFINITY);
        double high = item.get("at_most", node -> limit(node, signal), Double.POSITIVE_INFINITY);
        Bounds bounds = new Bounds(
                item.get("above", node -> Math.nextUp(limit(node, signal)), low),
                item.get("below", node -> Math.nextDown(limit(node, signal)), high));
        boolean isDirection = signal.range() == Signal.ValueRange.WRAPPING
                && !statistic(item, signal).ignoresOffset();
        if (isDirection && bounds.low() - bounds.high() > Math.PI && bounds.low() - bounds.high() < 2 * Math.PI) {
            // The sector goes through the wrap, as from 350 to 10 deg.
            return new Bounds(bounds.low(), bounds.high() + 2 * Math.PI);
        } else if (bounds.low() > bounds.high()) {
            throw item.error("no value is " + String.join(" and ", phrases(item, BOUNDS)));
        }
        return bounds;
    }

    private static Bounds equality(YamlNode item, Signal signal) {
        String key = item.has("is") ? "is" : "is_not";
        Stream.concat(BOUNDS.stream(), Stream.of("statistic"))
                .filter(other -> !other.equals(key))
                .forEach(other -> Values.refuseBoth(item, key, other));
        YamlNode node = item.require(key);
        if (signal.type() == Signal.ValueType.NUMBER && signal.notation() == null) {
            throw node.error(signal.key() + " is a number; bound it with above, below, at_least or at_most");
        }
        double value = signal.type() == Signal.ValueType.TRUTH_VALUE ? (node.bool() ? 1 : 0) : limit(node, signal);
        return new Bounds(value, value, key.equals("is_not"));
    }

    private static double limit(YamlNode node, Signal signal) {
        Notation notation = signal.notation();
        if (notation != null) {
            return node.parse(notation::parse);
        }
        return signal.unit().symbol().isEmpty()
                ? node.number()
                : node.quantity(signal.unit().dimension());
    }

    private static Window window(YamlNode item, WindowAnchors anchors, double holdsForS) {
        double fromS = FROM.in(item);
        double toS = TO.in(item);
        if (item.has("holds_for") && !item.has("within")) {
            Values.refuseBoth(item, "holds_for", "to");
            toS = fromS + holdsForS;
        }
        if (toS <= fromS) {
            throw item.error("the window is empty: \"to\" must come after \"from\"");
        }
        return anchors.window(item, fromS, toS);
    }

    private static Statistic statistic(YamlNode item, Signal signal) {
        YamlNode node = item.get("statistic");
        if (signal.cadence() == Signal.Cadence.COUNT) {
            if (node != null) {
                throw node.error(signal.key() + " is counted over the window, and takes no statistic");
            }
            return item.has("within") ? Statistic.EVERY_VALUE : new Statistic(Reduction.CHANGE, 0);
        } else if (node == null) {
            return Statistic.EVERY_VALUE;
        }
        String word = Words.normalize(node.text());
        if (PERCENTILE.matcher(word).matches()) {
            return new Statistic(Reduction.PERCENTILE, Double.parseDouble(word.substring(1)));
        }
        return node.choice("statistic", STATISTICS).equals("median")
                ? new Statistic(Reduction.PERCENTILE, 50)
                : new Statistic(node.choice("statistic", Reduction.class), 0);
    }

    /** A count keeps its value between updates, and a sensor's measurements may pause unless {@code holds_for} is given. */
    private static double usualMaxGapS(Signal signal, boolean timed) {
        boolean mayPause = !timed
                && signal.cadence() == Signal.Cadence.EVENT
                && signal.needs() == Signal.Needs.NOTHING
                && signal != Signals.ODOMETRY_AGE;
        return mayPause
                        || signal.cadence() == Signal.Cadence.COUNT
                        || signal.cadence() == Signal.Cadence.OCCASIONAL
                        || signal.needs() == Signal.Needs.REPORT
                ? Double.POSITIVE_INFINITY
                : Expectation.USUAL_MAX_GAP_S;
    }

    private static String words(YamlNode item, Signal signal) {
        List<String> words = new ArrayList<>();
        if (item.has("statistic")) {
            words.add(Words.normalize(item.require("statistic").text()));
        }
        if (SIGNAL.isIn(item)) {
            words.add(signal.key());
            // A bare number is in MAVLink's unit, which may not be the one that its author had in mind.
            words.add(BOUNDS.stream()
                    .filter(item::has)
                    .map(key -> phrases(item, List.of(key)).get(0)
                            + (Units.isNumber(item.require(key).text())
                                    ? (" " + signal.unit().symbol()).stripTrailing()
                                    : ""))
                    .collect(Collectors.joining(" and ")));
        } else {
            String key = SAYS.isIn(item) ? SAYS.name() : NEVER_SAYS.name();
            words.add(key.replace('_', ' ') + " "
                    + Words.quote(item.require(key).text().strip()));
        }
        words.addAll(phrases(item, Key.names(TIMES)));
        return String.join(" ", words);
    }

    private static List<String> phrases(YamlNode item, List<String> keys) {
        return keys.stream()
                .filter(item::has)
                .map(key -> key.replace('_', ' ') + " "
                        + tidy(key, item.require(key).text()))
                .toList();
    }

    /** So that {@code 10s} reads as {@code 10 s}, and a name as it is known. */
    private static String tidy(String key, String text) {
        return key.equals("after") || key.equals("during")
                ? Words.normalize(text)
                : text.strip()
                        .replaceFirst("^(?!\\d[dD]_)([-+\\d._]+(?:[eE][-+]?\\d+)?)[\\s\\p{Z}]*", "$1 ")
                        .strip();
    }

    private static Map<String, Object> signalSchema() {
        Stream<Map<String, Object>> listed = SignalCatalog.STANDARD.listed().stream()
                .map(signal -> Schemas.of("const", signal.key(), "description", signal.description()));
        Map<String, Object> made = Schemas.of(
                "type",
                "string",
                "pattern",
                "^\\w+\\.\\w+(\\.\\w+|\\[\\d+\\])?$",
                "description",
                "MESSAGE.field or parameter.NAME");
        return Schemas.of("oneOf", Stream.concat(listed, Stream.of(made)).toList());
    }

    /** A bound is read as text first, since its unit depends on the signal. */
    private static Key<String> boundKey(String name) {
        if (name.startsWith("is")) {
            return Key.optional(
                    name,
                    "A word, true or false, or a number that the vehicle reports.",
                    new Syntax<>(YamlNode::text, Schemas.type("string", "boolean", "number")),
                    "");
        }
        Map<String, Object> schema = Schemas.anyOf(List.of(
                Schemas.quantity(Dimension.RATIO),
                Schemas.type("number"),
                Schemas.of("type", "string", "pattern", "^[A-Za-z]\\w*$")));
        return Key.optional(name, "In any unit that suits the signal.", new Syntax<>(YamlNode::text, schema), "");
    }
}
