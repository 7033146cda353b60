package dev.hilrig.scenario.run;

import dev.hilrig.autopilot.Pilot;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.Hook;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.nav.Navigator;
import dev.hilrig.scenario.expect.Judge;
import dev.hilrig.scenario.expect.RunEnd;
import dev.hilrig.scenario.fault.FaultInjector;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.FaultResult;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.time.ScenarioClock;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.signal.Event;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.SignalSink;
import dev.hilrig.signal.SignalTap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Wires a bridge to a scenario's clock, faults, steps and judge. */
final class ScenarioRun implements Run, AutoCloseable {
    private static final long BRIDGE_TICK_US = 100_000;
    private static final double LONGEST_SETTLING_S = 10;
    private static final String WITHHELD =
            "the vehicle may be real and armed, so estimates made from faulted data are withheld";

    private final ScenarioSpec spec;
    private final RunOptions options;
    private final RunHooks rigging;
    private final ScenarioClock clock = new ScenarioClock();
    private final ArmedGuard guard = new ArmedGuard();
    private final StallMonitor stalls = new StallMonitor(System::nanoTime);
    private final List<FrameSink> listeners = new ArrayList<>();
    private final AtomicReference<@Nullable String> abortReason = new AtomicReference<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final boolean realTime;
    private final FaultInjector faults;
    private final StepSequencer steps;
    private final Judge judge;
    private final SignalRecording recording;
    private final SignalTap tap;
    private final TruthSelector watcher;
    private final Reference faultedTruth = new Reference();
    private final LatencyMeter latency;

    private @Nullable Bridge bridge;
    private @Nullable RunTlog tlog;
    private @Nullable List<FaultResult> faultResults;
    private boolean clockedUpstream;
    private boolean withheld;
    private long nowUs;
    private long nextBridgeTickUs;
    private double endS;
    private volatile boolean finished;

    ScenarioRun(ScenarioSpec spec, RunOptions options, RunHooks rigging) {
        this.spec = spec;
        this.options = options;
        this.rigging = rigging;
        realTime = !spec.source().isRepeatable();
        Timeline timeline = new Timeline(spec.steps(), spec.faults());
        faults = new FaultInjector(spec.faults(), timeline, clock, options.seed());
        judge = new Judge(spec.expectations(), timeline, realTime ? stalls : null);
        double plannedS = spec.steps().isEmpty() ? Double.POSITIVE_INFINITY : spec.shortestDurationS();
        recording = new SignalRecording(Math.min(LONGEST_SETTLING_S, plannedS / 4));
        SignalSink sinks = judge.andThen(recording);
        SignalSink extra = rigging.signals();
        tap = new SignalTap(spec.against(), clock, extra == null ? sinks : sinks.andThen(extra));
        watcher = new TruthSelector(tap);
        latency = new LatencyMeter(seconds -> tap.put(Signal.LATENCY, seconds));
        steps = new StepSequencer(this, spec.steps(), timeline, tap::restAnew);
    }

    @Override
    public ScenarioSpec spec() {
        return spec;
    }

    @Override
    public RunOptions options() {
        return options;
    }

    @Override
    public void open(Vehicle vehicle, FrameSink toVehicle, DropCounters drops, double linkBytesPerSecond) {
        if (vehicle != Vehicle.UNKNOWN) {
            guard.simulated();
            // Not for a real autopilot, whose own estimator takes every sample.
            faults.holdSpikesUntilHeard();
        }
        Filter filter = rigging.filter() == null
                ? Filters.create(spec.filter())
                : rigging.filter().get();
        BridgeSettings settings = BridgeSettings.DEFAULT
                .withRateHz(spec.rateHz())
                .withLinkBytesPerSecond(linkBytesPerSecond)
                .withTruthRequested(true);
        bridge = new Bridge(settings, new Navigator(filter, spec.tuning()), toVehicle, drops);
        bridge.hooks().inbound.add(this::beforeFaults);
        bridge.hooks().samples.add(this::clockFromSamples);
        faults.install(bridge.hooks(), drops);
        bridge.hooks().samples.add(this::countFixes);
        if (options.tlog() != null) {
            tlog = new RunTlog(options.tlog());
            bridge.addObserver(tlog);
        }
        rigging.onOpen().accept(this);
        bridge.hooks().outbound.add(this::guarded);
    }

    @Override
    public Bridge bridge() {
        return Objects.requireNonNull(bridge, "the run is not open");
    }

    @Override
    public double timeS() {
        return clock.getAsDouble();
    }

    @Override
    public void simulated() {
        guard.simulated();
    }

    @Override
    public void notice(String text) {
        recording.happened(new Event(Math.max(0, timeS()), Event.Speaker.RIG, text));
    }

    @Override
    public void observe(BridgeObserver observer) {
        bridge().addObserver(observer);
    }

    @Override
    public void listen(FrameSink listener) {
        listeners.add(listener);
    }

    @Override
    public void fly(Pilot pilot) {
        steps.fly(pilot);
    }

    @Override
    public SampleSink sensorFaultsBefore(SampleSink next) {
        clockedUpstream = true;
        SampleSink faulted = faults.sensorsBefore(next);
        return sample -> {
            if (sample instanceof ImuSample) {
                clock.stamp(nowUs, sample.timeUs);
            }
            faulted.accept(sample);
        };
    }

