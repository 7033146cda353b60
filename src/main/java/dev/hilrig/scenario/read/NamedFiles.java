package dev.hilrig.scenario.read;

import dev.hilrig.config.TextFiles;
import dev.hilrig.config.YamlNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Reads the files that a scenario names, such as missions, and keeps their texts for its fingerprint. */
final class NamedFiles {
    private final Path folder;
    private final List<String> texts = new ArrayList<>();

    /** What a scenario says, still without the content of the files that it names. */
    @FunctionalInterface
    interface Unread<T> {
        T with(NamedFiles files);
    }

    NamedFiles(Path folder) {
        this.folder = folder;
    }

    Path folder() {
        return folder;
    }

    /** {@code parser} is given the file's name and its text. */
    <T> T read(YamlNode name, BiFunction<String, String, T> parser) {
        Path file = Values.path(name, folder);
        String text = name.parse(typed -> TextFiles.read(file));
        texts.add(text.strip().replaceAll("\\s+", " "));
        return parser.apply(file.toString(), text);
    }

    List<String> texts() {
        return texts;
    }
}
