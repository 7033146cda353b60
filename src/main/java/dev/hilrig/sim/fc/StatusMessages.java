package dev.hilrig.sim.fc;

import dev.hilrig.math.Geodetic;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;
import dev.hilrig.mavlink.message.EstimatorStatusIds;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.MavProtocolCapability;
import java.math.BigInteger;
import java.util.function.Consumer;

/** Sends the flight controller's heartbeat, version, time, health and home position. */
final class StatusMessages {
    static final int SYS_STATUS = 1;
    static final int AUTOPILOT_VERSION = 148;
    static final int HOME_POSITION = 242;
    static final int EXTENDED_SYS_STATE = 245;

    private static final int CUSTOM_MODE = 1;
    private static final int ARMED = 128;
    private static final int STANDBY = 3;
    private static final int ACTIVE = 4;
    private static final int ON_GROUND = 1;
    private static final int IN_AIR = 2;
    private static final int INERTIAL_COMPASS_BAROMETER = 0x0F;
    private static final int GPS = 0x20;
    private static final int PREARM_CHECKS = 1 << 28;
    private static final int ATTITUDE_AND_HEIGHT_GOOD = 0x25;
    private static final int POSITION_GOOD = 0x31A;
    private static final int BATTERY_MV = 16_000;

    /** PX4 1.16.0 and ArduPilot 4.5.1, whose behaviour the simulator copies, marked as development builds. */
    private static final long PX4_VERSION = 0x0110_0000;

    private static final long ARDUPILOT_VERSION = 0x0405_0100;

    /** A message that is only ever written. Most of these carry one or two facts, and zeros for the rest. */
    private static final class WriteOnlyMessage extends Message {
        private final Consumer<Payload> fields;

        WriteOnlyMessage(int id, Consumer<Payload> fields) {
            super(id);
            this.fields = fields;
        }

        @Override
        protected void layout(Payload payload) {
            fields.accept(payload);
        }
    }

    private final Downlink link;
    private final Commander commander;
    private final SensorMessages sensors;
    private final boolean px4;
    private final Geodetic home;
    private final Heartbeat heartbeat = new Heartbeat();
    private final SystemTime systemTime = new SystemTime();
    private final Timesync timesync = new Timesync();

    StatusMessages(Downlink link, SimSetup setup, Commander commander, SensorMessages sensors) {
        this.link = link;
        this.commander = commander;
        this.sensors = sensors;
        px4 = setup.flavour() == AutopilotFlavour.PX4;
        home = setup.site().place();
        heartbeat.autopilot = px4 ? 12 : 3;
        heartbeat.type = switch (setup.vehicle()) {
            case RATE_TABLE -> 0;
            case FIXED_WING -> 1;
            case QUADROTOR -> 2;
            case CAR -> 10;
        };
    }

    void offer(StreamSchedule streams) {
        streams.add(Heartbeat.ID, 1, this::sendHeartbeat);
        streams.addPx4Default(SystemTime.ID, 1, this::sendSystemTime);
        streams.addPx4Default(Timesync.ID, 10, () -> sendTimesync(0, link.bootUs() * 1000));
        streams.add(AUTOPILOT_VERSION, 0, this::sendVersion);
        Message health = new WriteOnlyMessage(SYS_STATUS, this::writeHealth);
        streams.addPx4Default(SYS_STATUS, 1, () -> link.send(health));
        Message landed = new WriteOnlyMessage(EXTENDED_SYS_STATE, this::writeLandedState);
        streams.addPx4Default(EXTENDED_SYS_STATE, 2, () -> link.send(landed));
        Message homePosition = new WriteOnlyMessage(HOME_POSITION, this::writeHome);
        streams.addPx4Default(HOME_POSITION, 0.5, () -> commander.knowsItsPosition() && link.send(homePosition));
        Message estimator = new WriteOnlyMessage(
                px4 ? EstimatorStatusIds.ESTIMATOR_STATUS : EstimatorStatusIds.EKF_STATUS_REPORT, this::writeEstimator);
        streams.addPx4Default(estimator.id(), 1, () -> link.send(estimator));
    }

    /** Both autopilots report a change of mode or of arming at once. */
    void sendHeartbeatIfChanged() {
        if (heartbeat.baseMode != baseMode() || heartbeat.customMode != commander.customMode()) {
            sendHeartbeat();
        }
    }

    void answer(Timesync request) {
        if (request.tc1Ns == 0) {
            sendTimesync(link.bootUs() * 1000, request.ts1Ns);
        }
    }

    private int baseMode() {
        return CUSTOM_MODE | (commander.armed() ? ARMED : 0);
    }

    private boolean sendHeartbeat() {
        heartbeat.baseMode = baseMode();
        heartbeat.customMode = commander.customMode();
        heartbeat.systemStatus = commander.armed() ? ACTIVE : STANDBY;
        return link.send(heartbeat);
    }

    private boolean sendSystemTime() {
        systemTime.timeUnixUs = link.hostUs();
        systemTime.timeBootMs = link.bootMs();
        return link.send(systemTime);
    }

    private boolean sendTimesync(long answerNs, long askedNs) {
        timesync.tc1Ns = answerNs;
        timesync.ts1Ns = askedNs;
        return link.send(timesync);
    }

    private boolean sendVersion() {
        return link.sendTyped(AutopilotVersion.builder()
                .capabilities(
                        MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_MAVLINK2,
                        MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_SET_POSITION_TARGET_LOCAL_NED)
                .flightSwVersion(px4 ? PX4_VERSION : ARDUPILOT_VERSION)
                .uid(BigInteger.ZERO)
                .build());
    }

    private void writeHealth(Payload payload) {
        int present = INERTIAL_COMPASS_BAROMETER | GPS | PREARM_CHECKS;
        payload.i32(present);
        payload.i32(present);
        payload.i32(INERTIAL_COMPASS_BAROMETER
                | (sensors.hasFix() ? GPS : 0)
                | (commander.knowsItsPosition() ? PREARM_CHECKS : 0));
        payload.u16(0); // Load.
        payload.u16(BATTERY_MV);
        payload.i16(-1); // No current sensor.
        zeros(payload, 12); // Link errors.
        payload.i8(100); // Charge in percent.
    }

    private void writeLandedState(Payload payload) {
        payload.u8(0); // Not a VTOL.
        payload.u8(commander.airborne() ? IN_AIR : ON_GROUND);
    }

    private void writeHome(Payload payload) {
        payload.i32(WireUnits.degE7(home.latRad));
        payload.i32(WireUnits.degE7(home.lonRad));
        payload.i32(WireUnits.thousandths(home.altM));
        zeros(payload, 12); // It lies at the local origin,
        payload.f32(1); // on level ground,
        zeros(payload, 24); // with no approach path.
    }

    private void writeEstimator(Payload payload) {
        if (px4) {
            payload.i64(link.bootUs());
        }
        zeros(payload, px4 ? 32 : 20); // Test ratios and accuracies.
        payload.u16(ATTITUDE_AND_HEIGHT_GOOD | (commander.knowsItsPosition() ? POSITION_GOOD : 0));
    }

    private static void zeros(Payload payload, int bytes) {
        for (int i = 0; i < bytes; i++) {
            payload.u8(0);
        }
    }
}
