package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.drive.AutopilotPilot;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.signal.Signal;
import org.jspecify.annotations.Nullable;

/** Whatever is on a link: a board on the bench, or a simulation that is already running. */
public record LinkSource(LinkAddress address, @Nullable SigningKey key, ParameterSet parameters) implements Source {
    @Override
    public String describe() {
        return "link " + address;
    }

    @Override
    public boolean isRepeatable() {
        return false;
    }

    @Override
    public void check(ScenarioSpec spec) {
        AirframeFaults.check(spec, null);
        spec.refuseFaults(FaultSpec::isSentToAutopilot, "a SITL that the rig starts");
        checkForRealAutopilot(spec);
    }

    /** Refuses what only the rig's own flight controller can do or know. */
    static void checkForRealAutopilot(ScenarioSpec spec) {

        for (StepSpec step : spec.steps()) {
            if (!AutopilotPilot.supports(step.manoeuvre())) {
                throw step.location()
                        .error("only the rig's own simulator can rotate, weave or use_odometry; a real autopilot"
                                + " is put on the odometry by its parameters");
            } else if (step.manoeuvre() instanceof Order.RebootBy && !(spec.source() instanceof LinkSource)) {
                throw step.location()
                        .error(
                                "a command of your own can reboot only a board on a \"link\"; a plain \"reboot\" needs none");
            }
        }
        for (Expectation expectation : spec.expectations()) {
            if (expectation.signal().needs() == Signal.Needs.TRUE_BIASES) {
                throw expectation
                        .location()
                        .error("a real autopilot cannot give "
                                + expectation.signal().key() + ": only the rig's own simulator knows the true biases");
            }
        }
    }

    @Override
    public void play(Run run) {
        try (LinkSession session = new LinkSession(run, address, key)) {
            session.play(parameters);
        }
    }
}
