package dev.hilrig.scenario;

import dev.hilrig.config.YamlNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds the tree that a YAML file would give. Each value is located at the line of Java that made it. */
final class BuilderTree {
    private static final Set<String> BUILDERS = Set.of(
            "dev.hilrig.junit.Rig",
            BuilderText.class.getName(),
            BuilderTree.class.getName(),
            Expect.class.getName(),
            Fault.class.getName(),
            Faults.class.getName(),
            Quantity.class.getName(),
            Scenario.class.getName(),
            SignalKey.class.getName());

    private BuilderTree() {}

    static YamlNode node(Object value) {
        StackWalker.StackFrame caller = StackWalker.getInstance()
                .walk(frames ->
                        frames.filter(frame -> !isBuilder(frame.getClassName())).findFirst())
                .orElseThrow();
        String file = caller.getFileName();
        return YamlNode.of(file == null ? caller.getClassName() : file, caller.getLineNumber(), value);
    }

    /** Reads a piece of YAML, such as {@code circle: {radius: 30 m, for: 1 min}}. */
    static YamlNode parse(String yaml) {
        return node(YamlNode.read(node("").location() + " (YAML)", yaml).toPlain());
    }

    /** The map with one entry set, and still at the place where it was begun. */
    static YamlNode with(YamlNode map, String key, Object value) {
        Map<String, Object> entries = new LinkedHashMap<>(map.map());
        entries.put(key, node(value));
        return YamlNode.of(map.file(), map.line(), entries);
    }

    static YamlNode without(YamlNode map, List<String> keys) {
        Map<String, Object> entries = new LinkedHashMap<>(map.map());
        entries.keySet().removeAll(keys);
        return YamlNode.of(map.file(), map.line(), entries);
    }

    static YamlNode append(YamlNode map, String key, YamlNode item) {
        List<YamlNode> items = new ArrayList<>(map.get(key, YamlNode::oneOrMore, List.of()));
        items.add(item);
        return with(map, key, items);
    }

    private static boolean isBuilder(String className) {
        return BUILDERS.contains(className.replaceFirst("\\$.*", ""));
    }
}
