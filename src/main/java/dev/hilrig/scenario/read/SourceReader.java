package dev.hilrig.scenario.read;

import dev.hilrig.config.YamlNode;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.rinex.RinexFiles;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.source.LogSource;
import dev.hilrig.scenario.source.SimSource;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.VehicleKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads {@code source}. */
final class SourceReader {
    private static final Key<VehicleKind> SIM =
            Key.required("sim", "The simulated vehicle.", Syntax.choice("vehicle", VehicleKind.class));
    private static final Key<AutopilotFlavour> FLAVOUR = Key.optional(
            "autopilot",
            "The autopilot whose messages it imitates.",
            Syntax.choice("autopilot", AutopilotFlavour.class),
            SimSetup.defaults().flavour());
    private static final Key<Boolean> REAL_TIME =
            Key.optional("real_time", "Runs on the host's clock, over a loopback socket.", Syntax.BOOLEAN, false);
    private static final Key<String> LOG = Key.required("log", "A tlog, ULog or DataFlash log.", Syntax.TEXT);
    private static final Key<List<YamlNode>> RINEX = Key.optional(
            "rinex",
            "The receiver's observations and orbits in RINEX 3 or 4, for dualquat.",
            new Syntax<>(YamlNode::oneOrMore, Schemas.of("type", "array", "items", Schemas.type("string"))),
            List.of());

    /** What a source may need beside its own keys. {@code realTime} says that an expectation needs the host's clock. */
    private record ReadContext(
            NamedFiles files,
            List<StepSpec> steps,
            @Nullable SigningKey key,
            boolean realTime) {}

    /** One kind of source, which is named by the first of its keys. */
    private record SourceKind(List<Key<?>> keys, BiFunction<YamlNode, ReadContext, Source> reader) {}

    private static final List<SourceKind> KINDS = List.of(
            new SourceKind(
                    List.of(SIM, FLAVOUR, WorldSyntax.WIND, WorldSyntax.HOME, REAL_TIME),
                    (source, context) -> simulator(source, context.realTime())),
            new SourceKind(
                    List.of(LOG, RINEX),
                    (source, context) -> log(source, context.files().folder())),
            new SourceKind(
                    AutopilotReader.LINK_KEYS,
                    (source, context) -> AutopilotReader.link(source, context.key(), context.files())),
            new SourceKind(
                    AutopilotReader.SITL_KEYS,
                    (source, context) -> AutopilotReader.sitl(source, context.files(), context.steps())),
            new SourceKind(
                    AutopilotReader.HITL_KEYS,
                    (source, context) -> AutopilotReader.hitl(source, context.key(), context.files())));

    private SourceReader() {}

    static Source read(YamlNode source, NamedFiles files, List<StepSpec> steps, Overrides overrides, boolean realTime) {
        if (overrides.link() != null) {
            return AutopilotReader.inPlaceOf(source, LinkAddress.parse(overrides.link()), overrides.key(), files);
        }
        List<Key<?>> naming =
                KINDS.stream().<Key<?>>map(kind -> kind.keys().get(0)).toList();
        if (naming.stream().noneMatch(key -> key.isIn(source))) {
            source.allow(Key.names(naming));
        }
        SourceKind kind = KINDS.get(naming.indexOf(Values.exactlyOne(source, naming, "a source")));
        return kind.reader()
                .apply(source.allow(Key.names(kind.keys())), new ReadContext(files, steps, overrides.key(), realTime));
    }

    static Map<String, Object> schema() {
        return Schemas.anyOf(
                KINDS.stream().map(kind -> Schemas.object(kind.keys())).toList());
    }

    private static Source log(YamlNode source, Path folder) {
        YamlNode file = source.require(LOG.name());
        List<Path> rinex = new ArrayList<>();
        for (YamlNode name : RINEX.in(source)) {
            rinex.add(Values.path(name, folder));
        }
        return LogSource.of(
                Values.path(file, folder),
                file,
                rinex.isEmpty() ? null : source.require(RINEX.name()).located(() -> RinexFiles.read(rinex)));
    }

    private static Source simulator(YamlNode source, boolean needsRealTime) {
        SimSetup setup = SimSetup.defaults()
                .withVehicle(SIM.in(source))
                .withFlavour(FLAVOUR.in(source))
                .withWind(WorldSyntax.WIND.in(source))
                .withSite(WorldSyntax.HOME.in(source));
        if (needsRealTime && REAL_TIME.isIn(source) && !REAL_TIME.in(source)) {
            throw source.require(REAL_TIME.name()).error("latency and jitter are real only in real time");
        }
        return new SimSource(setup, needsRealTime || REAL_TIME.in(source));
    }
}
