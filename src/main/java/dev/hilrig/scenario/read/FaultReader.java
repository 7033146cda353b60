package dev.hilrig.scenario.read;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultSpec.FaultKind;
import dev.hilrig.scenario.model.FaultSpec.FaultPlace;
import dev.hilrig.scenario.model.FaultSpec.FaultTarget;
import dev.hilrig.scenario.model.FaultSpec.Size;
import dev.hilrig.scenario.model.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads one item of {@code faults}. */
final class FaultReader {
    private static final double REBOOT_SILENCE_S = 2;
    private static final double LONGEST_DELAY_S = 60;
    private static final double SHORTEST_PERIOD_S = 0.001;
    private static final double LARGEST_SIZE = 1e7;

    /** Near sea level. */
    private static final double PASCALS_PER_METRE = -12.01;

    private final YamlNode item;
    private final FaultTarget target;
    private final FaultKind kind;

    private FaultReader(YamlNode item) {
        this.item = item.allow(FaultGrammar.allKeys());
        YamlNode placed = Values.exactlyOne(item, FaultGrammar.words(Stream.of(FaultPlace.values())), "a fault");
        FaultPlace place = FaultPlace.valueOf(Words.normalize(placed.key()).toUpperCase(Locale.ROOT));
        target = FaultTarget.valueOf(
                upper(placed.choice(placed.key(), FaultGrammar.words(FaultGrammar.targetsAt(place)))));
        kind = FaultKind.valueOf(upper(item.require("fault")
                .choice(FaultGrammar.word(target) + " fault", FaultGrammar.words(FaultGrammar.kindsOf(target)))));
        List<String> keys = new ArrayList<>(FaultGrammar.keysOf(target, kind));
        keys.add(FaultGrammar.word(place));
        for (YamlNode value : item.map().values()) {
            if (Words.match(value.key(), keys) == null) {
                throw value.error(Words.quote(value.key()) + " does not go with this fault, which takes "
                        + String.join(", ", FaultGrammar.keysOf(target, kind)));
            }
        }
    }

    static FaultSpec read(YamlNode item, WindowAnchors anchors) {
        return new FaultReader(item).read(anchors);
    }

    private FaultSpec read(WindowAnchors anchors) {
        double atS = item.get("at", Values::instant, 0.0);
        double usualS = switch (kind) {
            case REBOOT -> REBOOT_SILENCE_S;
            case CLOCK_JUMP -> 0;
            default -> Double.POSITIVE_INFINITY;
        };
        double forS = item.get("for", Values::duration, usualS);
        Window window = anchors.window(item, atS, atS + forS);
        anchors.checkRoom(item, window, 0);
        return new FaultSpec(name(anchors), Values.locate(item), target, kind, window, size(), amount(), period(forS));
    }

    private String name(WindowAnchors anchors) {
        if (item.has("name")) {
            String name = Words.normalize(Values.label(item.require("name")));
            if (anchors.has(name)) {
                throw item.require("name").error("a step or fault is already called " + Words.quote(name));
            }
            return name;
        }
        String plain = FaultGrammar.word(target) + "_" + FaultGrammar.word(kind);
        String name = plain;
        for (int count = 2; anchors.has(name); count++) {
            name = plain + "_" + count;
        }
        return name;
    }

    private Size size() {
        if (!FaultGrammar.hasSize(kind)) {
            return Size.ZERO;
        }
        List<String> axes = FaultGrammar.axesOf(target);
        axes.forEach(axis -> Values.refuseBoth(item, "size", axis));
        Size size;
        if (axes.stream().anyMatch(item::has)) {
            size = new Size(component(axes.get(0)), component(axes.get(1)), component(axes.get(2)));
        } else {
            double value = sizeOf(item.require("size"));
            boolean scatters = kind == FaultKind.NOISE || kind == FaultKind.POOR_FIX;
            boolean everyAxis = axes.contains("x") || (scatters && !axes.isEmpty());
            size = everyAxis ? new Size(value, value, value) : new Size(value, 0, 0);
        }
        if (size.toVec3().norm() == 0) {
            throw item.error("a fault of size zero does nothing");
        }
        return size;
    }

    private double component(String axis) {
        return item.get(axis, this::sizeOf, 0.0);
    }

    private double sizeOf(YamlNode node) {
        if (target == FaultTarget.BAROMETER
                && !node.text().toLowerCase(Locale.ROOT).matches("(?s).*(pa|bar)\\s*")) {
            return node.quantity(Dimension.LENGTH, -LARGEST_SIZE, LARGEST_SIZE) * PASCALS_PER_METRE;
        }
        Dimension dimension = switch (target) {
            case GYRO -> Dimension.ANGULAR_RATE;
            case ACCELEROMETER -> Dimension.ACCELERATION;
            case MAGNETOMETER -> Dimension.MAGNETIC_FIELD;
            case BAROMETER -> Dimension.PRESSURE;
            case TRACKER -> Dimension.ANGLE;
            default -> kind == FaultKind.SPOOF || kind == FaultKind.CLIPPING ? Dimension.SPEED : Dimension.LENGTH;
        };
        return node.quantity(dimension, -LARGEST_SIZE, LARGEST_SIZE);
    }

    private double amount() {
        return switch (kind) {
            case CLIPPING -> Math.abs(sizeOf(item.require("limit")));
            case DELAY, JITTER -> Values.positive(item.require("by"), Dimension.TIME, LONGEST_DELAY_S);
            case POOR_FIX -> item.get("satellites", node -> (double) node.integer(1, 50), 5.0);
            case LOSS, BURSTS, REORDERING, DUPLICATION, CORRUPTION -> share(item.require("rate"));
            case BANDWIDTH -> item.require("limit").quantity(Dimension.DATA_RATE, 1, Double.POSITIVE_INFINITY);
            case CLOCK_JUMP -> jump(item.require("by"));
            default -> 0;
        };
    }

    private double period(double forS) {
        return switch (kind) {
            case RAMP, DISTURBANCE -> {
                if (!item.has("over") && Double.isInfinite(forS)) {
                    throw item.error(
                            "a " + FaultGrammar.word(kind) + " needs \"for\" or \"over\", to say how fast it grows");
                }
                yield item.get("over", FaultReader::period, forS);
            }
            case SPIKE -> item.get("every", FaultReader::period, Values.LONGEST_S);
            case BURSTS -> item.get("length", FaultReader::period, 0.2);
            case REORDERING -> item.get("by", node -> Values.positive(node, Dimension.TIME, LONGEST_DELAY_S), 0.02);
            default -> 0;
        };
    }

    private static double period(YamlNode node) {
        return node.quantity(Dimension.TIME, SHORTEST_PERIOD_S, Values.LONGEST_S);
    }

    /** A bare 1 could be meant as 1 % or as everything. */
    private static double share(YamlNode node) {
        if (node.text().strip().matches(".*[\\d.]")) {
            throw node.error(Words.quote(node.text()) + " needs a unit; write a share in per cent, such as \"20 %\"");
        }
        return Values.positive(node, Dimension.RATIO, 1);
    }

    private static double jump(YamlNode node) {
        double jumpS = node.quantity(Dimension.TIME, -Values.LONGEST_S, Values.LONGEST_S);
        if (Math.abs(jumpS) < SHORTEST_PERIOD_S) {
            throw node.error("a clock jump must be at least 1 ms, forwards or back");
        }
        return jumpS;
    }

    private static String upper(String word) {
        return word.toUpperCase(Locale.ROOT);
    }
}
