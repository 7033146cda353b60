package dev.hilrig.scenario.estimator;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.EstimatePort;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.log.LoggedOdometry;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.model.Estimate;
import java.util.BitSet;
import java.util.stream.Collectors;

/** Picks one component's poses out of a link or a log. They have reached the vehicle already, so the rig sends it none. */
final class ComponentStream {
    private final int componentId;
    private final Vehicle vehicle;
    private final EstimatePort port;
    private final FrameSink overheard;
    private final EstimatorLog log;
    private final EstimateStream poses;
    private final FrameWriter writer;
    private final Odometry stamp = new Odometry();
    private final BitSet others = new BitSet();
    private int systemId = -1;

    ComponentStream(int componentId, Bridge bridge, EstimatePort port, FrameSink overheard, EstimatorLog log) {
        this.componentId = componentId;
        this.port = port;
        this.overheard = overheard;
        this.log = log;
        vehicle = bridge.vehicle();
        writer = new FrameWriter(1, componentId);
        poses = new EstimateStream(vehicle, port, (hostUs, estimate, positionM) -> time(hostUs, estimate));
        bridge.hooks().inbound.add(next -> (hostUs, frame) -> {
            // The core would take its ATT_POS_MOCAP for the truth, and judge it against itself.
            if (claims(frame)) {
                take(hostUs, frame);
            } else {
                next.accept(hostUs, frame);
            }
        });
    }

    EstimateStream poses() {
        return poses;
    }

    /** An on-board log keeps no sender's id, and has one stream of vision poses. */
    void logged(long hostUs, LoggedOdometry odometry) {
        if (odometry.source != LoggedOdometry.PoseRecord.PX4_MOCAP) {
            attempt(() -> poses.pose(hostUs, odometry.pose, true));
        }
    }

    boolean isTheVehicle() {
        return systemId == vehicle.systemId() && componentId == vehicle.componentId();
    }

    /** A clause that names the components that did send poses. */
    String otherSenders() {
        return others.isEmpty()
                ? " as component " + componentId + ", and nor did any other"
                : " as component " + componentId + "; poses came from component "
                        + others.stream().mapToObj(Integer::toString).collect(Collectors.joining(" and "));
    }

    /** A companion may have a system id of its own, so the first that is not another vehicle's is followed. */
    private boolean claims(Frame frame) {
        if (!EstimateStream.isPose(frame) || !vehicle.known() || port.isOtherVehicle(frame.systemId())) {
            return false;
        } else if (frame.componentId() != componentId) {
            others.set(frame.componentId());
            return false;
        }
        systemId = systemId < 0 ? frame.systemId() : systemId;
        return frame.systemId() == systemId;
    }

    private void take(long hostUs, Frame frame) {
        port.overhear(hostUs, frame);
        attempt(() -> poses.accept(hostUs, frame));
    }

    private void attempt(Runnable judging) {
        try {
            judging.run();
        } catch (ProgramFailure e) {
            log.abort(String.valueOf(e.getMessage()));
        }
    }

    private void time(long hostUs, Estimate estimate) {
        stamp.timeUs = estimate.timeUs;
        overheard.accept(hostUs, writer.write(stamp));
    }
}
