package dev.hilrig.scenario;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.read.BuilderAccess;
import java.time.Duration;
import java.util.Map;

/**
 * A condition on a signal: one item of a scenario's {@code expect}. Begin with one of the {@link SignalKeys}, or with {@link
 * #signal}. Unless told otherwise, it must hold throughout.
 */
@CheckReturnValue
public final class Expect {
    static {
        BuilderAccess.registerExpectations(expect -> ((Expect) expect).entries);
    }

    final YamlNode entries;

    private Expect(YamlNode entries) {
        this.entries = entries;
    }

    /** For example {@code signal("tilt_error").below("3 deg")}. */
    public static Expect signal(String name) {
        return new Expect(BuilderTree.node(Map.of("signal", name)));
    }

    /** The autopilot must send a text that contains this, in any letter case. */
    public static Expect says(String text) {
        return new Expect(BuilderTree.node(Map.of("says", text)));
    }

    /** The autopilot must be heard, and send no text that contains this. */
    public static Expect neverSays(String text) {
        return new Expect(BuilderTree.node(Map.of("never_says", text)));
    }

    /** The value must be less than this. */
    public Expect below(String limit) {
        return with("below", limit);
    }

    /** The value must be more than this. */
    public Expect above(String limit) {
        return with("above", limit);
    }

    /** The value must be this word, or {@code "true"} or {@code "false"}. */
    public Expect is(String value) {
        return with("is", value);
    }

    /** The value must be any other than this. */
    public Expect isNot(String value) {
        return with("is_not", value);
    }

    /** Judges one figure of the window, such as {@code "rms"} or {@code "p99"}, in place of every value. */
    public Expect statistic(String name) {
        return with("statistic", name);
    }

    /** Judges one figure of the window in place of every value. */
    public Expect statistic(WindowStatistic statistic) {
        return statistic(BuilderText.of(statistic));
    }

    /** Judges a percentile of the window, such as 99.9, in place of every value. */
    public Expect percentile(double percent) {
        return statistic("p" + BuilderText.ofNumber(percent));
    }

    /** The condition must start to hold by then, and keep holding. */
    public Expect within(String time) {
        return with("within", time);
    }

    /** The condition must start to hold by then, and keep holding. */
    public Expect within(Duration time) {
        return within(BuilderText.of(time));
    }

    /** For how long it must keep holding; otherwise to the end of the window. */
    public Expect holdsFor(String time) {
        return with("holds_for", time);
    }

    /** For how long it must keep holding; otherwise to the end of the window. */
    public Expect holdsFor(Duration time) {
        return holdsFor(BuilderText.of(time));
    }

    /** When the window opens. */
    public Expect from(String time) {
        return with("from", time);
    }

    /** When the window opens. */
    public Expect from(Duration time) {
        return from(BuilderText.of(time));
    }

    /** When the window closes. */
    public Expect to(String time) {
        return with("to", time);
    }

    /** When the window closes. */
    public Expect to(Duration time) {
        return to(BuilderText.of(time));
    }

    /** Counts every time from the end of this step or fault. */
    public Expect after(String name) {
        return with("after", name);
    }

    /** Counts every time from the start of this step or fault, and closes the window at its end. */
    public Expect during(String name) {
        return with("during", name);
    }

    /** The longest time without a value that is forgiven. */
    public Expect maxGap(Duration time) {
        return with("max_gap", BuilderText.of(time));
    }

    /** Sets any other key, as in {@code with("at_most", "0")}. */
    public Expect with(String key, String value) {
        return new Expect(BuilderTree.with(entries, key, value));
    }
}
