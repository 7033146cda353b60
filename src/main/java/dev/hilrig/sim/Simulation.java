package dev.hilrig.sim;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import dev.hilrig.sim.control.CarPilot;
import dev.hilrig.sim.control.FixedWingPilot;
import dev.hilrig.sim.control.QuadrotorPilot;
import dev.hilrig.sim.control.RateTablePilot;
import dev.hilrig.sim.control.SimPilot;
import dev.hilrig.sim.physics.Multirotor;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.sensors.SensorSuite;

/** A vehicle, its pilot and its sensors, which the caller advances by one IMU period at a time. */
public final class Simulation {
    private final SimPilot pilot;
    private final SensorSuite sensors;
    private final long stepUs;
    private final Reference reference = new Reference();
    private long timeUs;

    /** Fixes reach the sink without their vertical velocity, as they would over MAVLink. */
    public Simulation(SimSetup setup, SampleSink sink) {
        stepUs = setup.stepUs();
        pilot = switch (setup.vehicle()) {
            case QUADROTOR ->
                new QuadrotorPilot(
                        new Multirotor(setup.site(), setup.wind(), setup.seed()),
                        setup.flavour().positionLossTimeoutS());
            case FIXED_WING -> new FixedWingPilot(setup.site());
            case CAR -> new CarPilot(setup.site());
            case RATE_TABLE -> new RateTablePilot(setup.site());
        };
        sensors = new SensorSuite(setup.sensors(), setup.site(), setup.seed(), stepUs / 1e6, sample -> {
            if (sample instanceof GpsSample fix) {
                fix.velocityMS.z = Double.NaN;
            }
            sink.accept(sample);
        });
    }

    public void step() {
        timeUs += stepUs;
        pilot.step(stepUs / 1e6);
        sensors.sample(truth());
    }

    /**
     * Steps until a manoeuvre is done.
     *
     * @throws IllegalStateException if it fails
     */
    public void fly(Manoeuvre manoeuvre, Runnable afterEachStep) {
        pilot.begin(manoeuvre);
        while (pilot.progress() == Pilot.Progress.UNDER_WAY) {
            step();
            afterEachStep.run();
        }
        if (pilot.progress() == Pilot.Progress.FAILED) {
            throw new IllegalStateException(pilot.failure());
        }
    }

    public SimPilot pilot() {
        return pilot;
    }

    public Truth truth() {
        return pilot.truth();
    }

    /** True time since the start. */
    public long timeUs() {
        return timeUs;
    }

    public double timeS() {
        return timeUs / 1e6;
    }

    /** The vehicle's drifting clock, which stamps the samples. */
    public long clockUs() {
        return sensors.clockUs();
    }

    /** The truth and the true biases now. The instance is reused. */
    public Reference reference() {
        return sensors.describe(truth(), reference);
    }

    /** The satellite receiver's true clock offset now, as a distance. */
    public double receiverClockM(Constellation constellation) {
        return sensors.receiverClockM(constellation, truth());
    }
}
