package dev.hilrig.autopilot.drive;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds an airframe among those of a PX4 build, whose files are called {@code 10041_sihsim_airplane} and the like. */
final class Px4Airframes {
    private static final String QUADROTOR = "10040";
    private static final String BUILT_IN = "sihsim_";

    private Px4Airframes() {}

    /** Refuses one that needs an outside simulator, since PX4 would fly its built-in quadrotor in its place. */
    static String numberOf(String asked, Path scripts) throws IOException {
        if (asked.isEmpty()) {
            return QUADROTOR;
        }
        Map<String, String> models = new TreeMap<>();
        try (Stream<Path> files = Files.list(scripts.resolve("init.d-posix/airframes"))) {
            files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("\\d+_[^.]+"))
                    .forEach(name ->
                            models.put(name.substring(name.indexOf('_') + 1), name.substring(0, name.indexOf('_'))));
        }
        List<String> builtIn = models.keySet().stream()
                .filter(model -> model.startsWith(BUILT_IN))
                .toList();
        for (Map.Entry<String, String> model : models.entrySet()) {
            String name = model.getKey();
            if (Words.match(
                            asked,
                            List.of(name, name.replace(BUILT_IN, ""), model.getValue(), model.getValue() + "_" + name))
                    != null) {
                if (!name.startsWith(BUILT_IN)) {
                    throw new InputException("the PX4 airframe " + name
                            + " needs an outside simulator, such as Gazebo, which the rig does not start;"
                            + " start PX4 with it yourself and use --link, or choose one of "
                            + String.join(", ", builtIn));
                }
                return model.getValue();
            }
        }
        throw new InputException(Words.unknown("PX4 airframe", asked, builtIn));
    }
}
