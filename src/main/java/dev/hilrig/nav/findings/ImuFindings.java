package dev.hilrig.nav.findings;

import dev.hilrig.config.Units;
import dev.hilrig.nav.imu.ImuInput;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;

/** The findings about the IMU's samples. Each aiding source words its own. */
public final class ImuFindings {
    /** Above this, aliased vibration begins to look like motion. */
    private static final double HEAVY_VIBRATION_M_S2 = 5;

    private static final double MAX_GAPS_PER_S = 0.1;

    private ImuFindings() {}

    public static String slowRateText(double rateHz) {
        return "The IMU arrives at only " + Units.format(rateHz, "Hz") + ", which misses most of the vehicle's turning,"
                + " so the estimate follows GPS and its uncertainty is wide. It needs 50 Hz or more.";
    }

    public static NavigatorFinding droppedSamples(long samples) {
        return new NavigatorFinding(
                FindingTopic.IMU_ABSURD,
                true,
                (double) samples,
                "IMU samples that were not finite, all zeros, or beyond what any IMU reads, were dropped: " + samples
                        + ".");
    }

    /** Adds the rate, gaps, vibration and clipping of the samples. */
    public static void addSampling(ImuInput imu, FindingList findings) {
        if (imu.samples() <= 1) {
            return;
        }
        double rateHz = (double) (imu.samples() - 1) / imu.timeS();
        if (imu.isSlow()) {
            // The samples may have come faster before.
            double slowHz = Math.min(rateHz, 1 / imu.meanIntervalS());
            findings.warn(FindingTopic.IMU_RATE, slowHz, slowRateText(slowHz));
        } else {
            findings.inform(FindingTopic.IMU_RATE, rateHz, "The IMU arrives at " + Units.format(rateHz, "Hz") + ".");
        }
        if (imu.gaps() > 0) {
            findings.check(
                    FindingTopic.IMU_GAPS,
                    (double) imu.gaps(),
                    MAX_GAPS_PER_S * imu.timeS(),
                    "The IMU's samples have " + imu.gaps() + (imu.gaps() == 1 ? " gap" : " gaps"),
                    "samples are being lost, on the link or in logging");
        }
        if (imu.peakVibrationVariance() > 0) {
            double level = Math.sqrt(imu.peakVibrationVariance());
            findings.check(
                    FindingTopic.VIBRATION,
                    level,
                    HEAVY_VIBRATION_M_S2,
                    "Vibration reaches " + Units.format(level, "m/s^2") + " RMS",
                    "balance the propellers, or isolate the flight controller");
        }
        if (imu.clippedSamples() > 0) {
            findings.check(
                    FindingTopic.CLIPPING,
                    (double) imu.clippedSamples(),
                    0,
                    "The accelerometer was at the end of its range in " + imu.clippedSamples() + " samples",
                    "the velocity suffers each time");
        }
    }
}
