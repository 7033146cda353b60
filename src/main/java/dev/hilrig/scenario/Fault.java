package dev.hilrig.scenario;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.hilrig.config.YamlNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * A fault to inject: one item of a scenario's {@code faults}. Begin with one of the {@link Faults}, or with names. It lasts from the
 * start to the end unless told otherwise.
 */
@CheckReturnValue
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

    /** When it starts. */
    public Fault at(Duration time) {
        return at(BuilderText.of(time));
    }

    /** How long it lasts: {@code for} in YAML. */
    public Fault lasting(String time) {
        return with("for", time);
    }

    /** How long it lasts: {@code for} in YAML. */
    public Fault lasting(Duration time) {
        return lasting(BuilderText.of(time));
    }

    /** Counts its start from the end of this step or earlier fault. */
    public Fault after(String name) {
        return with("after", name);
    }

    /** Counts its start from the start of this step or earlier fault, and by default ends with that. */
    public Fault during(String name) {
        return with("during", name);
    }

    /** How long a ramp or a disturbance takes; by default, as long as the fault lasts. */
    public Fault over(Duration time) {
        return withValue("over", time);
    }

    /** The time between spikes; by default there is one. */
    public Fault every(Duration period) {
        return withValue("every", period);
    }

    /** Sets any other key, as in {@code with("north", "30 m")}. */
    public Fault with(String key, String value) {
        return new Fault(BuilderTree.with(entries, key, value));
    }

    Fault withValue(String key, Object value) {
        return with(key, BuilderText.of(value));
    }

    Fault sized(Quantity size) {
        return withValue("size", size);
    }

    Fault sized(List<String> axes, Quantity first, Quantity second, Quantity third) {
        return withValue(axes.get(0), first).withValue(axes.get(1), second).withValue(axes.get(2), third);
    }

    static Fault of(String place, String target, String fault) {
        return new Fault(BuilderTree.node(Map.of(place, target))).with("fault", fault);
    }
}
