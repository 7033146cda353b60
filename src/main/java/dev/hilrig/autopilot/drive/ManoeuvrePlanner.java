package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.TrackingMonitor;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Breaks the flying manoeuvres into stages. */
final class ManoeuvrePlanner {
    private static final int NAV_TAKEOFF = 22;

    private static final double EVIDENCE_TIMEOUT_S = 10;

    private static final double ARRIVAL_TIMEOUT_S = 30;

    private static final double ARRIVED_M = 0.5;
    private static final double STOPPED_MS = 0.5;
    private static final double TURNED_RAD = Math.toRadians(3);
    private static final double CLIMB_MS = 1.5;
    private static final double SLOWEST_DESCENT_MS = 0.3;

    private final Telemetry vehicle;
    private final Uplink uplink;
    private final SetpointStream setpoints;
    private final ModeStages modes;

    private boolean interruptible;

    ManoeuvrePlanner(Telemetry vehicle, Uplink uplink, SetpointStream setpoints, ModeStages modes) {
        this.vehicle = vehicle;
        this.uplink = uplink;
        this.setpoints = setpoints;
        this.modes = modes;
    }

    /** Whether the movement that comes next may be ended by the autopilot. */
    void setInterruptible(boolean mayBeEnded) {
        interruptible = mayBeEnded;
    }

    List<ManoeuvreStage> stopTargets() {
        return List.of(ManoeuvreStage.once(() -> {
            if (!setpoints.isSteering()) {
                throw new ManoeuvreFailure("the rig is not sending targets: take off or move first");
            }
            setpoints.stop();
        }));
    }

    /** ArduCopter climbs in Guided, and PX4 in Takeoff, from which it goes on to Hold. */
    List<ManoeuvreStage> ownTakeoff(double heightM) {
        List<ManoeuvreStage> stages = new ArrayList<>(modes.permission());
        stages.addAll(modes.waitReady());
        if (vehicle.autopilot() == Autopilot.ARDUPILOT) {
            stages.addAll(modes.armInOffboard());
            stages.addAll(guidedTakeoff(heightM));
            return stages;
        }
        double none = Double.NaN;
        stages.add(modes.awaitHome());
        stages.add(ManoeuvreStage.deferred(() -> new CommandStage(
                uplink,
                "take off",
                stage -> stage.accepted() && vehicle.isIn(FlightMode.TAKEOFF),
                NAV_TAKEOFF,
                none,
                0,
                0,
                none,
                none,
                none,
                vehicle.home().altM + heightM)));
        stages.add(ManoeuvreStage.once(() -> modes.handOver(FlightMode.TAKEOFF)));
        stages.addAll(modes.armAsItIs());
        stages.add(elapsedS -> {
            if (!vehicle.armed() || !(vehicle.isIn(FlightMode.TAKEOFF) || vehicle.isIn(FlightMode.HOLD))) {
                throw takenOver(FlightMode.TAKEOFF);
            } else if (elapsedS > ARRIVAL_TIMEOUT_S + heightM / SLOWEST_DESCENT_MS) {
                throw new ManoeuvreFailure("the autopilot did not finish its take-off");
            }
            if (vehicle.isIn(FlightMode.HOLD)) {
                modes.handOver(FlightMode.HOLD);
            }
            return vehicle.isIn(FlightMode.HOLD);
        });
        return stages;
    }

    /** A position target would end ArduCopter's take-off, so none is sent until it is up. */
    private List<ManoeuvreStage> guidedTakeoff(double heightM) {
        return List.of(
                new CommandStage(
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
                        heightM),
                elapsedS -> arrived(above(vehicle.positionM(), heightM), elapsedS - heightM / CLIMB_MS));
    }

    List<ManoeuvreStage> takeoff(double heightM) {
        Supplier<Route> climb =
                () -> Route.line(setpoints.placeM(), above(setpoints.placeM(), heightM), CLIMB_MS, setpoints.yawRad());
        if (vehicle.airborne()) {
            return steer(climb, null);
        }

        List<ManoeuvreStage> stages = new ArrayList<>(List.of(modes.permissionToSteer()));
        stages.addAll(modes.waitReady());
        stages.addAll(modes.armInOffboard());
        if (vehicle.autopilot() == Autopilot.ARDUPILOT) {
            stages.addAll(guidedTakeoff(heightM));
        }
        stages.add(fly(climb, null));
        return stages;
    }

