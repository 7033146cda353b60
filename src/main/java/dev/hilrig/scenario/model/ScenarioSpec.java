package dev.hilrig.scenario.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A checked scenario; with a matrix, one cell of it.
 *
 * @param variant this cell's value on each axis of the matrix, as written and in the file's order
 * @param arguments what follows {@code hilrig run} to run just this cell again, but for the seed
 * @param sensors the simulator's sensor profile, a name or a path; empty for its default
 */
public record ScenarioSpec(
        String name,
        Location location,
        Map<String, String> variant,
        List<String> arguments,
        Source source,
        String filter,
        @Nullable Path tuning,
        String sensors,
        long seed,
        List<Step> steps,
        List<FaultSpec> faults) {

    /** The name, and the cell if there is a matrix. */
    public String title() {
        return variant.isEmpty()
                ? name
                : variant.entrySet().stream()
                        .map(axis -> axis.getKey() + "=" + axis.getValue())
                        .collect(Collectors.joining(", ", name + " [", "]"));
    }
}
