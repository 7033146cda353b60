package dev.hilrig.autopilot.drive;

import dev.hilrig.config.InputException;
import dev.hilrig.config.UserPaths;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The autopilots whose SITL the rig can start, from a build that the user already has. */
public enum Sitl {
    PX4("PX4", "px4_sitl_default"),
    ARDUCOPTER("ArduCopter", "sitl");

    private final String label;
    private final String inSourceTree;

    Sitl(String label, String buildFolder) {
        this.label = label;
        inSourceTree = "build/" + buildFolder + "/bin/" + label.toLowerCase(Locale.ROOT);
    }

    public String label() {
        return label;
    }

    /** The environment variable that names the build. */
    public String variable() {
        return "HILRIG_" + name();
    }

    /** The program in {@code given}, or else in what {@link #variable()} names: itself, its build folder or its source tree. */
    public Path find(@Nullable Path given) {
        Path place = given == null ? fromEnvironment() : given;
        Path name = Path.of(inSourceTree).getFileName();
        for (Path candidate : List.of(place, place.resolve("bin").resolve(name), place.resolve(inSourceTree))) {
            if (Files.isRegularFile(candidate)) {
                if (!Files.isExecutable(candidate)) {
                    throw new InputException(candidate + " is not executable");
                }
                return candidate.toAbsolutePath();
            }
        }
        throw new InputException("there is no " + label + " SITL at " + place
                + (given == null ? " (" + variable() + ")" : "") + "; name the program, such as " + inSourceTree);
    }

    private Path fromEnvironment() {
        String value = System.getenv(variable());
        if (value == null || value.isBlank()) {
            throw new InputException("set " + variable() + " to your build of " + label + " SITL (" + inSourceTree
                    + "), or give the source a 'program'");
        }
        try {
            return Path.of(UserPaths.expandHome(value));
        } catch (InvalidPathException e) {
            throw new InputException(variable() + " is not a path", e);
        }
    }
}
