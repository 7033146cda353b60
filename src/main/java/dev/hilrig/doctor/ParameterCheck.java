package dev.hilrig.doctor;

import static dev.hilrig.doctor.Diagnosis.say;

import dev.hilrig.autopilot.ParameterValue;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.message.CommandLong;
import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.ParamRequestRead;

/** Reports the autopilot and its version, and reads the parameters that affect ODOMETRY. It sets none. */
final class ParameterCheck implements HealthCheck {
    private static final int VERSION_ID = TypedMessages.idOf(AutopilotVersion.class);

    private final Bridge bridge;
    private final FusionSetup fusion = new FusionSetup();
    private String version = "";
    private String loggedFirmware = "";

    ParameterCheck(Bridge bridge) {
        this.bridge = bridge;
    }

    FusionSetup fusion() {
        return fusion;
    }

    void firmware(String description) {
        loggedFirmware = description;
    }

    /** Asks for whatever has not been answered yet. */
    void ask(long hostUs, boolean odometryHeard) {
        Vehicle vehicle = bridge.vehicle();
        if (version.isEmpty()) {
            CommandLong request = new CommandLong();
            request.command = CommandLong.REQUEST_MESSAGE;
            request.params[0] = VERSION_ID;
            request.targetSystem = vehicle.systemId();
            request.targetComponent = vehicle.componentId();
            bridge.send(hostUs, request);
        }
        for (String name : fusion.missing(vehicle.autopilot(), odometryHeard)) {
            bridge.send(
                    hostUs,
                    ParamRequestRead.builder()
                            .targetSystem(vehicle.systemId())
                            .targetComponent(vehicle.componentId())
                            .paramId(name)
                            .paramIndex(-1)
                            .build());
        }
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        if (!bridge.vehicle().sent(frame)) {
            return;
        }
        if (frame.messageId() == VERSION_ID) {
            long packed = TypedMessages.decode(frame, AutopilotVersion.class).flightSwVersion();
            version = say(" %d.%d.%d", packed >> 24 & 0xFF, packed >> 16 & 0xFF, packed >> 8 & 0xFF);
        } else if (frame.messageId() == ParameterValue.ID) {
            fusion.put(
                    ParameterValue.name(frame),
                    ParameterValue.value(frame, bridge.vehicle().autopilot()));
        }
    }

    @Override
    public void report(Diagnosis diagnosis) {
        Vehicle vehicle = bridge.vehicle();
        if (!vehicle.known()) {
            diagnosis.ok("autopilot", loggedFirmware.isEmpty() ? "the log does not name its version" : loggedFirmware);
            return;
        }
        diagnosis.ok(
                "autopilot",
                say(
                        "%s%s, system %d, %s%s",
                        vehicle.autopilot().label(),
                        version.isEmpty() ? " (version not told)" : version,
                        vehicle.systemId(),
                        vehicle.armed() ? "ARMED" : "disarmed",
                        vehicle.inHitlMode() ? ", in HITL mode" : ""));
        diagnosis.check(
                vehicle.speaksVersion2(),
                "protocol",
                vehicle.speaksVersion2() ? "MAVLink 2" : "MAVLink 1, which cannot carry ODOMETRY",
                "Set SERIALn_PROTOCOL=2 on ArduPilot, or MAV_PROTO_VER=2 on PX4.");
    }
}
