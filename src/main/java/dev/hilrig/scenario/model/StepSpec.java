package dev.hilrig.scenario.model;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One step of a scenario.
 *
 * @param name what windows call it: the user's name for it, or else its kind
 * @param prompt what the person at the bench is asked to do before the step's time starts; empty for nothing
 * @param check what must come true for the scenario to go on. It is one of the scenario's expectations.
 */
public record StepSpec(
        String name,
        Location location,
        Manoeuvre manoeuvre,
        String prompt,
        @Nullable Expectation check) {
    /** The window of the step with this index, whatever its name. No name can clash with it, since none holds a space. */
    public static Window windowOf(int index) {
        return new Window(Window.Relation.DURING, "step " + index, 0, Double.POSITIVE_INFINITY);
    }

    /** Whether it asks anything of the vehicle. Every source can wait. */
    public boolean needsPilot() {
        return !(manoeuvre instanceof Manoeuvre.Wait);
    }

    /** Empty for a step that takes as long as it takes. */
    public OptionalDouble durationS() {
        if (manoeuvre instanceof Manoeuvre.Wait wait && check == null) {
            return OptionalDouble.of(wait.durationS());
        } else if (manoeuvre instanceof Manoeuvre.Circle circle) {
            return OptionalDouble.of(circle.durationS());
        } else if (manoeuvre instanceof Manoeuvre.Cruise cruise) {
            return OptionalDouble.of(cruise.durationS());
        } else if (manoeuvre instanceof Order.Send send && send.durationS() > 0) {
            return OptionalDouble.of(send.durationS());
        }
        return manoeuvre instanceof Manoeuvre.Weave weave
                ? OptionalDouble.of(weave.durationS())
                : OptionalDouble.empty();
    }
}
