package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Breaks arming and changes of mode into stages, and knows whether the rig still controls the vehicle. */
final class ModeStages {
    private static final int DO_SET_MODE = 176;
    private static final int ARM_DISARM = 400;
    private static final int RUN_PREARM_CHECKS = 401;
    private static final double READY_TIMEOUT_S = 120;
    private static final double PREARM_REQUEST_PERIOD_S = 5;

    private final Telemetry vehicle;
    private final Uplink uplink;
    private final SetpointStream setpoints;
    private final ArmingRule rule;
    private @Nullable Vec3 startM;
    private boolean inCommand;
    /** The mode that a step has asked for by name. Arming then leaves it as it is. */
    private @Nullable FlightMode chosen;
    /** The mode that the rig left the vehicle in, beside Offboard and Land. */
    private @Nullable FlightMode commanded;

    private double prearmRequestedS;

    ModeStages(Telemetry vehicle, Uplink uplink, SetpointStream setpoints, ArmingRule rule) {
        this.vehicle = vehicle;
        this.uplink = uplink;
        this.setpoints = setpoints;
        this.rule = rule;
    }

    /** Whether it is armed, and neither a pilot nor a failsafe has taken it from the rig. */
    boolean isStillOurs() {
        return inCommand
                && vehicle.armed()
                && (vehicle.isIn(FlightMode.OFFBOARD)
                        || vehicle.isIn(FlightMode.LAND)
                        || (commanded != null && vehicle.isIn(commanded)));
    }

    /** Comes before every change of mode, arming and movement. */
    List<ManoeuvreStage> permission() {
        return List.of(ManoeuvreStage.once(this::requireKnownModes), rule.permission());
    }

    private void requireKnownModes() {
        if (vehicle.autopilot() == Autopilot.GENERIC
                || !(vehicle.autopilot() == Autopilot.PX4 || vehicle.isRotorcraft())) {
            throw new ManoeuvreFailure("the rig flies only PX4 and ArduCopter, and this vehicle is neither");
        }
    }

    /** For the steps that steer by position targets. */
    ManoeuvreStage permissionToSteer() {
        ManoeuvreStage permission = rule.permission();
        return elapsedS -> {
            if (vehicle.autopilot() == Autopilot.GENERIC || !vehicle.isRotorcraft()) {
                throw new ManoeuvreFailure(
                        "the rig flies only PX4 multicopters and ArduCopter, and this vehicle is neither"
                                + (vehicle.autopilot() == Autopilot.PX4 ? "; give it a mission" : ""));
            }
            return permission.poll(elapsedS);
        };
    }

    List<ManoeuvreStage> waitReady() {
        return waitReady(READY_TIMEOUT_S);
    }

    List<ManoeuvreStage> waitReady(double timeoutS) {
        if (vehicle.armed()) {
            return List.of();
        }
        double deadlineS = vehicle.nowS() + timeoutS;
        String within = " within " + ParameterClient.format(timeoutS) + " s";
        ManoeuvreStage guided = enter(FlightMode.OFFBOARD);
        ManoeuvreStage ready = await(vehicle::wouldArm, deadlineS, "the autopilot was not ready to arm" + within);
        ManoeuvreStage readyInSomeMode = elapsedS -> {
            // The pre-arm checks depend on the mode: the present one may need GPS, or be Land, which cannot arm.
            if (!vehicle.wouldArm() && rule.mayFly() && chosen == null && vehicle.isRotorcraft()) {
                offerTargets();
                guided.poll(elapsedS);
            }
            return ready.poll(elapsedS);
        };
        return List.of(
                ManoeuvreStage.once(this::requireKnownModes),
                await(vehicle::knowsItsPosition, deadlineS, "the autopilot had no position estimate" + within),
                readyInSomeMode);
    }

    private ManoeuvreStage await(BooleanSupplier condition, double deadlineS, String otherwise) {
        return elapsedS -> {
            if (condition.getAsBoolean()) {
                return true;
            }
            if (vehicle.nowS() > deadlineS) {
                throw new ManoeuvreFailure(otherwise);
            }
            requestPrearmChecks();
            return false;
        };
    }

    /** Both autopilots name their failing checks when told to run them. */
    private void requestPrearmChecks() {
        if (vehicle.nowS() - prearmRequestedS >= PREARM_REQUEST_PERIOD_S) {
            prearmRequestedS = vehicle.nowS();
            uplink.command(RUN_PREARM_CHECKS, 0);
        }
    }

