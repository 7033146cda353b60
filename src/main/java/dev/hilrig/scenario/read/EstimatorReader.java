package dev.hilrig.scenario.read;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.EstimatorSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.source.SimSource;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code estimator}, and the flags that stand for it. */
final class EstimatorReader {
    private static final double START_S = 30;
    private static final double ANSWER_S = 10;
    private static final int LARGEST_ID = 255;
    private static final String EXAMPLE = "python3 my_filter.py {link}";

    private static final Key<List<String>> RUN = Key.optional(
            "run",
            "A program that the rig starts, with {link} or {port} in its arguments. It can do all that you can.",
            CommandWords.syntax(EXAMPLE),
            List.of());
    private static final Key<Double> TIMEOUT = Key.optional(
            "timeout", "How long the program may take to connect, or to answer.", Syntax.DURATION, Double.NaN);
    private static final Key<Long> COMPONENT = Key.optional(
            "component",
            "The id of a sender of poses that is on the link or in the log.",
            Syntax.integer(1, LARGEST_ID),
            0L);
    private static final List<Key<?>> KEYS = List.of(RUN, TIMEOUT, COMPONENT);

    private EstimatorReader() {}

    static Map<String, Object> schema() {
        return Schemas.with(Schemas.someOf(KEYS), "oneOf", Schemas.eachRequired(List.of(RUN.name(), COMPONENT.name())));
    }

    /** Null if a filter is under test. The command line outranks the scenario. */
    static @Nullable EstimatorSpec read(YamlNode scenario, ScenarioDraft draft, Overrides overrides) {
        YamlNode node = scenario.get(ScenarioGrammar.ESTIMATOR.name());
        EstimatorSpec own = node == null ? null : read(scenario, node, draft.folder());
        if (overrides.estimator() != null) {
            List<String> words = CommandWords.ofCommand(overrides.estimator(), EXAMPLE);
            String settings = settings(scenario, draft.folder());
            return own instanceof EstimatorSpec.Program program
                    ? new EstimatorSpec.Program(words, Path.of(""), settings, program.startS(), program.answerS())
                    : new EstimatorSpec.Program(words, Path.of(""), settings, START_S, ANSWER_S);
        } else if (overrides.component() != null) {
            return new EstimatorSpec.Component(overrides.component());
        } else if (overrides.filter() != null || draft.filter() != null) {
            return null;
        } else if (node != null && overrides.tuning() != null) {
            throw node.error("--tuning is for the rig's own filters, and this scenario tests an estimator");
        }
        return own;
    }

    /** Not a constant, since the grammar asks this class for its schema while it is being made. */
    private static List<Key<?>> ofFilter() {
        return List.of(ScenarioGrammar.FILTER, ScenarioGrammar.TUNING, ScenarioGrammar.RATE);
    }

    static void checkFlags(Overrides flags) {
        if (flags.estimator() == null && flags.component() == null) {
            return;
        }
        String flag = flags.estimator() != null ? "--estimator" : "--estimator-component";
        if (flags.estimator() != null && flags.component() != null) {
            throw new InputException("--estimator and --estimator-component do not go together");
        } else if (flags.filter() != null || flags.tuning() != null) {
            throw new InputException(flag + " takes the place of the rig's filter, so it does not go with "
                    + (flags.filter() != null ? "--filter" : "--tuning"));
        } else if (flags.component() != null && (flags.component() < 1 || flags.component() > LARGEST_ID)) {
            throw new InputException(flag + " must be from 1 to " + LARGEST_ID + ", not " + flags.component());
        } else if (flags.estimator() != null) {
            try {
                CommandWords.ofCommand(flags.estimator(), EXAMPLE);
            } catch (InputException e) {
                throw new InputException(flag + ": " + e.getMessage(), e);
            }
        }
    }

    /** Refuses what cannot test a stream that the rig only overhears. */
    static void check(ScenarioSpec spec) {
        if (!(spec.estimator() instanceof EstimatorSpec.Component component)) {
            return;
        } else if (spec.source() instanceof SimSource) {
            throw spec.location()
                    .error("the simulator has no " + component.describe()
                            + " to judge; name a component of a link or a log, or start a program with \"run\"");
        }
        spec.refuseFaults(
                fault -> fault.target() == FaultTarget.ODOMETRY,
                "an estimate that the rig sends, and " + component.describe() + " sends its own");
    }

    private static EstimatorSpec read(YamlNode scenario, YamlNode node, Path folder) {
        if (node.isScalar()) {
            throw node.error("write a program as \"estimator: { run: 'COMMAND' }\", or a sender of poses as"
                    + " \"estimator: { component: ID }\"");
        }
        node.allow(Key.names(KEYS));
        for (Key<?> ofFilter : ofFilter()) {
            Values.refuseBoth(scenario, ofFilter.name(), ScenarioGrammar.ESTIMATOR.name());
        }
        Values.exactlyOne(node, List.<Key<?>>of(RUN, COMPONENT), "an estimator");
        Values.refuseBoth(node, COMPONENT.name(), TIMEOUT.name());
        if (COMPONENT.isIn(node)) {
            return new EstimatorSpec.Component(COMPONENT.in(node).intValue());
        }
        return TIMEOUT.isIn(node)
                ? new EstimatorSpec.Program(RUN.in(node), folder, "{}", TIMEOUT.in(node), TIMEOUT.in(node))
                : new EstimatorSpec.Program(RUN.in(node), folder, "{}", START_S, ANSWER_S);
    }

    /** A scenario that was written for the rig's filter may hold facts that any estimator needs, such as where the antenna is. */
    private static String settings(YamlNode scenario, Path folder) {
        Map<String, Object> settings = new LinkedHashMap<>();
        for (Key<?> key : ofFilter()) {
            YamlNode value = scenario.get(key.name());
            if (value != null) {
                boolean inFile = key.equals(ScenarioGrammar.TUNING) && value.isScalar();
                settings.put(key.name(), (inFile ? YamlNode.read(Values.path(value, folder)) : value).toPlain());
            }
        }
        return Json.MAPPER.valueToTree(settings).toString();
    }
}
