package dev.hilrig.bridge;

import static dev.hilrig.bridge.Vehicle.SILENCE_US;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.ParameterValue;
import dev.hilrig.math.Geodetic;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.inbound.CopyFilter;
import dev.hilrig.mavlink.inbound.DecodedSink;
import dev.hilrig.mavlink.inbound.MavlinkUnits;
import dev.hilrig.mavlink.inbound.ReferenceDecoder;
import dev.hilrig.mavlink.inbound.SensorDecoder;
import dev.hilrig.mavlink.inbound.StatusTexts;
import dev.hilrig.mavlink.inbound.VisionDecoder;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.Ping;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Picks the vehicle among the senders, and hands each of its frames to the part that wants it. */
final class Router implements FrameSink {

    /** After this many heartbeats, an autopilot that supports MAVLink 2 has had time to switch to it. */
    private static final int HEARTBEATS_TO_SETTLE_VERSION = 5;

    private final Heartbeat heartbeat = new Heartbeat();
    private final GpsGlobalOrigin globalOrigin = new GpsGlobalOrigin();
    private final AttPosMocap pose = new AttPosMocap();
    private final Geodetic place = new Geodetic();
    private final BitSet otherVehicles = new BitSet(256);
    private final int wantedSystemId;
    private final Vehicle vehicle;
    private final Origin origin;
    private final SensorDecoder sensors;
    private final ReferenceDecoder references;
    private final StatusTexts texts;
    private final @Nullable VisionDecoder vision;
    private final Outbound outbound;
    private final Observers observers;
    private final DropCounters drops;
    private final Equipment equipment;
    private final SenderChoice choice;
    private final CopyFilter copies = new CopyFilter();
    private Runnable replacementListener = () -> {};
    private Consumer<Autopilot> autopilotListener = autopilot -> {};
    private long heartbeats;

    Router(
            int wantedSystemId,
            Vehicle vehicle,
            Origin origin,
            SensorDecoder sensors,
            @Nullable VisionDecoder vision,
            DecodedSink decoded,
            Equipment equipment,
            Outbound outbound,
            Observers observers,
            DropCounters drops) {
        this.wantedSystemId = wantedSystemId;
        this.vehicle = vehicle;
        this.origin = origin;
        this.sensors = sensors;
        this.vision = vision;
        this.outbound = outbound;
        this.observers = observers;
        this.drops = drops;
        this.equipment = equipment;
        choice = new SenderChoice(vehicle);
        references = new ReferenceDecoder(vehicle.clock(), decoded);
        texts = new StatusTexts(observers::vehicleText);
    }

    void onAutopilot(Consumer<Autopilot> listener) {
        autopilotListener = listener;
    }

    /** The listener is told when the sender that was followed gives way to the real autopilot. */
    void onReplacement(Runnable listener) {
        replacementListener = listener;
    }

    void restart() {
        references.restart();
        equipment.restart();
    }

    /** Whether the vehicle or a companion has sent this frame before. It must see every frame, once. */
    boolean isCopy(long hostUs, Frame frame) {
        return vehicle.known() && !otherVehicles.get(frame.systemId()) && copies.isCopy(hostUs, frame);
    }

    boolean isOtherVehicle(int systemId) {
        return otherVehicles.get(systemId);
    }

    String otherVehicles() {
        return otherVehicles.toString().replaceAll("[{}]", "");
    }

    String missingVehicle() {
        if (wantedSystemId == BridgeSettings.ANY_SYSTEM) {
            return "a vehicle's heartbeat" + choice.unproven();
        }
        String heard = otherVehicles();
        return "a heartbeat from system " + wantedSystemId + (heard.isEmpty() ? "" : " (heard only " + heard + ")")
                + choice.unproven();
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        if (frame.messageId() == Ping.ID) {
            outbound.answerPing(hostUs, frame);
        }
        if (frame.messageId() == Heartbeat.ID) {
            heartbeat(hostUs, frame);
        } else if (!vehicle.sent(frame)) {
            Frame claim = choice.provenBy(frame);
            if (claim != null) {
                heartbeat.decode(claim);
                follow(hostUs, claim);
            }
        }
        if (frame.messageId() == ParameterValue.ID) {
            equipment.parameterValue(frame);
        }
        if (vision != null
                && vehicle.known()
                && !otherVehicles.get(frame.systemId())
                && vision.accept(hostUs, frame, vehicle.sent(frame))) {
            return;
        }
        if (vehicle.sent(frame)) {
            fromVehicle(hostUs, frame);
        } else if (frame.messageId() == AttPosMocap.ID && vehicle.known() && !otherVehicles.get(frame.systemId())) {
            pose(hostUs, frame);
        } else {
            outbound.fromOtherSender(hostUs, frame);
            drops.add(vehicle.known() ? Drop.OTHER_SENDER : Drop.NO_VEHICLE);
        }
    }

