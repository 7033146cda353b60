package dev.hilrig.scenario;

import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioDraft;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.run.ScenarioRunner;
import java.util.List;

/** Scenarios that tests write out in place. Their file is called {@code test.yaml}. */
public final class Written {
    /** For a test that is about something else. */
    public static final String ANY_EXPECTATION = "expect: [{ signal: imu_rate, at_least: 0 Hz }]";

    private Written() {}

    public static List<ScenarioSpec> cells(String... lines) {
        return ScenarioReader.read(
                ScenarioDraft.of(YamlNode.read("test.yaml", String.join("\n", lines))), Overrides.NONE);
    }

    public static ScenarioSpec scenario(String... lines) {
        return cells(lines).get(0);
    }

    public static RunResult run(String... lines) {
        ScenarioSpec spec = scenario(lines);
        return ScenarioRunner.run(spec, RunOptions.ofSeed(spec.seed()));
    }
}
