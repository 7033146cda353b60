package dev.hilrig.scenario.read;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.source.LogSource;
import dev.hilrig.scenario.source.SimSource;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Wind;
import java.nio.file.Path;
import java.util.List;

/** Reads {@code source}. */
final class SourceReader {
    static final List<String> KINDS = List.of("sim", "log", "link", "sitl", "hitl");
    static final List<String> SIM_KEYS = List.of("sim", "autopilot", "wind", "home", "real_time");

    private SourceReader() {}

    /** {@code realTime} says that an expectation needs the host's clock. */
    static Source read(YamlNode scenario, Path folder, Overrides overrides, boolean realTime) {
        YamlNode source = scenario.require("source");
        if (overrides.link() != null) {
            return AutopilotReader.inPlaceOf(source, LinkAddress.parse(overrides.link()), overrides.key());
        }
        if (KINDS.stream().noneMatch(source::has)) {
            source.allow(KINDS);
        }
        YamlNode kind = Values.exactlyOne(source, KINDS, "a source");
        return switch (Words.normalize(kind.key())) {
            case "sim" -> simulator(source.allow(SIM_KEYS), realTime);
            case "link" -> AutopilotReader.link(source, overrides.key());
            case "sitl" -> AutopilotReader.sitl(source, folder);
            case "hitl" -> AutopilotReader.hitl(source, overrides.key());
            default -> LogSource.of(Values.path(source.allow("log").require("log"), folder), kind);
        };
    }

    private static Source simulator(YamlNode source, boolean needsRealTime) {
        SimSetup usual = SimSetup.defaults();
        SimSetup setup = usual.withVehicle(source.require("sim").choice("vehicle", VehicleKind.class))
                .withManner(source.get(
                        "autopilot", node -> node.choice("autopilot", AutopilotFlavour.class), usual.manner()))
                .withWind(source.get("wind", node -> wind(node, usual.wind()), usual.wind()))
                .withSite(source.get("home", node -> home(node, usual.site()), usual.site()));
        boolean realTime = source.get("real_time", YamlNode::bool, needsRealTime);
        if (needsRealTime && !realTime) {
            throw source.require("real_time").error("latency and jitter are real only in real time");
        }
        return new SimSource(setup, realTime);
    }

    /** A speed alone, or speed, direction and gusts. */
    static Wind wind(YamlNode wind, Wind usual) {
        YamlNode speed =
                wind.isScalar() ? wind : wind.allow("speed", "from", "gusts").require("speed");
        double speedMS = speed.quantity(Dimension.SPEED, 0, 50);
        double gustMS = speedMS * usual.gustMS() / usual.speedMS();
        return wind.isScalar()
                ? new Wind(speedMS, usual.fromRad(), gustMS)
                : new Wind(
                        speedMS,
                        wind.get("from", node -> node.quantity(Dimension.ANGLE), usual.fromRad()),
                        wind.get("gusts", node -> node.quantity(Dimension.SPEED, 0, 20), gustMS));
    }

    static HomeSite home(YamlNode home, HomeSite usual) {
        home.allow("latitude", "longitude", "altitude", "heading");
        return new HomeSite(
                home.get("latitude", node -> angle(node, HomeSite.MAX_LATITUDE_RAD), usual.latRad()),
                home.get("longitude", node -> angle(node, Math.PI), usual.lonRad()),
                home.get("altitude", node -> node.quantity(Dimension.LENGTH, -500, 9000), usual.altM()),
                home.get("heading", node -> angle(node, 2 * Math.PI), usual.headingRad()),
                usual.date());
    }

    private static double angle(YamlNode node, double mostRad) {
        return node.quantity(Dimension.ANGLE, -mostRad, mostRad);
    }
}
