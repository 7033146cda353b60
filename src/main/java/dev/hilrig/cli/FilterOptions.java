package dev.hilrig.cli;

import dev.hilrig.config.YamlNode;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --filter} and {@code --tuning}, for every command that estimates. */
final class FilterOptions {
    @Option(
            names = "--filter",
            paramLabel = "NAME",
            description = Filters.DEFAULT + " (default), eskf15, ekf21, dualquat, attitude6, or a plug-in's name.")
    @Nullable
    String filter;

    @Option(
            names = "--tuning",
            paramLabel = "FILE",
            description = "A YAML file of noises, delays, IMU mounting and antenna offset.")
    @Nullable
    Path tuningFile;

    private YamlNode fallback = YamlNode.of("", 0, Map.of());

    /** Takes the {@code filter} and {@code tuning} of this mapping wherever no flag gives one. */
    void fallBackOn(YamlNode settings) {
        fallback = settings;
    }

    String filterName() {
        return filter == null
                ? fallback.get("filter", name -> name.choice("filter", Filters.names()), Filters.DEFAULT)
                : filter;
    }

    Tuning tuning() {
        return tuningFile == null
                ? fallback.get("tuning", Tuning.defaults()::with, Tuning.defaults())
                : Tuning.read(tuningFile);
    }

    /** A new navigator. */
    Navigator navigator() {
        return new Navigator(Filters.create(filterName()), tuning());
    }
}
