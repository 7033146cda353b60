package dev.hilrig.log;

import dev.hilrig.log.Field.Storage;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A ULog's message formats, such as {@code name:uint64_t timestamp;float[3] gyro_rad;}. They may nest. */
final class UlogFormats {
    /** Size, type and subscription id come before a data message's fields. */
    static final int FIELDS_AT = 5;

    /**
     * A format, worked out.
     *
     * @param size in bytes, with all its padding
     * @param loggedSize without the padding at its end, which a logger may leave out
     */
    record MessageDefinition(Layout layout, int size, int loggedSize) {}

    private static final Pattern DECLARATION = Pattern.compile("(\\w{1,99})(?:\\[(\\d{1,5})])? (\\w{1,99})");
    private static final int LARGEST_SIZE = 0xFFFF;
    private static final int DEEPEST_NESTING = 16;
    private static final int MOST_NESTED_FIELDS = 100;

    /** Over ten times what PX4 logs. */
    private static final int MOST_CHARACTERS = 2_000_000;

    private final Map<String, String> pending = new HashMap<>();
    private final Map<String, MessageDefinition> formats = new HashMap<>();
    private int characters;

    void define(String definition) {
        int colon = definition.indexOf(':');
        if (colon > 0 && characters + definition.length() <= MOST_CHARACTERS) {
            characters += definition.length();
            pending.putIfAbsent(definition.substring(0, colon), definition.substring(colon + 1));
        }
    }

    /** Null if the format is missing or makes no sense. */
    @Nullable
    MessageDefinition find(String name) {
        return find(name, 0);
    }

    private @Nullable MessageDefinition find(String name, int depth) {
        // Each text is taken out before it is parsed, so it is parsed once and cannot contain itself.
        String declarations = depth > DEEPEST_NESTING ? null : pending.remove(name);
        MessageDefinition parsed = declarations == null ? null : parse(name, declarations, depth);
        if (parsed != null) {
            formats.putIfAbsent(name, parsed);
        }
        return formats.get(name);
    }

    private @Nullable MessageDefinition parse(String name, String declarations, int depth) {
        Map<String, Field> fields = new HashMap<>();
        int size = 0;
        int loggedSize = 0;
        for (String declaration : declarations.split(";", -1)) {
            if (declaration.isEmpty()) {
                continue;
            }
            Field field = field(declaration, FIELDS_AT + size, depth);
            if (field == null || field.end() > LARGEST_SIZE) {
                return null;
            }
            size = field.end() - FIELDS_AT;
            String fieldName = nameIn(declaration);
            if (!fieldName.startsWith("_padding")) {
                fields.put(fieldName, field);
                loggedSize = size;
                addNested(declaration, field, fields);
            }
        }
        return new MessageDefinition(new Layout(name, fields), size, loggedSize);
    }

    /** Adds the fields of a nested receiver's report, as {@code receiver.latitude}. No other nested type is read. */
    private void addNested(String declaration, Field outer, Map<String, Field> fields) {
        MessageDefinition nested = formats.get(declaration.substring(0, declaration.indexOf(' ')));
        if (nested != null
                && nameIn(declaration).equals("receiver")
                && nested.layout().fields().size() <= MOST_NESTED_FIELDS) {
            nested.layout()
                    .fields()
                    .forEach((name, inner) -> fields.put(
                            "receiver." + name,
                            new Field(inner.type(), outer.offset() + inner.offset() - FIELDS_AT, inner.count(), 1)));
        }
    }

    static String nameIn(String declaration) {
        return declaration.substring(declaration.indexOf(' ') + 1);
    }

    /** The field that a declaration such as {@code float[3] gyro_rad} puts at an offset; null if it makes no sense. */
    @Nullable
    Field field(String declaration, int offset, int depth) {
        Matcher parts = DECLARATION.matcher(declaration);
        if (!parts.matches()) {
            return null;
        }
        int count = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
        Storage type = typeOf(parts.group(1));
        if (type != null) {
            return new Field(type, offset, count, 1);
        }
        MessageDefinition nested = find(parts.group(1), depth + 1);
        return nested == null || (long) count * nested.size() > LARGEST_SIZE
                ? null
                : new Field(Storage.OPAQUE, offset, count * nested.size(), 1);
    }

    private static @Nullable Storage typeOf(String name) {
        return switch (name) {
            case "int8_t" -> Storage.I8;
            case "uint8_t", "bool" -> Storage.U8;
            case "int16_t" -> Storage.I16;
            case "uint16_t" -> Storage.U16;
            case "int32_t" -> Storage.I32;
            case "uint32_t" -> Storage.U32;
            case "int64_t", "uint64_t" -> Storage.I64;
            case "float" -> Storage.F32;
            case "double" -> Storage.F64;
            case "char" -> Storage.OPAQUE;
            default -> null;
        };
    }
}
