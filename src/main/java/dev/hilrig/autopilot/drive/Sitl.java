package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.config.InputException;
import dev.hilrig.config.UserPaths;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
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

    public Autopilot autopilot() {
        return this == PX4 ? Autopilot.PX4 : Autopilot.ARDUPILOT;
    }

    /** What makes the rig the vehicle's only RC transmitter. */
    public ParameterSet forControls(boolean sticks, boolean switches) {
        Map<String, Double> values = new TreeMap<>();
        if (this == ARDUCOPTER && sticks) {
            // Its simulated receiver would take over when ours falls silent, with the throttle closed.
            values.put("SIM_RC_FAIL", 1.0);
        } else if (this == PX4 && switches) {
            // PX4 reads switches only from a receiver.
            values.putAll(Map.of(
                    "COM_RC_IN_MODE",
                    0.0,
                    "RC_CHAN_CNT",
                    18.0,
                    "RC_MAP_ROLL",
                    1.0,
                    "RC_MAP_PITCH",
                    2.0,
                    "RC_MAP_THROTTLE",
                    3.0,
                    "RC_MAP_YAW",
                    4.0));
        }
        return ParameterSet.of(values);
    }

    /**
     * PX4's start-up script multiplies its time-outs by the speed. The rig keeps to the vehicle's clock and needs no such help, so
     * they are put back to what they are in real time.
     */
    public ParameterSet timeOuts(double speed) {
        return this == PX4 && speed != 1
                ? ParameterSet.of(new TreeMap<>(Map.of(
                        "COM_DL_LOSS_T", 10.0, "COM_RC_LOSS_T", 1.0, "COM_OF_LOSS_T", 1.0, "COM_OBC_LOSS_T", 5.0)))
                : ParameterSet.NONE;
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
