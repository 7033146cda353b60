package dev.hilrig.junit;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.Expect;
import dev.hilrig.scenario.Scenario;
import dev.hilrig.scenario.SignalKey;
import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.BuilderAccess;
import dev.hilrig.scenario.read.ExpectationReader;
import dev.hilrig.scenario.read.ScenarioDraft;
import dev.hilrig.scenario.read.ScenarioFiles;
import dev.hilrig.scenario.run.RunHooks;
import dev.hilrig.signal.Signal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;

/**
 * One test's rig, from {@link HilRig}. A failed expectation is an {@link AssertionError}, a run without a verdict an {@link
 * IllegalStateException}, and a mistake in a scenario an {@link IllegalArgumentException}. The message of the first two links to
 * the run's report.
 */
public final class Rig {
    private final JunitRunner runner;
    private @Nullable LiveRun live;

    Rig(JunitRunner runner) {
        this.runner = runner;
    }

    /** Runs the scenario to its end, and returns only if it passed. With a matrix, every cell must pass. */
    public void verify(Scenario scenario) {
        ScenarioDraft draft = BuilderAccess.ofScenario(scenario);
        runner.read(draft).forEach(spec -> verify(spec, draft));
    }

    /** For a {@code @TestFactory}: a test for each scenario in a YAML file or a folder of them, and for each cell of a matrix. */
    @CheckReturnValue
    public List<DynamicTest> scenarios(Path fileOrFolder) {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path file : ScenarioFiles.find(List.of(fileOrFolder))) {
            ScenarioDraft draft = ScenarioDraft.of(file);
            for (ScenarioSpec spec : runner.read(draft)) {
                tests.add(DynamicTest.dynamicTest(spec.title(), file.toUri(), () -> verify(spec, draft)));
            }
        }
        return tests;
    }

    /**
     * Starts the scenario in the background and in real time, for {@link #holds} and {@link #value}. It need expect nothing,
     * and is then stopped after the test; one with faults or expectations is run to its end, and must pass.
     */
    public void start(Scenario scenario) {
        if (live != null) {
            throw new IllegalStateException("a test can start one scenario");
        }
        ScenarioDraft draft = BuilderAccess.ofScenario(scenario).asWatched();
        List<ScenarioSpec> specs = runner.read(draft);
        if (specs.size() > 1 || specs.get(0).source().isRepeatable()) {
            throw specs.get(0).location().error("a log or a matrix cannot be watched live; verify it");
        }
        live = new LiveRun(runner, specs.get(0));
        live.start(RunHooks.NONE.withFilter(draft.filter()));
    }

    /**
     * A condition for Awaitility's {@code until}: whether the signal's newest value is within the bounds. Awaitility does the
     * timing, so the expectation has bounds only. A signal without a value from the last 1.5 s meets no condition.
     */
    @CheckReturnValue
    public Callable<Boolean> holds(Expect expectation) {
        YamlNode item = BuilderAccess.ofExpectation(expectation);
        for (String key : item.map().keySet()) {
            if (!key.equals("signal") && !ExpectationReader.BOUNDS.contains(key)) {
                throw item.error(
                        "a live condition takes bounds only, and not \"" + key + "\"; Awaitility does the timing");
            }
        }
        Signal signal = ExpectationReader.signal(item.require("signal"));
        Bounds bounds = ExpectationReader.bounds(item, signal);
        LiveRun run = running();
        return () -> bounds.contain(run.value(signal));
    }

    /** The signal's newest value in SI units (radians for angles, gauss for fields); NaN if it has none from the last 1.5 s. */
    public double value(String signal) {
        return running()
                .value(ExpectationReader.signal(
                        BuilderAccess.ofExpectation(Expect.signal(signal)).require("signal")));
    }

    /** As {@link #value(String)}. */
    public double value(SignalKey signal) {
        return value(signal.toString());
    }

    void end(@Nullable Throwable testFailure) {
        if (live != null) {
            live.end(testFailure);
        }
    }

    private LiveRun running() {
        if (live == null) {
            throw new IllegalStateException("start a scenario first");
        }
        return live;
    }

    private void verify(ScenarioSpec spec, ScenarioDraft draft) {
        FinishedRun run = runner.run(spec, RunHooks.NONE.withFilter(draft.filter()));
        run.require(run.result().verdict());
    }
}
