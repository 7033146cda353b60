package dev.hilrig.sim.fc;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.control.OnboardEstimate;
import dev.hilrig.sim.control.QuadrotorPilot;
import dev.hilrig.sim.control.SimPilot;
import org.jspecify.annotations.Nullable;

/**
 * Modes, arming and failsafes, for a program that flies the quadrotor over MAVLink. Manoeuvres that are given straight
 * to the pilot bypass these.
 */
final class Commander {
    private static final long PX4_WARM_UP_US = 4_000_000;
    private static final long ARDUPILOT_WARM_UP_US = 10_000_000;
    private static final double ODOMETRY_TIMEOUT_S = 1;
    private static final double OFFBOARD_TIMEOUT_S = 1;
    private static final double IDLE_DISARM_S = 10;
    private static final Manoeuvre HOLD = new Manoeuvre.Wait(0);

    private final Downlink link;
    private final SimPilot pilot;
    private final @Nullable QuadrotorPilot quadrotor;
    private final SensorMessages sensors;
    private final AutopilotFlavour flavour;
    private final boolean px4;
    private final TargetReceiver targets = new TargetReceiver();
    private Mode mode;
    private boolean armedByCommand;
    private boolean following;
    private double positionLostS;
    private double idleS;

    Commander(Downlink link, SimPilot pilot, SensorMessages sensors, AutopilotFlavour flavour) {
        this.link = link;
        this.pilot = pilot;
        this.sensors = sensors;
        this.flavour = flavour;
        quadrotor = pilot instanceof QuadrotorPilot flown ? flown : null;
        px4 = flavour == AutopilotFlavour.PX4;
        mode = Mode.atBoot(flavour);
    }

    /** Only the quadrotor can be flown over the link. */
    boolean acceptsFlightCommands() {
        return quadrotor != null;
    }

    boolean armed() {
        return pilot.armed();
    }

    boolean airborne() {
        return quadrotor != null ? quadrotor.flying() : !pilot.truth().onGround;
    }

    long customMode() {
        return mode.customMode(flavour);
    }

    boolean knowsItsPosition() {
        return positionProblem() == null;
    }

    /** Runs the pre-arm checks, sends a warning if one fails, and returns whether they passed. */
    boolean runChecks() {
        String why = positionProblem();
        if (why != null) {
            link.warn((px4 ? "Preflight Fail: " : "PreArm: ") + why);
        }
        return why == null;
    }

    boolean arm() {
        if (armed()) {
            return true;
        }
        if (mode == Mode.LAND) {
            return refuse(px4 ? "Arming denied: switch out of Land" : "Arm: LAND mode not armable");
        }
        if (!runChecks()) {
            return false;
        }
        pilot.setArmed(true);
        armedByCommand = true;
        following = false;
        idleS = 0;
        pilot.begin(HOLD);
        return true;
    }

    boolean disarm(boolean forced) {
        if (airborne() && !forced) {
            return refuse(px4 ? "Disarming denied: not landed" : "Disarm: vehicle is flying");
        }
        pilot.setArmed(false);
        return true;
    }

    boolean enter(long customMode) {
        Mode wanted = Mode.of(flavour, customMode);
        if (wanted == null) {
            return refuse("The simulator has no such mode");
        }
        if (wanted == Mode.GUIDED && px4 && targets.ageS() > OFFBOARD_TIMEOUT_S) {
            return refuse("Offboard denied: no setpoints");
        }
        if (wanted == Mode.GUIDED && armed() && !knowsItsPosition()) {
            return refuse("Mode change failed: requires position");
        }
        if (wanted != mode) {
            change(wanted);
        }
        return true;
    }

    boolean takeOff(double heightM) {
        if (!armed() || airborne() || (!px4 && mode != Mode.GUIDED)) {
            return false;
        }
        if (px4) {
            change(Mode.HOLD);
        }
        following = false;
        pilot.begin(new Manoeuvre.Takeoff(heightM));
        if (pilot.progress() == Pilot.Progress.FAILED) {
            link.warn(pilot.failure());
            pilot.begin(HOLD);
            return false;
        }
        return true;
    }

    boolean land() {
        change(Mode.LAND);
        return true;
    }

    /** ArduCopter leaves the ground only for a take-off command; PX4 does for a target too. */
    void takeTarget(Frame frame) {
        if (targets.take(frame) && quadrotor != null && mode == Mode.GUIDED && !following && (px4 || airborne())) {
            following = true;
            quadrotor.follow(targets.target);
        }
    }

    void reboot() {
        if (!armed()) {
            change(Mode.atBoot(flavour));
        }
    }

    void update(double dtS) {
        targets.advance(dtS);
        armedByCommand &= armed();
        if (!armedByCommand) {
            return;
        }
        idleS = airborne() ? 0 : idleS + dtS;
        positionLostS = knowsItsPosition() ? 0 : positionLostS + dtS;
        if (idleS > IDLE_DISARM_S) {
            pilot.setArmed(false);
            link.warn("Disarmed: it did not take off");
        } else if (mode != Mode.LAND && airborne()) {
            checkFailsafes();
        }
    }

    private void checkFailsafes() {
        if (pilot.progress() == Pilot.Progress.FAILED) {
            failsafe(pilot.failure());
        } else if (positionLostS > flavour.positionLossTimeoutS()) {
            failsafe(px4 ? "Failsafe: no position estimate" : "EKF Failsafe: changed to LAND Mode");
        } else if (px4 && mode == Mode.GUIDED && targets.ageS() > OFFBOARD_TIMEOUT_S) {
            failsafe("Failsafe: Offboard signal lost");
        }
    }

    private void failsafe(String why) {
        link.warn(why);
        change(Mode.LAND);
    }

    private void change(Mode next) {
        mode = next;
        following = false;
        if (armed()) {
            pilot.begin(next == Mode.LAND ? new Manoeuvre.Land() : HOLD);
        }
    }

    private @Nullable String positionProblem() {
        if (link.uptimeUs() < (px4 ? PX4_WARM_UP_US : ARDUPILOT_WARM_UP_US)) {
            return "estimator still starting";
        }
        if (quadrotor != null && quadrotor.estimate().wantsOdometry()) {
            OnboardEstimate estimate = quadrotor.estimate();
            return estimate.onOdometry() && estimate.silenceS() < ODOMETRY_TIMEOUT_S ? null : "no external odometry";
        }
        return sensors.hasFix() ? null : "no GPS fix";
    }

    private boolean refuse(String why) {
        link.warn(why);
        return false;
    }
}
