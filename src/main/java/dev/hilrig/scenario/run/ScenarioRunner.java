package dev.hilrig.scenario.run;

import dev.hilrig.config.InputException;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.RunResult;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Makes one run of one scenario. What goes wrong with the source becomes a result without a verdict. */
public final class ScenarioRunner {
    private ScenarioRunner() {}

    public static RunResult run(ScenarioSpec spec, RunOptions options) {
        return run(spec, options, RunHooks.NONE);
    }

    public static RunResult run(ScenarioSpec spec, RunOptions options, RunHooks hooks) {
        try (ScenarioRun run = new ScenarioRun(spec, options, hooks)) {
            try {
                if (spec.ignoredSettings().isEmpty()) {
                    run.play();
                } else {
                    run.log().abort(String.join("; ", spec.ignoredSettings()));
                }
            } catch (IOException e) {
                run.log().abort(InputException.reason(e));
            } catch (UncheckedIOException | InputException e) {
                run.log().abort(String.valueOf(e.getMessage()));
            } catch (RuntimeException e) {
                // A plug-in filter that throws on one seed must not take a whole campaign with it.
                run.log()
                        .abort("the run broke off with " + e
                                + (e.getStackTrace().length > 0 ? " at " + e.getStackTrace()[0] : ""));
            }
            return run.result();
        }
    }
}
