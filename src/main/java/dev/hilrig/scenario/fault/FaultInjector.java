package dev.hilrig.scenario.fault;

import dev.hilrig.bridge.Hook;
import dev.hilrig.bridge.Hooks;
import dev.hilrig.bridge.LocalEstimate;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.FaultRouting;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.result.FaultResult;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** All the faults of one run, and where each is put. Data meets them in the order in which they were written. */
public final class FaultInjector implements FaultRouting {
    private final DoubleSupplier clock;
    private final List<ActiveFault> faults = new ArrayList<>();
    private final List<LinkFault> onLinks = new ArrayList<>();
    private final List<Delegation> delegations = new ArrayList<>();
    private List<ActiveFault> heldSpikes = List.of();
    private boolean sensorsUpstream;
    private LongConsumer upstreamImu = stampUs -> {};
    private @Nullable List<FaultResult> finalResults;

    public FaultInjector(List<FaultSpec> specs, Timeline timeline, DoubleSupplier clock, long seed) {
        this.clock = clock;
        specs.forEach(spec -> faults.add(new ActiveFault(spec, timeline.resolve(spec.window()), clock, seed, faults)));
    }

    @Override
    public void delegate(FaultSpec spec, DelegatedFault handler) {
        ActiveFault fault = faults.stream()
                .filter(each -> each.spec.equals(spec))
                .findFirst()
                .orElseThrow();
        fault.delegated = true;
        delegations.add(new Delegation(fault, handler));
    }

    @Override
    public SampleSink sensorFaultsBefore(SampleSink next) {
        sensorsUpstream = true;
        SampleSink faulted = sensorChain(next);
        return sample -> {
            if (sample instanceof ImuSample) {
                upstreamImu.accept(sample.timeUs);
            }
            faulted.accept(sample);
        };
    }

    @Override
    public FrameSink linkFaultsBefore(FaultTarget link, FrameSink next) {
        FrameSink chain = next;
        for (int i = faults.size() - 1; i >= 0; i--) {
            if (faults.get(i).spec.target() == link) {
                LinkFault stage = new LinkFault(faults.get(i), new DropCounters(), chain);
                onLinks.add(stage);
                chain = stage;
            }
        }
        return chain;
    }

    /** Whether the source applies the sensor faults, so that the frames that it sends already hold them. */
    public boolean actUpstream() {
        return sensorsUpstream;
    }

