package dev.hilrig.scenario.read;

import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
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
    private static final List<String> KINDS = Key.names(StepGrammar.KINDS);
    private static final List<Key<?>> KEYS =
            Stream.<Key<?>>concat(StepGrammar.KINDS.stream(), Stream.of(NAME)).toList();

    private StepReader() {}

    static StepSpec read(YamlNode item) {
        // "- land" is short for "- land:".
        YamlNode step = item.isScalar()
                ? YamlNode.of(item.file(), item.line(), Map.of(item.choice("step", KINDS), Map.of()))
                : item;
        for (YamlNode value : step.map().values()) {
            if (Words.match(value.key(), Key.names(KEYS)) == null) {
                throw value.error(Words.unknown("step", value.key(), Key.names(KEYS)));
            }
        }
        Key<StepGrammar.StepAction> kind = Values.exactlyOne(step, StepGrammar.KINDS, "a step");
        String name = NAME.isIn(step) ? Words.normalize(NAME.in(step)) : kind.name();
        StepGrammar.StepAction action = kind.in(step);
        return new StepSpec(name, Values.locate(item), action.manoeuvre(), action.prompt());
    }

    static Map<String, Object> schema() {
        List<String> bare = StepGrammar.KINDS.stream()
                .filter(kind -> Schemas.allowsNull(kind.syntax().schema()))
                .map(Key::name)
                .toList();
        return Schemas.anyOf(List.of(
                Schemas.of("enum", bare), Schemas.with(Schemas.someOf(KEYS), "oneOf", Schemas.eachRequired(KINDS))));
    }
}
