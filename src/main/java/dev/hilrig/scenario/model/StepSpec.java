package dev.hilrig.scenario.model;

import dev.hilrig.autopilot.Manoeuvre;
import java.util.OptionalDouble;

/**
 * One step of a scenario.
 *
 * @param name what windows call it: the user's name for it, or else its kind
 * @param prompt what the person at the bench is asked to do before the step's time starts; empty for nothing
 */
public record StepSpec(String name, Location location, Manoeuvre manoeuvre, String prompt) {
    /** Whether it asks anything of the vehicle. Every source can wait. */
    public boolean needsPilot() {
        return !(manoeuvre instanceof Manoeuvre.Wait);
    }

    /** Empty for a step that takes as long as it takes. */
    public OptionalDouble durationS() {
        if (manoeuvre instanceof Manoeuvre.Wait wait) {
            return OptionalDouble.of(wait.durationS());
        } else if (manoeuvre instanceof Manoeuvre.Circle circle) {
            return OptionalDouble.of(circle.durationS());
        } else if (manoeuvre instanceof Manoeuvre.Cruise cruise) {
            return OptionalDouble.of(cruise.durationS());
        }
        return manoeuvre instanceof Manoeuvre.Weave weave
                ? OptionalDouble.of(weave.durationS())
                : OptionalDouble.empty();
    }
}
