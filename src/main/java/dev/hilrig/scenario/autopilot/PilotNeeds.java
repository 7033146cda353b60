package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.signal.SignalOrigin;
import java.util.List;

/**
 * What a scenario needs of the rig from its start.
 *
 * @param heartbeat that it shows itself as a ground station, since PX4 sends its texts to nobody else
 * @param groundStation that the vehicle counts the rig as its ground station, so that it can miss it
 * @param sticks that the rig is its RC transmitter
 */
record PilotNeeds(boolean heartbeat, boolean groundStation, boolean sticks, boolean switches) {
    static PilotNeeds of(ScenarioSpec spec, Autopilot autopilot) {
        List<Manoeuvre> steps = spec.steps().stream().map(StepSpec::manoeuvre).toList();
        List<FaultTarget> targets =
                spec.faults().stream().map(FaultSpec::target).toList();
        boolean switches = steps.stream().anyMatch(Order.Switches.class::isInstance);
        boolean sticks = switches
                || targets.contains(FaultTarget.RC)
                || steps.stream()
                        .anyMatch(step -> step instanceof Order.Sticks
                                || (step instanceof Order.SetMode set
                                        && set.mode().needsSticks(autopilot)));
        boolean texts = spec.signals().stream().anyMatch(signal -> signal.origin() instanceof SignalOrigin.FromTexts);
        return new PilotNeeds(
                texts && autopilot == Autopilot.PX4,
                sticks || targets.contains(FaultTarget.COMMANDS),
                sticks,
                switches);
    }
}
