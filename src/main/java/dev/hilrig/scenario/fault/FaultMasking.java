package dev.hilrig.scenario.fault;

import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.sensor.Sensor;

/** Which faults wipe out the effect of which others while both are on. */
final class FaultMasking {
    private FaultMasking() {}

    /** Whether {@code other} removes what a sensor's fault does before it leaves the sensor. */
    static boolean atSensor(ActiveFault fault, ActiveFault other, boolean otherActsLater) {
        FaultSpec hidden = fault.spec;
        FaultSpec hider = other.spec;
        if (!isSensor(hidden)
                || !isSensor(hider)
                || hidden.target().sensor() != hider.target().sensor()
                || (hider.number() != 0 && hider.number() != hidden.number())) {
            return false;
        }
        boolean changesValues = hidden.kind() != FaultKind.DROPOUT;
        return switch (hider.kind()) {
            case DROPOUT -> true;
            case NO_FIX, LOST_TRACKING -> changesValues;
            // A fault that is on when the freeze starts is part of the frozen reading.
            case FREEZE ->
                changesValues
                        && otherActsLater
                        && other.interval.startS() < fault.interval.startS()
                        && (hider.target() == hidden.target() || hider.target() == FaultTarget.IMU);
            default -> false;
        };
    }

    /** Whether {@code hider} stops the data that the fault changed on its way to the filter, or from it to the vehicle. */
    static boolean onTheWay(FaultSpec hidden, FaultSpec hider) {
        return switch (hidden.target()) {
            // Its clock stays changed after any silence.
            case AUTOPILOT -> false;
            case MOTOR ->
                hidden.kind() == FaultKind.WEAKEN
                        && hider.kind() == FaultKind.STOP
                        && hider.number() == hidden.number();
            case BATTERY -> false;
            case ODOMETRY ->
                cuts(hider, FaultTarget.OUTBOUND)
                        || (hider.target() == FaultTarget.ODOMETRY && hider.kind() == FaultKind.DROPOUT);
            case COMMANDS -> stops(hider, FaultTarget.COMMANDS);
            case RC -> stops(hider, FaultTarget.COMMANDS) || stops(hider, FaultTarget.RC);
            case OUTBOUND -> cuts(hider, FaultTarget.OUTBOUND);
            default ->
                cuts(hider, FaultTarget.INBOUND)
                        || hider.kind() == FaultKind.REBOOT
                        || (isSensor(hidden) && hidden.kind() != FaultKind.DROPOUT && stopsImu(hider));
        };
    }

    private static boolean cuts(FaultSpec fault, FaultTarget direction) {
        return stops(fault, direction) || stops(fault, FaultTarget.BOTH);
    }

    private static boolean stops(FaultSpec fault, FaultTarget link) {
        return fault.target() == link
                && switch (fault.kind()) {
                    case CUT -> true;
                    case LOSS, BURSTS, CORRUPTION -> fault.get(FaultParameter.SHARE) == 1;
                    default -> false;
                };
    }

    /** The filter stands still without its IMU. */
    private static boolean stopsImu(FaultSpec fault) {
        return isSensor(fault)
                && fault.kind() == FaultKind.DROPOUT
                && fault.target().sensor() == Sensor.IMU;
    }

    private static boolean isSensor(FaultSpec fault) {
        return fault.target().place() == FaultPlace.SENSOR;
    }
}
