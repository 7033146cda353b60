package dev.hilrig.config;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A scalar, list or map of a YAML file, which knows its line. Each accessor either returns what was asked for or throws
 * an {@link InputException} that names the file, the line and the cause. Keys and choices are matched as {@link
 * Words#normalize} spells them. An empty value reads as an empty list or map.
 */
public final class YamlNode {
    private static final List<String> TRUE_WORDS = List.of("true", "yes", "on");
    private static final List<String> BOOLEAN_WORDS = List.of("true", "false", "yes", "no", "on", "off");

    private final String file;
    private final int line;
    private final String key;
    private final @Nullable String scalar;
    private final @Nullable List<YamlNode> items;
    private final @Nullable Map<String, YamlNode> entries;

    YamlNode(
            String file,
            int line,
            String key,
            @Nullable String scalar,
            @Nullable List<YamlNode> items,
            @Nullable Map<String, YamlNode> entries) {
        this.file = file;
        this.line = line;
        this.key = key;
        this.scalar = scalar;
        this.items = items;
        this.entries = entries;
    }

    public static YamlNode read(Path file) {
        return read(file.toString(), TextFiles.read(file));
    }

    /** Reads {@code text}; errors call it {@code name}. */
    public static YamlNode read(String name, String text) {
        return new YamlReader(name).read(text);
    }

    /** Reads a file that is bundled in the jar, such as {@code hil-configs/sensors/ideal.yaml}. */
    public static YamlNode readResource(String name) {
        return read(name, TextFiles.resource(name));
    }

    /** The tree of nested maps, lists, nodes and scalars that a program built; errors give this file and line. */
    public static YamlNode of(String file, int line, Object value) {
        return of(file, line, "", value);
    }

    private static YamlNode of(String file, int line, String key, Object value) {
        if (value instanceof YamlNode node) {
            return new YamlNode(node.file, node.line, key, node.scalar, node.items, node.entries);
        } else if (value instanceof Map<?, ?> map) {
            Map<String, YamlNode> entries = new LinkedHashMap<>();
            map.forEach((name, each) ->
                    entries.put(Words.normalize(name.toString()), of(file, line, name.toString(), each)));
            return new YamlNode(file, line, key, null, null, entries);
        } else if (value instanceof Collection<?> list) {
            return new YamlNode(
                    file,
                    line,
                    key,
                    null,
                    list.stream().map(each -> of(file, line, key, each)).toList(),
                    null);
        }
        return new YamlNode(file, line, key, value.toString(), null, null);
    }

    public String file() {
        return file;
    }

    /** Counted from 1; for a map's value, the line of its key. */
    public int line() {
        return line;
    }

    /** The key that this value or its list stands under, as the user spelt it. */
    public String key() {
        return key;
    }

    public String location() {
        return file + ":" + line;
    }

    public InputException error(String cause) {
        return new InputException(location() + ": " + cause);
    }

    public boolean isScalar() {
        return scalar != null;
    }

    public boolean isList() {
        return items != null;
    }

    public boolean isMap() {
        return entries != null;
    }

    public boolean isEmpty() {
        return !isScalar() && !isList() && !isMap();
    }

    public String text() {
        if (scalar == null) {
            throw mismatch("a single value");
        }
        return scalar;
    }

    /** Reads the text with {@code parser}, and adds this node's file and line to any error that it throws. */
    public <T> T parse(Function<String, T> parser) {
        String text = text();
        try {
            return parser.apply(text);
        } catch (InputException e) {
            throw error((key.isEmpty() ? "" : key + ": ") + e.getMessage());
        }
    }

    /** Adds this node's file and line, but not its key, to any error that {@code reader} throws. */
    public <T> T located(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    public double quantity(Dimension dimension) {
        return parse(text -> Units.parse(text, dimension));
    }

    /** A quantity from {@code min} to {@code max}, which are in base units and may be infinite. */
    public double quantity(Dimension dimension, double min, double max) {
        return within(quantity(dimension), min, max, dimension.unit());
    }

    /** A latitude or longitude of at most {@code mostRad} either way. */
    public double coordinate(Coordinate coordinate, double mostRad) {
        return within(parse(coordinate::parse), -mostRad, mostRad, Dimension.ANGLE.unit());
    }

    public double positive(Dimension dimension) {
        double value = quantity(dimension);
        if (value <= 0) {
            throw error(subject() + " must be more than zero, not " + Words.quote(text()));
        }
        return value;
    }

    public double number() {
        return parse(Units::parseNumber);
    }

    public double number(double min, double max) {
        return within(number(), min, max, "");
    }

    public long integer(long min, long max) {
        double rounded = number();
        // A double cannot hold every seed.
        BigDecimal exact = text().matches("[+-]?\\d+") ? new BigDecimal(text()) : BigDecimal.valueOf(rounded);
        if (rounded != Math.rint(rounded)
                || exact.compareTo(BigDecimal.valueOf(min)) < 0
                || exact.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw error(
                    subject() + " must be a whole number from " + min + " to " + max + ", not " + Words.quote(text()));
        }
        return exact.longValue();
    }

    public boolean bool() {
        return TRUE_WORDS.contains(choice("value", BOOLEAN_WORDS));
    }

    /** The one of {@code valid} that the text spells; {@code kind} names such words in an error. */
    public String choice(String kind, Collection<String> valid) {
        String match = Words.match(text(), valid);
        if (match == null) {
            throw error(Words.unknown(kind, text(), valid));
        }
        return match;
    }

    public <E extends Enum<E>> E choice(String kind, Class<E> type) {
        E[] constants = type.getEnumConstants();
        List<String> names = Arrays.stream(constants)
                .map(each -> Words.normalize(each.name()))
                .toList();
        return constants[names.indexOf(choice(kind, names))];
    }

    public List<YamlNode> list() {
        if (items == null && !isEmpty()) {
            throw mismatch("a list");
        }
        return items == null ? List.of() : items;
    }

    /** The list's items, or this value as a list of one. */
    public List<YamlNode> oneOrMore() {
        return isScalar() || isMap() ? List.of(this) : list();
    }

    /** The entries in the file's order, by normalised key. */
    public Map<String, YamlNode> map() {
        if (entries == null && !isEmpty()) {
            throw mismatch("keys and values");
        }
        return entries == null ? Map.of() : Collections.unmodifiableMap(entries);
    }

    /** Refuses any other key. */
    public YamlNode allow(String... keys) {
        return allow(List.of(keys));
    }

    public YamlNode allow(Collection<String> keys) {
        for (YamlNode value : map().values()) {
            if (Words.match(value.key, keys) == null) {
                throw value.error(Words.unknown("key", value.key, keys));
            }
        }
        return this;
    }

    public boolean has(String name) {
        return get(name) != null;
    }

    public @Nullable YamlNode get(String name) {
        return map().get(Words.normalize(name));
    }

    /** What {@code reader} makes of the value under {@code name}, or {@code fallback} when the key is absent. */
    public <T> T get(String name, Function<YamlNode, T> reader, T fallback) {
        YamlNode value = get(name);
        return value == null ? fallback : reader.apply(value);
    }

    public YamlNode require(String name) {
        YamlNode value = get(name);
        if (value == null) {
            throw error(Words.quote(name) + " is missing" + (key.isEmpty() ? "" : " under " + Words.quote(key)));
        }
        return value;
    }

    /** This tree with the values of {@code changes} laid over it; maps are merged key by key. */
    public YamlNode overlay(YamlNode changes) {
        if (!isMap() || changes.isScalar() || changes.isList()) {
            return changes;
        }
        Map<String, YamlNode> merged = new LinkedHashMap<>(map());
        changes.map().forEach((name, value) -> merged.merge(name, value, YamlNode::overlay));
        return new YamlNode(changes.file, changes.line, changes.key, null, null, merged);
    }

    /** The same content as maps, lists and strings, without files and lines; an empty value is an empty string. */
    public Object toPlain() {
        if (entries != null) {
            Map<String, Object> plain = new LinkedHashMap<>();
            entries.forEach((name, value) -> plain.put(name, value.toPlain()));
            return plain;
        } else if (items != null) {
            return new ArrayList<>(items.stream().map(YamlNode::toPlain).toList());
        }
        return scalar == null ? "" : scalar;
    }

    private double within(double value, double min, double max, String unit) {
        if (value < min || value > max) {
            String bound = value < min ? "at least " + Units.format(min, unit) : "at most " + Units.format(max, unit);
            throw error(subject() + " must be " + bound + ", not " + Words.quote(text()));
        }
        return value;
    }

    private InputException mismatch(String wanted) {
        String found =
                scalar != null ? Words.quote(scalar) : isList() ? "a list" : isMap() ? "keys and values" : "nothing";
        return error(subject() + " should hold " + wanted + ", but holds " + found);
    }

    private String subject() {
        return key.isEmpty() ? "this" : Words.quote(key);
    }
}
