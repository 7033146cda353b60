package dev.hilrig.scenario.read;

import dev.hilrig.config.YamlNode;
import dev.hilrig.filter.Filter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A scenario as it was written, not yet checked.
 *
 * @param file where it began; null if it was built in Java
 * @param edited whether it says anything that its file does not, so that no command can run it again
 * @param filter a program's own filter, in place of a named one
 * @param watched whether a program watches it live: it then runs in real time, and need expect nothing itself
 */
public record ScenarioDraft(
        YamlNode tree,
        @Nullable Path file,
        boolean edited,
        @Nullable Supplier<? extends Filter> filter,
        boolean watched) {
    public static ScenarioDraft of(Path file) {
        return new ScenarioDraft(YamlNode.read(file), file, false, null, false);
    }

    public static ScenarioDraft of(YamlNode tree) {
        return new ScenarioDraft(tree, null, true, null, false);
    }

    public ScenarioDraft withTree(YamlNode value) {
        return new ScenarioDraft(value, file, true, filter, watched);
    }

    public ScenarioDraft withFilter(@Nullable Supplier<? extends Filter> value) {
        return new ScenarioDraft(tree, file, true, value, watched);
    }

    public ScenarioDraft asWatched() {
        return new ScenarioDraft(tree, file, true, filter, true);
    }

    /** What its paths are counted from. */
    Path folder() {
        return file == null ? Path.of("") : file.resolveSibling("");
    }
}
