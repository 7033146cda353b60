package dev.hilrig.filter.builtin;

import dev.hilrig.config.InputException;
import dev.hilrig.filter.Filter;
import java.util.List;
import java.util.ServiceLoader;

/** Finds filters by name. */
public final class Filters {
    public static final String DEFAULT = "mekf18";

    private Filters() {}

    /** The built-in filters, then the plug-ins. */
    public static List<String> names() {
        return ServiceLoader.load(Filter.class).stream()
                .map(p -> p.get().name())
                .toList();
    }

    /** A new instance. */
    public static Filter create(String name) {
        for (Filter filter : ServiceLoader.load(Filter.class)) {
            if (filter.name().equalsIgnoreCase(name)) {
                return filter;
            }
        }
        throw new InputException("There is no filter '" + name + "'; choose from " + String.join(", ", names()) + ".");
    }
}
