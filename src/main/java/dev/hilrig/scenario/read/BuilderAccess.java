package dev.hilrig.scenario.read;

import dev.hilrig.config.YamlNode;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives the rig the content of the API's builders, which have no public method for it. Each builder class registers an
 * accessor when it is loaded, which is before anyone can hold an instance.
 */
public final class BuilderAccess {
    private static volatile @Nullable Function<Object, ScenarioDraft> scenarios;
    private static volatile @Nullable Function<Object, YamlNode> expectations;

    private BuilderAccess() {}

    public static void registerScenarios(Function<Object, ScenarioDraft> accessor) {
        scenarios = accessor;
    }

    public static void registerExpectations(Function<Object, YamlNode> accessor) {
        expectations = accessor;
    }

    public static ScenarioDraft ofScenario(Object scenario) {
        return Objects.requireNonNull(scenarios).apply(scenario);
    }

    public static YamlNode ofExpectation(Object expect) {
        return Objects.requireNonNull(expectations).apply(expect);
    }
}
