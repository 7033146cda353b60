package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.autopilot.mission.FlightPlan;
import dev.hilrig.autopilot.mission.MissionItem;
import dev.hilrig.autopilot.mission.PlanPart;
import dev.hilrig.math.Geodetic;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Breaks the steps of a mission into stages, and remembers the lists that the vehicle had, to put them back. */
final class MissionStages {
    private static final int PAUSE_CONTINUE = 193;
    private static final int MISSION_START = 300;

    private final Telemetry vehicle;
    private final Uplink uplink;
    private final ArmingRule rule;
    private final ModeStages modes;
    private final Map<PlanPart, List<MissionItem>> found = new EnumMap<>(PlanPart.class);
    private boolean keepsOriginals = true;

    MissionStages(Telemetry vehicle, Uplink uplink, ArmingRule rule, ModeStages modes) {
        this.vehicle = vehicle;
        this.uplink = uplink;
        this.rule = rule;
        this.modes = modes;
    }

    void forgetOriginals() {
        keepsOriginals = false;
    }

    List<ManoeuvreStage> upload(FlightPlan plan) {
        List<ManoeuvreStage> stages = new ArrayList<>(List.of(rule.permissionIfArmed()));
        Geodetic planned = plan.plannedHome();
        if (planned == null || plan.items().stream().anyMatch(MissionItem::fromHome)) {
            stages.add(modes.awaitHome());
        }
        for (PlanPart part : PlanPart.values()) {
            if (plan.has(part)) {
                if (keepsOriginals && !found.containsKey(part)) {
                    PlanTransfer.Fetching download = new PlanTransfer.Fetching(uplink, part);
                    stages.add(download);
                    stages.add(ManoeuvreStage.once(() -> found.put(part, download.items())));
                }
                stages.add(ManoeuvreStage.deferred(() -> {
                    Geodetic home = planned == null || vehicle.home().isFinite() ? vehicle.home() : planned;
                    return new PlanTransfer.Sending(
                            uplink, part, plan.itemsFor(part, vehicle.autopilot(), home), false);
                }));
            }
        }
        return stages;
    }

    List<ManoeuvreStage> start() {
        List<ManoeuvreStage> stages = new ArrayList<>(modes.permission());
        if (vehicle.autopilot() == Autopilot.PX4) {
            stages.addAll(modes.waitReady());
            stages.addAll(modes.setMode(FlightMode.MISSION));
            stages.addAll(modes.armAsItIs());
            return stages;
        }
        if (!vehicle.armed()) {
            // ArduCopter does not arm in Auto, and there it would wait for the throttle stick.
            stages.addAll(modes.waitReady());
            stages.addAll(modes.armInOffboard());
        }
        stages.add(new CommandStage(
                uplink,
                "start the mission",
                stage -> stage.accepted() && vehicle.isIn(FlightMode.MISSION),
                MISSION_START));
        stages.add(ManoeuvreStage.once(() -> modes.handOver(FlightMode.MISSION)));
        return stages;
    }

    /** PX4 pauses in Hold; ArduCopter stays in Auto. */
    List<ManoeuvreStage> pause() {
        List<ManoeuvreStage> stages = new ArrayList<>(modes.permission());
        stages.add(ManoeuvreStage.once(() -> {
            if (!vehicle.armed() || !vehicle.isIn(FlightMode.MISSION)) {
                throw new ManoeuvreFailure("no mission is under way: the vehicle is "
                        + (vehicle.armed() ? "in " + vehicle.modeName() : "disarmed"));
            }
        }));
        stages.addAll(
                vehicle.autopilot() == Autopilot.PX4
                        ? modes.setMode(FlightMode.HOLD)
                        : List.of(new CommandStage(uplink, "pause", CommandStage::accepted, PAUSE_CONTINUE, 0)));
        return stages;
    }

    List<ManoeuvreStage> resume() {
        if (vehicle.autopilot() == Autopilot.PX4 || !vehicle.isIn(FlightMode.MISSION)) {
            return modes.setMode(FlightMode.MISSION);
        }
        return List.of(
                rule.permission(), new CommandStage(uplink, "resume", CommandStage::accepted, PAUSE_CONTINUE, 1));
    }

    List<ManoeuvreStage> restore() {
        List<ManoeuvreStage> stages = new ArrayList<>();
        found.forEach((part, items) -> {
            stages.add(ManoeuvreStage.once(() -> {
                if (vehicle.armed() && vehicle.isIn(FlightMode.MISSION)) {
                    throw new ManoeuvreFailure(
                            "its own " + part.label() + " was not put back, since it is still flying the scenario's");
                }
            }));
            stages.add(new PlanTransfer.Sending(uplink, part, items, true));
            stages.add(ManoeuvreStage.once(() -> found.remove(part)));
        });
        return stages;
    }

    /** The lists that are still the scenario's. */
    List<String> unrestored() {
        return found.keySet().stream().map(PlanPart::label).toList();
    }
}
