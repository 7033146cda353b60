package dev.hilrig.scenario.syntax;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Pieces of JSON Schema, draft 7. */
public final class Schemas {
    private static final String NUMBER = "^[-+−–]?[\\d.][\\d._]*([eE][-+]?\\d+)?\\s*";

    private Schemas() {}

    /** What {@link #quantity} refers to. */
    public static Map<String, Object> definitions() {
        return of(
                "time", of("type", "string", "pattern", NUMBER + anySpelling(Dimension.TIME) + "\\.?$"),
                "quantity", of("type", "string", "pattern", NUMBER + "[^\\d\\s.].*$"));
    }

    public static Map<String, Object> quantity(Dimension dimension) {
        return of("$ref", "#/definitions/" + (dimension.equals(Dimension.TIME) ? "time" : "quantity"));
    }

    /** JSON Schema's patterns have no flag for letter case. */
    private static String anySpelling(Dimension dimension) {
        return Pattern.compile("[a-z]")
                .matcher("(" + String.join("|", Units.spellings(dimension)) + ")")
                .replaceAll(letter -> "[" + letter.group() + letter.group().toUpperCase(Locale.ROOT) + "]")
                .replace("[uU][sS]", "[uUµμ][sS]");
    }

    public static Map<String, Object> type(String... types) {
        return of("type", types.length == 1 ? types[0] : List.of(types));
    }

    public static Map<String, Object> anyOf(List<Map<String, Object>> choices) {
        return of("anyOf", choices);
    }

    private static boolean allowsNull(Map<String, Object> schema) {
        return schema.get("anyOf") instanceof List<?> choices && choices.contains(type("null"));
    }

    /** These keys and no others. */
    public static Map<String, Object> object(List<? extends Key<?>> keys) {
        List<String> required = keys.stream()
                .filter(key -> key.fallback() == null)
                .map(Key::name)
                .toList();
        return with(someOf(keys), "required", required);
    }

    /** As {@link #object}, but none of the keys is required. */
    public static Map<String, Object> someOf(List<? extends Key<?>> keys) {
        Map<String, Object> properties = new LinkedHashMap<>();
        keys.forEach(key -> properties.put(key.name(), with(key.syntax().schema(), "description", key.description())));
        return of("type", "object", "additionalProperties", false, "properties", properties);
    }

    /** One of {@code kinds} with any of {@code options}, or just the name of a kind that needs no value. */
    public static Map<String, Object> oneKind(List<? extends Key<?>> kinds, List<Key<?>> options) {
        List<String> bare = kinds.stream()
                .filter(kind -> allowsNull(kind.syntax().schema()))
                .map(Key::name)
                .toList();
        List<Key<?>> keys =
                Stream.<Key<?>>concat(kinds.stream(), options.stream()).toList();
        return anyOf(List.of(of("enum", bare), with(someOf(keys), "oneOf", eachRequired(Key.names(kinds)))));
    }

    /** For {@code oneOf} or {@code anyOf}: a schema for each key that requires it. */
    public static List<Map<String, Object>> eachRequired(List<String> keys) {
        return keys.stream().map(key -> of("required", List.of(key))).toList();
    }

    /** A copy with one more entry. */
    public static Map<String, Object> with(Map<String, Object> schema, String keyword, Object value) {
        Map<String, Object> copy = new LinkedHashMap<>(schema);
        copy.put(keyword, value);
        return copy;
    }

    /** Keeps the order of its keywords, so that the file is the same each time it is written. */
    public static Map<String, Object> of(Object... keywordsAndValues) {
        Map<String, Object> schema = new LinkedHashMap<>();
        for (int i = 0; i < keywordsAndValues.length; i += 2) {
            schema.put((String) keywordsAndValues[i], keywordsAndValues[i + 1]);
        }
        return schema;
    }
}
