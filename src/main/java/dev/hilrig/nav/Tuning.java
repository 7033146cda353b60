package dev.hilrig.nav;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.YamlNode;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.nio.file.Path;
import java.util.List;

/** The noises, delays and mountings that a navigator starts from. Immutable. */
public final class Tuning {
    private static final double MAX_ANTENNA_OFFSET_M = 50;
    private static final YamlNode DEFAULT_TREE = YamlNode.readResource("hil-configs/tunings/default.yaml");
    private static final Tuning DEFAULTS = new Tuning(DEFAULT_TREE);

    final boolean learnsImuNoise;
    final boolean detectsRest;
    final boolean usesBarometer;
    final boolean usesCompass;
    final double gateSigmas;
    final int iterations;

    private final YamlNode tree;
    private final double[] values = new double[TuningKey.values().length];
    private final Vec3 antennaM = new Vec3();

    private Tuning(YamlNode tree) {
        this.tree = tree;
        learnsImuNoise = tree.require("learn_imu_noise").bool();
        detectsRest = tree.require("detect_rest").bool();
        usesBarometer = tree.require("barometer").require("use").bool();
        usesCompass = tree.require("compass").require("use").bool();
        gateSigmas = tree.require("gate").number(1, 1000);
        iterations = (int) tree.require("iterations").integer(1, 10);
        for (TuningKey knob : TuningKey.values()) {
            YamlNode node = (knob.section.isEmpty() ? tree : tree.require(knob.section)).require(knob.key);
            boolean auto = knob.automatic && node.text().strip().equalsIgnoreCase("auto");
            values[knob.ordinal()] = auto ? Double.NaN : node.quantity(knob.dimension, knob.min, knob.max);
        }
        readAntenna(tree.require("gps").require("antenna"));
        for (TuningKey delay : List.of(TuningKey.GPS_DELAY, TuningKey.BARO_DELAY, TuningKey.COMPASS_DELAY)) {
            if (get(delay) > get(TuningKey.HORIZON) + DelayedAid.MAX_LATE_S) {
                throw tree.require(delay.section)
                        .require(delay.key)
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

    /** In SI units; NaN for {@code auto}. */
    double get(TuningKey knob) {
        return values[knob.ordinal()];
    }

    /** The square of a deviation, or {@code automatic} when the tuning leaves it to the navigator. */
    double variance(TuningKey knob, double automatic) {
        return isAuto(knob) ? automatic : variance(knob);
    }

    double variance(TuningKey knob) {
        return get(knob) * get(knob);
    }

    boolean isAuto(TuningKey knob) {
        return Double.isNaN(get(knob));
    }

    Vec3 antennaM() {
        return antennaM.copy();
    }

    /** Rotates the IMU's axes into the vehicle's. */
    Quat mounting() {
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
