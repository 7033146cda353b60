package dev.hilrig.bridge;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.inbound.VehicleClock;
import dev.hilrig.mavlink.message.Heartbeat;

/** The vehicle that the core follows. Once it has proven to be the autopilot, it is kept through silences and reboots. */
public final class Vehicle {
    /** Three missed heartbeats. */
    public static final long SILENCE_US = 3_000_000;

    private final VehicleClock clock = new VehicleClock();
    private boolean known;
    private int systemId;
    private int componentId;
    private Autopilot autopilot = Autopilot.GENERIC;
    private int baseMode;
    private long customMode;
    private boolean version2;
    private long heardHostUs;
    private int reboots;

    Vehicle() {}

    /** Whether this is a vehicle's heartbeat. Some ground stations name an autopilot, so the type counts too. */
    public static boolean isVehicle(Heartbeat heartbeat) {
        return heartbeat.autopilot != Heartbeat.NOT_AN_AUTOPILOT
                && switch (heartbeat.type) {
                    // Antenna tracker, ground station, onboard computer, gimbal, ADS-B, camera, and on to winch.
                    case 5, 6, 18, 26, 27, 30, 31, 32, 33, 34, 36, 37, 38, 39, 40, 41, 42 -> false;
                    default -> true;
                };
    }

    void choose(Frame frame) {
        known = true;
        systemId = frame.systemId();
        componentId = frame.componentId();
        version2 = false;
    }

    void heard(long hostUs, Frame frame) {
        heardHostUs = hostUs;
        version2 |= frame.isVersion2();
    }

    void update(Heartbeat heartbeat) {
        autopilot = Autopilot.of(heartbeat.autopilot);
        baseMode = heartbeat.baseMode;
        customMode = heartbeat.customMode;
    }

    void countReboot() {
        reboots++;
    }

    VehicleClock clock() {
        return clock;
    }

    /** Whether one has been chosen. An on-board log has samples and a clock, but no vehicle. */
    public boolean known() {
        return known;
    }

    /** Whether the frame is from its autopilot. */
    public boolean sent(Frame frame) {
        return known && frame.systemId() == systemId && frame.componentId() == componentId;
    }

    public int systemId() {
        return systemId;
    }

    public int componentId() {
        return componentId;
    }

    public Autopilot autopilot() {
        return autopilot;
    }

    public boolean armed() {
        return (baseMode & Heartbeat.ARMED) != 0;
    }

    public boolean inHitlMode() {
        return (baseMode & Heartbeat.HITL) != 0;
    }

    public int baseMode() {
        return baseMode;
    }

    public long customMode() {
        return customMode;
    }

    /** Whether it has ever sent a MAVLink 2 frame. */
    public boolean speaksVersion2() {
        return version2;
    }

    /** When its newest frame came. */
    public long heardHostUs() {
        return heardHostUs;
    }

    public int reboots() {
        return reboots;
    }

    /** Whether an IMU sample has come; the clock is the IMU's. */
    public boolean clockKnown() {
        return clock.isKnown();
    }

    /** The stamp of the newest IMU sample. It stands still while a simulator is paused. */
    public long imuTimeUs() {
        return clock.newestUs();
    }

    /** How long its other messages have gone on, by the host's clock, since the IMU's stamps last advanced. */
    public double imuSilenceS() {
        return known && clock.isKnown() ? clock.sinceNewestUs(heardHostUs) / 1e6 : 0;
    }

    /** Whether the IMU has fallen silent while the vehicle has not. */
    public boolean imuStopped() {
        return imuSilenceS() * 1e6 > SILENCE_US + 3 * clock.intervalUs();
    }

    /** The vehicle's time at the given host time. */
    public long timeUs(long hostUs) {
        return clock.nowUs(hostUs);
    }

    /** IMU samples for each second of its own clock; 0 before there are two. */
    public double imuRateHz() {
        return clock.intervalUs() == 0 ? 0 : 1e6 / clock.intervalUs();
    }
}