    /** Whether a fault has begun on this sensor inside the vehicle, where a change to a spare sensor would hide it. */
    public boolean hasBrokenUpstream(Sensor sensor) {
        for (int i = 0; i < faults.size(); i++) {
            ActiveFault fault = faults.get(i);
            FaultTarget target = fault.spec.target();
            if (target.place() == FaultPlace.SENSOR
                    && target.sensor() == sensor
                    && (sensorsUpstream || fault.delegated)
                    && fault.hasStarted()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a fault rewrites the vehicle's stamps at any time of the run, so that they do not tell its time from boot. */
    public boolean rewritesStamps() {
        for (int i = 0; i < faults.size(); i++) {
            if (faults.get(i).spec.target() == FaultTarget.AUTOPILOT && !faults.get(i).delegated) {
                return true;
            }
        }
        return false;
    }

    /** Gives {@code listener} each IMU stamp as it is before the faults that act upstream. */
    public void onUpstreamImu(LongConsumer listener) {
        upstreamImu = listener;
    }

    /** For a flight controller that sends only each sensor's newest sample, and so could skip the one with the spike. */
    public void holdSpikesUntilHeard() {
        heldSpikes = faults.stream()
                .filter(fault -> fault.spec.kind() == FaultKind.SPIKE
                        && fault.spec.target().place() == FaultPlace.SENSOR)
                // A companion sends every pose.
                .filter(fault -> fault.spec.target() != FaultTarget.VISION)
                .toList();
        heldSpikes.forEach(fault -> fault.spikesUntilHeard = true);
    }

    /** Puts the faults into a bridge, behind the stages that it already has. */
    public void install(Hooks hooks, DropCounters drops) {
        hooks.samples.add(SensorsInBridge::new);
        for (ActiveFault fault : faults) {
            FaultTarget target = fault.spec.target();
            if (target == FaultTarget.INBOUND || target == FaultTarget.BOTH) {
                addToLink(hooks.inbound, fault, drops);
            }
            if (target == FaultTarget.OUTBOUND || target == FaultTarget.BOTH) {
                addToLink(hooks.outbound, fault, new DropCounters());
            }
            if (target == FaultTarget.AUTOPILOT) {
                hooks.inbound.add(next -> new ClockFault(fault, next::accept)::accept);
            }
            if (target == FaultTarget.ODOMETRY) {
                hooks.outgoing.add(next -> onOdometry(fault, next));
            }
        }
    }

    /** Moves on the frames that are due, and starts and ends the delegated faults. */
    public void tick(long hostUs) {
        for (int i = 0; i < onLinks.size(); i++) {
            onLinks.get(i).release(hostUs);
        }
        for (int i = 0; i < delegations.size(); i++) {
            delegations.get(i).follow(clock.getAsDouble());
        }
    }

    /** Adds to the truth's biases what bias and ramp faults add to the sensors: a filter is right to learn that too. */
    public Reference withInjectedBiases(Reference truth) {
        for (int i = 0; i < faults.size(); i++) {
            ActiveFault fault = faults.get(i);
            if ((fault.spec.kind() == FaultKind.BIAS || fault.spec.kind() == FaultKind.RAMP) && fault.isOn()) {
                switch (fault.spec.target()) {
                    case GYRO -> truth.gyroBiasRadS.add(fault.waveform.next());
                    case ACCELEROMETER -> truth.accelBiasMS2.add(fault.waveform.next());
                    case MAGNETOMETER -> truth.magBiasGauss.add(fault.waveform.next());
                    default -> {}
                }
            }
        }
        return truth;
    }

    /** When the first fault starts, as far as that is known. */
    public double firstStartS() {
        double firstS = Double.POSITIVE_INFINITY;
        for (int i = 0; i < faults.size(); i++) {
            firstS = Math.min(firstS, faults.get(i).interval.startS());
        }
        return firstS;
    }

    /** Ends every fault. What each touched until the first call is what counts. */
    public List<FaultResult> finish() {
        if (finalResults != null) {
            return finalResults;
        }
        double nowS = clock.getAsDouble();
        List<FaultResult> results = new ArrayList<>();
        for (ActiveFault fault : faults) {
            long touched = fault.touched()
                    + delegations.stream()
                            .filter(each -> each.fault == fault)
                            .mapToLong(Delegation::finish)
                            .sum();
            boolean started = fault.hasStarted();
            double fromS = started ? fault.interval.startS() : Double.NaN;
            double toS = started ? Math.min(nowS, fault.interval.endS()) : Double.NaN;
            if (touched == 0) {
                fault.arrival.explainSilence((fromS + toS) / 2);
            }
            results.add(new FaultResult(fault.spec, fromS, toS, touched, fault.arrival.result()));
            fault.over = true;
        }
        finalResults = results;
        return results;
    }

    private SampleSink sensorChain(SampleSink end) {
        SampleSink chain = end;
        for (int i = faults.size() - 1; i >= 0; i--) {
            ActiveFault fault = faults.get(i);
            if (fault.spec.target().place() == FaultPlace.SENSOR) {
                chain = sensorStage(fault, chain);
            }
        }
        return chain;
    }

    private static SampleSink sensorStage(ActiveFault fault, SampleSink next) {
        if (VisionFault.KINDS.contains(fault.spec.kind())) {
            return new VisionFault(fault, next);
        }
        return fault.spec.kind() == FaultKind.DELAY ? new SensorDelay(fault, next) : new SensorFault(fault, next);
    }

    private void addToLink(Hook<Frame> hook, ActiveFault fault, DropCounters drops) {
        hook.add(next -> {
            FrameSink onward = next::accept;
            LinkFault stage = new LinkFault(fault, drops, onward);
            onLinks.add(stage);
            return stage::accept;
        });
    }

    private static Hook.Stage<LocalEstimate> onOdometry(ActiveFault fault, Hook.Stage<LocalEstimate> next) {
        return (hostUs, estimate) -> {
            if (!fault.isOn()) {
                next.accept(hostUs, estimate);
            } else if (fault.spec.kind() == FaultKind.DROPOUT) {
                fault.touch();
            } else {
                Vec3 offsetM = fault.waveform.next();
                if (offsetM.norm() > 0 && estimate.positionM.isFinite()) {
                    estimate.positionM.add(offsetM);
                    fault.touch();
                }
                next.accept(hostUs, estimate);
            }
        };
    }

    private final class SensorsInBridge implements Hook.Stage<Sample> {
        private final Hook.Stage<Sample> next;
        private final SampleSink chain;
        private long arrivalUs;

        SensorsInBridge(Hook.Stage<Sample> next) {
            this.next = next;
            chain = sensorChain(sample -> next.accept(arrivalUs, sample));
        }

        @Override
        public void accept(long hostUs, Sample sample) {
            for (int i = 0; i < heldSpikes.size(); i++) {
                if (heldSpikes.get(i).spec.target().sensor() == sample.sensor()) {
                    heldSpikes.get(i).waveform.heard();
                }
            }
            if (sensorsUpstream) {
                next.accept(hostUs, sample);
            } else {
                arrivalUs = hostUs;
                chain.accept(sample);
            }
        }
    }

    private static final class Delegation {
        final ActiveFault fault;
        private final DelegatedFault handler;
        private boolean begun;
        private boolean ended;

        Delegation(ActiveFault fault, DelegatedFault handler) {
            this.fault = fault;
            this.handler = handler;
        }

        void follow(double nowS) {
            if (!begun && fault.hasStarted() && !fault.over) {
                begun = true;
                handler.begin();
            }
            // The tick that ends a fault is outside it, unless it is an instant.
            if (begun && !ended && (!fault.hasEnded() || fault.spec.kind() == FaultKind.CLOCK_JUMP)) {
                fault.arrival.acted(nowS);
            }
            if (fault.hasEnded()) {
                end();
            }
        }

        long finish() {
            end();
            return handler.touched();
        }

        private void end() {
            if (begun && !ended) {
                ended = true;
                handler.end();
            }
        }
    }
}