    /** PX4 enters Offboard only while targets are already arriving. */
    private void offerTargets() {
        if (vehicle.autopilot() == Autopilot.PX4 && !vehicle.airborne()) {
            setpoints.stayOnTheGround();
        }
    }

    List<ManoeuvreStage> arm() {
        return chosen != null || (vehicle.autopilot() == Autopilot.PX4 && !vehicle.isRotorcraft())
                ? armAsItIs()
                : armInOffboard();
    }

    List<ManoeuvreStage> armInOffboard() {
        chosen = null;
        List<ManoeuvreStage> stages = new ArrayList<>(
                List.of(permissionToSteer(), ManoeuvreStage.once(this::offerTargets), enter(FlightMode.OFFBOARD)));
        stages.addAll(armAsItIs());
        return stages;
    }

    List<ManoeuvreStage> armAsItIs() {
        CommandStage arm = new CommandStage(
                uplink,
                "arm",
                stage -> {
                    rule.require();
                    inCommand = true;
                    requestPrearmChecks();
                    return vehicle.armed();
                },
                ARM_DISARM,
                1);
        return List.of(rule.permission(), arm, ManoeuvreStage.once(this::start));
    }

    List<ManoeuvreStage> disarm() {
        return List.of(rule.permissionIfArmed(), disarming(), ManoeuvreStage.once(setpoints::stop));
    }

    ManoeuvreStage disarming() {
        return new CommandStage(uplink, "disarm", stage -> !vehicle.armed(), ARM_DISARM, 0);
    }

    List<ManoeuvreStage> setMode(FlightMode mode) {
        List<ManoeuvreStage> stages = new ArrayList<>(permission());
        stages.add(ManoeuvreStage.once(() -> {
            if (!mode.isOn(vehicle.autopilot())) {
                throw new ManoeuvreFailure(vehicle.autopilot().label() + " has no mode " + mode.word());
            } else if (mode == FlightMode.OFFBOARD && vehicle.airborne()) {
                setpoints.follow(Route.hold(setpoints.placeM(), setpoints.yawRad()));
            } else if (mode == FlightMode.OFFBOARD) {
                offerTargets();
            }
        }));
        stages.add(modeRequest(mode, () -> vehicle.isIn(mode)));
        stages.add(ManoeuvreStage.once(() -> {
            handOver(mode);
            chosen = mode == FlightMode.OFFBOARD ? null : mode;
        }));
        return stages;
    }

    /** The rig has put the vehicle in this mode. */
    void handOver(FlightMode mode) {
        inCommand = true;
        commanded = mode;
        if (mode != FlightMode.OFFBOARD) {
            setpoints.stop();
        }
    }

    /** Before a raw command, a switch or the sticks, any of which may arm a vehicle that is not armed yet. */
    void answerForArming() {
        if (!vehicle.armed()) {
            inCommand = true;
            commanded = vehicle.mode();
        }
    }

    /** Before a reboot, which moves the autopilot's origin. */
    void letGo() {
        setpoints.stop();
        startM = null;
        chosen = null;
    }

    ManoeuvreStage awaitHome() {
        return new ManoeuvreStage() {
            private int requests;

            @Override
            public boolean poll(double elapsedS) {
                if (vehicle.home().isFinite()) {
                    return true;
                } else if (elapsedS > READY_TIMEOUT_S) {
                    throw new ManoeuvreFailure("the vehicle did not say where its home is");
                } else if (elapsedS >= requests) {
                    requests++;
                    uplink.request(Telemetry.HOME_POSITION);
                }
                return false;
            }
        };
    }

    ManoeuvreStage enter(FlightMode mode) {
        return modeRequest(mode, () -> vehicle.isIn(mode) || (mode == FlightMode.LAND && !vehicle.armed()));
    }

    private ManoeuvreStage modeRequest(FlightMode mode, BooleanSupplier tookEffect) {
        Autopilot autopilot = vehicle.autopilot();
        return new CommandStage(
                uplink,
                "enter " + mode.label(autopilot),
                stage -> tookEffect.getAsBoolean(),
                DO_SET_MODE,
                mode.request(autopilot));
    }

    /** Where the vehicle was when the rig first took control. */
    Vec3 start() {
        if (startM == null) {
            startM = vehicle.positionM().copy();
        }
        return startM;
    }
}
