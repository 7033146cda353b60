package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;

/** HEARTBEAT: who a sender is, and its mode. */
public final class Heartbeat extends Message {
    public static final int ID = 0;

    /** The {@link #autopilot} of a ground station, a companion computer and the like. */
    public static final int NOT_AN_AUTOPILOT = 8;

    /** A bit of {@link #baseMode}. */
    public static final int ARMED = 128;

    /** MAV_MODE_FLAG_HIL_ENABLED, in {@link #baseMode}. */
    public static final int HITL = 32;

    public long customMode;

    /** MAV_TYPE: 2 quadrotor, 6 ground station, 18 onboard controller. */
    public int type;

    /** MAV_AUTOPILOT: 3 ArduPilot, 8 not an autopilot, 12 PX4. */
    public int autopilot;

    /** MAV_MODE_FLAG: 128 armed, 32 hardware in the loop, 1 custom mode. */
    public int baseMode;

    public int systemStatus;
    public int mavlinkVersion = 3;

    public Heartbeat() {
        super(ID);
    }

    /** Whether the {@link #type} is a multicopter or a helicopter. */
    public boolean isRotorcraft() {
        return switch (type) {
            case 2, 3, 4, 13, 14, 15, 29, 35, 43 -> true;
            default -> false;
        };
    }

    @Override
    protected void layout(Payload payload) {
        customMode = payload.u32(customMode);
        type = payload.u8(type);
        autopilot = payload.u8(autopilot);
        baseMode = payload.u8(baseMode);
        systemStatus = payload.u8(systemStatus);
        mavlinkVersion = payload.u8(mavlinkVersion);
    }
}
