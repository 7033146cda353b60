package dev.hilrig.nav.model;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.YamlNode;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.nio.file.Path;
import java.util.List;

/** The noises, delays and mountings that a navigator starts from. Immutable. */
public final class Tuning {
    /** A reading that is this far behind the fusion horizon can still be carried forward to it and used. */
    public static final double MAX_BEHIND_HORIZON_S = 0.3;

    private static final double MAX_ANTENNA_OFFSET_M = 50;
    private static final YamlNode DEFAULT_TREE = YamlNode.readResource("hil-configs/tunings/default.yaml");
    private static final Tuning DEFAULTS = new Tuning(DEFAULT_TREE);

    private final boolean learnsImuNoise;
    private final boolean detectsRest;
    private final boolean usesBarometer;
    private final boolean usesCompass;
    private final VisionChoice vision;
    private final double gateSigmas;
    private final int iterations;
    private final YamlNode tree;
    private final double[] values = new double[TuningKey.values().length];
    private final Vec3 antennaM = new Vec3();

    private Tuning(YamlNode tree) {
        this.tree = tree;
        learnsImuNoise = tree.require("learn_imu_noise").bool();
        detectsRest = tree.require("detect_rest").bool();
        usesBarometer = tree.require("barometer").require("use").bool();
        usesCompass = tree.require("compass").require("use").bool();
        vision = VisionChoice.read(tree.require("vision"));
        gateSigmas = tree.require("gate").number(1, 1000);
        iterations = (int) tree.require("iterations").integer(1, 10);
        for (TuningKey key : TuningKey.values()) {
            YamlNode node = (key.section.isEmpty() ? tree : tree.require(key.section)).require(key.yamlName);
            boolean auto = key.automatic && node.text().strip().equalsIgnoreCase("auto");
            values[key.ordinal()] = auto ? Double.NaN : node.quantity(key.dimension, key.min, key.max);
        }
        readAntenna(tree.require("gps").require("antenna"));
        for (TuningKey key : TuningKey.values()) {
            if (key.yamlName.equals("delay") && get(key) > get(TuningKey.HORIZON) + MAX_BEHIND_HORIZON_S) {
                throw tree.require(key.section)
                        .require(key.yamlName)
                        .error("readings this late would never be used; raise horizon to at least the delay");
            }
        }
    }

    public static Tuning defaults() {
        return DEFAULTS;
    }

    /** The defaults, changed by what the file sets. */
    public static Tuning read(Path file) {
        return DEFAULTS.with(YamlNode.read(file));
    }

    /** This tuning, changed by YAML such as <code>gps: {delay: 0 ms}</code>. */
    public Tuning with(String yaml) {
        return with(YamlNode.read("tuning", yaml));
    }

    /** This tuning, changed by what the tree sets. */
    public Tuning with(YamlNode changes) {
        if (changes.isEmpty()) {
            return this;
        }
        refuseUnknownKeys(changes, DEFAULT_TREE);
        return new Tuning(tree.overlay(changes));
    }

    /** Whether the IMU noises are floors under what is measured, rather than fixed values. */
    public boolean learnsImuNoise() {
        return learnsImuNoise;
    }

    public boolean detectsRest() {
        return detectsRest;
    }

    public boolean usesBarometer() {
        return usesBarometer;
    }

    public boolean usesCompass() {
        return usesCompass;
    }

    public VisionChoice vision() {
        return vision;
    }

    /** The width of the innovation gate, in standard deviations. */
    public double gateSigmas() {
        return gateSigmas;
    }

    /** How many times a filter that can iterate its update should do so. */
    public int iterations() {
        return iterations;
    }

    /** In SI units; NaN for {@code auto}. */
    public double get(TuningKey key) {
        return values[key.ordinal()];
    }

    /** The square of a standard deviation, or {@code automatic} when the tuning leaves it to the navigator. */
    public double variance(TuningKey key, double automatic) {
        return isAuto(key) ? automatic : variance(key);
    }

    public double variance(TuningKey key) {
        return get(key) * get(key);
    }

    /** Whether a key was given, even with its default value. */
    public boolean sets(String section, String key) {
        return !tree.require(section)
                .require(key)
                .equals(DEFAULT_TREE.require(section).require(key));
    }

    public boolean isAuto(TuningKey key) {
        return Double.isNaN(get(key));
    }

    /** The GPS antenna's offset from the IMU: forward, right and down. */
    public Vec3 antennaM() {
        return antennaM.copy();
    }

    /** Rotates the IMU's axes into the vehicle's. */
    public Quat mounting() {
        return new Quat().setEuler(get(TuningKey.IMU_ROLL), get(TuningKey.IMU_PITCH), get(TuningKey.IMU_YAW));
    }

    private void readAntenna(YamlNode node) {
        List<YamlNode> axes = node.list();
        if (axes.size() != 3) {
            throw node.error("antenna needs three lengths: forward, right and down, as in [0.1 m, 0 m, -0.2 m]");
        }
        for (int axis = 0; axis < 3; axis++) {
            antennaM.set(axis, axes.get(axis).quantity(Dimension.LENGTH, -MAX_ANTENNA_OFFSET_M, MAX_ANTENNA_OFFSET_M));
        }
    }

    private static void refuseUnknownKeys(YamlNode given, YamlNode known) {
        given.allow(known.map().keySet());
        given.map().forEach((key, value) -> {
            if (known.require(key).isMap()) {
                refuseUnknownKeys(value, known.require(key));
            }
        });
    }
}
