package dev.hilrig.signal;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;

/** Pairs the autopilot's estimates with the filter's of the same time, as the signals of their differences do. */
public final class AutopilotPairs implements BridgeObserver {
    /** Takes each pair. A part that either lacks is NaN, and both are valid only during the call. */
    @FunctionalInterface
    public interface PairSink {
        /** {@code timeS} is that of the signals. {@code hasNorth} says whether the filter's yaw is from true north. */
        void paired(double timeS, Reference filter, boolean hasNorth, Reference autopilot);
    }

    private final VehicleTime time = new VehicleTime();
    private final StateHistory estimates = new StateHistory();
    private final TimeAligner aligner;

    public AutopilotPairs(PairSink sink) {
        aligner = new TimeAligner(
                estimates,
                (state, autopilot) -> sink.paired(time.getAsDouble(), state.value, state.yawKnown, autopilot));
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample) {
            time.imu(hostUs, sample.timeUs);
        }
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        estimates.add(estimate, false);
        aligner.catchUp();
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        if (reference.kind == Reference.Provenance.AUTOPILOT) {
            aligner.offer(reference);
        }
    }

    @Override
    public void rebooted(long hostUs) {
        estimates.clear();
        aligner.clear();
    }
}
