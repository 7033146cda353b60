package dev.hilrig.scenario.model;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How one run is made.
 *
 * @param tlog where the run's frames are recorded, replacing what is there; null for nowhere. Sources keep their own
 *     output beside it.
 * @param prompter shows a prompt, and returns when the person at the bench is ready; called on a thread of its own
 */
public record RunOptions(long seed, @Nullable Path tlog, boolean allowArming, Consumer<String> prompter) {
    public static RunOptions ofSeed(long seed) {
        return new RunOptions(seed, null, false, prompt -> {});
    }

    public RunOptions keeping(@Nullable Path newTlog) {
        return new RunOptions(seed, newTlog, allowArming, prompter);
    }
}
