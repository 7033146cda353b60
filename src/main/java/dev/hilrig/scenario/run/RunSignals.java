package dev.hilrig.scenario.run;

import dev.hilrig.autopilot.WantedReports;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.scenario.expect.Judge;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.sensor.Reference;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.SignalSink;
import dev.hilrig.signal.SignalTap;
import dev.hilrig.signal.Signals;
import dev.hilrig.signal.vehicle.VehicleTap;
import java.util.List;
import java.util.function.Consumer;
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
    private final VehicleTap vehicle;
    private final WantedReports wanted;
    private Consumer<Reference> referenceListener = reference -> {};
    private boolean watching;

    RunSignals(ScenarioSpec spec, Timeline timeline, DoubleSupplier clockS, @Nullable SignalSink extra) {
        crashes = new CrashDetector(spec.source().hasLevelGround());
        realTime = spec.source().followsHostClock(spec);
        judge = new Judge(spec.expectations(), timeline, realTime ? stalls : null);
        // How long the run lasts is known beforehand only if every step is timed.
        boolean timed = !spec.steps().isEmpty()
                && spec.steps().stream().allMatch(step -> step.durationS().isPresent());
        recording = new SignalRecording(
                timed ? Math.min(LONGEST_SETTLING_S, spec.shortestDurationS() / 4) : LONGEST_SETTLING_S);
        SignalSink sinks = judge.andThen(recording);
        tap = new SignalTap(spec.against(), clockS, extra == null ? sinks : sinks.andThen(extra));
        vehicle = new VehicleTap(spec.signals(), spec.source().hasLevelGround(), clockS, this::putWhileWatching);
        wanted = VehicleTap.reportsFor(spec.signals(), spec.source().hasFirmware());
        truthSelector = new TruthSelector(tap, this::follow);
        latency = new LatencyMeter(seconds -> tap.put(Signals.LATENCY, seconds));
    }

    void startWatching(Bridge bridge) {
        watching = true;
        if (realTime) {
            stalls.start();
            bridge.addObserver(latency);
        }
        bridge.addObserver(truthSelector);
        bridge.addObserver(judge);
    }

    void stopWatching(Bridge bridge) {
        watching = false;
        LocalFrame map = tap.map();
        recording.describeVehicle(
                wanted.firmware() ? vehicle.firmware() : null, map == null ? List.of() : vehicle.plan(map));
        bridge.removeObserver(truthSelector);
        bridge.removeObserver(latency);
    }

    /** The link read a frame at {@code hostUs}, which is when its latency starts. */
    void frameArrived(long hostUs) {
        if (realTime) {
            latency.frameArrived(hostUs);
        }
    }

    /** Gives {@code listener} each reference that the signals are made from. */
    void onReference(Consumer<Reference> listener) {
        referenceListener = listener;
    }

    /** Times an ODOMETRY that went to the vehicle from another sender, as it would one of the bridge's. */
    void overheard(long hostUs, Frame odometry) {
        if (watching) {
            tap.frameOut(hostUs, odometry);
            if (realTime) {
                latency.frameOut(hostUs, odometry);
            }
        }
    }

    void exactTruth(long hostUs, Reference truth) {
        truthSelector.exact(hostUs, truth);
    }

    CrashDetector crashes() {
        return crashes;
    }

    WantedReports wanted() {
        return wanted;
    }

    VehicleTap vehicle() {
        return vehicle;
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

    /** The vehicle is followed from its first frame, which comes before the scenario starts. */
    private void putWhileWatching(Signal signal, double value) {
        if (watching) {
            tap.put(signal, value);
        }
    }

    private void follow(Reference reference) {
        referenceListener.accept(reference);
        vehicle.reference(reference);
        if (reference.kind == Reference.Provenance.TRUTH) {
            crashes.accept(reference);
            tap.put(Signals.CRASHED, crashes.crash() == null ? 0 : 1);
        }
    }
}
