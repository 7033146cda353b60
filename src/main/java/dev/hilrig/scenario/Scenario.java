package dev.hilrig.scenario;

import dev.hilrig.config.YamlNode;
import dev.hilrig.filter.Filter;
import dev.hilrig.scenario.read.BuilderAccess;
import dev.hilrig.scenario.read.ScenarioDraft;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A source, steps, faults and expectations.
 *
 * <pre>{@code
 * Scenario.simulate("quadrotor")
 *         .waitFor("10 s")
 *         .takeoff("20 m")
 *         .circle("30 m", "8 m/s", "90 s")
 *         .inject(Fault.sensor("gps", "dropout").named("outage").at("60 s").lasting("15 s"))
 *         .expect(Expect.signal("horizontal_error").below("4 m").after("outage").within("10 s"));
 * }</pre>
 *
 * <p>It is checked when it is run. A mistake is then an {@link IllegalArgumentException} that names the line of Java.
 */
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

    /** On a live link, such as {@code "udpin:127.0.0.1:14540"} or {@code "serial:/dev/ttyACM0:921600"}. */
    public static Scenario onLink(String link) {
        return from("link", link);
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
        return new Scenario(with("filter", name).draft.withFilter(null));
    }

    /** A filter of one's own, which need not be registered. Each run asks for a new instance. */
    public Scenario filter(Supplier<? extends Filter> factory) {
        return new Scenario(draft.withFilter(factory));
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
        return append("steps", BuilderTree.node(Map.of("wait", time)));
    }

    /** Adds a step that arms and climbs. */
    public Scenario takeoff(String height) {
        return append("steps", BuilderTree.node(Map.of("takeoff", height)));
    }

    /** Adds a step that circles to the right. */
    public Scenario circle(String radius, String speed, String time) {
        return append(
                "steps", BuilderTree.node(Map.of("circle", Map.of("radius", radius, "speed", speed, "for", time))));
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

    private Scenario append(String key, YamlNode item) {
        return new Scenario(draft.withTree(BuilderTree.append(draft.tree(), key, item)));
    }
}
