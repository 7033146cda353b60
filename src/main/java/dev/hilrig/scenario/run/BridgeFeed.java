package dev.hilrig.scenario.run;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.Hook;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.log.LogSink;
import dev.hilrig.log.LogSinks;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.inbound.StatusTexts;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.rinex.RinexFeed;
import dev.hilrig.rinex.RinexFiles;
import dev.hilrig.scenario.audit.ClosedLoop;
import dev.hilrig.scenario.audit.RangeCoverage;
import dev.hilrig.scenario.estimator.EstimatorUnderTest;
import dev.hilrig.scenario.fault.FaultInjector;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.time.ScenarioClock;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Severity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes a source's data through the faults to the bridge, and moves the scenario's clock and steps on with it. */
final class BridgeFeed implements RunFeed {
    private static final long BRIDGE_TICK_US = 100_000;

    private final Bridge bridge;

    private final ScenarioClock clock;
    private final FaultInjector faults;
    private final StepSequencer steps;
    private final RunSignals signals;
    private final RunJournal journal;
    private final OutputGate gate;
    private final ClosedLoop loop;
    private final boolean crashAllowed;
    private final StatusTexts texts = new StatusTexts(this::vehicleSaid);
    private final Reference faultedTruth = new Reference();
    private final Heartbeat heartbeat = new Heartbeat();
    private @Nullable EstimatorUnderTest estimator;
    private @Nullable RangeCoverage rangeCoverage;
    private LogSink input;
    private long nowUs;
    private long nextBridgeTickUs;
    private double endS;
    private volatile boolean finished;

    BridgeFeed(
            Bridge bridge,
            ScenarioClock clock,
            FaultInjector faults,
            StepSequencer steps,
            RunSignals signals,
            RunJournal journal,
            OutputGate gate,
            ClosedLoop loop,
            boolean crashAllowed) {
        this.loop = loop;
        this.crashAllowed = crashAllowed;
        this.bridge = bridge;
        this.clock = clock;
        this.faults = faults;
        this.steps = steps;
        this.signals = signals;
        this.journal = journal;
        this.gate = gate;
        input = new LogSinks(List.of(bridge, signals.vehicle().onboardLog()));
        bridge.addObserver(new BridgeObserver() {
            @Override
            public void frameOut(long hostUs, Frame frame) {
                signals.vehicle().fromOthers(frame);
            }
        });
        faults.onUpstreamImu(stampUs -> clock.stamp(nowUs, stampUs));
        bridge.hooks().inbound.add(this::beforeFaults);
        bridge.hooks().samples.add(this::clockFromSamples);
        faults.install(bridge.hooks(), bridge.drops());
        bridge.hooks().samples.add(this::countFixes);
    }

    @Override
    public LogSink input() {
        return input;
    }

    @Override
    public void truth(long hostUs, Reference truth) {
        if (clock.isStarted() && !finished) {
            signals.exactTruth(hostUs, faults.withInjectedBiases(faultedTruth.set(truth)));
        }
    }

    @Override
    public void pilotSent(long hostUs, Frame frame) {
        bridge.witness(hostUs, frame);
    }

    @Override
    public void eventText(String text) {
        if (!finished) {
            signals.vehicle().eventText(text);
        }
    }

    @Override
    public RinexFeed addRanges(RinexFiles files) {
        RangeCoverage coverage = new RangeCoverage();
        rangeCoverage = coverage;
        bridge.hooks().samples.addFirst(next -> (hostUs, sample) -> {
            if (sample instanceof RawGnssSample) {
                coverage.epoch(timeS());
            }
            next.accept(hostUs, sample);
        });
        return new RinexFeed(files, bridge);
    }

    /** Null without RINEX files. */
    @Nullable
    RangeCoverage rangeCoverage() {
        return rangeCoverage;
    }

    @Override
    public void start() {
        clock.start();
        signals.startWatching(bridge);
        bridge.addObserver(new BridgeObserver() {
            @Override
            public void vehicleText(long hostUs, Severity severity, String text) {
                // An on-board log has no frames. Other texts are read before the link's faults can lose them.
                if (!bridge.vehicle().known()) {
                    vehicleSaid(hostUs, severity, text);
                }
            }
        });
    }

