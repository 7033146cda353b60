package dev.hilrig.scenario.audit;

import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.time.Interval;
import dev.hilrig.scenario.time.Timeline;
import java.util.Arrays;
import java.util.List;

/** When the vehicle steered by the ODOMETRY that it is sent. Only then do the output and the filter bear on the autopilot. */
public final class ClosedLoop {
    private final double[] closedDuringS;
    private final List<FaultSpec> faults;
    private final List<Interval> intervals;
    private final boolean matters;
    private double lastClosedS = Double.NEGATIVE_INFINITY;

    public ClosedLoop(ScenarioSpec spec, Timeline timeline) {
        faults = spec.faults();
        matters = !faults.isEmpty() && spec.judgesAutopilot();
        intervals =
                faults.stream().map(fault -> timeline.resolve(fault.window())).toList();
        closedDuringS = new double[faults.size()];
        Arrays.fill(closedDuringS, Double.POSITIVE_INFINITY);
    }

    /** Whether the verdict can depend on it. */
    public boolean matters() {
        return matters;
    }

    /** Call at each tick at which the loop is closed. */
    public void closedAt(double timeS) {
        lastClosedS = timeS;
        for (int i = 0; i < faults.size(); i++) {
            if (intervals.get(i).contains(timeS)) {
                closedDuringS[i] = Math.min(closedDuringS[i], timeS);
            }
        }
    }

    /** The first time that it was closed while the fault was on; infinite if it never was. */
    double firstDuring(FaultSpec fault) {
        return closedDuringS[faults.indexOf(fault)];
    }

    boolean wasClosedAfter(double timeS) {
        return lastClosedS >= timeS;
    }
}
