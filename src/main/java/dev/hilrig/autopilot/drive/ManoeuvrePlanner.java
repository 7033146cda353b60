package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.TrackingMonitor;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Breaks the flying manoeuvres into stages, and holds the rule on which vehicles may be armed. */
final class ManoeuvrePlanner {
    private static final int NAV_TAKEOFF = 22;
    private static final int DO_SET_MODE = 176;
    private static final int ARM_DISARM = 400;
    private static final int RUN_PREARM_CHECKS = 401;

    private static final double EVIDENCE_TIMEOUT_S = 10;
    private static final double READY_TIMEOUT_S = 120;
    private static final double ARRIVAL_TIMEOUT_S = 30;
    private static final double PREARM_REQUEST_PERIOD_S = 5;
    private static final double ARRIVED_M = 0.5;
    private static final double STOPPED_MS = 0.5;
    private static final double CLIMB_MS = 1.5;
    private static final double SLOWEST_DESCENT_MS = 0.3;

    private final Telemetry vehicle;
    private final Uplink uplink;
    private final SetpointStream setpoints;
    private final boolean allowArming;
    private @Nullable Vec3 startM;
    private boolean inCommand;
    private double prearmRequestedS;

    ManoeuvrePlanner(Telemetry vehicle, Uplink uplink, SetpointStream setpoints, boolean allowArming) {
        this.vehicle = vehicle;
        this.uplink = uplink;
        this.setpoints = setpoints;
        this.allowArming = allowArming;
    }

    private boolean mayFly() {
        return allowArming || vehicle.isHarmless();
    }

    /** Comes before every change of mode, arming and movement. */
    private ManoeuvreStage permission() {
        return elapsedS -> {
            requireKnownModes();
            if (!mayFly() && elapsedS > EVIDENCE_TIMEOUT_S) {
                throw notPermitted();
            }
            return mayFly();
        };
    }

    private static ManoeuvreFailure notPermitted() {
        return new ManoeuvreFailure(
                "the rig will not arm or move a vehicle that may be real: this one neither reports a"
                        + " simulator's truth nor is in HITL mode; if it is safe for the motors to turn, pass --allow-arming");
    }

    private void requireKnownModes() {
        if (vehicle.autopilot() == Autopilot.GENERIC || !vehicle.isRotorcraft()) {
            throw new ManoeuvreFailure(
                    "the rig flies only PX4 multicopters and ArduCopter, and this vehicle is neither");
        }
    }

