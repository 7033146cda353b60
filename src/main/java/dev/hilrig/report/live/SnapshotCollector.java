package dev.hilrig.report.live;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.bridge.live.LiveBridge;
import dev.hilrig.bridge.live.LiveStatus;
import dev.hilrig.config.SafeText;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Severity;
import dev.hilrig.signal.AidSignalSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Collects the live page's figures. On the core's thread it only counts, and copies out a snapshot when asked. */
final class SnapshotCollector implements BridgeObserver {
    private static final int MESSAGES = 12;
    private static final long STALE_ESTIMATE_US = 1_000_000;

    /** A count, and its rate over the last whole period. */
    private static final class RateCounter {
        private static final long PERIOD_US = 1_000_000;

        long count;
        private long countBefore;
        private long beforeUs;
        private double rateHz = Double.NaN;

        double rateHz(long nowUs) {
            if (nowUs - beforeUs >= PERIOD_US) {
                rateHz =
                        beforeUs == 0 ? Double.NaN : 1e6 * (double) (count - countBefore) / (double) (nowUs - beforeUs);
                countBefore = count;
                beforeUs = nowUs;
            }
            return rateHz;
        }
    }

    private static final class Health {
        final RateCounter measurements = new RateCounter();
        Outcome outcome = Outcome.UNUSED;
        double testRatio;
        double peakTestRatio = Double.NaN;
        long refused;
        long heardUs;
    }

    private final RateCounter frames = new RateCounter();
    private final RateCounter bytes = new RateCounter();
    private final RateCounter imu = new RateCounter();
    private final RateCounter estimates = new RateCounter();
    private final Map<Aid, Health> health = new EnumMap<>(Aid.class);
    private final Deque<Snapshot.MessageView> messages = new ArrayDeque<>();
    private final Geodetic fix = new Geodetic();
    private long estimateStampUs;
    private long estimatedUs;

    @Override
    public void frameIn(long hostUs, Frame frame) {
        frames.count++;
        bytes.count += frame.length();
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample) {
            imu.count++;
        } else if (sample instanceof GpsSample gps && gps.fixType >= GpsSample.FIX_3D) {
            fix.set(gps.position);
        }
    }

    @Override
    public void aided(long hostUs, AidStatus status) {
        Health aid = health.computeIfAbsent(status.aid, unused -> new Health());
        aid.measurements.count++;
        aid.outcome = status.outcome;
        aid.testRatio =
                status.outcome == Outcome.FUSED || status.outcome == Outcome.GATED ? status.testRatio : Double.NaN;
        if (aid.testRatio > aid.peakTestRatio || Double.isNaN(aid.peakTestRatio)) {
            aid.peakTestRatio = aid.testRatio;
        }
        aid.refused += status.outcome == Outcome.FUSED || status.outcome == Outcome.UNUSED ? 0 : 1;
        aid.heardUs = hostUs;
    }

    @Override
    public void vehicleText(long hostUs, Severity severity, String text) {
        remember("vehicle", text);
    }

    @Override
    public void notice(long hostUs, String text) {
        remember("rig", text);
    }

    /** Call it from any thread but the core's. */
    Snapshot snapshot(LiveBridge live) {
        LiveStatus status = live.status();
        Map<String, Long> dropped = new LinkedHashMap<>();
        live.bridge().drops().nonZero().forEach((reason, count) -> dropped.put(reason.description(), count));
        return live.loop().call(() -> {
            Estimate estimate = live.bridge().estimate();
            Quat attitude = estimate.attitude;
            estimatedUs = estimate.timeUs == estimateStampUs ? estimatedUs : status.hostUs();
            estimateStampUs = estimate.timeUs;
            return new Snapshot(
                    status.hostUs() / 1e6,
                    status.vehicle(),
                    live.bridge().navigator().filterName(),
                    status.waitingFor(),
                    status.hostUs() - estimatedUs < STALE_ESTIMATE_US,
                    estimate.aligned
                            ? new Snapshot.AttitudeView(
                                    Math.toDegrees(attitude.rollRad()),
                                    Math.toDegrees(attitude.pitchRad()),
                                    Math.toDegrees(attitude.yawRad()),
                                    estimate.headingValid)
                            : null,
                    new Snapshot.Motion(
                            estimate.heightValid ? estimate.position.altM : Double.NaN,
                            estimate.positionValid ? estimate.velocityMS.norm() : Double.NaN,
                            status.horizontalSigmaM()),
                    sensors(status.hostUs()),
                    traffic(status, dropped),
                    List.copyOf(messages),
                    estimate.positionValid ? estimate.position.copy() : new Geodetic(),
                    fix.copy());
        });
    }

    private List<Snapshot.SensorView> sensors(long nowUs) {
        List<Snapshot.SensorView> sensors = new ArrayList<>();
        health.forEach((aid, state) -> {
            boolean silent = nowUs - state.heardUs > Vehicle.SILENCE_US;
            // Rest and gravity are not sensors: they come and go with the motion.
            String quiet = aid == Aid.REST || aid == Aid.GRAVITY ? "unused" : "silent";
            sensors.add(new Snapshot.SensorView(
                    AidSignalSet.nameOf(aid),
                    silent
                            ? quiet
                            : state.outcome.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    state.measurements.rateHz(nowUs),
                    silent ? Double.NaN : state.testRatio,
                    state.peakTestRatio,
                    state.refused));
            state.peakTestRatio = Double.NaN;
        });
        return sensors;
    }

    private Snapshot.Traffic traffic(LiveStatus status, Map<String, Long> dropped) {
        long nowUs = status.hostUs();
        estimates.count = status.estimatesOut();
        double msPerUs = status.estimatesOut() == 0 ? Double.NaN : 1e-3;
        return new Snapshot.Traffic(
                frames.rateHz(nowUs),
                bytes.rateHz(nowUs),
                imu.rateHz(nowUs),
                estimates.rateHz(nowUs),
                msPerUs * (double) status.medianLatencyUs(),
                msPerUs * (double) status.p99LatencyUs(),
                dropped);
    }

    private void remember(String from, String text) {
        if (messages.size() == MESSAGES) {
            messages.remove();
        }
        messages.add(new Snapshot.MessageView(from, SafeText.forTerminal(text)));
    }
}
