package dev.hilrig.signal;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.WantedReports;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.config.Units;
import dev.hilrig.log.LogSink;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Vibration;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.VibrationMetric;
import java.util.ArrayList;
import java.util.List;

/**
 * The vibration and clipping that the autopilot itself reports. Samples that were filtered or thinned before they were
 * sent or logged do not show them. It takes frames as an observer, and an on-board log's records as a sink.
 */
public final class ReportedVibration implements BridgeObserver, LogSink {
    /** A level must be held for this many seconds, as the navigator's own must. */
    private static final int SECONDS = 7;

    private final Vehicle vehicle;
    private final Vibration message = new Vibration();
    private final double[] recentMS2 = new double[SECONDS];
    private VibrationMetric metric = VibrationMetric.ARDUPILOT;
    private long second = Long.MIN_VALUE;
    private int next;
    private double peakMS2;
    private double clipCount = Double.NaN;
    private long clips;

    private ReportedVibration(Vehicle vehicle) {
        this.vehicle = vehicle;
    }

    /** Starts watching, and has a live vehicle asked for VIBRATION. */
    public static ReportedVibration watch(Bridge bridge) {
        ReportedVibration vibration = new ReportedVibration(bridge.vehicle());
        bridge.addObserver(vibration);
        bridge.request(new WantedReports(List.of(Vibration.ID), List.of(), false));
        return vibration;
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        if (frame.messageId() != Vibration.ID || !vehicle.sent(frame)) {
            return;
        }
        message.decode(frame);
        Vec3 level = message.level;
        double count = (double) message.firstClips;
        if (vehicle.autopilot() == Autopilot.PX4) {
            vibration(message.timeUs, VibrationMetric.PX4, level.z, count);
        } else if (vehicle.autopilot() == Autopilot.ARDUPILOT) {
            vibration(message.timeUs, VibrationMetric.ARDUPILOT, Math.max(level.x, Math.max(level.y, level.z)), count);
        }
    }

    @Override
    public void vibration(long timeUs, VibrationMetric itsMetric, double levelMS2, double itsClipCount) {
        // The count runs from the boot, so only its growth belongs to this flight.
        clips += itsClipCount > clipCount ? (long) (itsClipCount - clipCount) : 0;
        clipCount = itsClipCount;
        if (timeUs / 1_000_000 != second && Double.isFinite(levelMS2)) {
            second = timeUs / 1_000_000;
            metric = itsMetric;
            recentMS2[next] = levelMS2;
            next = (next + 1) % SECONDS;
            double heldMS2 = levelMS2;
            for (double earlier : recentMS2) {
                heldMS2 = Math.min(heldMS2, earlier);
            }
            peakMS2 = Math.max(peakMS2, heldMS2);
        }
    }

    /** How often the autopilot has counted its first accelerometer clipping. */
    public long clips() {
        return clips;
    }

    /** The navigator's findings, with the autopilot's on each topic on which the navigator has no warning. */
    public List<NavigatorFinding> addedTo(List<NavigatorFinding> navigators) {
        List<NavigatorFinding> findings = new ArrayList<>(navigators);
        if (peakMS2 > 0) {
            boolean heavy = peakMS2 > metric.heavyMS2;
            String text =
                    "By " + metric.autopilot + "'s own measure, vibration reaches " + Units.format(peakMS2, "m/s^2")
                            + (heavy ? ": balance the propellers, or isolate the flight controller." : ".");
            replace(findings, new NavigatorFinding(FindingTopic.VIBRATION, heavy, peakMS2, text));
        }
        if (clips > 0) {
            String text = "By the autopilot's count, the accelerometer was at the end of its range in " + clips
                    + (clips == 1 ? " sample" : " samples") + ": the velocity suffers each time.";
            replace(findings, new NavigatorFinding(FindingTopic.CLIPPING, true, (double) clips, text));
        }
        return findings;
    }

    private static void replace(List<NavigatorFinding> findings, NavigatorFinding reported) {
        findings.removeIf(finding -> finding.topic() == reported.topic() && !finding.warning());
        if (findings.stream().noneMatch(finding -> finding.topic() == reported.topic())) {
            findings.add(reported);
        }
    }

    @Override
    public void accept(long hostUs, Frame frame) {}

    @Override
    public void sample(long hostUs, Sample sample) {}

    @Override
    public void reference(long hostUs, Reference reference) {}
}
