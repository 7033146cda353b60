package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads {@code steps}. */
final class StepReader {
    private static final Key<String> NAME =
            Key.optional("name", "What \"after\" and \"during\" call it; by default its kind.", Syntax.LABEL, "");
    private static final List<Key<?>> OPTIONS = List.of(NAME, StepGrammar.TIMEOUT, StepGrammar.INTERRUPTIBLE);
    private static final Key<Long> TIMES =
            Key.required("times", "How often.", Syntax.integer(1, ScenarioGrammar.MOST_ITEMS));
    private static final Key<List<YamlNode>> STEPS = Key.required(
            "steps", "What is repeated.", new Syntax<>(YamlNode::oneOrMore, Schemas.of("$ref", "#/properties/steps")));
    private static final Key<YamlNode> REPEAT = Key.required(
            "repeat", "Goes through some steps several times.", Syntax.mapping(List.of(TIMES, STEPS), body -> body));
    private static final List<Key<?>> ALL_KINDS =
            Stream.<Key<?>>concat(StepGrammar.KINDS.stream(), Stream.of(REPEAT)).toList();
    private static final List<String> KINDS = Key.names(ALL_KINDS);
    private static final List<Key<?>> KEYS =
            Stream.<Key<?>>concat(ALL_KINDS.stream(), OPTIONS.stream()).toList();

    private static final List<String> MOVEMENTS = List.of("takeoff", "goto", "circle", "cruise");

    private StepReader() {}

    /** The steps in the order in which they run, with each {@code repeat} written out. */
    static List<StepSpec> read(List<YamlNode> items, NamedFiles files, Overrides overrides) {
        List<StepSpec> steps = new ArrayList<>();
        items.forEach(item -> add(item, steps, files, overrides));
        return List.copyOf(steps);
    }

    private static void add(YamlNode item, List<StepSpec> steps, NamedFiles files, Overrides overrides) {
        YamlNode step = spelledOut(item);
        if (!REPEAT.isIn(step)) {
            if (steps.size() == ScenarioGrammar.MOST_ITEMS) {
                throw item.error("a scenario may have at most " + ScenarioGrammar.MOST_ITEMS
                        + " steps, with each repeat counted");
            }
            steps.add(readOne(item, step, steps.size(), files, overrides));
            return;
        }
        KEYS.stream()
                .filter(key -> !key.equals(REPEAT))
                .forEach(key -> Values.refuseBoth(step, REPEAT.name(), key.name()));
        YamlNode body = REPEAT.in(step);
        if (STEPS.in(body).isEmpty()) {
            throw body.error("\"repeat\" has no steps");
        }
        for (long round = TIMES.in(body); round > 0; round--) {
            STEPS.in(body).forEach(each -> add(each, steps, files, overrides));
        }
    }

    private static YamlNode spelledOut(YamlNode item) {
        if (item.isScalar()
                && Words.match(item.text(), KINDS) == null
                && Words.match(item.text(), FlightMode.allNames()) != null) {
            throw item.error(
                    "unknown step " + Words.quote(item.text()) + "; write " + Words.quote("mode: " + item.text()));
        }
        YamlNode step = Values.spelledOut(item, "step", KINDS);
        for (YamlNode value : step.map().values()) {
            if (Words.match(value.key(), Key.names(KEYS)) == null) {
                throw value.error(Words.unknown("step", value.key(), Key.names(KEYS)));
            }
        }
        return step;
    }

    private static StepSpec readOne(YamlNode item, YamlNode step, int index, NamedFiles files, Overrides overrides) {
        Key<StepGrammar.StepAction> kind = Values.exactlyOne(step, StepGrammar.KINDS, "a step");
        String name = NAME.isIn(step) ? Words.normalize(NAME.in(step)) : kind.name();
        StepGrammar.StepAction action = kind.in(step);
        if (!kind.equals(StepGrammar.UNTIL)) {
            Values.refuseBoth(step, kind.name(), StepGrammar.TIMEOUT.name());
        }
        Expectation check = action.check() == null ? null : action.check().read(step, StepSpec.windowOf(index));
        Manoeuvre manoeuvre = RebootSyntax.withFlag(action.manoeuvre().with(files), overrides.rebootWith());
        if (StepGrammar.INTERRUPTIBLE.in(step)) {
            if (!MOVEMENTS.contains(kind.name())) {
                throw step.error("only these steps can be interruptible: " + String.join(", ", MOVEMENTS));
            }
            manoeuvre = new Order.Interruptible(manoeuvre);
        }
        return new StepSpec(name, Values.locate(item), manoeuvre, action.prompt(), check);
    }

    static Map<String, Object> schema() {
        return Schemas.oneKind(ALL_KINDS, OPTIONS);
    }
}
