package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.drive.ArmingRule;
import dev.hilrig.autopilot.drive.Sitl;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.autopilot.LinkSource;
import dev.hilrig.scenario.autopilot.SitlSource;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.source.SimSource;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.sensors.SensorKey;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Finds what a scenario sets and its source would ignore. A pass would then claim a test that never took place. */
final class IgnoredSettings {
    private static final Set<String> FOR_ARDUCOPTER = Set.of("gyro", "accelerometer", "vision");
    private static final Set<String> NOT_FOR_PX4 = Set.of("tracker", "raw_gnss");

    private final List<String> found = new ArrayList<>();

    private IgnoredSettings() {}

    /** A sentence for each, with its place. */
    static List<String> of(YamlNode scenario, Source source, List<StepSpec> steps, SensorProfile sensors) {
        IgnoredSettings settings = new IgnoredSettings();
        YamlNode keys = ScenarioGrammar.SOURCE.in(scenario);
        if (source instanceof LinkSource) {
            // --link has replaced whatever the file says of its source.
            return List.of();
        }
        if (keys.has("wind")
                && (WorldSyntax.WIND.in(keys).speedMS() > 0
                        || WorldSyntax.WIND.in(keys).gustMS() > 0)) {
            settings.wind(keys.require("wind"), source, steps);
        }
        if (source instanceof SitlSource sitl
                && sitl.sitl() == Sitl.PX4
                && !sitl.rigPhysics()
                && keys.has("home")
                && keys.require("home").has("heading")
                && sitl.world().site().headingRad() != 0) {
            settings.add(keys.require("home"), "PX4's own simulator takes no heading; write \"physics: rig\"");
        }
        if (scenario.has("sensors")) {
            settings.sensors(scenario.require("sensors"), source, sensors);
        }
        return List.copyOf(settings.found);
    }

    private void wind(YamlNode node, Source source, List<StepSpec> steps) {
        if (source instanceof SimSource sim && sim.setup().vehicle() != VehicleKind.QUADROTOR) {
            add(node, "the " + source.describe() + " feels no wind; only the quadrotor does");
        } else if (steps.stream()
                .noneMatch(
                        step -> !(step.manoeuvre() instanceof Manoeuvre.Arm) && ArmingRule.mayArm(step.manoeuvre()))) {
            add(node, "a vehicle that never takes off feels no wind");
        }
    }

    private void sensors(YamlNode node, Source source, SensorProfile profile) {
        SensorProfile usual = SensorProfile.named(SensorProfile.DEFAULT);
        Set<String> changed = profile.sectionsThatDifferFrom(usual);
        if (source instanceof SitlSource sitl && !sitl.rigPhysics()) {
            add(node, sitl.sitl().label() + " simulates its own sensors; write \"physics: rig\"");
        } else if (source instanceof SitlSource sitl && sitl.sitl() == Sitl.ARDUCOPTER) {
            // A whole profile is taken for its IMU, but an entry that is written out is meant to count.
            boolean ignored = node.isMap()
                    ? node.map().keySet().stream()
                            .anyMatch(key -> !FOR_ARDUCOPTER.contains(key) && !key.equals("extends"))
                    : !changed.isEmpty() && Collections.disjoint(changed, FOR_ARDUCOPTER);
            if (ignored) {
                add(node, "ArduCopter takes only the gyro and the accelerometer from the rig, and vision");
            }
        } else if (source.feedsAutopilot() && !Collections.disjoint(changed, NOT_FOR_PX4)) {
            add(node, "PX4 takes no star tracker and no raw GNSS from the rig");
        } else if (source.feedsAutopilot() && profile.get(SensorKey.GPS_HEADING_NOISE) > 0) {
            add(node, "PX4 takes no GPS heading from the rig");
        }
    }

    private void add(YamlNode node, String why) {
        found.add(Values.locate(node).brief() + ": \"" + node.key() + "\" has no effect: " + why);
    }
}
