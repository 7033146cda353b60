package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import dev.hilrig.mavlink.message.CommandAck;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.Heartbeat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Breaks sticks, switches, raw commands, raw messages and reboots into stages. */
final class OperatorStages {
    private static final int REBOOT = 246;
    private static final int IN_PROGRESS = 5;
    private static final int ATTEMPTS = 5;
    private static final double RETRY_S = 2;
    private static final double LONGEST_COMMAND_S = 600;
    private static final double REBOOT_TIMEOUT_S = 10;
    /** PX4 saves changed parameters within this. */
    private static final double SAVING_S = 3;
    /** Both autopilots wait for a switch to settle, and for a few frames before they trust the sticks. */
    private static final double SETTLE_S = 0.5;

    private final Telemetry vehicle;
    private final Uplink uplink;
    private final ArmingRule rule;
    private final ModeStages modes;
    private final ParameterClient parameters;
    private final Transmitter transmitter;
    private int answer = -1;
    private @Nullable Runnable restart;
    private @Nullable RebootRunner runner;

    OperatorStages(
            Telemetry vehicle,
            Uplink uplink,
            ArmingRule rule,
            ModeStages modes,
            ParameterClient parameters,
            Transmitter transmitter) {
        this.vehicle = vehicle;
        this.uplink = uplink;
        this.rule = rule;
        this.modes = modes;
        this.parameters = parameters;
        this.transmitter = transmitter;
    }

    /** The MAV_RESULT of the newest raw command; negative until it has one. */
    int answer() {
        return answer;
    }

    /** ArduPilot takes sticks, and misses heartbeats, only from the system that it calls its ground station. */
    List<ManoeuvreStage> becomeItsGroundStation() {
        if (vehicle.autopilot() != Autopilot.ARDUPILOT || parameters.value("SYSID_MYGCS") == Uplink.SYSTEM_ID) {
            return List.of();
        }
        return parameters.setting(ParameterSet.of(Map.of("SYSID_MYGCS", (double) Uplink.SYSTEM_ID)));
    }

    List<ManoeuvreStage> takeTheSticks() {
        if (transmitter.isOn()) {
            return List.of(rule.permission());
        }
        List<ManoeuvreStage> stages = new ArrayList<>(List.of(rule.permission()));
        stages.addAll(becomeItsGroundStation());
        stages.add(ManoeuvreStage.once(() -> transmitter.turn(true)));
        stages.add(elapsedS -> elapsedS >= SETTLE_S);
        return stages;
    }

    List<ManoeuvreStage> sticks(Order.Sticks sticks) {
        List<ManoeuvreStage> stages = new ArrayList<>(takeTheSticks());
        stages.add(operate(() -> transmitter.hold(sticks)));
        if (sticks.durationS() > 0) {
            stages.add(elapsedS -> {
                rule.require();
                return elapsedS >= sticks.durationS();
            });
            stages.add(ManoeuvreStage.once(() -> transmitter.hold(Order.Sticks.RELEASED)));
        }
        return stages;
    }

    List<ManoeuvreStage> switches(Order.Switches switches) {
        List<ManoeuvreStage> stages = new ArrayList<>(takeTheSticks());
        stages.add(operate(() -> transmitter.set(switches.pulsesUs())));
        stages.add(elapsedS -> elapsedS >= SETTLE_S);
        return stages;
    }

    List<ManoeuvreStage> send(Order.Send send) {
        return guarded(send.message(), new ManoeuvreStage() {
            private long sent;

            @Override
            public boolean poll(double elapsedS) {
                if (sent == 0) {
                    uplink.startTrace();
                }
                while (sent == 0 || sent < Math.min(elapsedS, send.durationS()) * send.rateHz()) {
                    sendRaw(send.message());
                    sent++;
                }
                if (!uplink.tracedOneThrough() && elapsedS > send.durationS() + ATTEMPTS * RETRY_S) {
                    throw new ManoeuvreFailure("a fault of the commanding link let no "
                            + MessageCatalog.name(send.message().id()) + " through");
                }
                return elapsedS >= send.durationS() && uplink.tracedOneThrough();
            }
        });
    }

