package dev.hilrig.scenario.read;

import dev.hilrig.mavlink.SigningKey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the command line changes in every scenario; null leaves the scenario's own.
 *
 * @param only keeps the cells of a matrix that have these values on these axes
 */
public record Overrides(
        @Nullable String link,
        @Nullable SigningKey key,
        @Nullable String filter,
        @Nullable Path tuning,
        @Nullable Long seed,
        Map<String, String> only) {
    /** Leaves room to count up from, and survives JSON's doubles. */
    public static final long LARGEST_SEED = 1_000_000_000_000_000L;

    public static final Overrides NONE = new Overrides(null, null, null, null, null, Map.of());

    /** The flags that give the same link, filter and tuning again. */
    List<String> flags() {
        List<String> flags = new ArrayList<>();
        if (link != null) {
            flags.addAll(List.of("--link", link));
        }
        if (filter != null) {
            flags.addAll(List.of("--filter", filter));
        }
        if (tuning != null) {
            flags.addAll(List.of("--tuning", tuning.toString()));
        }
        return flags;
    }
}