    List<ManoeuvreStage> goTo(Manoeuvre.GoTo place) {
        return steer(
                () -> {
                    Vec3 fromM = setpoints.placeM();
                    Vec3 toM = new Vec3(modes.start().x + place.northM(), modes.start().y + place.eastM(), fromM.z);
                    return Route.line(
                            fromM,
                            Double.isNaN(place.heightM()) ? toM : above(toM, place.heightM()),
                            place.speedMS(),
                            Double.isNaN(place.headingRad()) ? setpoints.yawRad() : Wgs84.wrapRad(place.headingRad()));
                },
                null,
                Double.isNaN(place.headingRad()) ? List.of() : List.of(turnedTo(place.headingRad())));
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
        return Stream.concat(modes.permission().stream(), Stream.of(modes.enter(FlightMode.LAND), touchDown()))
                .toList();
    }

    /** Lands a vehicle that the rig still controls. One that a pilot or a failsafe has taken over is left alone. */
    List<ManoeuvreStage> abandon(BooleanSupplier mayLeaveAirborne) {
        if (!modes.isStillOurs()) {
            return List.of();
        }
        if (!vehicle.airborne() && !setpoints.isSteering()) {
            return List.of(modes.disarming());
        }
        ManoeuvreStage touchDown = touchDown();
        return List.of(
                modes.enter(FlightMode.LAND), elapsedS -> mayLeaveAirborne.getAsBoolean() || touchDown.poll(elapsedS));
    }

    private ManoeuvreStage touchDown() {
        double timeoutS = ARRIVAL_TIMEOUT_S + Math.abs(modes.start().z - vehicle.positionM().z) / SLOWEST_DESCENT_MS;
        return elapsedS -> {
            setpoints.stop();
            if (vehicle.armed() && elapsedS > timeoutS) {
                throw new ManoeuvreFailure(
                        String.format(Locale.ROOT, "the vehicle had not landed and disarmed after %.0f s", timeoutS));
            }
            return !vehicle.armed();
        };
    }

    private ManoeuvreStage turnedTo(double headingRad) {
        return elapsedS -> {
            requireCommand();
            if (elapsedS > ARRIVAL_TIMEOUT_S) {
                throw new ManoeuvreFailure("the vehicle did not turn to its heading");
            }
            return Math.abs(Wgs84.wrapRad(vehicle.yawRad() - headingRad)) < TURNED_RAD;
        };
    }

    private List<ManoeuvreStage> steer(
            Supplier<Route> plan, @Nullable TrackingMonitor tracking, List<ManoeuvreStage> then) {
        return Stream.concat(steer(plan, tracking).stream(), then.stream()).toList();
    }

    private List<ManoeuvreStage> steer(Supplier<Route> plan, @Nullable TrackingMonitor tracking) {
        if (setpoints.isSteering()) {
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
            modes.handOver(FlightMode.OFFBOARD);
            setpoints.follow(Route.hold(vehicle.positionM(), vehicle.yawRad()));
            return true;
        };
        return List.of(modes.permissionToSteer(), takeOver, modes.enter(FlightMode.OFFBOARD), fly(plan, tracking));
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
                    // A vehicle that stops following may be about to change its mode.
                    boolean ended = elapsedS > route.durationS();
                    tracking.failure(ended)
                            .filter(why -> ended || !interruptible)
                            .ifPresent(why -> {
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
        if (!vehicle.armed() || !vehicle.isIn(FlightMode.OFFBOARD)) {
            setpoints.stop();
            throw takenOver(FlightMode.OFFBOARD);
        }
    }

    private ManoeuvreFailure takenOver(FlightMode left) {
        return new ManoeuvreFailure.TakenOver(
                vehicle.armed()
                        ? "the autopilot left " + left.label(vehicle.autopilot()) + " for " + vehicle.modeName()
                        : "the autopilot disarmed");
    }

    private Vec3 above(Vec3 placeM, double heightM) {
        return new Vec3(placeM.x, placeM.y, modes.start().z - heightM);
    }
}
