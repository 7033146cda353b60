package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.StepSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Reads one item of {@code steps}. */
final class StepReader {
    static final List<String> KINDS = List.of(
            "wait",
            "prompt",
            "wait_ready",
            "set_parameters",
            "arm",
            "takeoff",
            "goto",
            "circle",
            "cruise",
            "rotate",
            "weave",
            "use_odometry",
            "land");

    private static final double READY_TIMEOUT_S = 120;
    private static final double USUAL_SPEED_M_S = 5;
    private static final double USUAL_TURN_RAD_S = Math.toRadians(45);
    private static final double FARTHEST_M = 1e6;
    private static final double HIGHEST_M = 10_000;
    private static final double FASTEST_M_S = 300;

    private StepReader() {}

    static StepSpec read(YamlNode item) {
        // "- land" is short for "- land:".
        YamlNode step = item.isScalar()
                ? YamlNode.of(item.file(), item.line(), Map.of(item.choice("step", KINDS), Map.of()))
                : item;
        step.map().values().stream()
                .filter(value -> Words.match(value.key(), KINDS) == null
                        && !Words.normalize(value.key()).equals("name"))
                .findFirst()
                .ifPresent(value -> {
                    throw value.error(Words.unknown(
                            "step",
                            value.key(),
                            Stream.concat(KINDS.stream(), Stream.of("name")).toList()));
                });
        YamlNode body = Values.exactlyOne(step, KINDS, "a step");
        String kind = Words.normalize(body.key());
        return new StepSpec(
                Words.normalize(step.get("name", Values::label, kind)),
                Values.locate(item),
                manoeuvre(kind, body),
                kind.equals("prompt") ? Values.label(body.allow("say", "for").require("say")) : "");
    }

    private static Manoeuvre manoeuvre(String kind, YamlNode body) {
        return switch (kind) {
            case "wait" -> new Manoeuvre.Wait(Values.duration(body));
            case "prompt" ->
                new Manoeuvre.Wait(Values.duration(body.allow("say", "for").require("for")));
            case "wait_ready" -> new Manoeuvre.WaitReady(isBare(body) ? READY_TIMEOUT_S : Values.duration(body));
            case "set_parameters" -> new Manoeuvre.SetParameters(parameters(body));
            case "arm" -> bare(body, new Manoeuvre.Arm());
            case "takeoff" -> new Manoeuvre.Takeoff(Values.positive(body, Dimension.LENGTH, HIGHEST_M));
            case "goto" -> goTo(body.allow("north", "east", "height", "speed"));
            case "circle" ->
                new Manoeuvre.Circle(
                        Values.positive(
                                body.allow("radius", "speed", "for").require("radius"), Dimension.LENGTH, FARTHEST_M),
                        speed(body),
                        Values.duration(body.require("for")));
            case "cruise" ->
                new Manoeuvre.Cruise(
                        body.allow("course", "speed", "for")
                                .get("course", node -> node.quantity(Dimension.ANGLE), Double.NaN),
                        speed(body),
                        Values.duration(body.require("for")));
            case "rotate" -> rotate(body.allow("axis", "angle", "rate"));
            case "weave" -> new Manoeuvre.Weave(Values.duration(body));
            case "use_odometry" -> new Manoeuvre.UseOdometry(isBare(body) || body.bool());
            default -> bare(body, new Manoeuvre.Land());
        };
    }

    private static Manoeuvre goTo(YamlNode body) {
        if (!body.has("north") && !body.has("east")) {
            throw body.error("\"goto\" needs \"north\" or \"east\", counted from where the vehicle started");
        }
        return new Manoeuvre.GoTo(
                body.get("north", StepReader::distance, 0.0),
                body.get("east", StepReader::distance, 0.0),
                body.get("height", node -> node.quantity(Dimension.LENGTH, 0, HIGHEST_M), Double.NaN),
                speed(body));
    }

    private static Manoeuvre rotate(YamlNode body) {
        double rateRadS = body.get(
                "rate", node -> Values.positive(node, Dimension.ANGULAR_RATE, Math.toRadians(2000)), USUAL_TURN_RAD_S);
        double mostRad = rateRadS * Values.LONGEST_S;
        return new Manoeuvre.Rotate(
                body.require("axis").choice("axis", Manoeuvre.Axis.class),
                body.require("angle").quantity(Dimension.ANGLE, -mostRad, mostRad),
                rateRadS);
    }

    static Map<String, Double> parameters(YamlNode body) {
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

    private static double distance(YamlNode node) {
        return node.quantity(Dimension.LENGTH, -FARTHEST_M, FARTHEST_M);
    }

    private static double speed(YamlNode body) {
        return body.get("speed", node -> node.quantity(Dimension.SPEED, 0.01, FASTEST_M_S), USUAL_SPEED_M_S);
    }

    private static boolean isBare(YamlNode body) {
        return body.isEmpty() || (body.isMap() && body.map().isEmpty());
    }

    private static Manoeuvre bare(YamlNode body, Manoeuvre manoeuvre) {
        if (!isBare(body) && !(body.isScalar() && body.text().equalsIgnoreCase("true"))) {
            throw body.error(Words.quote(body.key()) + " takes no value");
        }
        return manoeuvre;
    }
}
