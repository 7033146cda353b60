package dev.hilrig.config;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Reads the paths that users type. No shell expands a {@code ~} in a file, in quotes or after {@code --flag=}. */
public final class UserPaths {
    private UserPaths() {}

    public static Path parse(String text) {
        try {
            return Path.of(expandHome(text));
        } catch (InvalidPathException e) {
            boolean unencodable = String.valueOf(e.getReason()).contains("unmappable");
            throw new InputException(
                    Words.quote(text)
                            + (unencodable ? " is not a path in this locale; set LC_ALL=C.UTF-8" : " is not a path"),
                    e);
        }
    }

    /** With the home folder in the place of a leading {@code ~}. A name such as {@code ~old.yaml} stays. */
    public static String expandHome(String text) {
        if (!text.equals("~") && !text.startsWith("~/") && !text.startsWith("~" + File.separator)) {
            return text;
        }
        // A shell goes by HOME, which containers and CI runners set; Java's user.home ignores it.
        String home = File.separatorChar == '/' ? System.getenv("HOME") : null;
        return (home == null || home.isEmpty() ? System.getProperty("user.home") : home) + text.substring(1);
    }
}
