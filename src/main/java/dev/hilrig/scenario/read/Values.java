package dev.hilrig.scenario.read;

import dev.hilrig.config.UserPaths;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.Location;
import dev.hilrig.scenario.syntax.Key;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Helpers that every part of the scenario reader shares. */
public final class Values {

    private Values() {}

    public static Location locate(YamlNode node) {
        return new Location(node.file(), node.line());
    }

    /** A path, counted from the scenario's own folder unless it starts at the root or at {@code ~}. */
    public static Path path(YamlNode node, Path folder) {
        return folder.resolve(node.parse(UserPaths::parse));
    }

    /** The one of {@code keys} that the map has. */
    static <K extends Key<?>> K exactlyOne(YamlNode map, List<K> keys, String what) {
        List<K> given = keys.stream().filter(key -> key.isIn(map)).toList();
        if (given.isEmpty()) {
            throw map.error(what + " needs one of " + String.join(", ", Key.names(keys)));
        } else if (given.size() > 1) {
            refuseBoth(map, given.get(0).name(), given.get(1).name());
        }
        return given.get(0);
    }

    static void refuseBoth(YamlNode map, String one, String other) {
        if (map.has(one) && map.has(other)) {
            throw map.require(other)
                    .error(Words.quote(map.require(one).key()) + " and "
                            + Words.quote(map.require(other).key()) + " do not go together");
        }
    }

    /** "- land" is short for "- land:". */
    static YamlNode spelledOut(YamlNode item, String what, List<String> kinds) {
        return item.isScalar()
                ? YamlNode.of(item.file(), item.line(), Map.of(item.choice(what, kinds), Map.of()))
                : item;
    }
}
