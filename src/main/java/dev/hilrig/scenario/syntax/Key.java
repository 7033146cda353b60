package dev.hilrig.scenario.syntax;

import dev.hilrig.config.YamlNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One key of a mapping.
 *
 * @param description what an editor shows for it
 * @param fallback its value when it is left out; null if it is required
 */
public record Key<T>(
        String name,
        String description,
        Syntax<T> syntax,
        @Nullable T fallback) {
    public static <T> Key<T> required(String name, String description, Syntax<T> syntax) {
        return new Key<>(name, description, syntax, null);
    }

    public static <T> Key<T> optional(String name, String description, Syntax<T> syntax, T fallback) {
        return new Key<>(name, description, syntax, fallback);
    }

    public static List<String> names(List<? extends Key<?>> keys) {
        return keys.stream().map(Key::name).toList();
    }

    /** Its value in that mapping. */
    public T in(YamlNode mapping) {
        return fallback == null ? syntax.read(mapping.require(name)) : mapping.get(name, syntax::read, fallback);
    }

    public boolean isIn(YamlNode mapping) {
        return mapping.has(name);
    }
}
