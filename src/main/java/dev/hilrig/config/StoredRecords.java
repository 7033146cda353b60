package dev.hilrig.config;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Checks records that were read from JSON, where a field that is missing or misspelt has become null. */
public final class StoredRecords {
    /** Looking them up costs far more than reading a run. */
    private static final Map<Class<?>, RecordComponent[]> PARTS = new ConcurrentHashMap<>();

    private StoredRecords() {}

    /** Whether no part of it, however deep, is null without being declared {@link Nullable}. */
    public static boolean isWhole(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().allMatch(StoredRecords::isWhole);
        } else if (value instanceof Map<?, ?> map) {
            return isWhole(map.values());
        } else if (value instanceof Record) {
            return Arrays.stream(PARTS.computeIfAbsent(value.getClass(), Class::getRecordComponents))
                    .allMatch(part -> isWhole(value, part));
        }
        return value != null;
    }

    private static boolean isWhole(Object record, RecordComponent part) {
        if (part.getType().isPrimitive()) {
            return true;
        }
        try {
            Object value = part.getAccessor().invoke(record);
            return value == null ? part.getAnnotatedType().isAnnotationPresent(Nullable.class) : isWhole(value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(part + " cannot be read", e);
        }
    }
}
