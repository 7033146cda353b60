package dev.hilrig.scenario.read;

import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.source.SimSource;
import dev.hilrig.sensor.PoseMessage;
import dev.hilrig.sim.sensors.SensorKey;
import dev.hilrig.sim.sensors.SensorProfile;

/** Refuses the faults that a scenario could never show, because of the vision sensor that it has or lacks. */
final class VisionCheck {
    private VisionCheck() {}

    static void check(ScenarioSpec spec) {
        if (!(spec.source() instanceof SimSource) && !spec.source().feedsAutopilot()) {
            return;
        }
        SensorProfile sensors = spec.sensors();
        spec.refuseFaults(
                fault -> fault.target() == FaultTarget.VISION && !sensors.hasVision(),
                "a vision sensor, as in \"sensors: vio\"");
        spec.refuseFaults(
                fault -> fault.kind() == FaultKind.JUMP
                        && fault.get(FaultParameter.RESET_COUNTER) > 0
                        && sensors.visionMessage() == PoseMessage.ATT_POS_MOCAP,
                "a message with a reset counter, which ATT_POS_MOCAP lacks");
        spec.refuseFaults(
                fault ->
                        fault.target() == FaultTarget.GPS && spec.sendsVision() && sensors.get(SensorKey.GPS_RATE) == 0,
                "a GPS receiver, as in \"sensors: vio-gps\"");
        spec.refuseFaults(
                fault -> fault.target() == FaultTarget.ODOMETRY && spec.sendsVision(),
                "the rig's ODOMETRY, and the autopilot is sent the vision sensor in its place");
    }
}
