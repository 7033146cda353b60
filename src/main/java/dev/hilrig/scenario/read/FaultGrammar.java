package dev.hilrig.scenario.read;

import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of an item of {@code faults}, as they follow from its target and its {@link FaultKind}. */
final class FaultGrammar {
    static final Key<Double> AT = Key.optional("at", "When it starts.", Syntax.INSTANT, 0.0);
    static final Key<String> NAME = Key.optional("name", "What \"after\" and \"during\" call it.", Syntax.LABEL, "");

    static final Key<FaultRoute> VIA = Key.optional(
            "via",
            "Who brings it about: the rig, or the autopilot's own simulator.",
            Syntax.choice("route", FaultRoute.class),
            FaultRoute.RIG);

    /** One key for each place, whose value is the target. */
    static final List<Key<FaultTarget>> TARGETS =
            Stream.of(FaultPlace.values()).map(FaultGrammar::targetKey).toList();

    /** Every key that any fault has, each name once. */
    static final List<Key<?>> ALL_KEYS = allKeys();

    enum FaultRoute {
        RIG,
        AUTOPILOT
    }

    private FaultGrammar() {}

    static Key<Long> numberKey(FaultTarget target) {
        Syntax<Long> number = new Syntax<>(
                node -> node.integer(1, target.mostInstances()), Schemas.of("type", "integer", "minimum", 1));
        String description = "Which one of several, counted from 1.";
        return target == FaultTarget.MOTOR
                ? Key.required("number", description, number)
                : Key.optional("number", description, number, 0L);
    }

    static Key<FaultKind> kindKey(FaultTarget target) {
        List<FaultKind> kinds = FaultKind.of(target);
        Syntax<FaultKind> choice = Syntax.choice(Syntax.wordFor(target) + " fault", kinds);
        List<Map<String, Object>> described = kinds.stream()
                .map(kind -> Schemas.of("const", Syntax.wordFor(kind), "description", kind.description()))
                .toList();
        return Key.required("fault", "What goes wrong.", new Syntax<>(choice.reader(), Schemas.of("oneOf", described)));
    }

    static Key<Double> lengthKey(FaultKind kind) {
        return Key.optional("for", "How long it lasts.", Syntax.DURATION, kind.usualLengthS());
    }

    /** The key {@code size}, then one for each of the target's axes; empty for a kind without a size. */
    static List<Key<Double>> sizeKeys(FaultTarget target, FaultKind kind) {
        if (kind.sizing() == FaultKind.Sizing.NONE) {
            return List.of();
        }
        Syntax<Double> size = kind.sizing() == FaultKind.Sizing.DRIFT ? target.sizeOrSpeed() : target.size();
        return Stream.concat(
                        Stream.of(Key.required("size", "With a unit.", size)),
                        target.axes().stream().map(axis -> Key.optional(axis, "The size on this axis.", size, 0.0)))
                .toList();
    }

    /** All but the key that names the target. */
    static List<Key<?>> keysOf(FaultTarget target, FaultKind kind) {
        List<Key<?>> keys = new ArrayList<>(sizeKeys(target, kind));
        kind.parameters().forEach(parameter -> keys.add(parameter.keyFor(target)));
        if (target.mostInstances() > 0) {
            keys.addAll(target == FaultTarget.MOTOR ? List.of(numberKey(target)) : List.of(numberKey(target), VIA));
        }
        if (kind.usualLengthS() > 0) {
            keys.add(lengthKey(kind));
        }
        keys.addAll(List.of(AT, WindowAnchors.AFTER, WindowAnchors.DURING, NAME, kindKey(target)));
        return keys;
    }

    static Map<String, Object> schema() {
        // Which kinds there are depends on the target, so the conditions below list them.
        List<Key<?>> keys = ALL_KEYS.stream()
                .<Key<?>>map(key ->
                        key.name().equals("fault") ? Key.required(key.name(), key.description(), Syntax.TEXT) : key)
                .toList();
        Map<String, Object> schema = Schemas.with(Schemas.someOf(keys), "required", List.of("fault"));
        schema = Schemas.with(schema, "oneOf", Schemas.eachRequired(Key.names(TARGETS)));
        return Schemas.with(
                schema,
                "allOf",
                Stream.of(FaultTarget.values()).map(FaultGrammar::kindsSchema).toList());
    }

    private static Map<String, Object> kindsSchema(FaultTarget target) {
        String place = Syntax.wordFor(target.place());
        Map<String, Object> isTarget = Schemas.of(place, Schemas.of("const", Syntax.wordFor(target)));
        return Schemas.of(
                "if", Schemas.of("required", List.of(place), "properties", isTarget),
                "then",
                        Schemas.of(
                                "properties",
                                Schemas.of("fault", kindKey(target).syntax().schema())));
    }

    private static Key<FaultTarget> targetKey(FaultPlace place) {
        List<FaultTarget> targets = Stream.of(FaultTarget.values())
                .filter(target -> target.place() == place)
                .toList();
        return Key.required(Syntax.wordFor(place), "What it acts on.", Syntax.choice(Syntax.wordFor(place), targets));
    }

    private static List<Key<?>> allKeys() {
        Map<String, Key<?>> byName = new LinkedHashMap<>();
        TARGETS.forEach(key -> byName.put(key.name(), key));
        for (FaultTarget target : FaultTarget.values()) {
            FaultKind.of(target)
                    .forEach(kind -> keysOf(target, kind).forEach(key -> byName.putIfAbsent(key.name(), key)));
        }
        return List.copyOf(byName.values());
    }
}
