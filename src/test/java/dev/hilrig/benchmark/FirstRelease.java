package dev.hilrig.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Release 1, taken from the repository's history and built by its own launcher. A shallow clone does not have it. */
final class FirstRelease {
    static final Path CHECKOUT = TimedCommand.FOLDER.resolve("release-1");

    private static final String COMMIT = "d640bc3";

    private FirstRelease() {}

    static Path launcher() throws IOException, InterruptedException {
        if (!Files.exists(CHECKOUT)) {
            Path tar = TimedCommand.FOLDER.resolve("release-1.tar");
            Path draft = Files.createDirectories(TimedCommand.FOLDER.resolve("release-1.draft"));
            new TimedCommand("git", "archive", "--output", tar, COMMIT).seconds();
            new TimedCommand("tar", "-xf", tar, "-C", draft).seconds();
            Files.delete(tar);
            Files.move(draft, CHECKOUT);
        }
        return TimedCommand.prepared(CHECKOUT.resolve(TimedCommand.LAUNCHER));
    }
}
