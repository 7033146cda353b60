package dev.hilrig.scenario.read;

import dev.hilrig.config.YamlNode;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the rig look into the API's builders without their having a public method for it. Each builder class teaches it as it
 * is loaded, which is before anyone can hold an instance.
 */
public final class BuilderAccess {
    private static volatile @Nullable Function<Object, ScenarioDraft> scenarios;
    private static volatile @Nullable Function<Object, YamlNode> expectations;

    private BuilderAccess() {}

    public static void teachScenarios(Function<Object, ScenarioDraft> opener) {
        scenarios = opener;
    }

    public static void teachExpectations(Function<Object, YamlNode> opener) {
        expectations = opener;
    }

    public static ScenarioDraft ofScenario(Object scenario) {
        return Objects.requireNonNull(scenarios).apply(scenario);
    }

    public static YamlNode ofExpectation(Object expect) {
        return Objects.requireNonNull(expectations).apply(expect);
    }
}