    List<ManoeuvreStage> waitReady(double timeoutS) {
        if (vehicle.armed()) {
            return List.of();
        }
        double deadlineS = vehicle.nowS() + timeoutS;
        String within = " within " + ParameterClient.format(timeoutS) + " s";
        ManoeuvreStage guided = enter(FlightMode.GUIDED);
        ManoeuvreStage ready = await(vehicle::wouldArm, deadlineS, "the autopilot was not ready to arm" + within);
        ManoeuvreStage readyInSomeMode = elapsedS -> {
            // The pre-arm checks depend on the mode: the present one may need GPS, or be Land, which cannot arm.
            if (!vehicle.wouldArm() && mayFly()) {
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
        CommandStage arm = new CommandStage(
                uplink,
                "arm",
                stage -> {
                    if (!mayFly()) {
                        throw notPermitted();
                    }
                    inCommand = true;
                    requestPrearmChecks();
                    return vehicle.armed();
                },
                ARM_DISARM,
                1);
        return List.of(
                permission(),
                ManoeuvreStage.once(this::offerTargets),
                enter(FlightMode.GUIDED),
                arm,
                ManoeuvreStage.once(this::start));
    }

    List<ManoeuvreStage> takeoff(double heightM) {
        Supplier<Route> climb =
                () -> Route.line(setpoints.placeM(), above(setpoints.placeM(), heightM), CLIMB_MS, setpoints.yawRad());
        if (vehicle.airborne()) {
            return steer(climb);
        }
        List<ManoeuvreStage> stages = new ArrayList<>(List.of(permission()));
        stages.addAll(waitReady(READY_TIMEOUT_S));
        stages.addAll(arm());
        if (vehicle.autopilot() == Autopilot.ARDUPILOT) {
            // A position target would end ArduCopter's take-off, so none is sent until it is up.
            stages.add(new CommandStage(
                    uplink,
                    "take off",
                    stage -> stage.accepted() || vehicle.airborne(),
                    NAV_TAKEOFF,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    heightM));
            stages.add(elapsedS -> arrived(above(vehicle.positionM(), heightM), elapsedS - heightM / CLIMB_MS));
        }
        stages.add(fly(climb, null));
        return stages;
    }

    List<ManoeuvreStage> goTo(Manoeuvre.GoTo place) {
        return steer(() -> {
            Vec3 fromM = setpoints.placeM();
            Vec3 toM = new Vec3(start().x + place.northM(), start().y + place.eastM(), fromM.z);
            return Route.line(
                    fromM,
                    Double.isNaN(place.heightM()) ? toM : above(toM, place.heightM()),
                    place.speedMS(),
                    setpoints.yawRad());
        });
    }

    List<ManoeuvreStage> circle(Manoeuvre.Circle circle) {
        return steer(
                () -> Route.circle(
                        setpoints.placeM(), setpoints.yawRad(), circle.radiusM(), circle.speedMS(), circle.durationS()),
                TrackingMonitor.of(circle));
    }

    List<ManoeuvreStage> cruise(Manoeuvre.Cruise cruise) {
        return steer(
                () -> Route.straight(
                        setpoints.placeM(),
                        Double.isNaN(cruise.courseRad()) ? setpoints.yawRad() : cruise.courseRad(),
                        cruise.speedMS(),
                        cruise.durationS()),
                TrackingMonitor.of(cruise));
    }

    List<ManoeuvreStage> land() {
        if (!vehicle.armed()) {
            return List.of(ManoeuvreStage.once(setpoints::stop));
        }
        return List.of(permission(), enter(FlightMode.LAND), touchDown());
    }

    /** Lands a vehicle that the rig still controls. One that a pilot or a failsafe has taken over is left alone. */
    List<ManoeuvreStage> abandon(BooleanSupplier mayLeaveAirborne) {
        if (!inCommand || !vehicle.armed() || !(vehicle.isIn(FlightMode.GUIDED) || vehicle.isIn(FlightMode.LAND))) {
            return List.of();
        }
        if (!vehicle.airborne() && !setpoints.isSteering()) {
            return List.of(new CommandStage(uplink, "disarm", stage -> !vehicle.armed(), ARM_DISARM, 0));
        }
        ManoeuvreStage touchDown = touchDown();
        return List.of(enter(FlightMode.LAND), elapsedS -> mayLeaveAirborne.getAsBoolean() || touchDown.poll(elapsedS));
    }

    private ManoeuvreStage touchDown() {
        double timeoutS = ARRIVAL_TIMEOUT_S + Math.abs(start().z - vehicle.positionM().z) / SLOWEST_DESCENT_MS;
        return elapsedS -> {
            setpoints.stop();
            if (vehicle.armed() && elapsedS > timeoutS) {
                throw new ManoeuvreFailure(
                        String.format(Locale.ROOT, "the vehicle had not landed and disarmed after %.0f s", timeoutS));
            }
            return !vehicle.armed();
        };
    }

    private ManoeuvreStage enter(FlightMode mode) {
        Autopilot autopilot = vehicle.autopilot();
        return new CommandStage(
                uplink,
                "enter " + mode.label(autopilot),
                stage -> vehicle.isIn(mode) || (mode == FlightMode.LAND && !vehicle.armed()),
                DO_SET_MODE,
                mode.request(autopilot));
    }

    private List<ManoeuvreStage> steer(Supplier<Route> plan) {
        return steer(plan, null);
    }

    private List<ManoeuvreStage> steer(Supplier<Route> plan, @Nullable TrackingMonitor tracking) {
        if (inCommand && setpoints.isSteering()) {
            return List.of(fly(plan, tracking));
        }
        ManoeuvreStage takeOver = elapsedS -> {
            if (!vehicle.airborne() || !vehicle.knowsItsPosition()) {
                if (elapsedS > EVIDENCE_TIMEOUT_S) {
                    throw new ManoeuvreFailure(
                            vehicle.airborne()
                                    ? "the autopilot has no position estimate"
                                    : "the vehicle is not in the air: take off first");
                }
                return false;
            }
            inCommand = true;
            setpoints.follow(Route.hold(vehicle.positionM(), vehicle.yawRad()));
            return true;
        };
        return List.of(permission(), takeOver, enter(FlightMode.GUIDED), fly(plan, tracking));
    }

    private ManoeuvreStage fly(Supplier<Route> plan, @Nullable TrackingMonitor tracking) {
        return new ManoeuvreStage() {
            private @Nullable Route route;
            private double trackedS;

            @Override
            public boolean poll(double elapsedS) {
                requireCommand();
                if (route == null) {
                    route = plan.get();
                    setpoints.follow(route);
                }
                if (tracking != null && trackedS <= route.durationS()) {
                    tracking.update(elapsedS - trackedS, vehicle.velocityMS(), setpoints.velocityMS());
                    trackedS = elapsedS;
                    tracking.failure(elapsedS > route.durationS()).ifPresent(why -> {
                        throw new ManoeuvreFailure(why);
                    });
                }
                return elapsedS > route.durationS() && arrived(setpoints.placeM(), elapsedS - route.durationS());
            }
        };
    }

    private boolean arrived(Vec3 placeM, double overdueS) {
        requireCommand();
        double distanceM = vehicle.positionM().distance(placeM);
        if (distanceM < ARRIVED_M && vehicle.speedMS() < STOPPED_MS) {
            return true;
        }
        if (overdueS > ARRIVAL_TIMEOUT_S) {
            throw new ManoeuvreFailure(String.format(
                    Locale.ROOT,
                    "the vehicle was still %.1f m from its target and moving at %.1f m/s, %.0f s after it was due",
                    distanceM,
                    vehicle.speedMS(),
                    ARRIVAL_TIMEOUT_S));
        }
        return false;
    }

    private void requireCommand() {
        if (!vehicle.armed() || !vehicle.isIn(FlightMode.GUIDED)) {
            setpoints.stop();
            throw new ManoeuvreFailure(
                    vehicle.armed()
                            ? "the autopilot left " + FlightMode.GUIDED.label(vehicle.autopilot()) + " for "
                                    + vehicle.modeName()
                            : "the autopilot disarmed");
        }
    }

    private Vec3 above(Vec3 placeM, double heightM) {
        return new Vec3(placeM.x, placeM.y, start().z - heightM);
    }

    /** Where the vehicle was when the rig first took control. */
    private Vec3 start() {
        if (startM == null) {
            startM = vehicle.positionM().copy();
        }
        return startM;
    }
}
