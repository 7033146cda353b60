package dev.hilrig.sim.control;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Saturation;

/** An aeroplane that makes coordinated turns, rolls and loops. In the air it waits by flying straight and level. */
public final class FixedWingPilot extends PathPilot {
    private static final double RUNWAY_SPEED_MS = 20;
    private static final double ARRIVED_M = 5;
    private static final double ARRIVED_S = 0.5;
    private static final double WEAVE_HEIGHT_M = 10;
    private static final double STOPPED_MS = 0.01;
    private static final double UNDERGROUND_M = -1;

    private final RotationProfile rotation = new RotationProfile();
    private final Vec3 rateRadS = new Vec3();
    private boolean flying;

    public FixedWingPilot(HomeSite site) {
        super(Envelope.FIXED_WING, site);
    }

    @Override
    void prepare(Manoeuvre next) {
        if (next instanceof Manoeuvre.Takeoff takeoff) {
            setArmed(true);
            wantedSpeedMS = Math.max(wantedSpeedMS, RUNWAY_SPEED_MS);
            wantedHeightM = takeoff.heightM();
            expectWithin(climbPathM() / RUNWAY_SPEED_MS);
        } else if (next instanceof Manoeuvre.Land) {
            wantedSpeedMS = flying ? RUNWAY_SPEED_MS : 0;
            wantedHeightM = 0;
            expectWithin(climbPathM() / RUNWAY_SPEED_MS + vehicle.speedMS() / ACCELERATION_MS2);
        } else if (!flying && !(next instanceof Manoeuvre.Wait)) {
            fail("the fixed-wing must take off first");
        } else if (next instanceof Manoeuvre.Rotate rotate) {
            rotation.begin(rotate);
        } else {
            aim(next);
        }
    }

    @Override
    void advance(Manoeuvre current, double dtS) {
        if (current instanceof Manoeuvre.Rotate rotate) {
            vehicle.step(dtS, rotation.command(rotate, dtS, rateRadS), 0);
            if (truth().heightM() < UNDERGROUND_M) {
                fail("the fixed-wing flew into the ground; start higher");
            } else if (rotation.settled(truth().bodyRateRadS)) {
                finish();
            }
            return;
        }
        double heightM = flying ? wantedHeightM : 0;
        if (current instanceof Manoeuvre.Weave) {
            heightM += Math.min(WEAVE_HEIGHT_M, heightM / 2) * WeavePattern.sine(elapsedS(), 7);
        }
        follow(dtS, curvaturePerM(current), wantedSpeedMS, heightM);
        checkArrival(current);
    }

    private void checkArrival(Manoeuvre current) {
        double offHeightM = Math.abs(wantedHeightM - truth().heightM());
        if (current instanceof Manoeuvre.Takeoff) {
            flying |= vehicle.speedMS() > 0.8 * RUNWAY_SPEED_MS;
            if (flying && offHeightM < 0.3) {
                finish();
            }
        } else if (current instanceof Manoeuvre.GoTo go) {
            if (distanceM(go) < ARRIVED_S * go.speedMS() + ARRIVED_M && offHeightM < ARRIVED_M) {
                finish();
            }
        } else if (current instanceof Manoeuvre.Land) {
            if (offHeightM < 0.01) {
                flying = false;
                wantedSpeedMS = 0;
            }
            if (vehicle.speedMS() < STOPPED_MS) {
                setArmed(false);
                finish();
            }
        }
    }

    @Override
    double bank(double lateralMS2) {
        return lateralMS2 / GRAVITY_MS2;
    }

    @Override
    double turnRateRadS(double curvaturePerM, Vec3 down) {
        if (!flying || down.z < 0.2) {
            return 0;
        }
        return Saturation.within(GRAVITY_MS2 * down.y / down.z, Envelope.FIXED_WING.maxLateralMS2())
                / vehicle.speedMS();
    }
}
