package dev.hilrig.scenario;

import dev.hilrig.config.YamlNode;
import java.util.Map;

/** A fault to inject: one item of a scenario's {@code faults}. It lasts from the start to the end unless told otherwise. */
public final class Fault {
    final YamlNode entries;

    private Fault(YamlNode entries) {
        this.entries = entries;
    }

    /** For example {@code sensor("gps", "dropout")}. */
    public static Fault sensor(String sensor, String fault) {
        return of("sensor", sensor, fault);
    }

    /** For example {@code link("inbound", "loss").with("rate", "20 %")}. */
    public static Fault link(String direction, String fault) {
        return of("link", direction, fault);
    }

    /** {@code "reboot"} or {@code "clock_jump"}. */
    public static Fault autopilot(String fault) {
        return of("vehicle", "autopilot", fault);
    }

    /** A fault in the ODOMETRY that goes out, such as {@code "ramp"}. */
    public static Fault odometry(String fault) {
        return of("output", "odometry", fault);
    }

    /** The name by which {@link Expect#after} and {@link Expect#during} know it. */
    public Fault named(String name) {
        return with("name", name);
    }

    /** When it starts. */
    public Fault at(String time) {
        return with("at", time);
    }

    /** How long it lasts: {@code for} in YAML. */
    public Fault lasting(String time) {
        return with("for", time);
    }

    /** Sets any other key, as in {@code with("north", "30 m")}. */
    public Fault with(String key, String value) {
        return new Fault(BuilderTree.with(entries, key, value));
    }

    private static Fault of(String place, String target, String fault) {
        return new Fault(BuilderTree.node(Map.of(place, target))).with("fault", fault);
    }
}