    private void heartbeat(long hostUs, Frame frame) {
        heartbeat.decode(frame);
        if (!Vehicle.isVehicle(heartbeat)) {
            return;
        }
        int systemId = frame.systemId();
        boolean wanted = wantedSystemId == BridgeSettings.ANY_SYSTEM || wantedSystemId == systemId;
        if (vehicle.sent(frame)) {
            vehicleHeartbeat(hostUs, frame, false);
        } else if (wanted && choice.acceptsHeartbeat(frame, heartbeat)) {
            follow(hostUs, frame);
        } else if ((vehicle.known() ? systemId != vehicle.systemId() : !wanted) && !otherVehicles.get(systemId)) {
            otherVehicles.set(systemId);
            observers.notice(
                    hostUs,
                    "ignoring the vehicle with system id " + systemId + "; --system " + systemId + " chooses it");
        }
    }

    /** Follows the sender of the heartbeat that has just been decoded. */
    private void follow(long hostUs, Frame frame) {
        if (vehicle.known()) {
            sensors.changeVehicle();
            restart();
            replacementListener.run();
        }
        vehicle.choose(frame);
        copies.start(hostUs, frame);
        otherVehicles.clear(frame.systemId());
        vehicleHeartbeat(hostUs, frame, true);
    }

    private void vehicleHeartbeat(long hostUs, Frame frame, boolean chosenNow) {
        Autopilot before = vehicle.autopilot();
        vehicle.update(heartbeat);
        equipment.heartbeat(heartbeat);
        if (chosenNow || vehicle.autopilot() != before) {
            vehicle.heard(hostUs, frame);
            autopilotListener.accept(vehicle.autopilot());
            outbound.restart();
            observers.notice(
                    hostUs,
                    "following system " + vehicle.systemId() + " ("
                            + vehicle.autopilot().label() + ")");
            outbound.tellRate(hostUs);
        }
        if (++heartbeats == HEARTBEATS_TO_SETTLE_VERSION && !vehicle.speaksVersion2() && outbound.isOn()) {
            observers.notice(
                    hostUs,
                    "the vehicle speaks only MAVLink 1, which cannot carry ODOMETRY, so it gets ATTITUDE alone;"
                            + " set SERIALn_PROTOCOL=2 on ArduPilot or MAV_PROTO_VER=2 on PX4");
        }
    }

    private void fromVehicle(long hostUs, Frame frame) {
        boolean changed =
                hostUs - vehicle.heardHostUs() > SILENCE_US || (frame.isVersion2() && !vehicle.speaksVersion2());
        vehicle.heard(hostUs, frame);
        if (changed) {
            outbound.restart();
        }
        sensors.accept(hostUs, frame);
        references.accept(hostUs, frame);
        outbound.fromVehicle(hostUs, frame);
        switch (frame.messageId()) {
            case AttPosMocap.ID -> pose(hostUs, frame);
            case StatusTexts.ID -> texts.accept(hostUs, frame);
            case GpsGlobalOrigin.ID -> {
                globalOrigin.decode(frame);
                origin.offerVehicleOrigin(
                        MavlinkUnits.place(globalOrigin.latDegE7, globalOrigin.lonDegE7, globalOrigin.altMm, place));
            }
            default -> {
                if (!MessageCatalog.isKnown(frame.messageId())) {
                    drops.add(Drop.UNKNOWN_MESSAGE);
                }
            }
        }
    }

    /** Treats a pose with a position as truth from motion capture, and one without as a star tracker's sample. */
    private void pose(long hostUs, Frame frame) {
        pose.decode(frame);
        if (!pose.positionM.isFinite()) {
            sensors.tracker(hostUs, pose);
        } else if (vision == null || vision.allowsAsTruth(frame)) {
            references.motionCapture(hostUs, pose, origin.toPlace(pose.positionM, place));
        }
    }
}