    @Override
    public void tick(long hostUs) {
        nowUs = hostUs;
        faults.tick(hostUs);
        // A log's own clock may run backwards.
        if (hostUs >= nextBridgeTickUs || hostUs < nextBridgeTickUs - BRIDGE_TICK_US) {
            nextBridgeTickUs = hostUs + BRIDGE_TICK_US;
            bridge.tick(hostUs);
        }
        if (estimator != null) {
            estimator.tick(hostUs);
        }
        if (clock.isStarted() && !finished) {
            signals.tap().tick();
            if (loop.matters() && steps.steersByOdometry()) {
                loop.closedAt(timeS());
            }
            if (journal.abortReason() == null && !crashedUnexpectedly()) {
                steps.advance(timeS());
            }
            if (steps.areDone() || steps.checkFailed() || journal.abortReason() != null || crashedUnexpectedly()) {
                finish();
            }
        }
        gate.tick(hostUs, steps.current());
    }

    @Override
    public double timeS() {
        return clock.getAsDouble();
    }

    @Override
    public boolean isDone() {
        return finished || journal.abortReason() != null;
    }

    @Override
    public Vehicle vehicle() {
        return bridge.vehicle();
    }

    @Override
    public String waitingFor() {
        return bridge.waitingFor();
    }

    void waitFor(EstimatorUnderTest value) {
        estimator = value;
        input = new LogSinks(List.of(input, value.onboardLog()));
    }

    /** Stops the faults and the judging. Frames still pass, so that the vehicle can be put back as it was. */
    void finish() {
        if (!finished) {
            endS = Math.max(0, timeS());
            if (estimator != null && journal.abortReason() == null && clock.isTicking()) {
                estimator.conclude();
            }
            if (journal.abortReason() == null && !steps.checkFailed() && !crashedUnexpectedly()) {
                signals.tap().endBoot();
            }
            faults.finish();
            signals.stopWatching(bridge);
            gate.runEnded();
            finished = true;
        }
    }

    boolean crashedUnexpectedly() {
        return !crashAllowed && signals.crashes().crash() != null;
    }

    double endS() {
        return endS;
    }

    private Hook.Stage<Frame> beforeFaults(Hook.Stage<Frame> next) {
        Vehicle vehicle = bridge.vehicle();
        return (hostUs, frame) -> {
            signals.frameArrived(hostUs);
            if (!vehicle.known() || vehicle.sent(frame)) {
                gate.hear(hostUs, frame);
                signals.crashes().hear(frame);
                if (frame.messageId() == StatusTexts.ID) {
                    texts.accept(hostUs, frame);
                }
                if (!faults.actUpstream()) {
                    clock.frame(hostUs, frame, bridge.sensors().imuMessage());
                }
            }
            if (vehicle.known() ? vehicle.sent(frame) : isVehiclesHeartbeat(frame)) {
                signals.vehicle().fromVehicle(frame);
                // An autopilot that only seems to reboot would seem to be ready at once.
                if (clock.isStarted() && !finished && !faults.rewritesStamps()) {
                    signals.tap().fromVehicle(hostUs, frame);
                }
            } else {
                signals.vehicle().fromOthers(frame);
            }
            next.accept(hostUs, frame);
        };
    }

    private boolean isVehiclesHeartbeat(Frame frame) {
        if (frame.messageId() != Heartbeat.ID) {
            return false;
        }
        heartbeat.decode(frame);
        return Vehicle.isVehicle(heartbeat);
    }

    /** An autopilot's own log holds samples and no frames. */
    private Hook.Stage<Sample> clockFromSamples(Hook.Stage<Sample> next) {
        return (hostUs, sample) -> {
            if (!faults.actUpstream() && !clock.followsFrames() && sample instanceof ImuSample) {
                clock.stamp(hostUs, sample.timeUs);
            }
            next.accept(hostUs, sample);
        };
    }

    private Hook.Stage<Sample> countFixes(Hook.Stage<Sample> next) {
        return (hostUs, sample) -> {
            if (sample instanceof GpsSample gps) {
                signals.judge().gpsReport(gps.fixType >= 2);
            }
            next.accept(hostUs, sample);
        };
    }

    private void vehicleSaid(long hostUs, Severity severity, String text) {
        if (!finished) {
            journal.vehicleSaid(severity, text);
            signals.vehicle().text(text);
        }
    }
}