    @Override
    public void delegate(FaultSpec fault, DelegatedFault handler) {
        faults.delegate(fault, handler);
    }

    @Override
    public void start() {
        clock.start();
        if (realTime) {
            stalls.start();
            bridge().addObserver(latency);
        }
        bridge().addObserver(watcher);
        bridge().addObserver(judge);
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        if (realTime) {
            latency.frameArrived(hostUs);
        }
        bridge().accept(hostUs, frame);
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        if (clock.isStarted() && !finished) {
            watcher.exact(hostUs, faults.withInjectedBiases(faultedTruth.set(reference)));
        }
    }

    @Override
    public void tick(long hostUs) {
        nowUs = hostUs;
        faults.tick(hostUs);
        // A log's own clock may run backwards.
        if (hostUs >= nextBridgeTickUs || hostUs < nextBridgeTickUs - BRIDGE_TICK_US) {
            nextBridgeTickUs = hostUs + BRIDGE_TICK_US;
            bridge().tick(hostUs);
        }
        if (clock.isStarted() && !finished) {
            tap.tick();
            if (abortReason.get() == null) {
                steps.advance(timeS());
            }
            if (steps.areDone() || abortReason.get() != null) {
                finish();
            }
        }
        guard.follow(hostUs, steps.current());
    }

    @Override
    public boolean isDone() {
        return finished || abortReason.get() != null;
    }

    @Override
    public void abort(String reason) {
        abortReason.compareAndSet(null, reason);
    }

    @Override
    public void warn(String problem) {
        warnings.add(problem);
    }

    /** Asked once, when the source has returned. */
    RunResult result() {
        List<FaultResult> touched = finish();
        StepSpec unfinished = steps.current();
        if (!clock.isTicking()) {
            abort("no IMU sample came" + (bridge == null ? "" : "; still waiting for " + bridge.waitingFor()));
        } else if (unfinished != null) {
            abort(String.format(
                    Locale.ROOT,
                    "%s: the source ended at %.1f s, before %s did",
                    unfinished.location().brief(),
                    endS,
                    unfinished.name()));
        }
        String aborted = abortReason.get();
        List<String> problems = new ArrayList<>();
        if (aborted != null) {
            problems.add(aborted);
        } else {
            touched.stream()
                    .filter(each -> each.touched() == 0)
                    .forEach(each -> problems.add(each.fault().location().brief() + ": the fault "
                            + each.fault().name() + " touched nothing, so the run does not test what it says"));
        }
        problems.addAll(warnings);
        List<ExpectationResult> judged = judge.conclude(new RunEnd(endS, aborted == null, spec.against()));
        return new RunResult(spec, options.seed(), endS, problems, judged, touched, recording);
    }

    @Override
    public void close() {
        stalls.close();
        if (tlog != null) {
            tlog.close();
        }
    }

    private List<FaultResult> finish() {
        if (faultResults == null) {
            endS = Math.max(0, timeS());
            faultResults = faults.finish();
            if (bridge != null) {
                bridge.removeObserver(watcher);
                bridge.removeObserver(latency);
            }
            finished = true;
        }
        return faultResults;
    }

    private Hook.Stage<Frame> beforeFaults(Hook.Stage<Frame> next) {
        dev.hilrig.bridge.Vehicle vehicle = bridge().vehicle();
        return (hostUs, frame) -> {
            if (!vehicle.known() || vehicle.sent(frame)) {
                guard.hear(hostUs, frame);
                if (!clockedUpstream) {
                    clock.frame(hostUs, frame, bridge().sensors().imuMessage());
                }
            }
            for (int i = 0; i < listeners.size(); i++) {
                listeners.get(i).accept(hostUs, frame);
            }
            next.accept(hostUs, frame);
        };
    }

    /** An autopilot's own log holds samples and no frames. */
    private Hook.Stage<Sample> clockFromSamples(Hook.Stage<Sample> next) {
        return (hostUs, sample) -> {
            if (!clockedUpstream && !clock.followsFrames() && sample instanceof ImuSample) {
                clock.stamp(hostUs, sample.timeUs);
            }
            next.accept(hostUs, sample);
        };
    }

    private Hook.Stage<Sample> countFixes(Hook.Stage<Sample> next) {
        return (hostUs, sample) -> {
            if (sample instanceof GpsSample gps) {
                judge.gpsReport(gps.fixType >= 2);
            }
            next.accept(hostUs, sample);
        };
    }

    private Hook.Stage<Frame> guarded(Hook.Stage<Frame> next) {
        return (hostUs, frame) -> {
            if (!guard.withholds(hostUs, frame) || timeS() < faults.firstStartS()) {
                next.accept(hostUs, frame);
            } else if (!withheld && !finished) {
                withheld = true;
                notice(WITHHELD);
                if (ArmedGuard.spoils(spec)) {
                    warn(String.format(
                            Locale.ROOT, "%s from %.1f s, and the scenario depends on them", WITHHELD, timeS()));
                }
            }
        };
    }
}
