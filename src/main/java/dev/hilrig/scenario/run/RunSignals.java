package dev.hilrig.scenario.run;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.scenario.expect.Judge;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.sensor.Reference;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.SignalSink;
import dev.hilrig.signal.SignalTap;
import dev.hilrig.signal.Signals;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Makes a run's signals from what its bridge does, and gives them to the judge and the recording. */
final class RunSignals implements AutoCloseable {
    private static final double LONGEST_SETTLING_S = 10;

    private final boolean realTime;
    private final StallMonitor stalls = new StallMonitor(System::nanoTime);
    private final Judge judge;
    private final SignalRecording recording;
    private final SignalTap tap;
    private final TruthSelector truthSelector;
    private final LatencyMeter latency;

    RunSignals(ScenarioSpec spec, Timeline timeline, DoubleSupplier clockS, @Nullable SignalSink extra) {
        realTime = !spec.source().isRepeatable();
        judge = new Judge(spec.expectations(), timeline, realTime ? stalls : null);
        double plannedS = spec.steps().isEmpty() ? Double.POSITIVE_INFINITY : spec.shortestDurationS();
        recording = new SignalRecording(Math.min(LONGEST_SETTLING_S, plannedS / 4));
        SignalSink sinks = judge.andThen(recording);
        tap = new SignalTap(spec.against(), clockS, extra == null ? sinks : sinks.andThen(extra));
        truthSelector = new TruthSelector(tap);
        latency = new LatencyMeter(seconds -> tap.put(Signals.LATENCY, seconds));
    }

    void startWatching(Bridge bridge) {
        if (realTime) {
            stalls.start();
            bridge.addObserver(latency);
        }
        bridge.addObserver(truthSelector);
        bridge.addObserver(judge);
    }

    void stopWatching(Bridge bridge) {
        bridge.removeObserver(truthSelector);
        bridge.removeObserver(latency);
    }

    /** The link read a frame at {@code hostUs}, which is when its latency starts. */
    void frameArrived(long hostUs) {
        if (realTime) {
            latency.frameArrived(hostUs);
        }
    }

    void exactTruth(long hostUs, Reference truth) {
        truthSelector.exact(hostUs, truth);
    }

    SignalTap tap() {
        return tap;
    }

    Judge judge() {
        return judge;
    }

    SignalRecording recording() {
        return recording;
    }

    @Override
    public void close() {
        stalls.close();
    }
}
