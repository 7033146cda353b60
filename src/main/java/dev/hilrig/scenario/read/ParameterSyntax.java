package dev.hilrig.scenario.read;

import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** An autopilot's parameters, as a step or a source gives them. */
final class ParameterSyntax {
    static final Syntax<Map<String, Double>> VALUES = new Syntax<>(
            ParameterSyntax::read, Schemas.of("type", "object", "additionalProperties", Schemas.type("number")));

    private ParameterSyntax() {}

    private static Map<String, Double> read(YamlNode body) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (YamlNode value : body.map().values()) {
            if (!value.key().matches("\\w{1,16}")) {
                throw value.error(
                        Words.quote(value.key()) + " is not a parameter's name: up to 16 letters, digits and _");
            }
            values.put(value.key().toUpperCase(Locale.ROOT), value.number());
        }
        if (values.isEmpty()) {
            throw body.error(Words.quote(body.key()) + " needs at least one NAME: value");
        }
        return values;
    }
}
