package dev.hilrig.scenario.syntax;

import dev.hilrig.config.Coordinate;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How one value of a scenario is written.
 *
 * @param reader reads it, or throws an error that names the file, the line and the cause
 * @param schema its JSON Schema, for editors
 */
public record Syntax<T>(Function<YamlNode, T> reader, Map<String, Object> schema) {
    /** Of a run's steps, and so of every time in a scenario. */
    public static final double LONGEST_S = 48 * 3600;

    public static final Syntax<Double> INSTANT = quantity(Dimension.TIME, 0, LONGEST_S);
    public static final Syntax<Double> DURATION = positive(Dimension.TIME, LONGEST_S);
    public static final Syntax<Double> ANGLE =
            new Syntax<>(node -> node.quantity(Dimension.ANGLE), Schemas.quantity(Dimension.ANGLE));
    public static final Syntax<Boolean> BOOLEAN = new Syntax<>(YamlNode::bool, Schemas.type("boolean"));
    public static final Syntax<String> TEXT = new Syntax<>(YamlNode::text, Schemas.type("string"));

    /** A short text that is not empty, such as a name. */
    public static final Syntax<String> LABEL = new Syntax<>(Syntax::label, Schemas.type("string"));

    private static final int LONGEST_LABEL = 200;

    /** From {@code min} to {@code max}, in SI units. */
    public static Syntax<Double> quantity(Dimension dimension, double min, double max) {
        return new Syntax<>(node -> node.quantity(dimension, min, max), Schemas.quantity(dimension));
    }

    public static Syntax<Double> positive(Dimension dimension, double max) {
        return new Syntax<>(
                node -> {
                    node.positive(dimension);
                    return node.quantity(dimension, 0, max);
                },
                Schemas.quantity(dimension));
    }

    public static Syntax<Double> coordinate(Coordinate coordinate, double mostRad) {
        return new Syntax<>(
                node -> node.coordinate(coordinate, mostRad), Schemas.of("type", "string", "pattern", "\\d"));
    }

    /** A bare 1 could be meant as 1 % or as everything, so the sign is required of all but zero. */
    public static Syntax<Double> percentage(Syntax<Double> ratio) {
        return new Syntax<>(
                node -> {
                    if (node.text().strip().matches(".*[\\d.]") && !node.text().equals("0")) {
                        throw node.error(Words.quote(node.text())
                                + " needs a unit; write a share in per cent, such as \"20 %\"");
                    }
                    return ratio.read(node);
                },
                ratio.schema());
    }

    /** A text that {@code parser} reads. */
    public static <T> Syntax<T> parsed(Function<String, T> parser) {
        return new Syntax<>(node -> node.parse(parser), Schemas.type("string"));
    }

    public static Syntax<Double> number(double min, double max) {
        return new Syntax<>(node -> node.number(min, max), Schemas.type("number"));
    }

    public static Syntax<Long> integer(long min, long max) {
        return new Syntax<>(
                node -> node.integer(min, max), Schemas.of("type", "integer", "minimum", min, "maximum", max));
    }

    /** One of an enum's constants; an error calls it a {@code kind}. */
    public static <E extends Enum<E>> Syntax<E> choice(String kind, Class<E> type) {
        return choice(kind, List.of(type.getEnumConstants()));
    }

    public static <E extends Enum<E>> Syntax<E> choice(String kind, List<E> constants) {
        List<String> words = constants.stream().map(Syntax::wordFor).toList();
        return new Syntax<>(node -> constants.get(words.indexOf(node.choice(kind, words))), Schemas.of("enum", words));
    }

    /** These keys and no others. {@code builder} takes their values from the node with {@link Key#in}. */
    public static <T> Syntax<T> mapping(List<Key<?>> keys, Function<YamlNode, T> builder) {
        return new Syntax<>(node -> builder.apply(node.allow(Key.names(keys))), Schemas.object(keys));
    }

    /** For a key that stands alone, and means this. */
    public static <T> Syntax<T> noValue(T meaning) {
        Syntax<T> onlyTrue = new Syntax<>(
                body -> {
                    if (!(body.isScalar() && body.text().equalsIgnoreCase("true"))) {
                        throw body.error(Words.quote(body.key()) + " takes no value");
                    }
                    return meaning;
                },
                Schemas.of("const", true));
        return onlyTrue.orBare(meaning);
    }

    /** How a scenario spells a constant. */
    public static String wordFor(Enum<?> constant) {
        return Words.normalize(constant.name());
    }

    /** Whether a key was written with nothing after it. */
    public static boolean isBare(YamlNode node) {
        return node.isEmpty() || (node.isMap() && node.map().isEmpty());
    }

    public T read(YamlNode node) {
        return reader.apply(node);
    }

    public <R> Syntax<R> map(Function<T, R> converter) {
        return new Syntax<>(reader.andThen(converter), schema);
    }

    /** The same, but the value may be left out. */
    public Syntax<T> orBare(T fallback) {
        return new Syntax<>(
                node -> isBare(node) ? fallback : read(node), Schemas.anyOf(List.of(schema, Schemas.type("null"))));
    }

    /** The same for keys and values, but a single value is read by {@code shortForm}. */
    public Syntax<T> orScalar(Syntax<T> shortForm) {
        return new Syntax<>(
                node -> node.isScalar() ? shortForm.read(node) : read(node),
                Schemas.anyOf(List.of(shortForm.schema, schema)));
    }

    private static String label(YamlNode node) {
        if (node.isMap() && node.map().size() == 1) {
            throw node.error(Words.quote(node.key()) + " should hold text, but the colon after "
                    + Words.quote(node.map().values().iterator().next().key())
                    + " starts a new key; put the text in quotes");
        }
        String text = node.text().strip();
        if (text.isEmpty() || text.length() > LONGEST_LABEL) {
            throw node.error(Words.quote(node.key()) + " must be from 1 to " + LONGEST_LABEL + " characters long");
        }
        return text;
    }
}
