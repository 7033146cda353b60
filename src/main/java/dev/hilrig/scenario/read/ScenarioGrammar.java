package dev.hilrig.scenario.read;

import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.List;
import java.util.Map;

/** The top-level keys of a scenario, and the JSON Schema of the whole file. */
final class ScenarioGrammar {
    static final Key<String> NAME =
            Key.optional("name", "What verdicts call it; by default the file's name.", Syntax.LABEL, "");
    static final Key<YamlNode> SOURCE = Key.required(
            "source", "Where the vehicle's data comes from.", new Syntax<>(node -> node, SourceReader.schema()));
    static final Key<ErrorReference> AGAINST = Key.optional(
            "against",
            "What errors are measured against.",
            Syntax.choice("reference", ErrorReference.class),
            ErrorReference.TRUTH);
    static final Key<String> FILTER = Key.optional(
            "filter",
            "A built-in filter or a plug-in.",
            new Syntax<>(node -> node.choice("filter", Filters.names()), Schemas.type("string")),
            Filters.DEFAULT);
    static final Key<Map<String, YamlNode>> ESTIMATOR = Key.optional(
            "estimator",
            "Your own estimator, in place of the filter.",
            new Syntax<>(YamlNode::map, EstimatorReader.schema()),
            Map.of());
    static final Key<Tuning> TUNING = Key.optional(
            "tuning",
            "A tuning file, or its entries.",
            new Syntax<>(Tuning.defaults()::with, Schemas.type("string", "object")),
            Tuning.defaults());
    static final Key<SensorProfile> SENSORS = Key.optional(
            "sensors",
            "The simulated sensors: a name, a file, or entries.",
            new Syntax<>(
                    SensorProfile::read,
                    Schemas.with(Schemas.type("string", "object"), "examples", SensorProfile.BUILT_IN)),
            SensorProfile.named(SensorProfile.DEFAULT));
    static final Key<Double> RATE = Key.optional(
            "rate",
            "How often ODOMETRY goes out.",
            Syntax.quantity(Dimension.FREQUENCY, 1, 10_000),
            BridgeSettings.DEFAULT.rateHz());
    static final Key<Long> SEED = Key.optional(
            "seed",
            "Decides the simulator's noise and the faults' chances.",
            Syntax.integer(0, Overrides.LARGEST_SEED),
            1L);
    static final Key<Map<String, YamlNode>> MATRIX = Key.optional(
            "matrix",
            "Lists of values for filter, sensors, tuning, source.KEY or FAULT.KEY.",
            new Syntax<>(YamlNode::map, Schemas.type("object")),
            Map.of());
    static final Key<List<YamlNode>> STEPS = list("steps", "What the vehicle does.", StepReader.schema());
    static final Key<List<YamlNode>> FAULTS = list("faults", "What goes wrong.", FaultGrammar.schema());
    static final Key<List<YamlNode>> EXPECT = list("expect", "What must hold.", ExpectationReader.schema());

    static final List<Key<?>> KEYS = List.of(
            NAME, SOURCE, AGAINST, FILTER, ESTIMATOR, TUNING, SENSORS, RATE, SEED, MATRIX, STEPS, FAULTS, EXPECT);

    /** Of steps, of faults and of expectations. */
    static final int MOST_ITEMS = 1000;

    private ScenarioGrammar() {}

    static Map<String, Object> schema() {
        Map<String, Object> schema =
                Schemas.of("$schema", "http://json-schema.org/draft-07/schema#", "title", "hilrig scenario");
        schema.putAll(Schemas.someOf(KEYS));
        schema.put("required", List.of(SOURCE.name(), EXPECT.name()));
        schema.put("definitions", Schemas.definitions());
        return schema;
    }

    private static Key<List<YamlNode>> list(String name, String description, Map<String, Object> itemSchema) {
        Syntax<List<YamlNode>> items = new Syntax<>(
                node -> {
                    if (node.oneOrMore().size() > MOST_ITEMS) {
                        throw node.error(Words.quote(name) + " may hold at most " + MOST_ITEMS + " items");
                    }
                    return node.oneOrMore();
                },
                Schemas.of("type", "array", "maxItems", MOST_ITEMS, "items", itemSchema));
        return Key.optional(name, description, items, List.of());
    }
}
