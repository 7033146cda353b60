package dev.hilrig.scenario.read;

import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Window;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one item of {@code faults}. */
final class FaultReader {
    private final YamlNode item;
    private final FaultTarget target;
    private final FaultKind kind;

    private FaultReader(YamlNode item) {
        this.item = item.allow(Key.names(FaultGrammar.ALL_KEYS));
        Key<FaultTarget> place = Values.exactlyOne(item, FaultGrammar.TARGETS, "a fault");
        target = place.in(item);
        kind = FaultGrammar.kindKey(target).in(item);
        List<String> keys = Key.names(FaultGrammar.keysOf(target, kind));
        for (YamlNode value : item.map().values()) {
            if (Words.match(value.key(), keys) == null
                    && !Words.normalize(value.key()).equals(place.name())) {
                throw value.error(Words.quote(value.key()) + " does not go with this fault, which takes "
                        + String.join(", ", keys));
            }
        }
    }

    static FaultSpec read(YamlNode item, WindowAnchors anchors) {
        return new FaultReader(item).read(anchors);
    }

    private FaultSpec read(WindowAnchors anchors) {
        double atS = FaultGrammar.AT.in(item);
        double forS = FaultGrammar.lengthKey(kind).in(item);
        Window window = anchors.window(item, atS, atS + forS);
        anchors.checkRoom(item, window, 0);
        return new FaultSpec(
                name(anchors),
                description(),
                Values.locate(item),
                target,
                kind,
                window,
                size(),
                parameters(forS),
                number(),
                FaultGrammar.VIA.in(item) == FaultGrammar.FaultRoute.AUTOPILOT);
    }

    private int number() {
        return FaultGrammar.numberKey(target).in(item).intValue();
    }

    private String name(WindowAnchors anchors) {
        if (FaultGrammar.NAME.isIn(item)) {
            String name = Words.normalize(FaultGrammar.NAME.in(item));
            if (anchors.has(name)) {
                throw item.require("name").error("a step or fault is already called " + Words.quote(name));
            }
            return name;
        }
        String plain = Syntax.wordFor(target) + "_" + Syntax.wordFor(kind);
        String name = plain;
        for (int count = 2; anchors.has(name); count++) {
            name = plain + "_" + count;
        }
        return name;
    }

    /** Such as "gps glitch, size 100 m". */
    private String description() {
        Stream<Key<Double>> keys = Stream.concat(
                FaultGrammar.sizeKeys(target, kind).stream(),
                kind.parameters().stream().map(parameter -> parameter.keyFor(target)));
        String what = Syntax.wordFor(target)
                + (number() > 0 ? " " + number() : "")
                + (target.place() == FaultPlace.LINK ? " link " : " ")
                + Syntax.wordFor(kind);
        return what
                + keys.filter(key -> key.isIn(item))
                        .map(key -> ", " + key.name() + " "
                                + item.require(key.name()).text())
                        .collect(Collectors.joining());
    }

    private FaultSpec.Size size() {
        List<Key<Double>> keys = FaultGrammar.sizeKeys(target, kind);
        if (keys.isEmpty()) {
            return FaultSpec.Size.ZERO;
        }
        List<String> axes = target.axes();
        axes.forEach(axis -> Values.refuseBoth(item, "size", axis));
        FaultSpec.Size size;
        if (axes.stream().anyMatch(item::has)) {
            size = new FaultSpec.Size(
                    keys.get(1).in(item), keys.get(2).in(item), keys.get(3).in(item));
        } else {
            double value = keys.get(0).in(item);
            boolean everyAxis = axes.contains("x") || (kind.sizing() == FaultKind.Sizing.SCATTER && !axes.isEmpty());
            size = everyAxis ? new FaultSpec.Size(value, value, value) : new FaultSpec.Size(value, 0, 0);
        }
        if (size.toVec3().norm() == 0) {
            throw item.error("a fault of size zero does nothing");
        }
        return size;
    }

    private Map<FaultParameter, Double> parameters(double forS) {
        Map<FaultParameter, Double> values = new EnumMap<>(FaultParameter.class);
        kind.parameters()
                .forEach(parameter ->
                        values.put(parameter, parameter.keyFor(target).in(item)));
        if (Double.isNaN(values.getOrDefault(FaultParameter.GROWTH_TIME, 0.0))) {
            if (Double.isInfinite(forS)) {
                throw item.error("a " + Syntax.wordFor(kind) + " needs \"for\" or \"over\", to say how fast it grows");
            }
            values.put(FaultParameter.GROWTH_TIME, forS);
        }
        return values;
    }
}
