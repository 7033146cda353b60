package dev.hilrig.replay;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.Origin;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.log.LogSink;
import dev.hilrig.math.Geodetic;
import dev.hilrig.mavlink.inbound.VisionDecoder;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.replay.FlightSummary.FilterResult;
import dev.hilrig.replay.FlightSummary.Measurements;
import dev.hilrig.replay.comparison.AutopilotComparison;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.Event;
import dev.hilrig.signal.ImuPauses;
import dev.hilrig.signal.ReportedVibration;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.SignalSink;
import dev.hilrig.signal.SignalTap;
import dev.hilrig.signal.Signals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Watches one core through a replay or a live run, in constant memory, and sums it up. */
public final class FlightMonitor {
    /** Comparisons leave out the time in which a filter converges. */
    private static final double SETTLE_S = 20;

    private final Bridge bridge;
    private final SignalRecording signals = new SignalRecording(SETTLE_S);
    private final SignalTap tap;
    private final AutopilotComparison comparison;
    private final ReportedVibration vibration;
    private final ImuPauses pauses = new ImuPauses();
    private final long[] samples = new long[Sensor.values().length];
    private final long[][] outcomes = new long[Aid.values().length][Outcome.values().length];
    private long estimates;
    private long withPosition;

    /** Starts watching. */
    public FlightMonitor(Bridge bridge) {
        this(bridge, null);
    }

    /** {@code extra} also gets its signals. */
    FlightMonitor(Bridge bridge, @Nullable SignalSink extra) {
        tap = new SignalTap(ErrorReference.TRUTH, extra == null ? signals : signals.andThen(extra));
        this.bridge = bridge;
        bridge.addObserver(tap);
        bridge.addObserver(new SampleCounter());
        comparison = AutopilotComparison.watch(bridge, SETTLE_S);
        vibration = ReportedVibration.watch(bridge);
    }

    /** Sums up a live run. Call it on the core's thread, or once that has stopped. */
    public FlightResult result(String linkName) {
        return FlightResult.of(summary(FlightSummary.BRIDGE, linkName, null, "", List.of()), List.of(this));
    }

    /** Takes, on the core's thread, how long one estimate took from IMU in to ODOMETRY out. */
    public void latencyUs(long latencyUs) {
        tap.put(Signals.LATENCY, latencyUs / 1e6);
    }

    SignalRecording signals() {
        return signals;
    }

    Bridge bridge() {
        return bridge;
    }

    /** What must be given an on-board log's records. */
    List<LogSink> logSinks() {
        return List.of(bridge, vibration);
    }

    long count(Sensor sensor) {
        return samples[sensor.ordinal()];
    }

    FlightSummary summary(
            String kind,
            String source,
            FlightSummary.@Nullable LogFile log,
            String firmware,
            List<FlightMonitor> others) {
        FilterResult result = filterResult();
        Map<String, Long> sampleCounts = new LinkedHashMap<>();
        for (Sensor sensor : Sensor.values()) {
            sampleCounts.put(key(sensor), count(sensor));
        }
        Map<String, Long> dropped = new LinkedHashMap<>();
        bridge.drops().nonZero().forEach((reason, count) -> dropped.put(reason.key(), count));
        return new FlightSummary(
                FlightSummary.FORMAT_VERSION,
                kind,
                source,
                log,
                vehicle(firmware),
                signals.durationS(),
                sampleCounts,
                dropped,
                origin(),
                vision(),
                ErrorStatistics.autopilotWithTruth(signals),
                result,
                others.stream().map(FlightMonitor::filterResult).toList(),
                signals.events().stream()
                        .filter(event -> event.kind() == Event.Speaker.RIG)
                        .map(event -> String.format(Locale.ROOT, "%.1f s: %s", event.timeS(), event.text()))
                        .toList());
    }

    private FlightSummary.VehicleFacts vehicle(String firmware) {
        Vehicle vehicle = bridge.vehicle();
        double rateHz = pauses.rateHz();
        if (!vehicle.known()) {
            return new FlightSummary.VehicleFacts(null, firmware, null, null, rateHz, vehicle.reboots());
        }
        return new FlightSummary.VehicleFacts(
                vehicle.systemId(),
                vehicle.autopilot().label(),
                vehicle.speaksVersion2() ? 2 : 1,
                bridge.sensors().imuMessage(),
                rateHz,
                vehicle.reboots());
    }

