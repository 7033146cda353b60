package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.drive.Sitl;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.math.Geodetic;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.scenario.autopilot.HitlSource;
import dev.hilrig.scenario.autopilot.LinkSource;
import dev.hilrig.scenario.autopilot.SimulatedWorld;
import dev.hilrig.scenario.autopilot.SitlSource;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the sources that have a real autopilot at the far end. */
final class AutopilotReader {
    private enum Physics {
        OWN,
        RIG
    }

    private static final Key<LinkAddress> LINK =
            Key.required("link", "Such as udpin:127.0.0.1:14540.", Syntax.parsed(LinkAddress::parse));
    private static final Key<LinkAddress> HITL = Key.required(
            "hitl",
            "The link to a PX4 board in HITL mode.",
            Syntax.parsed(text -> fastEnough(LinkAddress.parse(text))));
    private static final Key<Sitl> SITL =
            Key.required("sitl", "The autopilot to start.", Syntax.choice("autopilot", Sitl.class));
    private static final Key<String> PROGRAM = Key.optional(
            "program", "Its executable, which the rig starts. It can do all that you can.", Syntax.TEXT, "");
    private static final Key<String> PX4_AIRFRAME = Key.optional(
            "airframe",
            "For PX4's own simulator: a name such as sihsim_airplane, or its number.",
            new Syntax<>(YamlNode::text, Schemas.type("string", "integer")),
            "");

    private static final Key<Physics> PHYSICS = Key.optional(
            "physics", "Whose simulator moves the vehicle.", Syntax.choice("physics", Physics.class), Physics.OWN);
    private static final Key<Double> SPEED = Key.optional(
            "speed",
            "Times real time, or max.",
            new Syntax<>(
                    node -> node.text().equalsIgnoreCase("max") ? Double.POSITIVE_INFINITY : node.number(0.1, 50),
                    Schemas.anyOf(List.of(Schemas.type("number"), Schemas.of("const", "max")))),
            1.0);
    private static final Key<NamedFiles.Unread<ParameterSet>> PARAMETERS = Key.optional(
            "parameters", "Set before the steps start.", ParameterSyntax.VALUES, files -> ParameterSet.NONE);
    private static final Key<List<String>> ARGUMENTS = Key.optional(
            "arguments",
            "Added to the program's command.",
            new Syntax<>(node -> node.list().stream().map(AutopilotReader::word).toList(), Schemas.type("array")),
            List.of());
    private static final Key<Map<String, String>> ENVIRONMENT = Key.optional(
            "environment",
            "Added to the program's environment.",
            new Syntax<>(AutopilotReader::environment, Schemas.type("object")),
            Map.of());

    static final List<Key<?>> LINK_KEYS = List.of(LINK, PARAMETERS);
    static final List<Key<?>> HITL_KEYS =
            List.of(HITL, PARAMETERS, AirframeSyntax.VEHICLE, WorldSyntax.WIND, WorldSyntax.HOME);
    static final List<Key<?>> SITL_KEYS = List.of(
            SITL,
            PROGRAM,
            PHYSICS,
            SPEED,
            AirframeSyntax.VEHICLE,
            PX4_AIRFRAME,
            PARAMETERS,
            WorldSyntax.WIND,
            WorldSyntax.HOME,
            ARGUMENTS,
            ENVIRONMENT);

    private AutopilotReader() {}

    static Source link(YamlNode source, @Nullable SigningKey key, NamedFiles files) {
        return new LinkSource(LINK.in(source), key, PARAMETERS.in(source).with(files));
    }

    /** What {@code --link} makes of any source. Its parameters still apply, and a board in HITL mode keeps its physics. */
    static Source inPlaceOf(YamlNode source, LinkAddress address, @Nullable SigningKey key, NamedFiles files) {
        if (!source.isMap()) {
            return new LinkSource(address, key, ParameterSet.NONE);
        }
        return source.has("hitl")
                ? new HitlSource(
                        fastEnough(address),
                        key,
                        world(source.allow(Key.names(HITL_KEYS))),
                        PARAMETERS.in(source).with(files))
                : new LinkSource(address, key, PARAMETERS.in(source).with(files));
    }

    static Source hitl(YamlNode source, @Nullable SigningKey key, NamedFiles files) {
        return inPlaceOf(source, HITL.in(source), key, files);
    }

    private static LinkAddress fastEnough(LinkAddress address) {
        if (address.isSerial() && address.number() < HitlSource.SLOWEST_BAUD) {
            throw new InputException("HITL needs at least " + HitlSource.SLOWEST_BAUD + " baud, as in serial:"
                    + address.place() + ":" + HitlSource.SLOWEST_BAUD);
        }
        return address;
    }

    static Source sitl(YamlNode source, NamedFiles files, List<StepSpec> steps) {
        boolean rigPhysics = PHYSICS.in(source) == Physics.RIG;
        if (!rigPhysics && source.has("wind")) {
            throw source.require("wind").error("the wind blows only with \"physics: rig\"");
        } else if (!rigPhysics && source.has("vehicle")) {
            throw source.require("vehicle")
                    .error("\"vehicle\" describes the rig's own physics; write \"physics: rig\"");

        } else if (PX4_AIRFRAME.isIn(source) && (rigPhysics || SITL.in(source) != Sitl.PX4)) {
            throw source.require("airframe")
                    .error("\"airframe\" is for PX4 on its own physics; on the rig's, describe the \"vehicle\"");
        } else if (!rigPhysics && Double.isInfinite(SPEED.in(source))) {
            throw source.require("speed")
                    .error("only with \"physics: rig\" does the autopilot wait for the rig; give a number");
        }
        return new SitlSource(
                SITL.in(source),
                source.has("program") ? Values.path(source.require("program"), files.folder()) : null,
                rigPhysics,
                source.has("home") ? world(source) : atPlannedHome(world(source), steps),
                SPEED.in(source),
                PX4_AIRFRAME.in(source),
                PARAMETERS.in(source).with(files),
                ARGUMENTS.in(source),
                ENVIRONMENT.in(source));
    }

    /** A SITL starts where the first plan that names a home was drawn. */
    private static SimulatedWorld atPlannedHome(SimulatedWorld world, List<StepSpec> steps) {
        for (StepSpec step : steps) {
            Geodetic home = step.manoeuvre() instanceof Order.Upload upload
                    ? upload.plan().plannedHome()
                    : null;
            if (home != null) {
                try {
                    return world.at(home);
                } catch (InputException e) {
                    throw step.location().error("the plan's home: " + e.getMessage());
                }
            }
        }
        return world;
    }

    private static SimulatedWorld world(YamlNode source) {
        return new SimulatedWorld(
                WorldSyntax.HOME.in(source), WorldSyntax.WIND.in(source), AirframeSyntax.VEHICLE.in(source));
    }

    private static Map<String, String> environment(YamlNode variables) {
        Map<String, String> values = new LinkedHashMap<>();
        for (YamlNode value : variables.map().values()) {
            if (!value.key().matches("[A-Za-z_]\\w*")) {
                throw value.error(Words.quote(value.key()) + " is not the name of an environment variable");
            }
            values.put(value.key(), word(value));
        }
        return values;
    }

    private static String word(YamlNode node) {
        if (node.text().indexOf('\0') >= 0) {
            throw node.error("a program cannot be given a NUL character");
        }
        return node.text();
    }
}
