package dev.hilrig.rinex;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.Hook;
import dev.hilrig.config.InputException;
import dev.hilrig.math.Geodetic;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.rinex.ObservationReader.ObservedEpoch;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.Sample;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * Puts each epoch among a core's samples when the IMU's clock reaches its time. It stands before the sensor faults, so
 * that those of raw GNSS act on its ranges, and those of the fixes do not.
 */
public final class RinexFeed implements AutoCloseable {
    /** An older epoch is from before the log, or from a pause in it. */
    private static final long OLDEST_US = 1_000_000;

    private final RinexFiles files;
    private final Bridge bridge;
    private final RangeModel model;
    private final FixComparison fixes = new FixComparison();
    private final FixLag lag = new FixLag();
    private final ClockTie byFixes = new ClockTie();
    private final ClockTie bySystemTime = new ClockTie();
    private final RawGnssSample ranges = new RawGnssSample();
    private final Geodetic place = new Geodetic();
    private final LongSummaryStatistics logTimesNs = new LongSummaryStatistics();
    private final LongSummaryStatistics satellitesFed = new LongSummaryStatistics();
    private final CoveredTime logTime = new CoveredTime();
    private final CoveredTime fedTime = new CoveredTime();
    private EpochStream epochs;
    private boolean overlaps;

    /** Starts feeding, and adds its findings to the navigator's. */
    public RinexFeed(RinexFiles files, Bridge bridge) {
        this.files = files;
        this.bridge = bridge;
        model = new RangeModel(files.broadcasts);
        epochs = new EpochStream(files.observations);
        bridge.addObserver(new ClockWatch());
        bridge.hooks().samples.addFirst(next -> (hostUs, sample) -> pass(hostUs, sample, next));
        bridge.navigator().addFindings(this::findings);
    }

    /** Call it after the log. It throws an {@link InputException} that says why, if no range was fed. */
    public void checkFed() {
        if (satellitesFed.getCount() > 0) {
            return;
        }
        ObservedEpoch first = files.observations.get(0).first;
        long endNs = files.observations.get(files.observations.size() - 1).endNs();
        String cause;
        if (logTimesNs.getCount() == 0) {
            cause = "the log carries no date to tie these epochs to; that takes SYSTEM_TIME, or fixes with their time";
        } else if (!overlaps) {
            cause = "the observations and the log do not overlap: in GPS time, they run "
                    + GpsTime.span(first.timeNs(), endNs) + ", and the log "
                    + GpsTime.span(logTimesNs.getMin(), logTimesNs.getMax());
        } else if (!place.isFinite()) {
            cause = "the log has no GPS fix, and the ranges need one to start from";
        } else {
            cause = "no epoch within the log has enough healthy satellites with orbits in the sky of the log's fixes";
        }
        throw new InputException(first.where() + ": " + cause);
    }

    /** Whether the filter was given ranges, and took none. */
    public boolean wasIgnored() {
        return RinexFindings.ignoresRanges(bridge.navigator());
    }

    public List<NavigatorFinding> findings() {
        RinexFindings findings = new RinexFindings(files);
        if (satellitesFed.getCount() > 0) {
            findings.addCoverage(satellitesFed, fedTime.totalS(), logTime.totalS());
            findings.addSkipped();
            findings.addIonosphere(model.fit());
            findings.addSeaLevel(fixes);
            findings.addMismatch(fixes.isMostlyFar(), lag.lagS());
            findings.addUse(bridge.navigator());
        }
        return findings.toList();
    }

    private void pass(long hostUs, Sample sample, Hook.Stage<Sample> next) {
        if (sample instanceof GpsSample fix && fix.fixType >= GpsSample.FIX_3D && fix.position.isFinite()) {
            byFixes.add(fix.timeUs, fix.gpsTimeUs > 0 ? fix.gpsTimeUs : GpsTime.usOfUtc(fix.utcUs));
            fixes.add(fix);
            lag.addFix(fix.timeUs, fix.velocityMS);
            place.set(fix.position);
        }
        // A later stage may change the sample.
        long stampUs = sample.timeUs;
        next.accept(hostUs, sample);
        // The fixes' own time gives an epoch the stamp of its fix, and so the same delay.
        ClockTie tie = byFixes.isKnown() ? byFixes : bySystemTime;
        if (sample instanceof ImuSample && tie.isKnown()) {
            feedUpTo(hostUs, stampUs, tie.offsetUs(), next);
        }
    }

    private void feedUpTo(long hostUs, long stampUs, long offsetUs, Hook.Stage<Sample> next) {
        long nowNs = (stampUs + offsetUs) * 1000;
        logTimesNs.accept(nowNs);
        logTime.add(nowNs);
        if (nowNs < epochs.takenNs() - OLDEST_US * 1000) {
            // The log's date was wrong, and has been set back.
            epochs.close();
            epochs = new EpochStream(files.observations);
        }
        for (ObservedEpoch epoch = epochs.takeUpTo(nowNs); epoch != null; epoch = epochs.takeUpTo(nowNs)) {
            ranges.timeUs = epoch.timeNs() / 1000 - offsetUs;
            boolean current = stampUs - ranges.timeUs < OLDEST_US;
            overlaps |= current;
            if (current && place.isFinite() && correct(epoch)) {
                satellitesFed.accept(ranges.count);
                fedTime.add(epoch.timeNs());
                next.accept(hostUs, ranges);
            }
        }
    }

    /** Returns whether there are ranges to feed. */
    private boolean correct(ObservedEpoch epoch) {
        model.correct(epoch, place, ranges);
        Geodetic solution = PointSolution.solve(ranges, place);
        lag.addEpoch(ranges.timeUs, PointSolution.velocityMS(ranges, place));
        // A fix is the safer place, because few satellites cannot show which of them is wrong.
        if (solution != null && !fixes.compare(ranges.timeUs, solution)) {
            place.set(solution);
        }
        ranges.geoidHeightM = fixes.geoidHeightM();
        return ranges.count > 0 && !Double.isNaN(ranges.geoidHeightM);
    }

    @Override
    public void close() {
        epochs.close();
    }

    private final class ClockWatch implements BridgeObserver {
        private final SystemTime message = new SystemTime();

        @Override
        public void frameIn(long hostUs, Frame frame) {
            if (frame.messageId() == SystemTime.ID && bridge.vehicle().sent(frame)) {
                message.decode(frame);
                bySystemTime.add(
                        message.timeBootMs * 1000 - bridge.sensors().bootOffsetUs(),
                        GpsTime.usOfUtc(message.timeUnixUs));
            }
        }

        @Override
        public void rebooted(long hostUs) {
            byFixes.forget();
            bySystemTime.forget();
        }
    }
}
