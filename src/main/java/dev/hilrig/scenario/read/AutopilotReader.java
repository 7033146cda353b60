package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.drive.Sitl;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.scenario.autopilot.HitlSource;
import dev.hilrig.scenario.autopilot.LinkSource;
import dev.hilrig.scenario.autopilot.SimulatedWorld;
import dev.hilrig.scenario.autopilot.SitlSource;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.sim.SimSetup;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the sources that have a real autopilot at the far end. */
final class AutopilotReader {
    static final List<String> LINK_KEYS = List.of("link", "parameters");
    static final List<String> HITL_KEYS = List.of("hitl", "parameters", "wind", "home");
    static final List<String> SITL_KEYS =
            List.of("sitl", "program", "physics", "speed", "parameters", "wind", "home", "arguments", "environment");

    private static final double SLOWEST = 0.1;
    private static final double FASTEST = 50;

    private AutopilotReader() {}

    static Source link(YamlNode source, @Nullable SigningKey key) {
        return new LinkSource(
                source.allow(LINK_KEYS).require("link").parse(LinkAddress::parse), key, parameters(source));
    }

    /** What {@code --link} makes of any source. Its parameters still apply, and a board in HITL mode keeps its physics. */
    static Source inPlaceOf(YamlNode source, LinkAddress address, @Nullable SigningKey key) {
        if (!source.isMap()) {
            return new LinkSource(address, key, Map.of());
        }
        return source.has("hitl")
                ? new HitlSource(fastEnough(address), key, world(source.allow(HITL_KEYS)), parameters(source))
                : new LinkSource(address, key, parameters(source));
    }

    static Source hitl(YamlNode source, @Nullable SigningKey key) {
        return inPlaceOf(source, source.require("hitl").parse(text -> fastEnough(LinkAddress.parse(text))), key);
    }

    private static LinkAddress fastEnough(LinkAddress address) {
        if (address.isSerial() && address.number() < HitlSource.SLOWEST_BAUD) {
            throw new InputException("HITL needs at least " + HitlSource.SLOWEST_BAUD + " baud, as in serial:"
                    + address.place() + ":" + HitlSource.SLOWEST_BAUD);
        }
        return address;
    }

    static Source sitl(YamlNode source, Path folder) {
        source.allow(SITL_KEYS);
        boolean rigPhysics = source.get("physics", node -> node.choice("physics", List.of("own", "rig")), "own")
                .equals("rig");
        if (!rigPhysics && source.has("wind")) {
            throw source.require("wind").error("the wind blows only with \"physics: rig\"");
        }
        return new SitlSource(
                source.require("sitl").choice("autopilot", Sitl.class),
                source.has("program") ? Values.path(source.require("program"), folder) : null,
                rigPhysics,
                world(source),
                source.get("speed", node -> node.number(SLOWEST, FASTEST), 1.0),
                parameters(source),
                source.get(
                        "arguments",
                        node -> node.list().stream().map(AutopilotReader::word).toList(),
                        List.of()),
                source.get("environment", AutopilotReader::environment, Map.of()));
    }

    private static SimulatedWorld world(YamlNode source) {
        SimSetup usual = SimSetup.defaults();
        return new SimulatedWorld(
                source.get("home", node -> SourceReader.home(node, usual.site()), usual.site()),
                source.get("wind", node -> SourceReader.wind(node, usual.wind()), usual.wind()));
    }

    private static Map<String, Double> parameters(YamlNode source) {
        return source.get("parameters", StepReader::parameters, Map.of());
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
