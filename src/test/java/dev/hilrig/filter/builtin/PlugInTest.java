package dev.hilrig.filter.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.config.InputException;
import dev.hilrig.filter.Filter;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles the example that the manual gives, and uses it as its reader would. */
class PlugInTest {
    private static final Path EXAMPLE = Path.of("examples/plug-in");

    private final ClassLoader usualLoader = Thread.currentThread().getContextClassLoader();

    @TempDir
    Path classes;

    @AfterEach
    void removeThePlugIn() {
        Thread.currentThread().setContextClassLoader(usualLoader);
    }

    @Test
    void aPlugInIsFoundByNameAndFlies() throws IOException {
        install("mahony");
        assertThat(Filters.names()).containsExactly("mekf18", "eskf15", "ekf21", "dualquat", "attitude6", "mahony");
        assertThat(Filters.create("Mahony")).isNotSameAs(Filters.create("mahony"));
        Navigator navigator = new Navigator(Filters.create("mahony"), Tuning.defaults());
        Simulation simulation = new Simulation(SimSetup.defaults(), navigator);

        simulation.fly(new Manoeuvre.Wait(5), () -> {});
        simulation.fly(new Manoeuvre.Takeoff(10), () -> {});
        simulation.fly(new Manoeuvre.Wait(20), () -> {});

        Quat error = new Quat().setDifference(navigator.estimate().attitude, simulation.truth().attitude);
        assertThat(Math.toDegrees(error.log(new Vec3()).norm())).isLessThan(10);
        assertThat(navigator.estimate().aligned).isTrue();
        assertThat(navigator.estimate().positionValid).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"MEKF18", " "})
    void aPlugInNeedsANameOfItsOwn(String name) throws IOException {
        install(name);

        assertThatThrownBy(() -> Filters.create("mekf18"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Mahony needs a name of its own");
    }

    @Test
    void aListedClassThatIsMissingIsNamed() throws IOException {
        useClassesIn(classes);

        assertThatThrownBy(Filters::names).isInstanceOf(InputException.class).hasMessageContaining("Mahony not found");
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        assertThatThrownBy(() -> Filters.create("ukf"))
                .isInstanceOf(InputException.class)
                .hasMessage("There is no filter 'ukf'; choose from mekf18, eskf15, ekf21, dualquat, attitude6.");
    }

    private void install(String name) throws IOException {
        String source = Files.readString(EXAMPLE.resolve("Mahony.java")).replace("\"mahony\"", '"' + name + '"');
        Path file = Files.writeString(classes.resolve("Mahony.java"), source);
        String api =
                Filter.class.getProtectionDomain().getCodeSource().getLocation().getPath();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-encoding", "UTF-8", "-cp", api, file.toString()))
                .isZero();
        useClassesIn(classes);
    }

    private void useClassesIn(Path folder) throws IOException {
        URL[] path = {folder.toUri().toURL(), EXAMPLE.toUri().toURL()};
        Thread.currentThread().setContextClassLoader(new URLClassLoader(path, usualLoader));
    }
}