    /** It is repeated only while it has no answer, since a second arming or capture would be another command. */
    List<ManoeuvreStage> command(AnyMessage command) {
        answer = -1;
        String name = MavlinkEnum.COMMAND.nameOf(command.getInt("command"));
        return guarded(command, new ManoeuvreStage() {
            private int attempts;
            private boolean inProgress;

            @Override
            public boolean poll(double elapsedS) {
                if (answer >= 0) {
                    return true;
                } else if (inProgress ? elapsedS > LONGEST_COMMAND_S : elapsedS > ATTEMPTS * RETRY_S) {
                    throw new ManoeuvreFailure(name
                            + (inProgress
                                    ? " was still in progress after 10 min"
                                    : " got no answer in " + ATTEMPTS + " tries"));
                } else if (!inProgress && elapsedS >= attempts * RETRY_S) {
                    sendRaw(command.id() == CommandLong.ID ? command.copy().set("confirmation", attempts) : command);
                    attempts++;
                }
                return false;
            }

            @Override
            public void acknowledged(CommandAck ack) {
                if (attempts > 0 && answer < 0 && ack.command == command.getInt("command")) {
                    inProgress = ack.result == IN_PROGRESS;
                    answer = inProgress ? -1 : ack.result;
                }
            }
        });
    }

    void rebootWith(Runnable means) {
        restart = means;
    }

    void runRebootsWith(RebootRunner value) {
        runner = value;
    }

    List<ManoeuvreStage> rebootBy(Order.RebootBy order) {
        RebootRunner means = Objects.requireNonNull(runner);
        return List.of(
                elapsedS -> vehicle.isFresh(Heartbeat.ID),
                this::canShowAReboot,
                ManoeuvreStage.once(modes::letGo),
                restarting(() -> {
                    int before = vehicle.boots();
                    means.start(order, () -> vehicle.boots() > before);
                }),
                elapsedS -> !means.isUnderWay() && vehicle.isFresh(Heartbeat.ID));
    }

    /** A vehicle that has only just booted shows no clear step back in its clock. */
    private boolean canShowAReboot(double elapsedS) {
        if (elapsedS > 6 * REBOOT_TIMEOUT_S) {
            throw new ManoeuvreFailure("the vehicle sends no ATTITUDE, by whose stamps the rig knows a reboot");
        }
        return vehicle.hasRunLongEnoughToShowAReboot();
    }

    private ManoeuvreStage restarting(Runnable means) {
        return elapsedS -> {
            if (vehicle.armed()) {
                throw new ManoeuvreFailure("the autopilot does not reboot while it is armed");
            } else if (elapsedS < SAVING_S) {
                return false;
            }
            means.run();
            return true;
        };
    }

    List<ManoeuvreStage> reboot() {
        int before = vehicle.boots();
        BooleanSupplier isBack = () -> vehicle.boots() > before;
        return List.of(
                rule.permissionIfArmed(),
                this::canShowAReboot,
                ManoeuvreStage.once(modes::letGo),
                restart != null
                        ? restarting(restart)
                        : new CommandStage(
                                        uplink, "reboot", stage -> stage.accepted() || isBack.getAsBoolean(), REBOOT, 1)
                                .every(REBOOT_TIMEOUT_S / 2),
                elapsedS -> {
                    if (!isBack.getAsBoolean() && elapsedS > 6 * REBOOT_TIMEOUT_S) {
                        throw new ManoeuvreFailure(
                                "the command to reboot was accepted, but the vehicle's clock ran on");
                    }
                    return isBack.getAsBoolean() && vehicle.isFresh(Heartbeat.ID);
                });
    }

    private List<ManoeuvreStage> guarded(AnyMessage message, ManoeuvreStage stage) {
        return ArmingRule.isHarmless(message) ? List.of(stage) : List.of(rule.permission(), operate(() -> {}), stage);
    }

    private void sendRaw(AnyMessage message) {
        if (!ArmingRule.isHarmless(message)) {
            rule.require();
        }
        uplink.sendTraced(message);
    }

    /** If this arms the vehicle, the rig must land it in the end. */
    private ManoeuvreStage operate(Runnable action) {
        return ManoeuvreStage.once(() -> {
            modes.answerForArming();
            action.run();
        });
    }
}
