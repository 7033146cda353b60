package dev.hilrig.scenario.fault;

import dev.hilrig.scenario.result.FaultResult;
import java.util.List;

/** Follows one fault's effect past the other faults, and notes when it first got through. */
final class FaultArrival {
    private final ActiveFault fault;
    private final List<ActiveFault> all;
    private double leftSensorS = Double.POSITIVE_INFINITY;
    private double arrivedS = Double.POSITIVE_INFINITY;
    private String hiddenBy = "";

    /** {@code all} holds the run's faults in the order in which data meets them, this one included. */
    FaultArrival(ActiveFault fault, List<ActiveFault> all) {
        this.fault = fault;
        this.all = all;
    }

    /** The fault has just changed something. */
    void acted(double nowS) {
        if (arrivedS <= nowS) {
            return;
        }
        if (!isHidden(nowS, true)) {
            leftSensorS = Math.min(leftSensorS, nowS);
            arrivedS = isHidden(nowS, false) ? arrivedS : nowS;
        }
    }

    /** For a fault that touched nothing: looks for another that had taken its data away. */
    void explainSilence(double atS) {
        if (!isHidden(atS, true)) {
            isHidden(atS, false);
        }
    }

    FaultResult.Arrival result() {
        return new FaultResult.Arrival(leftSensorS, arrivedS, hiddenBy);
    }

    private boolean isHidden(double timeS, boolean atSensor) {
        int own = all.indexOf(fault);
        for (int i = 0; i < all.size(); i++) {
            ActiveFault other = all.get(i);
            if (i != own
                    && other.interval.contains(timeS)
                    && (atSensor
                            ? FaultMasking.atSensor(fault, other, i > own)
                            : FaultMasking.onTheWay(fault.spec, other.spec))) {
                hiddenBy = other.spec.name();
                return true;
            }
        }
        return false;
    }
}
