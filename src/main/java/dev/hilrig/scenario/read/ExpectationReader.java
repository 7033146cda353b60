package dev.hilrig.scenario.read;

import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.Statistic;
import dev.hilrig.scenario.model.Statistic.Reduction;
import dev.hilrig.scenario.model.Window;
import dev.hilrig.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one item of {@code expect}. */
public final class ExpectationReader {
    static final List<String> STATISTICS =
            List.of("mean", "rms", "std", "min", "max", "median", "change", "p95", "p99");

    public static final List<String> BOUNDS = List.of("above", "at_least", "below", "at_most");
    private static final List<String> TIMES = List.of("within", "holds_for", "from", "to", "after", "during");
    static final List<String> KEYS = Stream.of(List.of("signal", "statistic", "max_gap"), BOUNDS, TIMES)
            .flatMap(List::stream)
            .toList();

    private static final Pattern PERCENTILE = Pattern.compile("p\\d\\d?(\\.\\d{1,4})?");

    private ExpectationReader() {}

    static Expectation read(YamlNode item, WindowAnchors anchors) {
        Signal signal = signal(item.allow(KEYS).require("signal"));
        Values.refuseBoth(item, "statistic", "within");
        double withinS = item.get("within", Values::duration, Double.NaN);
        double holdsForS = item.get("holds_for", Values::duration, Double.POSITIVE_INFINITY);
        boolean waitsForStartUp = Stream.of("within", "from", "after", "during").noneMatch(item::has);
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
                item.get("max_gap", Values::duration, usualMaxGapS(signal, item.has("holds_for"))),
                item.has("max_gap"));
    }

    public static Signal signal(YamlNode node) {
        return Signal.named(Words.normalize(node.text()))
                .orElseThrow(() -> node.error(Words.unknown(
                        "signal",
                        node.text(),
                        Signal.all().stream().map(Signal::key).toList())));
    }

    /** The bounds that "above", "at_least", "below" and "at_most" set. */
    public static Bounds bounds(YamlNode item, Signal signal) {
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
        if (bounds.low() > bounds.high()) {
            throw item.error("no value is " + String.join(" and ", phrases(item, BOUNDS)));
        }
        return bounds;
    }

    private static double limit(YamlNode node, Signal signal) {
        return signal.unit().symbol().isEmpty()
                ? node.number()
                : node.quantity(signal.unit().dimension());
    }

    private static Window window(YamlNode item, WindowAnchors anchors, double holdsForS) {
        double fromS = item.get("from", Values::instant, 0.0);
        double toS = item.get("to", Values::instant, Double.POSITIVE_INFINITY);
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
        if (signal.shape() == Signal.Cadence.COUNT) {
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

    /** A count stands between values, and a sensor's measurements may pause unless they must be seen to hold for a time. */
    private static double usualMaxGapS(Signal signal, boolean timed) {
        boolean mayPause = !timed
                && signal.shape() == Signal.Cadence.EVENT
                && signal.needs() == Signal.Needs.NOTHING
                && signal != Signal.ODOMETRY_AGE;
        return mayPause || signal.shape() == Signal.Cadence.COUNT
                ? Double.POSITIVE_INFINITY
                : Expectation.USUAL_MAX_GAP_S;
    }

    private static String words(YamlNode item, Signal signal) {
        List<String> words = new ArrayList<>();
        if (item.has("statistic")) {
            words.add(Words.normalize(item.require("statistic").text()));
        }
        words.add(signal.key());
        words.add(String.join(" and ", phrases(item, BOUNDS)));
        words.addAll(phrases(item, TIMES));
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
                        .replaceFirst("^([-+\\d._]+(?:[eE][-+]?\\d+)?)[\\s\\p{Z}]*", "$1 ")
                        .strip();
    }
}
