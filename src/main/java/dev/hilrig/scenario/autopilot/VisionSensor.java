package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.sensor.PoseMessage;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.backend.VisionListener;
import dev.hilrig.sim.fc.PoseMessages;
import dev.hilrig.sim.sensors.SensorKey;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Sends the simulated vision sensor to a real autopilot as a companion would, in the place of the rig's ODOMETRY. */
final class VisionSensor implements VisionListener {
    /** The offset between the clocks sinks by the time passed over this, to follow clocks that drift apart. */
    private static final long DRIFT_DIVISOR = 2000;

    /** A greater change of the offset is a reboot or a jump, and not a late message. */
    private static final long CLOCK_JUMP_US = 500_000;

    private final SensorProfile profile;
    private final VehicleSession session;
    private final LongSupplier hostClockUs;
    private @Nullable PoseMessages messages;
    private long offsetUs;
    private long lastClockUs;

    private VisionSensor(SensorProfile profile, VehicleSession session, LongSupplier hostClockUs) {
        this.profile = profile;
        this.session = session;
        this.hostClockUs = hostClockUs;
    }

    /** What the physics should give its poses to. */
    static VisionListener fit(Run run, VehicleSession session, LongSupplier hostClockUs) {
        if (!run.spec().sendsVision()) {
            return NONE;
        }
        session.withholdOdometry();
        return new VisionSensor(run.spec().sensors(), session, hostClockUs);
    }

    static void checkForPx4(ScenarioSpec spec) {
        if (spec.sendsVision() && spec.sensors().visionMessage() == PoseMessage.ATT_POS_MOCAP) {
            throw spec.location()
                    .error(
                            "PX4's EKF2 does not fuse ATT_POS_MOCAP; give the vision sensor \"message: vision_position_estimate\"");
        }
    }

    /** ArduPilot makes its own GPS from the truth, so an indoor profile has to switch that off. */
    static ParameterSet parameters(ScenarioSpec spec) {
        return spec.sendsVision() && spec.sensors().get(SensorKey.GPS_RATE) == 0
                ? ParameterSet.of(Map.of("GPS_TYPE", 0.0)).onlyFor(Autopilot.ARDUPILOT)
                : ParameterSet.NONE;
    }

    @Override
    public void accept(VisionSample pose, long clockUs) {
        Vehicle vehicle = session.feed().vehicle();
        if (!vehicle.clockKnown()) {
            return;
        }
        long hostUs = hostClockUs.getAsLong();
        followClock(vehicle.timeUs(hostUs) - clockUs, clockUs);
        if (messages == null) {
            messages = new PoseMessages(profile, vehicle.autopilot(), vehicle.systemId());
        }
        Frame frame = messages.write(pose, Math.max(0, pose.timeUs + offsetUs));
        if (frame != null) {
            session.fromCompanion(hostUs, frame);
        }
    }

    /** Stamps are on the vehicle's clock, as the answers to its TIMESYNC are. Its least delayed message shows that clock best. */
    private void followClock(long seenUs, long clockUs) {
        boolean afresh = messages == null || seenUs < offsetUs - CLOCK_JUMP_US;
        offsetUs = afresh ? seenUs : Math.max(seenUs, offsetUs - (clockUs - lastClockUs) / DRIFT_DIVISOR);
        lastClockUs = clockUs;
    }
}
