package dev.hilrig.filter.builtin;

import dev.hilrig.config.InputException;
import dev.hilrig.filter.Filter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;

/** Finds filters by name, in any case: the five built in, and the plug-ins that {@link ServiceLoader} knows of. */
public final class Filters {
    public static final String DEFAULT = "mekf18";

    /** Asks for every filter at once, so no plug-in can have this name. */
    private static final String ALL = "all";

    private static final Map<String, Supplier<Filter>> BUILT_IN = builtIn();

    private Filters() {}

    private static Map<String, Supplier<Filter>> builtIn() {
        Map<String, Supplier<Filter>> filters = new LinkedHashMap<>();
        filters.put(DEFAULT, Mekf18::new);
        filters.put("eskf15", Eskf15::new);
        filters.put("ekf21", Ekf21::new);
        filters.put("dualquat", DualQuatFilter::new);
        filters.put("attitude6", Attitude6::new);
        return filters;
    }

    /** The built-in filters, then the plug-ins. */
    public static List<String> names() {
        List<String> names = new ArrayList<>(BUILT_IN.keySet());
        plugIns().forEach(filter -> names.add(filter.name()));
        return names;
    }

    /** A new instance. */
    public static Filter create(String name) {
        // Plug-ins come first, so that one that borrows a built-in name is refused and not silently passed over.
        for (Filter filter : plugIns()) {
            if (filter.name().equalsIgnoreCase(name)) {
                return filter;
            }
        }
        Supplier<Filter> builtIn = BUILT_IN.get(name.toLowerCase(Locale.ROOT));
        if (builtIn == null) {
            throw new InputException(
                    "There is no filter '" + name + "'; choose from " + String.join(", ", names()) + ".");
        }
        return builtIn.get();
    }

    /** Loads no plug-in, so the constructor of one may call it. */
    public static Filter createBuiltIn(String name) {
        Supplier<Filter> builtIn = BUILT_IN.get(name.toLowerCase(Locale.ROOT));
        if (builtIn == null) {
            throw new IllegalArgumentException("There is no built-in filter '" + name + "'; choose from "
                    + String.join(", ", BUILT_IN.keySet()) + ".");
        }
        return builtIn.get();
    }

    private static List<Filter> plugIns() {
        List<Filter> found = new ArrayList<>();
        List<String> taken = new ArrayList<>(BUILT_IN.keySet());
        taken.add(ALL);
        try {
            for (Filter filter : ServiceLoader.load(Filter.class)) {
                String name = filter.name();
                if (name == null || name.isBlank() || taken.stream().anyMatch(name::equalsIgnoreCase)) {
                    throw new InputException("The plug-in filter "
                            + filter.getClass().getName() + " needs a name of its own, and '" + name + "' is not one.");
                }
                taken.add(name);
                found.add(filter);
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
            throw new InputException("A plug-in filter cannot be loaded: " + e.getMessage() + cause + ".", e);
        }
        return found;
    }
}
