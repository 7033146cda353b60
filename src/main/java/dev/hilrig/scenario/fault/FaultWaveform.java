package dev.hilrig.scenario.fault;

import dev.hilrig.math.Vec3;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultSpec;
import java.util.Random;

/** What the additive faults add, one sample after another. */
final class FaultWaveform {
    private final ActiveFault fault;
    private final Vec3 offset = new Vec3();
    private double nextSpikeS;
    private boolean spikeUnheard;

    FaultWaveform(ActiveFault fault) {
        this.fault = fault;
    }

    /** The same vector each time, rewritten. */
    Vec3 next() {
        FaultSpec spec = fault.spec;
        offset.set(spec.size().x(), spec.size().y(), spec.size().z());
        return switch (spec.kind()) {
            case RAMP -> offset.scale(Math.min(1, fault.ageS() / spec.get(FaultParameter.GROWTH_TIME)));
            case SPOOF -> offset.scale(fault.ageS());
            case SPIKE -> offset.scale(spikesNow() ? 1 : 0);
            case DISTURBANCE ->
                offset.scale(
                        (1 - StrictMath.cos(2 * Math.PI * fault.ageS() / spec.get(FaultParameter.GROWTH_TIME))) / 2);
            case NOISE, POOR_FIX -> scatter(fault.random);
            default -> offset;
        };
    }

    /** A sample of this fault's sensor has reached the bridge. */
    void heard() {
        spikeUnheard = false;
    }

    private boolean spikesNow() {
        double ageS = fault.ageS();
        if (ageS < nextSpikeS) {
            return spikeUnheard;
        }
        spikeUnheard = fault.spikesUntilHeard;
        nextSpikeS = (Math.floor(ageS / fault.spec.get(FaultParameter.SPIKE_PERIOD)) + 1)
                * fault.spec.get(FaultParameter.SPIKE_PERIOD);
        return true;
    }

    private Vec3 scatter(Random random) {
        return offset.set(
                offset.x * random.nextGaussian(), offset.y * random.nextGaussian(), offset.z * random.nextGaussian());
    }
}
