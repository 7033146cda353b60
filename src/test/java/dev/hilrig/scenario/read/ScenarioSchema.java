package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.drive.Sitl;
import dev.hilrig.config.Json;
import dev.hilrig.scenario.model.FaultSpec.FaultPlace;
import dev.hilrig.scenario.model.FaultSpec.FaultTarget;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.Signal;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.sensors.SensorProfile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes the editors' JSON Schema from the reader's own word lists. Running it rewrites the file. */
public final class ScenarioSchema {
    static final Path FILE = Path.of("hil-configs/scenario.schema.json");

    private static final String NUMBER = "^[-+]?[\\d.][\\d._]*([eE][-+]?\\d+)?\\s*";

    private ScenarioSchema() {}

    public static void main(String[] args) {
        Json.write(FILE, build());
    }

    static Map<String, Object> build() {
        Map<String, Object> schema =
                map("$schema", "http://json-schema.org/draft-07/schema#", "title", "hilrig scenario");
        schema.putAll(object(
                List.of("source", "expect"),
                map(
                        "name", text("What verdicts call it; by default the file's name."),
                        "source", source(),
                        "against", choice("What errors are measured against.", words(ErrorReference.values())),
                        "filter", text("A built-in filter or a plug-in."),
                        "tuning",
                                map(
                                        "description",
                                        "A tuning file, or its entries.",
                                        "type",
                                        List.of("string", "object")),
                        "sensors",
                                map(
                                        "description",
                                        "The simulated sensors: a name, a file, or entries.",
                                        "type",
                                        List.of("string", "object"),
                                        "examples",
                                        SensorProfile.BUILT_IN),
                        "rate", quantity("How often ODOMETRY goes out."),
                        "seed", map("type", "integer", "minimum", 0, "maximum", Overrides.LARGEST_SEED),
                        "matrix",
                                map(
                                        "description",
                                        "Lists of values for filter, sensors, tuning, source.KEY or FAULT.KEY.",
                                        "type",
                                        "object"),
                        "steps", list(step()),
                        "faults", list(fault()),
                        "expect", list(expectation()))));
        schema.put(
                "definitions",
                map(
                        "time",
                                map(
                                        "type",
                                        "string",
                                        "pattern",
                                        NUMBER + "([mun]?s|secs?|seconds?|mins?|minutes?|h|hr|hours?)$"),
                        "quantity", map("type", "string", "pattern", NUMBER + "[^\\d\\s.].*$")));
        return schema;
    }

    private static Object source() {

        Object simulator = object(
                List.of("sim"),
                map(
                        "sim", choice("The simulated vehicle.", words(VehicleKind.values())),
                        "autopilot", choice("In whose manner it speaks.", words(AutopilotFlavour.values())),
                        "wind", wind(),
                        "home", home(),
                        "real_time", map("type", "boolean")));
        Object log = object(List.of("log"), map("log", text("A tlog, ULog or DataFlash log.")));
        Object link = object(
                List.of("link"), map("link", text("Such as udpin:127.0.0.1:14540."), "parameters", parameters()));
        Object hitl = object(
                List.of("hitl"),
                map(
                        "hitl",
                        text("The link to a PX4 board in HITL mode."),
                        "parameters",
                        parameters(),
                        "wind",
                        wind(),
                        "home",
                        home()));
        return map("anyOf", List.of(simulator, log, link, hitl, sitl()));
    }

    private static Object sitl() {
        return object(
                List.of("sitl"),
                map(
                        "sitl",
                        choice("The autopilot to start.", words(Sitl.values())),
                        "program",
                        text("Its executable."),
                        "physics",
                        choice("Whose simulator moves the vehicle.", List.of("own", "rig")),
                        "speed",
                        map("description", "Times real time.", "type", "number"),
                        "parameters",
                        parameters(),
                        "wind",
                        wind(),
                        "home",
                        home(),
                        "arguments",
                        map("type", "array"),
                        "environment",
                        map("type", "object")));
    }

    private static Object wind() {
        return map(
                "anyOf",
                List.of(quantity("The wind's speed."), object(List.of("speed"), quantities("speed", "from", "gusts"))));
    }

    private static Object home() {
        return object(List.of(), quantities("latitude", "longitude", "altitude", "heading"));
    }

    private static Object parameters() {
        return map("type", "object", "additionalProperties", map("type", "number"));
    }

