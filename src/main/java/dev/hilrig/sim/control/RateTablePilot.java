package dev.hilrig.sim.control;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Kinematic;
import dev.hilrig.sim.physics.Truth;

/** A table that turns about the IMU itself, to any attitude, and stays as it is left. */
public final class RateTablePilot extends SimPilot {
    private static final double WEAVE_RATE_RAD_S = 0.8;

    private final Kinematic table;
    private final RotationProfile rotation = new RotationProfile();
    private final Vec3 rateRadS = new Vec3();

    public RateTablePilot(HomeSite site) {
        super(Envelope.RATE_TABLE);
        table = new Kinematic(site);
    }

    @Override
    public Truth truth() {
        return table.truth();
    }

    @Override
    void prepare(Manoeuvre next) {
        if (next instanceof Manoeuvre.Rotate rotate) {
            rotation.begin(rotate);
        }
    }

    @Override
    void advance(Manoeuvre current, double dtS) {
        if (current instanceof Manoeuvre.Rotate rotate) {
            table.step(dtS, rotation.command(rotate, dtS, rateRadS), 0);
            if (rotation.settled(truth().bodyRateRadS)) {
                finish();
            }
        } else if (current instanceof Manoeuvre.Weave) {
            table.step(dtS, WeavePattern.sine(elapsedS(), rateRadS).scale(WEAVE_RATE_RAD_S), 0);
        } else {
            table.step(dtS, rateRadS.fill(0), 0);
        }
    }
}
