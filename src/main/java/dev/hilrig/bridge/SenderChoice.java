package dev.hilrig.bridge;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which sender is the autopilot. Scripts and companions often send a vehicle's heartbeat too, so one counts only
 * if it comes from the autopilot's component or names a firmware, and is final only if it does both. Short of that, the
 * proof is an IMU.
 */
final class SenderChoice {
    private static final int AUTOPILOT_COMPONENT = 1;
    private static final int MOST_CLAIMS = 16;

    private final Vehicle vehicle;

    /** The heartbeats of the senders that are not followed, and may yet prove themselves. */
    private final List<Frame> claims = new ArrayList<>();

    private boolean settled;

    SenderChoice(Vehicle vehicle) {
        this.vehicle = vehicle;
    }

    /** Takes a vehicle's heartbeat from a sender that is not followed, and returns whether to follow it. */
    boolean acceptsHeartbeat(Frame frame, Heartbeat heartbeat) {
        if (settled) {
            return false;
        }
        boolean inPlace = frame.componentId() == AUTOPILOT_COMPONENT;
        boolean named = heartbeat.autopilot != 0;
        // A camera with an IMU of its own gives way to its vehicle's autopilot.
        settled = inPlace
                && named
                && (!vehicle.known() || !vehicle.clockKnown() || frame.systemId() == vehicle.systemId());
        if (settled || (!vehicle.known() && (inPlace || named))) {
            return true;
        }
        if (claims.size() < MOST_CLAIMS && claimOf(frame) == null) {
            claims.add(frame.copy());
        }
        return false;
    }

    /** Takes any frame of a sender that is not followed. If it proves that sender the autopilot, returns its heartbeat. */
    @Nullable
    Frame provenBy(Frame frame) {
        int id = frame.messageId();
        boolean imu = id == RawImu.ID || id == HighresImu.ID || id == ScaledImu.ID;
        if (settled || !imu) {
            return null;
        }
        boolean ownAutopilot = frame.systemId() == vehicle.systemId() && frame.componentId() == AUTOPILOT_COMPONENT;
        return !vehicle.clockKnown() || ownAutopilot ? claimOf(frame) : null;
    }

    /** Words, to follow "a vehicle's heartbeat", on the first sender that has not proven itself; empty if none. */
    String unproven() {
        return claims.isEmpty()
                ? ""
                : " (component " + claims.get(0).componentId() + " of system "
                        + claims.get(0).systemId() + " sends one, but names no autopilot and sends no IMU)";
    }

    private @Nullable Frame claimOf(Frame frame) {
        for (int i = 0; i < claims.size(); i++) {
            Frame claim = claims.get(i);
            if (claim.systemId() == frame.systemId() && claim.componentId() == frame.componentId()) {
                return claim;
            }
        }
        return null;
    }
}