    private static Object step() {
        Object bare = map("enum", Arrays.asList(null, true));
        Map<String, Object> kinds = map(
                "name", text("What \"after\" and \"during\" call it; by default its kind."),
                "wait", time("Stays on the ground, or holds its place."),
                "prompt",
                        object(
                                List.of("say", "for"),
                                map(
                                        "say",
                                        text("What to do at the bench."),
                                        "for",
                                        time("How long to watch after Enter."))),
                "wait_ready", map("anyOf", List.of(time("How long to wait at most."), map("type", "null"))),
                "set_parameters", parameters(),
                "arm", bare,
                "takeoff", quantity("The height to climb to."),
                "goto", object(List.of(), quantities("north", "east", "height", "speed")),
                "circle", timed(List.of("radius", "for"), quantities("radius", "speed")),
                "cruise", timed(List.of("for"), quantities("course", "speed")),
                "rotate",
                        object(
                                List.of("axis", "angle"),
                                with(
                                        quantities("angle", "rate"),
                                        "axis",
                                        choice("A body axis.", words(Manoeuvre.Axis.values())))),
                "weave", time("Moves about every axis."),
                "use_odometry", map("type", List.of("boolean", "null")),
                "land", bare);
        Object word = map("enum", List.of("wait_ready", "arm", "use_odometry", "land"));
        return map("anyOf", List.of(word, with(object(List.of(), kinds), "oneOf", eachRequired(StepReader.KINDS))));
    }

    private static Object fault() {
        Map<String, Object> keys = new LinkedHashMap<>();
        FaultGrammar.allKeys().forEach(key -> keys.put(key, quantity("With a unit.")));
        Stream.of("at", "for", "over", "every", "by", "length").forEach(key -> keys.put(key, time("A time.")));
        keys.put("rate", quantity("A share, such as 20 %."));
        keys.put("satellites", map("type", "integer"));
        keys.put("name", text("What \"after\" and \"during\" call it."));
        keys.put("fault", text("What goes wrong."));
        keys.putAll(anchors());
        for (FaultPlace place : FaultPlace.values()) {
            keys.put(
                    FaultGrammar.word(place),
                    choice("What it acts on.", FaultGrammar.words(FaultGrammar.targetsAt(place))));
        }
        Map<String, Object> fault = object(List.of("fault"), keys);
        fault.put("oneOf", eachRequired(words(FaultPlace.values())));
        return with(
                fault,
                "allOf",
                Stream.of(FaultTarget.values()).map(ScenarioSchema::faultsOf).toList());
    }

    private static Object faultsOf(FaultTarget target) {
        String place = FaultGrammar.word(target.place());
        return map(
                "if",
                        map(
                                "required",
                                List.of(place),
                                "properties",
                                map(place, map("const", FaultGrammar.word(target)))),
                "then", map("properties", map("fault", map("enum", FaultGrammar.words(FaultGrammar.kindsOf(target))))));
    }

    private static Object expectation() {
        List<?> signals = Signal.all().stream()
                .map(signal -> map("const", signal.key(), "description", signal.description()))
                .toList();
        Map<String, Object> keys = map(
                "signal", map("oneOf", signals),
                "statistic",
                        map(
                                "anyOf",
                                List.of(
                                        map("enum", ExpectationReader.STATISTICS),
                                        map("type", "string", "pattern", "^p\\d\\d?(\\.\\d+)?$"))),
                "within", time("By when the condition must start to hold."),
                "holds_for", time("For how long it must hold."),
                "from", time("When the window opens."),
                "to", time("When the window closes."),
                "max_gap", time("The longest time without a value that is forgiven."));
        ExpectationReader.BOUNDS.forEach(key -> keys.put(
                key, map("anyOf", List.of(quantity("In any unit that suits the signal."), map("type", "number")))));
        keys.putAll(anchors());
        return with(object(List.of("signal"), keys), "anyOf", eachRequired(ExpectationReader.BOUNDS));
    }

    private static Map<String, Object> anchors() {
        return map(
                "after", text("Counts times from the end of this step or fault."),
                "during", text("Counts times from the start of this step or fault, and ends with it."));
    }

    private static Object timed(List<String> required, Map<String, Object> properties) {
        return object(required, with(properties, "for", time("For how long.")));
    }

    private static Map<String, Object> object(List<String> required, Map<String, Object> properties) {
        return map("type", "object", "required", required, "additionalProperties", false, "properties", properties);
    }

    private static Object list(Object item) {
        return map("type", "array", "maxItems", Values.MOST_ITEMS, "items", item);
    }

    private static List<?> eachRequired(List<String> keys) {
        return keys.stream().map(key -> map("required", List.of(key))).toList();
    }

    private static Map<String, Object> quantities(String... keys) {
        Map<String, Object> properties = new LinkedHashMap<>();
        Stream.of(keys).forEach(key -> properties.put(key, map("$ref", "#/definitions/quantity")));
        return properties;
    }

    private static Object quantity(String description) {
        return map("description", description, "$ref", "#/definitions/quantity");
    }

    private static Object time(String description) {
        return map("description", description, "$ref", "#/definitions/time");
    }

    private static Object text(String description) {
        return map("description", description, "type", "string");
    }

    private static Object choice(String description, List<String> words) {
        return map("description", description, "enum", words);
    }

    private static List<String> words(Enum<?>[] constants) {
        return FaultGrammar.words(Stream.of(constants));
    }

    private static Map<String, Object> with(Map<String, Object> map, String key, Object value) {
        map.put(key, value);
        return map;
    }

    private static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }
}
