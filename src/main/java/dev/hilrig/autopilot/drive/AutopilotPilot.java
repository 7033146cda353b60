package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.OdometryParameters;
import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.CommandAck;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.LocalPositionNed;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Flies PX4 or ArduCopter. Give it every inbound frame. All its time-outs run on the vehicle's clock, so a simulation that
 * is sped up or paused behaves the same; noticing a vehicle that has gone silent is the caller's job. It sends nothing
 * until a manoeuvre needs it to.
 */
public final class AutopilotPilot implements Pilot, FrameSink {
    /** How far back a warning may lie and still be offered as the reason for a failure. */
    private static final double REASON_WINDOW_S = 12;

    private final Telemetry vehicle = new Telemetry();
    private final ArmingRule rule;
    private final Uplink uplink;
    private final Consumer<String> notices;
    private final SetpointStream setpoints;
    private final ParameterClient parameters;
    private final ModeStages modes;
    private final ManoeuvrePlanner planner;
    private final Transmitter transmitter;
    private final MissionStages missions;
    private final OperatorStages operator;
    private final CommandAck ack = new CommandAck();
    private final Deque<ManoeuvreStage> stages = new ArrayDeque<>();
    private @Nullable Supplier<List<ManoeuvreStage>> plan;
    private double stageStartS = Double.NaN;
    private Progress progress = Progress.DONE;
    private String failure = "";
    private boolean transmitting;
    private boolean flying;
    private boolean hurried;
    private boolean interruptible;
    /** The autopilot has ended a movement, and no step has asked for control again. */
    private boolean takenOver;

    private boolean landingBeforeRestoring;

    /** Without {@code allowArming}, only a vehicle that shows itself to be simulated or in HITL mode is flown. */
    public AutopilotPilot(FrameSink out, boolean allowArming) {
        this(PilotPorts.allTo(out), allowArming, notice -> {});
    }

    public AutopilotPilot(PilotPorts ports, boolean allowArming, Consumer<String> notices) {
        this.notices = notices;
        rule = new ArmingRule(vehicle, allowArming);
        uplink = new Uplink(vehicle, ports);
        setpoints = new SetpointStream(vehicle, uplink);
        parameters = new ParameterClient(vehicle, uplink, notices);
        modes = new ModeStages(vehicle, uplink, setpoints, rule);
        planner = new ManoeuvrePlanner(vehicle, uplink, setpoints, modes);
        transmitter = new Transmitter(vehicle, uplink, rule);
        missions = new MissionStages(vehicle, uplink, rule, modes);
        operator = new OperatorStages(vehicle, uplink, rule, modes, parameters, transmitter);
    }

    /** Whether a real autopilot can be asked for this at all. */
    public static boolean supports(Manoeuvre manoeuvre) {
        return !(manoeuvre instanceof Manoeuvre.Rotate
                || manoeuvre instanceof Manoeuvre.Weave
                || manoeuvre instanceof Manoeuvre.UseOdometry);
    }

    @Override
    public void begin(Manoeuvre manoeuvre) {
        boolean silent = manoeuvre instanceof Manoeuvre.Wait;
        transmitting |= !silent;
        flying |= !silent && !(manoeuvre instanceof Manoeuvre.SetParameters);
        start(() -> stagesOf(manoeuvre));
        interruptible = manoeuvre instanceof Order.Interruptible;
        planner.setInterruptible(interruptible);
        takenOver &= interruptible || silent;
    }

    /**
     * Readies the vehicle for a scenario. It is over when {@link #progress()} is no longer under way.
     *
     * @param groundStation whether the vehicle must miss the rig's heartbeat when that stops
     * @param sticks whether it must have the rig's sticks from the start
     */
    public void setUp(ParameterSet values, boolean groundStation, boolean sticks) {
        transmitting = true;
        flying |= sticks;
        start(() -> {
            List<ManoeuvreStage> all = new ArrayList<>(setting(values));
            all.addAll(
                    sticks ? operator.takeTheSticks() : groundStation ? operator.becomeItsGroundStation() : List.of());
            return all;
        });
    }

    /** Keeps these messages coming, whatever the steps do. */
    public void alsoStream(int... messageIds) {
        uplink.alsoStream(messageIds);
    }

    /** Sends a command that is no step, and that no fault of the commanding link stops. Only for a vehicle that the rig has started. */
    public void sendUpkeep(int command, double... params) {
        uplink.upkeepCommand(command, params);
    }

    /** Gives the step {@code reboot} another means than the command. */
    public void rebootWith(Runnable restart) {
        operator.rebootWith(restart);
    }

