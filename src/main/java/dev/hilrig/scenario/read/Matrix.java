package dev.hilrig.scenario.read;

import dev.hilrig.config.SafeText;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns a scenario with a {@code matrix} into one plain scenario for each combination of values. */
final class Matrix {
    private static final int MOST_CELLS = 1000;
    private static final int MOST_ITEMS_IN_ALL = 50_000;

    private static final List<String> PLAIN_AXES = List.of("filter", "sensors", "tuning");

    /** {@code source.wind} replaces the whole wind, and these change one part of it. */
    private static final List<String> WIND_AXES = List.of("source.wind.speed", "source.wind.from", "source.wind.gusts");

    /** One combination, and the scenario with its values written in. */
    record Cell(Map<String, String> variant, YamlNode scenario) {
        Cell with(String axis, YamlNode value) {
            Map<String, String> wider = new LinkedHashMap<>(variant);
            wider.put(axis, value.text().strip());
            return new Cell(wider, write(scenario, axis, value));
        }

        /** Takes {@code AXIS=VALUE}s. The last for an axis counts, and an axis that this cell lacks rules it out. */
        boolean matches(List<String> selectors) {
            Map<String, String> mine = new HashMap<>();
            variant.forEach((axis, value) -> mine.put(printable(axis), comparable(value)));
            Map<String, String> wanted = new HashMap<>();
            for (String selector : selectors) {
                // Both the axis and the value may hold "=", so only the known axes tell where to cut.
                int cut = selector.lastIndexOf('=');
                while (cut >= 0 && !mine.containsKey(printable(selector.substring(0, cut)))) {
                    cut = selector.lastIndexOf('=', cut - 1);
                }
                if (cut < 0) {
                    return false;
                }
                wanted.put(printable(selector.substring(0, cut)), comparable(selector.substring(cut + 1)));
            }
            return mine.entrySet().containsAll(wanted.entrySet());
        }
    }

    private Matrix() {}

    /** What {@code --only} takes to pick this value, in characters that survive being printed and pasted. */
    static String selector(String axis, String value) {
        return SafeText.forTerminal(axis + "=" + value.replaceAll("\\s", " "));
    }

    /** The axes in {@code fixed} are set from outside, and are not swept. Those in {@code given} take that one value. */
    static List<Cell> expand(YamlNode scenario, Set<String> fixed, Map<String, String> given) {
        List<Cell> cells = List.of(new Cell(Map.of(), scenario));
        Map<String, YamlNode> axes = new LinkedHashMap<>(ScenarioGrammar.MATRIX.in(scenario));
        axes.putAll(YamlNode.of(scenario.file(), scenario.line(), given).map());
        int items = Stream.of(ScenarioGrammar.STEPS, ScenarioGrammar.FAULTS, ScenarioGrammar.EXPECT)
                .mapToInt(key -> key.in(scenario).size())
                .sum();
        for (Map.Entry<String, YamlNode> axis : axes.entrySet()) {
            List<YamlNode> values = values(scenario, axis.getKey(), axis.getValue());
            if ((long) cells.size() * values.size() > MOST_CELLS) {
                throw axis.getValue().error("a matrix may have at most " + MOST_CELLS + " combinations");
            }
            if ((long) cells.size() * values.size() * items > MOST_ITEMS_IN_ALL) {
                throw axis.getValue()
                        .error("a matrix's combinations may have at most " + MOST_ITEMS_IN_ALL
                                + " steps, faults and expectations between them");
            }
            boolean ofSource = axis.getKey().matches("source\\.[^.]*") || WIND_AXES.contains(axis.getKey());
            if (!fixed.contains(ofSource ? "source" : axis.getKey())) {
                cells = cells.stream()
                        .flatMap(cell -> values.stream().map(value -> cell.with(axis.getKey(), value)))
                        .toList();
            } else if (given.containsKey(axis.getKey())) {
                throw axis.getValue()
                        .error(Words.quote(axis.getKey()) + " cannot be changed, since another flag replaces it");
            }
        }
        return cells;
    }

    private static List<YamlNode> values(YamlNode scenario, String axis, YamlNode node) {
        List<String> valid = new ArrayList<>(PLAIN_AXES);
        String key = axis.substring(axis.lastIndexOf('.') + 1);
        String sample = axis.contains(".") ? key : "size";
        valid.add("source." + (axis.contains(".") ? key : "autopilot"));
        ScenarioGrammar.FAULTS.in(scenario).stream()
                .filter(fault -> fault.has("name"))
                .forEach(fault -> valid.add(nameOf(fault) + "." + sample));
        if (!valid.contains(axis) && !WIND_AXES.contains(axis)) {
            // Only the axis's owner is checked here, so a list must not pass its key off as valid.
            List<String> forms = valid.stream()
                    .map(each -> each.replaceFirst("\\.[^.]*$", ".KEY"))
                    .toList();
            throw node.error(
                    Words.unknown("matrix axis", node.key(), Words.suggest(axis, valid) == null ? forms : valid));
        }
        Set<String> seen = new HashSet<>();
        for (YamlNode value : node.oneOrMore()) {
            if (!seen.add(comparable(value.text()))) {
                throw value.error(Words.quote(value.text()) + " is in this list twice");
            }
        }
        if (seen.isEmpty()) {
            throw node.error(Words.quote(node.key()) + " needs at least one value");
        }
        return node.oneOrMore();
    }

    /** The same for {@code 10 s} and {@code 10S}. */
    private static String comparable(String value) {
        return SafeText.forTerminal(value.replaceAll("\\s", "")).toLowerCase(Locale.ROOT);
    }

    private static String printable(String axis) {
        return SafeText.forTerminal(Words.normalize(axis));
    }

    private static YamlNode write(YamlNode scenario, String axis, YamlNode value) {
        int dot = axis.lastIndexOf('.');
        if (dot < 0) {
            return set(scenario, axis, value);
        }
        String owner = axis.substring(0, dot);
        String key = axis.substring(dot + 1);
        if (owner.equals("source")) {
            return set(scenario, "source", set(scenario.require("source"), key, value));
        } else if (WIND_AXES.contains(axis)) {
            return set(scenario, "source", set(scenario.require("source"), "wind", Map.of(key, value)));
        }
        List<YamlNode> faults = ScenarioGrammar.FAULTS.in(scenario).stream()
                .map(fault -> fault.has("name") && nameOf(fault).equals(owner) ? set(fault, key, value) : fault)
                .toList();
        return set(scenario, "faults", faults);
    }

    private static YamlNode set(YamlNode map, String key, Object value) {
        return map.overlay(YamlNode.of(map.file(), map.line(), Map.of(key, value)));
    }

    private static String nameOf(YamlNode fault) {
        return Words.normalize(fault.require("name").text());
    }
}
