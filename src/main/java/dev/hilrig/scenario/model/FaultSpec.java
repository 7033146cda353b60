package dev.hilrig.scenario.model;

import dev.hilrig.math.Vec3;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * One fault of a scenario.
 *
 * @param name what windows call it: the user's name for it, or else target and kind
 * @param description its target, kind and size, as they were written
 * @param size in SI units or gauss: along the body axes; north, east and down for GPS, vision and odometry; x alone for the
 *     barometer (pascals) and raw GNSS
 * @param parameters a value for each that its kind takes
 * @param number which one of several, counted from 1; 0 for all
 */
public record FaultSpec(
        String name,
        String description,
        Location location,
        FaultTarget target,
        FaultKind kind,
        Window window,
        Size size,
        Map<FaultParameter, Double> parameters,
        int number,
        boolean viaAutopilot) {

    /** An immutable vector. */
    public record Size(double x, double y, double z) {
        public static final Size ZERO = new Size(0, 0, 0);

        public Vec3 toVec3() {
            return new Vec3(x, y, z);
        }
    }

    public double get(FaultParameter parameter) {
        return Objects.requireNonNull(parameters.get(parameter));
    }

    /** Whether the autopilot is asked to bring it about. Only it can tell its sensors apart. */
    public boolean isSentToAutopilot() {
        return viaAutopilot || (number > 0 && target.place() == FaultPlace.SENSOR);
    }

    public boolean needsRealAutopilot() {
        return isSentToAutopilot()
                || Set.of(FaultTarget.COMMANDS, FaultTarget.RC, FaultTarget.MOTOR, FaultTarget.BATTERY)
                        .contains(target);
    }
}
