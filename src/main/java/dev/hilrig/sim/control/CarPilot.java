package dev.hilrig.sim.control;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.HomeSite;

/** A car that does not skid and leans out of its turns. It brakes to a stop when it waits. */
public final class CarPilot extends PathPilot {
    private static final double LEAN_RAD_PER_MS2 = -0.01;
    private static final double ARRIVED_M = 0.5;
    private static final double APPROACH_PER_S = 0.4;
    private static final double WEAVE_SPEED_MS = 10;
    private static final double WEAVE_HILL_M = 2;

    public CarPilot(HomeSite site) {
        super(Envelope.CAR, site);
    }

    @Override
    void prepare(Manoeuvre next) {
        if (!(next instanceof Manoeuvre.Wait)) {
            setArmed(true);
        }
        aim(next);
    }

    @Override
    void advance(Manoeuvre current, double dtS) {
        double speedMS = current instanceof Manoeuvre.Wait ? 0 : wantedSpeedMS;
        // On a level road it stays at whatever height the last hill left it.
        double heightM = truth().heightM();
        if (current instanceof Manoeuvre.GoTo go) {
            double distanceM = distanceM(go);
            speedMS = Math.min(
                    speedMS, Math.min(Math.sqrt(ACCELERATION_MS2 * distanceM), APPROACH_PER_S * distanceM + 0.2));
            if (distanceM < ARRIVED_M) {
                finish();
            }
        } else if (current instanceof Manoeuvre.Weave) {
            speedMS = WEAVE_SPEED_MS * (1 + 0.4 * WeavePattern.sine(elapsedS(), 13));
            heightM = WEAVE_HILL_M * WeavePattern.sine(elapsedS(), 7);
        }
        follow(dtS, curvaturePerM(current), speedMS, heightM);
        truth().onGround = true;
    }

    @Override
    double bank(double lateralMS2) {
        return LEAN_RAD_PER_MS2 * lateralMS2;
    }

    @Override
    double turnRateRadS(double curvaturePerM, Vec3 down) {
        return curvaturePerM * vehicle.speedMS();
    }
}
