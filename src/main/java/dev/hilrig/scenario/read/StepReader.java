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
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads one item of {@code steps}. */
final class StepReader {
    private static final Key<String> NAME =
            Key.optional("name", "What \"after\" and \"during\" call it; by default its kind.", Syntax.LABEL, "");
    private static final List<Key<?>> OPTIONS = List.of(NAME, StepGrammar.TIMEOUT, StepGrammar.INTERRUPTIBLE);
    private static final List<String> KINDS = Key.names(StepGrammar.KINDS);
    private static final List<Key<?>> KEYS =
            Stream.<Key<?>>concat(StepGrammar.KINDS.stream(), OPTIONS.stream()).toList();

    private static final List<String> MOVEMENTS = List.of("takeoff", "goto", "circle", "cruise");

    private StepReader() {}

    static StepSpec read(YamlNode item, int index, NamedFiles files) {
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
        Key<StepGrammar.StepAction> kind = Values.exactlyOne(step, StepGrammar.KINDS, "a step");
        String name = NAME.isIn(step) ? Words.normalize(NAME.in(step)) : kind.name();
        StepGrammar.StepAction action = kind.in(step);
        if (!kind.equals(StepGrammar.UNTIL)) {
            Values.refuseBoth(step, kind.name(), StepGrammar.TIMEOUT.name());
        }
        Expectation check = action.check() == null ? null : action.check().read(step, StepSpec.windowOf(index));
        Manoeuvre manoeuvre = action.manoeuvre().with(files);
        if (StepGrammar.INTERRUPTIBLE.in(step)) {
            if (!MOVEMENTS.contains(kind.name())) {
                throw step.error("only these steps can be interruptible: " + String.join(", ", MOVEMENTS));
            }
            manoeuvre = new Order.Interruptible(manoeuvre);
        }
        return new StepSpec(name, Values.locate(item), manoeuvre, action.prompt(), check);
    }

    static Map<String, Object> schema() {
        return Schemas.oneKind(StepGrammar.KINDS, OPTIONS);
    }
}
