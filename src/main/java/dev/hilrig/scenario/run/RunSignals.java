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
    private final CrashDetector crashes;

    RunSignals(ScenarioSpec spec, Timeline timeline, DoubleSupplier clockS, @Nullable SignalSink extra) {
        crashes = new CrashDetector(spec.source().hasLevelGround());
        realTime = !spec.source().isRepeatable();
        judge = new Judge(spec.expectations(), timeline, realTime ? stalls : null);
        // How long the run lasts is known beforehand only if every step is timed.
        boolean timed = !spec.steps().isEmpty()
                && spec.steps().stream().allMatch(step -> step.durationS().isPresent());
        recording = new SignalRecording(
                timed ? Math.min(LONGEST_SETTLING_S, spec.shortestDurationS() / 4) : LONGEST_SETTLING_S);
        SignalSink sinks = judge.andThen(recording);
        tap = new SignalTap(spec.against(), clockS, extra == null ? sinks : sinks.andThen(extra));
        truthSelector = new TruthSelector(tap, this::watchForCrash);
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

    CrashDetector crashes() {
        return crashes;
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

    private void watchForCrash(Reference truth) {
        crashes.accept(truth);
        tap.put(Signals.CRASHED, crashes.crash() == null ? 0 : 1);
    }
}
