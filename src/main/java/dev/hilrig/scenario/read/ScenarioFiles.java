package dev.hilrig.scenario.read;

import dev.hilrig.config.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Finds the scenario files that a list of files and folders means. */
public final class ScenarioFiles {
    private static final int MOST_FILES = 10_000;
    private static final int DEEPEST = 16;

    private ScenarioFiles() {}

    /** A folder gives the YAML files in and below it, by name, but for hidden ones. Each file comes once. */
    public static List<Path> find(List<Path> places) {
        return find(places, problem -> {
            throw problem;
        });
    }

    /** The same, but it goes on after a folder that cannot be used. */
    public static List<Path> find(List<Path> places, Consumer<InputException> problems) {
        Map<Path, Path> found = new LinkedHashMap<>();
        for (Path place : places) {
            try {
                for (Path file : Files.isDirectory(place) ? inFolder(place) : List.of(place)) {
                    found.putIfAbsent(file.toAbsolutePath().normalize(), file);
                }
            } catch (InputException e) {
                problems.accept(e);
            }
        }
        return List.copyOf(found.values());
    }

    private static List<Path> inFolder(Path folder) {
        // The dot makes the walk enter a folder that is a symbolic link.
        Path root = folder.resolve(".");
        List<Path> files;
        try (Stream<Path> walk = Files.walk(root, DEEPEST)) {
            files = walk.filter(path -> !Files.isDirectory(path))
                    .map(root::relativize)
                    .filter(ScenarioFiles::isVisibleYaml)
                    .limit(MOST_FILES + 1L)
                    .sorted()
                    .map(folder::resolve)
                    .toList();
        } catch (IOException e) {
            throw InputException.about(folder, e);
        } catch (UncheckedIOException e) {
            throw new InputException(folder + ": cannot be searched: " + e.getMessage(), e);
        }
        if (files.isEmpty()) {
            throw new InputException(folder + ": holds no .yaml or .yml file");
        } else if (files.size() > MOST_FILES) {
            throw new InputException(folder + ": holds more than " + MOST_FILES + " scenarios, which is the limit");
        }
        return files;
    }

    private static boolean isVisibleYaml(Path relative) {
        String name = relative.toString().toLowerCase(Locale.ROOT);
        return (name.endsWith(".yaml") || name.endsWith(".yml"))
                && StreamSupport.stream(relative.spliterator(), false)
                        .noneMatch(part -> part.toString().startsWith("."));
    }
}
