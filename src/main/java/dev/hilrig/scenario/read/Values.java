package dev.hilrig.scenario.read;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.Location;
import dev.hilrig.scenario.model.ScenarioSpec;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** The kinds of value that every part of a scenario has, and their limits. */
public final class Values {
    static final double LONGEST_S = ScenarioSpec.LONGEST_S;

    /** Of steps, of faults and of expectations. */
    static final int MOST_ITEMS = 1000;

    private static final int LONGEST_TEXT = 200;

    private Values() {}

    public static Location locate(YamlNode node) {
        return new Location(node.file(), node.line());
    }

    /** A path, counted from the scenario's own folder. */
    public static Path path(YamlNode node, Path folder) {
        return node.parse(text -> {
            try {
                return folder.resolve(text);
            } catch (InvalidPathException e) {
                throw new InputException(Words.quote(text) + " is not a path", e);
            }
        });
    }

    static double instant(YamlNode node) {
        return node.quantity(Dimension.TIME, 0, LONGEST_S);
    }

    static double duration(YamlNode node) {
        return positive(node, Dimension.TIME, LONGEST_S);
    }

    static double positive(YamlNode node, Dimension dimension, double most) {
        node.positive(dimension);
        return node.quantity(dimension, 0, most);
    }

    static String label(YamlNode node) {
        String text = node.text().strip();
        if (text.isEmpty() || text.length() > LONGEST_TEXT) {
            throw node.error(Words.quote(node.key()) + " must be from 1 to " + LONGEST_TEXT + " characters long");
        }
        return text;
    }

    static List<YamlNode> items(YamlNode scenario, String key) {
        List<YamlNode> items = scenario.get(key, YamlNode::oneOrMore, List.of());
        if (items.size() > MOST_ITEMS) {
            throw scenario.require(key).error(Words.quote(key) + " may hold at most " + MOST_ITEMS + " items");
        }
        return items;
    }

    /** The value under the one of {@code keys} that the map has. */
    static YamlNode exactlyOne(YamlNode map, Collection<String> keys, String what) {
        List<YamlNode> given = keys.stream().filter(map::has).map(map::require).toList();
        if (given.isEmpty()) {
            throw map.error(what + " needs one of " + String.join(", ", keys));
        } else if (given.size() > 1) {
            throw given.get(1).error(conflict(given.get(0), given.get(1)));
        }
        return given.get(0);
    }

    static void refuseBoth(YamlNode map, String one, String other) {
        if (map.has(one) && map.has(other)) {
            throw map.require(other).error(conflict(map.require(one), map.require(other)));
        }
    }

    private static String conflict(YamlNode one, YamlNode other) {
        return Words.quote(one.key()) + " and " + Words.quote(other.key()) + " do not go together";
    }
}
