package dev.hilrig.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs a class in a fresh JVM, with the launcher's options. */
public final class ChildJvm {
    private ChildJvm() {}

    public static List<String> command(Class<?> main, Object... args) {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("src/assembly/bin/jvm.options").toAbsolutePath(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Arrays.stream(args).map(String::valueOf).forEach(words::add);
        return words;
    }
}