    private FlightSummary.@Nullable OriginFacts origin() {
        Geodetic place = bridge.origin().place();
        Origin.OriginSource source = bridge.origin().source();
        return source == Origin.OriginSource.NONE
                ? null
                : new FlightSummary.OriginFacts(place.latDeg(), place.lonDeg(), place.altM, key(source));
    }

    private @Nullable String vision() {
        VisionDecoder vision = bridge.vision();
        return vision == null || vision.description().isEmpty() ? null : vision.description();
    }

    private FilterResult filterResult() {
        tap.tick();
        Map<String, Measurements> sensors = new LinkedHashMap<>();
        for (Aid aid : Aid.values()) {
            Measurements measurements = measurements(outcomes[aid.ordinal()]);
            if (measurements.fused() + measurements.unused() > 0
                    || !measurements.rejected().isEmpty()) {
                sensors.put(key(aid), measurements);
            }
        }
        String waitingFor = waitingFor();
        ErrorStatistics againstAutopilot = ErrorStatistics.withAutopilot(signals);
        AutopilotComparison.Compared compared = comparison.outcome();
        return new FilterResult(
                bridge.navigator().filterName(),
                estimates,
                withPosition,
                bridge.estimate().resetCount,
                waitingFor.isEmpty() ? null : waitingFor,
                SETTLE_S,
                ErrorStatistics.withTruth(signals),
                againstAutopilot,
                againstAutopilot == null ? null : compared.aligned(),
                sensors,
                findings(compared).stream()
                        .map(found -> new FlightSummary.FilterFinding(
                                key(found.topic()), found.warning(), found.value(), found.topic().unit, found.text()))
                        .toList());
    }

    private List<NavigatorFinding> findings(AutopilotComparison.Compared compared) {
        List<NavigatorFinding> findings =
                new ArrayList<>(vibration.addedTo(bridge.navigator().findings()));
        if (pauses.count() > 0) {
            String text = "The IMU's samples pause " + pauses.description() + ", which their rate leaves out.";
            findings.add(new NavigatorFinding(FindingTopic.IMU_PAUSES, false, pauses.pausedS(), text));
        }
        findings.addAll(compared.findings());
        return findings;
    }

    /** Every flight ends with the vehicle falling silent, so that alone is not reported. */
    private String waitingFor() {
        Vehicle vehicle = bridge.vehicle();
        if (vehicle.imuStopped()) {
            return String.format(
                    Locale.ROOT,
                    "IMU messages, which stopped %.0f s before the vehicle's others",
                    vehicle.imuSilenceS());
        }
        return vehicle.clockKnown() ? bridge.navigator().waitingFor() : bridge.waitingFor();
    }

    private static Measurements measurements(long[] counts) {
        Map<String, Long> rejected = new LinkedHashMap<>();
        for (Outcome outcome : Outcome.values()) {
            if (outcome != Outcome.FUSED && outcome != Outcome.UNUSED && counts[outcome.ordinal()] > 0) {
                rejected.put(key(outcome), counts[outcome.ordinal()]);
            }
        }
        return new Measurements(counts[Outcome.FUSED.ordinal()], counts[Outcome.UNUSED.ordinal()], rejected);
    }

    static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private final class SampleCounter implements BridgeObserver {
        @Override
        public void sample(long hostUs, Sample sample) {
            samples[sample.sensor().ordinal()]++;
            if (sample instanceof ImuSample) {
                pauses.add(sample.timeUs);
            }
        }

        @Override
        public void rebooted(long hostUs) {
            pauses.rebooted();
        }

        @Override
        public void estimate(long hostUs, Estimate estimate) {
            estimates++;
            withPosition += estimate.positionValid ? 1 : 0;
        }

        @Override
        public void aided(long hostUs, AidStatus status) {
            outcomes[status.aid.ordinal()][status.outcome.ordinal()]++;
        }
    }
}
