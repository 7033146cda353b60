package dev.hilrig.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Flight logs and reference values that may lie beside the checkout, in {@code ../shared}. */
public final class Shared {
    private Shared() {}

    /** The file at {@code relative}; the calling test is skipped when it is not there. */
    public static Path file(String relative) {
        Path path = Path.of("..", "shared", relative);
        assumeTrue(Files.exists(path), () -> path + " is not there");
        return path;
    }
}
