package dev.hilrig.scenario;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.hilrig.config.YamlNode;
import dev.hilrig.filter.Filter;
import dev.hilrig.scenario.Quantity.Length;
import dev.hilrig.scenario.Quantity.Speed;
import dev.hilrig.scenario.read.BuilderAccess;
import dev.hilrig.scenario.read.ScenarioDraft;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A source, steps, faults and expectations.
 *
 * <pre>{@code
 * Scenario.simulate(QUADROTOR)
 *         .waitFor(ofSeconds(10))
 *         .takeoff(metres(20))
 *         .circle(metres(30), metresPerSecond(8), ofSeconds(90))
 *         .inject(GPS.dropout().named("outage").at(ofSeconds(60)).lasting(ofSeconds(15)))
 *         .expect(HORIZONTAL_ERROR.below(metres(4)).after("outage").within(ofSeconds(10)));
 * }</pre>
 *
 * <p>What the compiler cannot check is checked when it is run. A mistake is then an {@link IllegalArgumentException} that names the
 * line of Java.
 */
@CheckReturnValue
public final class Scenario {
    static {
        BuilderAccess.registerScenarios(scenario -> ((Scenario) scenario).draft);
    }

    private final ScenarioDraft draft;

    private Scenario(ScenarioDraft draft) {
        this.draft = draft;
    }

    /** On the rig's simulator: {@code "quadrotor"}, {@code "fixed_wing"}, {@code "car"} or {@code "rate_table"}. */
    public static Scenario simulate(String vehicle) {
        return from("sim", vehicle);
    }

    /** On the rig's simulator. */
    public static Scenario simulate(SimulatedVehicle vehicle) {
        return simulate(BuilderText.of(vehicle));
    }

    /** On a live link, such as {@code "udpin:127.0.0.1:14540"} or {@code "serial:/dev/ttyACM0:921600"}. */
    public static Scenario onLink(String link) {
        return from("link", link);
    }

    /** Starts {@code "px4"} or {@code "arducopter"}. {@code set("source: { physics: rig }")} adds the source's other keys. */
    public static Scenario sitl(String autopilot) {
        return from("sitl", autopilot);
    }

    /** On a tlog, ULog or DataFlash log. */
    public static Scenario replay(Path log) {
        return from("log", log.toString());
    }

    /** From a YAML file. Further steps, faults and expectations are added to its own. */
    public static Scenario load(Path file) {
        return new Scenario(ScenarioDraft.of(file));
    }

    /** What verdicts call it. */
    public Scenario named(String name) {
        return with("name", name);
    }

    /** A built-in filter or a plug-in, by name. */
    public Scenario filter(String name) {
        return new Scenario(without("estimator").with("filter", name).draft.withFilter(null));
    }

    /** A filter of one's own, which need not be registered. Each run asks for a new instance. */
    public Scenario filter(Supplier<? extends Filter> factory) {
        return new Scenario(draft.withFilter(factory));
    }

    /**
     * Starts a program of one's own in place of the filter: {@code "python3 my_filter.py {link}"}. The command is split
     * into words, and no shell sees it.
     */
    public Scenario estimator(String command) {
        return withEstimator(Map.of("run", command));
    }

    /** Judges the poses that this MAVLink component sends on the link or in the log, in place of the filter. */
    public Scenario estimatorComponent(int componentId) {
        return withEstimator(Map.of("component", componentId));
    }

    /** Decides the simulator's noise and the faults' chances. */
    public Scenario seed(long seed) {
        return with("seed", seed);
    }

    /** Lays YAML over the scenario, for every other key: {@code "sensors: rough"}, {@code "source: {autopilot: px4}"}. */
    public Scenario set(String yaml) {
        return new Scenario(draft.withTree(draft.tree().overlay(BuilderTree.parse(yaml))));
    }

    /** Adds any step, as YAML: {@code "goto: {north: 50 m}"}, {@code "land"}. */
    public Scenario step(String yaml) {
        return append("steps", BuilderTree.parse(yaml));
    }

    /** Adds a step that stays on the ground, or holds its place in the air. */
    public Scenario waitFor(String time) {
        return step("wait", time);
    }

    /** Adds a step that stays on the ground, or holds its place in the air. */
    public Scenario waitFor(Duration time) {
        return waitFor(BuilderText.of(time));
    }

    /** Adds a step that arms and climbs. */
    public Scenario takeoff(String height) {
        return step("takeoff", height);
    }

    /** Adds a step that arms and climbs. */
    public Scenario takeoff(Length height) {
        return step("takeoff", height);
    }

    /** Adds a step that circles to the right. */
    public Scenario circle(String radius, String speed, String time) {
        return step("circle", Map.of("radius", radius, "speed", speed, "for", time));
    }

    /** Adds a step that circles to the right. */
    public Scenario circle(Length radius, Speed speed, Duration time) {
        return circle(radius.toString(), speed.toString(), BuilderText.of(time));
    }

    /** Adds a step that goes to a place, counted from where the vehicle started, and keeps its height. */
    public Scenario goTo(Length north, Length east, Speed speed) {
        return step("goto", Map.of("north", north, "east", east, "speed", speed));
    }

    /** Adds a step that goes straight and level on the vehicle's heading. */
    public Scenario cruise(Speed speed, Duration time) {
        return step("cruise", Map.of("speed", speed, "for", BuilderText.of(time)));
    }

    /** Adds a step that comes down and disarms. */
    public Scenario land() {
        return step("land", true);
    }

    /** Adds a fault. */
    public Scenario inject(Fault fault) {
        return append("faults", fault.entries);
    }

    /** Adds an expectation. */
    public Scenario expect(Expect expectation) {
        return append("expect", expectation.entries);
    }

    private static Scenario from(String kind, String value) {
        return new Scenario(ScenarioDraft.of(BuilderTree.node(Map.of("source", Map.of(kind, value)))));
    }

    private Scenario with(String key, Object value) {
        return new Scenario(draft.withTree(BuilderTree.with(draft.tree(), key, value)));
    }

    private Scenario without(String... keys) {
        return new Scenario(draft.withTree(BuilderTree.without(draft.tree(), List.of(keys))));
    }

    private Scenario withEstimator(Map<String, Object> estimator) {
        return new Scenario(without("filter", "tuning", "rate")
                .with("estimator", estimator)
                .draft
                .withFilter(null));
    }

    private Scenario step(String kind, Object body) {
        return append("steps", BuilderTree.node(Map.of(kind, body)));
    }

    private Scenario append(String key, YamlNode item) {
        return new Scenario(draft.withTree(BuilderTree.append(draft.tree(), key, item)));
    }
}
