package dev.hilrig.autopilot;

import dev.hilrig.autopilot.mission.FlightPlan;
import dev.hilrig.config.SafeText;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What an operator asks of a real autopilot. The virtual flight controller takes none of these. */
public sealed interface Order extends Manoeuvre {
    record SetMode(FlightMode mode) implements Order {}

    /** Arms if need be, and climbs under the autopilot's own take-off logic. */
    record OwnTakeoff(double heightM) implements Order {}

    record Disarm() implements Order {}

    /** Stops the stream of position targets, as a companion computer that hangs would. */
    record StopTargets() implements Order {}

    /** A movement that also ends, without failing, when the autopilot changes its mode or disarms. */
    record Interruptible(Manoeuvre movement) implements Order {}

    record Upload(FlightPlan plan) implements Order {}

    /** Arms if need be. */
    record StartMission() implements Order {}

    record PauseMission() implements Order {}

    record ResumeMission() implements Order {}

    /**
     * Holds the sticks for a time, and then lets them go; with a time of zero they stay.
     *
     * @param roll from -1 to 1, as are pitch and yaw: right, forward and clockwise are positive
     * @param throttle from 0 to 1; NaN for closed on the ground and centred in the air
     */
    record Sticks(double roll, double pitch, double yaw, double throttle, double durationS) implements Order {
        public static final Sticks RELEASED = new Sticks(0, 0, 0, Double.NaN, 0);
    }

    /** Pulse widths in microseconds, by RC channel from 5 on. They stay. */
    record Switches(Map<Integer, Integer> pulsesUs) implements Order {}

    /** A COMMAND_LONG or COMMAND_INT. It is over when it has its final answer, whatever that is. */
    record Command(AnyMessage message) implements Order {}

    /** Sends a message once, or for a time at a rate. */
    record Send(AnyMessage message, double rateHz, double durationS) implements Order {}

    /** Restarts the autopilot, and waits until it is back. */
    record Reboot() implements Order {}

    /**
     * Restarts the board by a command of the user's, which may cycle its power or flash it, and waits until it is back.
     *
     * @param folder where the command runs
     * @param timeoutS how long the command may take, and then the board, in the host's time
     */
    record RebootBy(List<String> words, Path folder, double timeoutS) implements Order {
        public String describe() {
            return "command `" + SafeText.forShell(words) + "`";
        }
    }
}
