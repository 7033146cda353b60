package dev.hilrig.scenario.autopilot;

import dev.hilrig.bridge.Vehicle;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.scenario.model.FaultRouting;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.sim.physics.NoiseSource;
import dev.hilrig.sim.physics.Truth;
import org.jspecify.annotations.Nullable;

/** A camera or motion capture system on the rig's physics. It reports the true pose, with white noise, in the start's NED frame. */
final class VisionSensor implements FaultRouting.DelegatedFault {
    private static final long PERIOD_US = 32_000;
    private static final double POSITION_SIGMA_M = 0.02;
    private static final double ANGLE_SIGMA_RAD = 0.005;
    private static final int VISION_COMPONENT = 197;

    private final Truth truth;
    private final Vehicle vehicle;
    private final FrameSink out;
    private final NoiseSource noise;
    private @Nullable FrameWriter writer;
    private long nextUs;
    private int dropouts;
    private long dropped;

    VisionSensor(Run run, Truth truth, Vehicle vehicle, FrameSink out) {
        this.truth = truth;
        this.vehicle = vehicle;
        this.out = out;
        noise = new NoiseSource(run.options().seed(), "vision");
        run.spec().faults().stream()
                .filter(fault -> fault.target() == FaultTarget.VISION)
                .forEach(fault -> run.faults().delegate(fault, this));
    }

    @Override
    public void begin() {
        dropouts++;
    }

    @Override
    public void end() {
        dropouts--;
    }

    @Override
    public long touched() {
        return dropped;
    }

    void poll(long hostUs) {
        if (hostUs < nextUs || !vehicle.known()) {
            return;
        }
        nextUs = hostUs + PERIOD_US;
        if (dropouts > 0) {
            dropped++;
            return;
        }
        writer = writer == null ? new FrameWriter(vehicle.systemId(), VISION_COMPONENT) : writer;
        out.accept(
                hostUs,
                writer.write(new AnyMessage("VISION_POSITION_ESTIMATE")
                        .set("usec", truth.timeS * 1e6)
                        .set("x", noisy(truth.localM.x, POSITION_SIGMA_M))
                        .set("y", noisy(truth.localM.y, POSITION_SIGMA_M))
                        .set("z", noisy(truth.localM.z, POSITION_SIGMA_M))
                        .set("roll", noisy(truth.attitude.rollRad(), ANGLE_SIGMA_RAD))
                        .set("pitch", noisy(truth.attitude.pitchRad(), ANGLE_SIGMA_RAD))
                        .set("yaw", noisy(truth.attitude.yawRad(), ANGLE_SIGMA_RAD))
                        .set("covariance", Double.NaN)));
    }

    private double noisy(double value, double sigma) {
        return value + sigma * noise.gaussian();
    }
}
