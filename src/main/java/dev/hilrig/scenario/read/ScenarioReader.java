package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Order;
import dev.hilrig.config.TextFiles;
import dev.hilrig.config.YamlNode;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.scenario.autopilot.LinkSource;
import dev.hilrig.scenario.model.EstimatorSpec;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.source.LogSource;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.signal.Signal;
import dev.hilrig.sim.sensors.SensorProfile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a scenario and checks all that can be checked before it runs. The Java builder goes through it too. */
public final class ScenarioReader {

    private final YamlNode scenario;
    private final Map<String, String> variant;
    private final ScenarioDraft draft;
    private final Overrides overrides;

    private ScenarioReader(Matrix.Cell cell, ScenarioDraft draft, Overrides overrides) {
        this.draft = draft;
        this.overrides = overrides;
        scenario = cell.scenario();
        variant = cell.variant();
    }

    /** One scenario for each cell of the file's matrix; just one if it has none. */
    public static List<ScenarioSpec> read(Path file, Overrides overrides) {
        return read(ScenarioDraft.of(file), overrides);
    }

    public static List<ScenarioSpec> read(ScenarioDraft draft, Overrides overrides) {
        YamlNode scenario = draft.tree();
        if (scenario.isEmpty()) {
            throw scenario.error("the scenario is empty; it needs a \"source\" and something to \"expect\"");
        }
        Set<String> fixed = new HashSet<>();
        if (overrides.filter() != null || draft.filter() != null) {
            fixed.add("filter");
        }
        if (overrides.tuning() != null) {
            fixed.add("tuning");
        }
        if (overrides.estimator() != null || overrides.component() != null) {
            fixed.addAll(List.of("filter", "tuning"));
        }
        if (overrides.link() != null) {
            fixed.addAll(List.of("source", "sensors"));
        }
        return Matrix.expand(scenario.allow(Key.names(ScenarioGrammar.KEYS)), fixed, overrides.setValues()).stream()
                .filter(cell -> cell.matches(overrides.only()))
                .map(cell -> new ScenarioReader(cell, draft, overrides).read())
                .toList();
    }

    private ScenarioSpec read() {
        NamedFiles files = new NamedFiles(draft.folder());
        List<StepSpec> steps = StepReader.read(ScenarioGrammar.STEPS.in(scenario), files, overrides);
        WindowAnchors anchors = new WindowAnchors(steps);
        List<FaultSpec> faults = new ArrayList<>();
        for (YamlNode item : ScenarioGrammar.FAULTS.in(scenario)) {
            FaultSpec fault = FaultReader.read(item, anchors);
            anchors.add(fault);
            faults.add(fault);
        }
        List<Expectation> expectations = Stream.concat(
                        steps.stream().map(StepSpec::check).filter(Objects::nonNull),
                        ScenarioGrammar.EXPECT.in(scenario).stream().map(item -> ExpectationReader.read(item, anchors)))
                .toList();
        boolean realTime = draft.watched()
                || expectations.stream().anyMatch(each -> each.signal().needs() == Signal.Needs.REAL_TIME);
        Source source = SourceReader.read(ScenarioGrammar.SOURCE.in(scenario), files, steps, overrides, realTime);
        EstimatorSpec estimator = EstimatorReader.read(scenario, draft, overrides);
        String filter = estimator == null ? filter() : estimator.describe();
        SensorProfile sensors = ScenarioGrammar.SENSORS.in(scenario);
        ScenarioSpec spec = new ScenarioSpec(
                ScenarioGrammar.NAME.isIn(scenario) ? ScenarioGrammar.NAME.in(scenario) : defaultName(),
                Values.locate(scenario),
                variant,
                arguments(),
                Fingerprint.of(scenario, filter, tuningText(), sensors, source, files.texts(), rebootFlag(steps)),
                source,
                ScenarioGrammar.AGAINST.in(scenario),
                filter,
                estimator,
                tuning(),
                sensors,
                ScenarioGrammar.RATE.in(scenario),
                seed(),
                steps,
                List.copyOf(faults),
                expectations,
                IgnoredSettings.of(scenario, source, steps, sensors));
        check(spec);
        return spec;
    }

    private void check(ScenarioSpec spec) {
        boolean hasOwnSensors =
                overrides.link() == null && (spec.source() instanceof LogSource || spec.source() instanceof LinkSource);
        if (spec.expectations().isEmpty() && !draft.watched()) {
            throw scenario.error(
                    "a scenario that expects nothing cannot fail; list at least one thing under \"expect\"");
        } else if (spec.steps().isEmpty() && !(spec.source() instanceof LogSource)) {
            throw scenario.error("\"steps\" is missing; to just watch for a while, write \"steps: [wait: 30 s]\"");
        } else if (spec.shortestDurationS() > Syntax.LONGEST_S) {
            throw scenario.require("steps").error("the steps may last 48 h at most");
        } else if (hasOwnSensors && scenario.has("sensors")) {
            throw scenario.require("sensors")
                    .error("\"sensors\" describes simulated sensors, and this source has its own");
        }
        spec.source().check(spec);
        EstimatorReader.check(spec);
        VisionCheck.check(spec);
    }

    /** Null unless the flag changes this scenario. */
    private @Nullable String rebootFlag(List<StepSpec> steps) {
        return steps.stream().anyMatch(step -> step.manoeuvre() instanceof Order.RebootBy)
                ? overrides.rebootWith()
                : null;
    }

    private String filter() {
        String own = ScenarioGrammar.FILTER.in(scenario);
        String forced = overrides.filter();
        if (draft.filter() != null) {
            return draft.filter().get().name();
        }
        return forced == null ? own : Overrides.filterNamed(forced);
    }

    private long seed() {
        long own = ScenarioGrammar.SEED.in(scenario);
        return overrides.seed() == null ? own : overrides.seed();
    }

    private Tuning tuning() {
        Path path = tuningFile();
        return path != null ? Tuning.read(path) : ScenarioGrammar.TUNING.in(scenario);
    }

    private String tuningText() {
        Path path = tuningFile();
        if (path == null) {
            return "";
        }
        return overrides.tuning() != null
                ? TextFiles.read(path)
                : scenario.require("tuning").parse(text -> TextFiles.read(path));
    }

    private @Nullable Path tuningFile() {
        YamlNode own = scenario.get("tuning");
        return overrides.tuning() == null && own != null && own.isScalar()
                ? Values.path(own, draft.folder())
                : overrides.tuning();
    }

    private String defaultName() {
        Path file = draft.file();
        return file == null ? "scenario" : String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    private List<String> arguments() {
        Path file = draft.file();
        if (file == null || draft.edited()) {
            return List.of();
        }
        List<String> words = new ArrayList<>(List.of(Overrides.argument(file)));
        words.addAll(overrides.flags());
        Set<String> set = overrides.setValues().keySet();
        variant.forEach((axis, value) ->
                words.addAll(List.of(set.contains(axis) ? "--set" : "--only", Matrix.selector(axis, value))));
        return List.copyOf(words);
    }
}
