package dev.hilrig.scenario.fault;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.VisionSample;
import java.util.Set;

/**
 * The faults that move a vision sensor's frame. Each stretches or turns only the movement that follows its start, and changes the
 * position, the heading and the velocity so that they still agree with each other.
 */
final class VisionFault implements SampleSink {
    static final Set<FaultKind> KINDS = Set.of(FaultKind.DRIFT, FaultKind.SCALE, FaultKind.TURN, FaultKind.JUMP);

    /** A wrong scale changes only the noise of a vehicle that has moved less than this. */
    private static final double LEAST_MOVEMENT_M = 0.25;

    private final ActiveFault fault;
    private final FaultSpec spec;
    private final SampleSink next;
    private final Vec3 size;
    private final int countsPerJump;
    private final VisionSample changed = new VisionSample();
    private final Vec3 startM = new Vec3();
    private final Vec3 lastM = new Vec3();
    private final Vec3 pathM = new Vec3();
    private final Vec3 scratch = new Vec3();
    private final Quat turn = new Quat();
    private boolean started;

    VisionFault(ActiveFault fault, SampleSink next) {
        this.fault = fault;
        this.next = next;
        spec = fault.spec;
        size = spec.size().toVec3();
        countsPerJump = spec.kind() == FaultKind.JUMP ? (int) spec.get(FaultParameter.RESET_COUNTER) : 0;
    }

    @Override
    public void accept(Sample sample) {
        if (!(sample instanceof VisionSample pose) || !(started || fault.isOn())) {
            next.accept(sample);
            return;
        }
        changed.set(pose);
        if (fault.isOn()) {
            change(pose);
        }
        // The end of a jump is a jump back.
        changed.resetCount += fault.isOn() ? countsPerJump : 2 * countsPerJump;
        next.accept(changed);
    }

    private void change(VisionSample pose) {
        if (!started) {
            started = true;
            startM.set(pose.positionM);
            lastM.set(startM);
            pathM.set(startM);
        }
        double scale = spec.kind() == FaultKind.SCALE ? 1 + spec.get(FaultParameter.SCALE_ERROR) : 1;
        turn.setExp(scratch.set(0, 0, turnRad()));
        pathM.addScaled(turn.rotate(scratch.set(pose.positionM).subtract(lastM), scratch), scale);
        lastM.set(pose.positionM);
        changed.positionM.set(pathM).addScaled(size, spec.kind() == FaultKind.DRIFT ? fault.ageS() : 1);
        changed.attitude.setProduct(turn, pose.attitude);
        turn.rotate(pose.velocityMS, changed.velocityMS).scale(scale);
        if (spec.kind() == FaultKind.DRIFT) {
            changed.velocityMS.add(size);
        }
        if (pose.lost) {
            fault.touchUnusable();
        } else if (spec.kind() != FaultKind.SCALE || pose.positionM.distance(startM) > LEAST_MOVEMENT_M) {
            fault.touch();
        }
    }

    private double turnRad() {
        return switch (spec.kind()) {
            case JUMP -> spec.get(FaultParameter.HEADING_JUMP);
            case TURN ->
                spec.get(FaultParameter.HEADING_DRIFT)
                        * Math.min(1, fault.ageS() / spec.get(FaultParameter.GROWTH_TIME));
            default -> 0;
        };
    }
}
