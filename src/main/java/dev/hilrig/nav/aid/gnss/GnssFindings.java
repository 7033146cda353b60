package dev.hilrig.nav.aid.gnss;

import dev.hilrig.config.Units;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.ReceiverClock;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import java.util.Locale;

/** Words the findings about a GNSS receiver: its delay, noise and glitches, its antenna and its clocks. */
final class GnssFindings {
    private static final double HIGH_NOISE_M = 2;

    private final Tuning tuning;
    private final FusionView view;
    private final ReceiverDelay delay;
    private final GpsErrorModel errors;

    GnssFindings(Tuning tuning, FusionView view, ReceiverDelay delay, GpsErrorModel errors) {
        this.tuning = tuning;
        this.view = view;
        this.delay = delay;
        this.errors = errors;
    }

    void addTo(FindingList findings, int positionResets) {
        addDelays(findings);
        addNoise(findings);
        if (positionResets > 0) {
            findings.check(
                    FindingTopic.GPS_JUMPS,
                    positionResets,
                    0,
                    "The estimate had to jump to GPS " + (positionResets == 1 ? "once" : positionResets + " times"),
                    "GPS glitched, or the IMU misled the filter");
        }
        addAntenna(findings);
        for (Constellation system : Constellation.values()) {
            view.receiverClock(system).ifPresent(clock -> addClock(findings, system, clock));
        }
    }

    private void addDelays(FindingList findings) {
        double imuLagS = delay.provenImuLagS();
        if (imuLagS > FindingList.KNOWN_DELAY_S) {
            findings.check(
                    FindingTopic.IMU_LAG,
                    imuLagS,
                    0,
                    "The IMU's samples are at least " + Units.format(imuLagS, "ms") + " older than their stamps",
                    "that is allowed for, but check how they are stamped");
        }
        findings.checkDelay(
                FindingTopic.GPS_DELAY,
                "GPS fixes",
                delay.state(),
                FindingList.LONG_GPS_DELAY_S,
                "check the autopilot's GPS delay parameter");
    }

    private void addNoise(FindingList findings) {
        GpsAxisErrors horizontal = errors.horizontal();
        if (horizontal.whiteVariance() > 0) {
            double noiseM = Math.sqrt(horizontal.whiteVariance());
            String fact = "GPS positions scatter by " + Units.format(noiseM, "m") + " and wander by "
                    + Units.format(Math.sqrt(horizontal.wanderVariance()), "m");
            findings.check(FindingTopic.GPS_NOISE, noiseM, HIGH_NOISE_M, fact, "check the antenna's view of the sky");
        }
    }

    private void addAntenna(FindingList findings) {
        double priorVariance = tuning.variance(TuningKey.GPS_ANTENNA_ERROR);
        if (!view.estimates(Part.ANTENNA_OFFSET) || !view.hasPosition() || priorVariance == 0) {
            return;
        }
        Vec3 offset = view.antennaOffsetM(new Vec3());
        Vec3 variance = view.variance(Part.ANTENNA_OFFSET, new Vec3());
        if (Math.min(variance.x, Math.min(variance.y, variance.z)) >= priorVariance / 4) {
            return;
        }
        boolean observed = Math.max(variance.x, Math.max(variance.y, variance.z)) < priorVariance / 4;
        String text = String.format(
                Locale.ROOT,
                "The GPS antenna is at [%.2f m, %.2f m, %.2f m] from the IMU, to within %.2f, %.2f and %.2f m%s.",
                offset.x,
                offset.y,
                offset.z,
                Math.sqrt(variance.x),
                Math.sqrt(variance.y),
                Math.sqrt(variance.z),
                observed ? "" : "; turns about all axes would show it better");
        findings.inform(FindingTopic.ANTENNA_OFFSET, offset.norm(), text);
    }

    private static void addClock(FindingList findings, Constellation system, ReceiverClock clock) {
        String text = String.format(
                Locale.ROOT,
                "The receiver's %s clock is off by %.1f ± %.1f m, and drifts by %.2f m/s.",
                system,
                clock.offsetM(),
                clock.offsetSigmaM(),
                clock.driftMS());
        findings.inform(FindingTopic.RECEIVER_CLOCK, clock.offsetM(), text);
    }
}
