package dev.hilrig.filter.builtin;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.ArrayList;
import java.util.List;

/** A simulated quadrotor's flight, as true states and perfect IMU steps on the kind of Earth that a filter assumes. */
final class MatchedFlight {
    static final double DT_S = 0.01;

    /** The step that ends in a state, whose body rate is the step's mean. */
    record Point(State state, Vec3 gyroRadS, Vec3 accelMS2) {}

    final Site site;
    final List<Point> points = new ArrayList<>();

    private final boolean earthTurns;
    private final Quat lastAttitude = new Quat();
    private final Vec3 lastForceMS2 = new Vec3();

    MatchedFlight(boolean earthTurns) {
        this.earthTurns = earthTurns;
        SimSetup setup =
                SimSetup.defaults().withSensors(SensorProfile.named("ideal").with("imu: {rate: 100 Hz}"));
        site = Fixtures.site(setup.site().place());
        Simulation simulation = new Simulation(setup, sample -> {});
        simulation.fly(new Manoeuvre.Takeoff(15), () -> note(simulation.truth()));
        points.clear();
        simulation.fly(new Manoeuvre.Weave(30), () -> note(simulation.truth()));
        simulation.fly(new Manoeuvre.Circle(30, 8, 30), () -> note(simulation.truth()));
    }

    private void note(Truth truth) {
        State state = new State();
        state.attitude.set(truth.attitude);
        state.velocityMS.set(truth.velocityMS);
        state.positionM.set(truth.localM);
        Vec3 turnRad = new Quat().setDifference(lastAttitude, truth.attitude).log(new Vec3());
        Vec3 gyroRadS = turnRad.copy().scale(1 / DT_S);
        Vec3 forceMS2 = truth.accelerationMS2.copy().subtract(new Vec3(0, 0, site.gravityMS2));
        if (earthTurns) {
            gyroRadS.add(truth.gyroRadS).subtract(truth.bodyRateRadS);
            truth.attitude.rotate(truth.specificForceMS2, forceMS2);
        }
        state.bodyRateRadS.set(gyroRadS);
        Quat middle = lastAttitude.turn(turnRad.scale(0.5));
        points.add(new Point(
                state, gyroRadS, middle.rotateBack(lastForceMS2.add(forceMS2).scale(0.5), new Vec3())));
        lastAttitude.set(truth.attitude);
        lastForceMS2.set(forceMS2);
    }
}