    public void runRebootsWith(RebootRunner runner) {
        operator.runRebootsWith(runner);
    }

    /** For a vehicle that ends with the run, so that its mission need not be saved. */
    public void forgetOriginals() {
        missions.forgetOriginals();
    }

    /** What {@link #finish()} has yet to put back, apart from parameters. */
    public List<String> unrestoredLists() {
        return missions.unrestored();
    }

    @Override
    public int answer() {
        return operator.answer();
    }

    /**
     * Leaves the vehicle as it was found: lands it if the rig still controls it, then puts every parameter back. Keep
     * the frames coming until {@link #progress()} is no longer under way.
     */
    public void finish() {
        start(() -> {
            landingBeforeRestoring = true;
            transmitter.hold(Order.Sticks.RELEASED);
            List<ManoeuvreStage> all = new ArrayList<>(planner.abandon(() -> hurried));
            all.addAll(restoring());
            return all;
        });
        if (!transmitting) {
            plan = null;
            progress = Progress.DONE;
        }
    }

    /** Lets {@link #finish()} go on to the parameters while the vehicle is still on its way down. */
    public void hurry() {
        hurried = true;
    }

    /** For changes that are not steps, such as faults. {@link #finish()} puts these back too. */
    public ParameterClient parameters() {
        return parameters;
    }

    /** Sends a ground station's heartbeat even while the steps only wait. PX4 sends its texts to nobody else. */
    public void actAsGroundStation() {
        transmitting = true;
    }

    /** Reads the parameters that {@link #steersByOdometry} goes by. The vehicle must have been heard. */
    public void readOdometryParameters() {
        OdometryParameters.names(vehicle.autopilot()).forEach(parameters::read);
    }

    @Override
    public boolean steersByOdometry() {
        return OdometryParameters.mayFuse(vehicle.autopilot(), parameters::value);
    }

    /** Whether the vehicle has shown itself to be simulated, or in HITL mode. */
    public boolean isHarmless() {
        return vehicle.isHarmless();
    }

    @Override
    public Progress progress() {
        return progress;
    }

    @Override
    public String failure() {
        return failure;
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        if (!vehicle.accept(frame)) {
            return;
        }
        uplink.setTime(hostUs);
        switch (frame.messageId()) {
            case CommandAck.ID -> {
                ack.decode(frame);
                if (!stages.isEmpty() && (ack.targetSystem == 0 || ack.targetSystem == Uplink.SYSTEM_ID)) {
                    stages.getFirst().acknowledged(ack);
                }
            }
            case ParameterMessage.VALUE -> {
                parameters.accept(frame);
                poll();
            }
            case Heartbeat.ID, Attitude.ID, LocalPositionNed.ID -> poll();
            default -> {
                if (!stages.isEmpty()) {
                    stages.getFirst().received(frame);
                }
            }
        }
    }

    private void start(Supplier<List<ManoeuvreStage>> next) {
        stages.clear();
        plan = next;
        stageStartS = Double.NaN;
        progress = Progress.UNDER_WAY;
        failure = "";
        interruptible = false;
    }

    private void poll() {
        transmitting |= !parameters.settled();
        if (transmitting) {
            uplink.keepAlive(flying);
        }
        setpoints.poll();
        transmitter.poll();
        try {
            advance();
        } catch (ManoeuvreFailure.TakenOver cause) {
            if (interruptible) {
                notices.accept("a movement was interrupted: " + cause.reason());
                takenOver = true;
                stages.clear();
                progress = Progress.DONE;
            } else {
                fail(cause);
            }
        } catch (ManoeuvreFailure cause) {
            fail(cause);
        }
        parameters.poll();
    }

    private void advance() {
        if (progress != Progress.UNDER_WAY) {
            return;
        }
        if (plan != null) {
            Supplier<List<ManoeuvreStage>> next = plan;
            plan = null;
            stages.addAll(next.get());
        }
        while (!stages.isEmpty()) {
            if (Double.isNaN(stageStartS)) {
                stageStartS = vehicle.nowS();
            }
            if (!stages.getFirst().poll(vehicle.nowS() - stageStartS)) {
                return;
            }
            stages.removeFirst();
            stageStartS = Double.NaN;
        }
        progress = failure.isEmpty() ? Progress.DONE : Progress.FAILED;
    }

