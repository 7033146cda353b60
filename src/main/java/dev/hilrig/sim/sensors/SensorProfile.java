package dev.hilrig.sim.sensors;

import dev.hilrig.config.InputException;
import dev.hilrig.config.UserPaths;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.PoseMessage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which sensors a vehicle has and how good they are: a value for each {@link SensorKey}. Immutable. */
public final class SensorProfile {
    /** The profiles of {@code hil-configs/sensors}, which are bundled. */
    public static final List<String> BUILT_IN = List.of(
            "ideal", "matched", "typical", "rough", "rtk", "star-tracker", "raw-gnss", "vio", "vio-gps", "mocap");

    public static final String DEFAULT = "typical";

    private static final String EXTENDS = "extends";
    private static final int MAX_DEPTH = 8;
    private static final SensorProfile EMPTY = new SensorProfile("", Map.of());
    private static final Map<String, SensorProfile> LOADED = new ConcurrentHashMap<>();
    private static final List<String> TOP_KEYS = Stream.concat(
                    Stream.of(EXTENDS),
                    Arrays.stream(SensorKey.values()).map(SensorKey::section).distinct())
            .toList();

    private final String name;
    private final Map<SensorKey, List<Double>> values;

    private SensorProfile(String name, Map<SensorKey, List<Double>> values) {
        this.name = name;
        this.values = values;
    }

    /** A built-in profile, or the YAML file at this path. */
    public static SensorProfile named(String nameOrPath) {
        return find(nameOrPath, null, 0);
    }

    /**
     * Reads a profile that another file gives: as a name, as a path relative to that file, or as inline entries. Inline
     * entries change the default profile unless they extend another.
     */
    public static SensorProfile read(YamlNode node) {
        if (node.isScalar()) {
            return node.parse(text -> find(text, node.file(), 0));
        }
        SensorProfile base = node.has(EXTENDS) ? base(node, 0) : named(DEFAULT);
        return base.changed(base.name + " (changed)", node);
    }

    /** This profile with some entries changed, as in {@code gps: {delay: 100 ms}}. */
    public SensorProfile with(String yaml) {
        YamlNode changes = YamlNode.read("sensors", yaml);
        return changed(name + " (changed)", changes.allow(TOP_KEYS.subList(1, TOP_KEYS.size())));
    }

    public String name() {
        return name;
    }

    /** In SI units, and gauss; zero when the profile leaves it out. */
    public double get(SensorKey key) {
        return values.getOrDefault(key, List.of(0.0)).get(0);
    }

    public Vec3 vector(SensorKey key) {
        List<Double> parts = values.getOrDefault(key, List.of(0.0, 0.0, 0.0));
        return new Vec3(parts.get(0), parts.get(1), parts.get(2));
    }

    public boolean hasVision() {
        return get(SensorKey.VISION_RATE) > 0;
    }

    public PoseMessage visionMessage() {
        return PoseMessage.values()[(int) get(SensorKey.VISION_MESSAGE)];
    }

    public boolean visionFacesNorth() {
        return get(SensorKey.VISION_FORWARD) == 0;
    }

    /** The sections, such as "gps", in which any entry differs. */
    public Set<String> sectionsThatDifferFrom(SensorProfile other) {
        return Arrays.stream(SensorKey.values())
                .filter(key -> !Objects.equals(values.get(key), other.values.get(key)))
                .map(SensorKey::section)
                .collect(Collectors.toSet());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SensorProfile profile && values.equals(profile.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }

    private static SensorProfile find(String nameOrPath, @Nullable String fromFile, int depth) {
        String builtIn = Words.match(nameOrPath, BUILT_IN);
        if (builtIn != null) {
            return builtIn(builtIn);
        }
        if (nameOrPath.chars().noneMatch(c -> c == '.' || c == '/' || c == '\\')) {
            throw new InputException(Words.unknown("sensor profile", nameOrPath, BUILT_IN));
        }
        Path path = UserPaths.parse(nameOrPath);
        return whole(
                nameOrPath,
                YamlNode.read(fromFile == null ? path : Path.of(fromFile).resolveSibling(path)),
                depth);
    }

    private static SensorProfile builtIn(String name) {
        // Not computeIfAbsent: a profile that extends another would re-enter the map.
        SensorProfile profile = LOADED.get(name);
        if (profile == null) {
            profile = whole(name, YamlNode.readResource("hil-configs/sensors/" + name + ".yaml"), 0);
            LOADED.put(name, profile);
        }
        return profile;
    }

    private static SensorProfile whole(String name, YamlNode file, int depth) {
        if (file.map().isEmpty()) {
            throw file.error("the sensor profile is empty; start it with \"extends: " + DEFAULT + "\"");
        }
        return (file.has(EXTENDS) ? base(file, depth) : EMPTY).changed(name, file);
    }

    private static SensorProfile base(YamlNode node, int depth) {
        YamlNode parent = node.require(EXTENDS);
        if (depth >= MAX_DEPTH) {
            throw parent.error("profiles extend each other in a circle, or more than " + MAX_DEPTH + " deep");
        }
        String text = parent.text();
        try {
            return find(text, node.file(), depth + 1);
        } catch (InputException e) {
            // An error from a file further down the chain already names its file and line.
            throw String.valueOf(e.getMessage()).matches("(?s).*:\\d+: .*")
                    ? e
                    : parent.error(String.valueOf(e.getMessage()));
        }
    }

    private SensorProfile changed(String newName, YamlNode changes) {
        changes.allow(TOP_KEYS);
        Map<SensorKey, List<Double>> merged = new EnumMap<>(SensorKey.class);
        merged.putAll(values);
        for (String section : TOP_KEYS.subList(1, TOP_KEYS.size())) {
            YamlNode entries = changes.get(section);
            if (entries != null) {
                readSection(section, entries, merged);
            }
        }
        SensorProfile profile = new SensorProfile(newName, merged);
        if (changes.has("vision")) {
            VisionTracker.check(profile, changes.require("vision"));
        }
        return profile;
    }

    private static void readSection(String section, YamlNode entries, Map<SensorKey, List<Double>> into) {
        List<SensorKey> keys = Arrays.stream(SensorKey.values())
                .filter(each -> each.section().equals(section))
                .toList();
        entries.allow(keys.stream().map(SensorKey::key).toList());
        for (SensorKey key : keys) {
            YamlNode entry = entries.get(key.key());
            if (entry != null) {
                into.put(key, key.read(entry));
            }
        }
    }
}
