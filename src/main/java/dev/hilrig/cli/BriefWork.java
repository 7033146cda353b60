package dev.hilrig.cli;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.config.TextFiles;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.source.SimSource;
import java.util.List;

/**
 * Tells work that ends sooner without the JVM's optimising compiler. The launcher first starts {@code run} in a JVM without it,
 * and starts a full one if that declines.
 */
final class BriefWork {
    /** The exit code by which the launcher knows that nothing was done. It never reaches the user. */
    static final int DECLINED = 75;

    /** On two cores, the full JVM catches up at about this many IMU samples. */
    private static final double MOST_SAMPLES = 1e6;

    /** For a take-off, a landing and the like. */
    private static final double UNTIMED_STEP_S = 15;

    private BriefWork() {}

    /** A scenario may name a pipe, which the launcher cannot see and a second JVM would find empty. */
    static boolean isAllThisJvmTakes() {
        return Boolean.getBoolean("hilrig.brief") && !TextFiles.hasReadPipe();
    }

    /** Only the simulator on its virtual clock qualifies: whatever follows the host's clock is judged by its latency. */
    static boolean isBrief(List<ScenarioSpec> scenarios, int seeds) {
        double samples = 0;
        for (ScenarioSpec scenario : scenarios) {
            if (!(scenario.source() instanceof SimSource sim) || !scenario.isRepeatable()) {
                return false;
            }
            double rateHz = 1e6 / sim.setup().withSensors(scenario.sensors()).stepUs();
            for (StepSpec step : scenario.steps()) {
                samples += seeds * rateHz * likelyDurationS(step);
            }
        }
        return samples <= MOST_SAMPLES;
    }

    private static double likelyDurationS(StepSpec step) {
        if (step.manoeuvre() instanceof Manoeuvre.Wait wait) {
            return wait.durationS();
        } else if (step.manoeuvre() instanceof Manoeuvre.GoTo leg) {
            return UNTIMED_STEP_S + Math.hypot(leg.northM(), leg.eastM()) / leg.speedMS();
        } else if (step.manoeuvre() instanceof Manoeuvre.Rotate turn) {
            return Math.abs(turn.angleRad() / turn.rateRadS());
        }
        return step.durationS().orElse(UNTIMED_STEP_S);
    }
}
