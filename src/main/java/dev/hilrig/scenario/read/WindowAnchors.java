package dev.hilrig.scenario.read;

import dev.hilrig.config.Units;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.model.Window;
import dev.hilrig.scenario.model.Window.Relation;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The steps and faults that windows can be counted from, and what can be known of their times before the run. */
final class WindowAnchors {
    static final Key<String> AFTER =
            Key.optional("after", "Counts times from the end of this step or fault.", Syntax.TEXT, "");
    static final Key<String> DURING = Key.optional(
            "during", "Counts times from the start of this step or fault, and ends with it.", Syntax.TEXT, "");

    private static final double SLACK_S = 1e-6;

    /** NaN for what only the run will tell; a length is infinite for a fault that never ends. */
    private record Times(double startS, double lengthS) {}

    private final Map<String, Times> byName = new LinkedHashMap<>();
    private final Set<String> ambiguous = new HashSet<>();
    private final double runEndS;

    WindowAnchors(List<StepSpec> steps) {
        double timeS = steps.isEmpty() ? Double.NaN : 0;
        for (StepSpec step : steps) {
            timeS = step.prompt().isEmpty() ? timeS : Double.NaN;
            double lengthS = step.durationS().orElse(Double.NaN);
            add(step.name(), new Times(timeS, lengthS));
            timeS += lengthS;
        }
        runEndS = timeS;
    }

    void add(FaultSpec fault) {
        add(fault.name(), new Times(startOf(fault.window()), lengthOf(fault.window())));
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    /** The window from {@code fromS} to {@code toS} on the clock that the item's "after" or "during" starts. */
    Window window(YamlNode item, double fromS, double toS) {
        Values.refuseBoth(item, "after", "during");
        if (!item.has("after") && !item.has("during")) {
            return new Window(Relation.START, "", fromS, toS);
        }
        Relation relation = item.has("after") ? Relation.AFTER : Relation.DURING;
        YamlNode named = item.require(relation.name());
        String name = named.choice("step or fault", byName.keySet());
        double anchorS = times(name).lengthS();
        if (ambiguous.contains(name)) {
            throw named.error("more than one step or fault is called " + Words.quote(name)
                    + "; give the one meant a \"name\", and keep it out of any \"repeat\"");
        } else if (relation == Relation.AFTER && Double.isInfinite(anchorS)) {
            throw named.error(Words.quote(name)
                    + " never ends, so nothing comes after it; give it a \"for\", or write \"during\"");
        } else if (relation == Relation.DURING
                && (fromS >= anchorS || (Double.isFinite(toS) && toS > anchorS + SLACK_S))) {
            throw named.error(
                    "this window does not fit into " + Words.quote(name) + ", which lasts " + seconds(anchorS));
        }
        return new Window(relation, name, fromS, toS);
    }

    /** Refuses a window that cannot open, or cannot be watched for {@code neededS}, where that is already plain. */
    void checkRoom(YamlNode item, Window window, double neededS) {
        double startS = startOf(window);
        if (neededS > lengthOf(window) + SLACK_S) {
            throw item.error(
                    "this needs " + seconds(neededS) + ", but its window lasts only " + seconds(lengthOf(window)));
        } else if (startS >= runEndS) {
            throw item.error("this starts at " + seconds(startS) + ", but the steps end at " + seconds(runEndS));
        } else if (startS + neededS > runEndS + SLACK_S) {
            throw item.error(
                    "this lasts until " + seconds(startS + neededS) + ", but the steps end at " + seconds(runEndS));
        }
    }

    /** Refuses a window that is known to close after the steps have ended. */
    void checkWhole(YamlNode item, Window window) {
        if (Double.isFinite(lengthOf(window))) {
            checkRoom(item, window, lengthOf(window));
        }
    }

    private void add(String name, Times times) {
        if (byName.put(name, times) != null) {
            ambiguous.add(name);
        }
    }

    private double startOf(Window window) {
        return window.fromS()
                + switch (window.relation()) {
                    case START -> 0;
                    case DURING -> times(window.anchor()).startS();
                    case AFTER ->
                        times(window.anchor()).startS() + times(window.anchor()).lengthS();
                };
    }

    private double lengthOf(Window window) {
        boolean toAnchorsEnd = window.relation() == Relation.DURING && !window.isBounded();
        return (toAnchorsEnd ? times(window.anchor()).lengthS() : window.toS()) - window.fromS();
    }

    private Times times(String name) {
        return Objects.requireNonNull(byName.get(name));
    }

    private static String seconds(double timeS) {
        return Units.format(timeS, "s");
    }
}