    private void fail(ManoeuvreFailure cause) {
        String said = vehicle.warnings.since(vehicle.nowS() - REASON_WINDOW_S);
        failure += (failure.isEmpty() ? "" : "; ")
                + cause.reason()
                + (said.isEmpty() ? "" : "; " + vehicle.autopilot().label() + " said " + said);
        stages.clear();
        stageStartS = Double.NaN;
        if (landingBeforeRestoring) {
            stages.addAll(restoring());
        } else {
            progress = Progress.FAILED;
        }
    }

    private List<ManoeuvreStage> restoring() {
        ManoeuvreStage begin = ManoeuvreStage.once(() -> {
            landingBeforeRestoring = false;
            setpoints.stop();
            transmitter.turn(false);
            parameters.restore();
        });
        ManoeuvreStage verify = ManoeuvreStage.once(() -> {
            if (!parameters.unrestored().isEmpty()) {
                throw new ManoeuvreFailure(
                        "these parameters could not be put back: " + String.join(" ", parameters.unrestored()));
            }
        });
        List<ManoeuvreStage> all = new ArrayList<>(List.of(begin, elapsedS -> parameters.settled()));
        all.addAll(missions.restore());
        all.add(verify);
        return all;
    }

    private List<ManoeuvreStage> stagesOf(Manoeuvre manoeuvre) {
        if (manoeuvre instanceof Manoeuvre.Wait wait) {
            return List.of(elapsedS -> elapsedS >= wait.durationS());
        } else if (manoeuvre instanceof Manoeuvre.SetParameters set) {
            return setting(set.values());
        } else if (manoeuvre instanceof Order order) {
            return stagesOfOrder(order);
        } else if (manoeuvre instanceof Manoeuvre.WaitReady ready) {
            return modes.waitReady(ready.timeoutS());
        } else if (manoeuvre instanceof Manoeuvre.Arm) {
            return modes.arm();
        } else if (manoeuvre instanceof Manoeuvre.Takeoff takeoff) {
            return planner.takeoff(takeoff.heightM());
        } else if (manoeuvre instanceof Manoeuvre.GoTo place) {
            return planner.goTo(place);
        } else if (manoeuvre instanceof Manoeuvre.Circle circle) {
            return planner.circle(circle);
        } else if (manoeuvre instanceof Manoeuvre.Cruise cruise) {
            return planner.cruise(cruise);
        } else if (manoeuvre instanceof Manoeuvre.Land) {
            return planner.land();
        }
        throw new ManoeuvreFailure("only the rig's own simulator has the step "
                + manoeuvre.getClass().getSimpleName().toLowerCase(Locale.ROOT));
    }

    /** Nobody has read each line of a file, and one of them can stop a motor. */
    private List<ManoeuvreStage> setting(ParameterSet values) {
        boolean fromFile = values.settingsFor(vehicle.autopilot()).stream()
                .anyMatch(each -> !each.file().isEmpty());
        List<ManoeuvreStage> all = new ArrayList<>(fromFile ? List.of(rule.permissionIfArmed()) : List.of());
        all.addAll(parameters.setting(values));
        return all;
    }

    private List<ManoeuvreStage> stagesOfOrder(Order order) {
        if (order instanceof Order.SetMode set) {
            List<ManoeuvreStage> all =
                    new ArrayList<>(set.mode().needsSticks(vehicle.autopilot()) ? operator.takeTheSticks() : List.of());
            all.addAll(modes.setMode(set.mode()));
            return all;
        } else if (order instanceof Order.Interruptible wrapped) {
            // Taking control again would cancel the failsafe.
            return takenOver ? List.of() : stagesOf(wrapped.movement());
        } else if (order instanceof Order.OwnTakeoff takeoff) {
            return planner.ownTakeoff(takeoff.heightM());
        } else if (order instanceof Order.Disarm) {
            return modes.disarm();
        } else if (order instanceof Order.StopTargets) {
            return planner.stopTargets();
        } else if (order instanceof Order.Upload upload) {
            return missions.upload(upload.plan());
        } else if (order instanceof Order.StartMission) {
            return missions.start();
        } else if (order instanceof Order.PauseMission) {
            return missions.pause();
        } else if (order instanceof Order.ResumeMission) {
            return missions.resume();
        } else if (order instanceof Order.Sticks sticks) {
            return operator.sticks(sticks);
        } else if (order instanceof Order.Switches switches) {
            return operator.switches(switches);
        } else if (order instanceof Order.Command command) {
            return operator.command(command.message());
        } else if (order instanceof Order.Send send) {
            return operator.send(send);
        } else if (order instanceof Order.RebootBy reboot) {
            return operator.rebootBy(reboot);
        }
        return operator.reboot();
    }
}
