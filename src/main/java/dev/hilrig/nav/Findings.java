package dev.hilrig.nav;

import dev.hilrig.config.Units;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.builtin.DualQuatFilter;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.NavigatorFinding.FindingTopic;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Puts what a flight has shown about the vehicle into words. */
final class Findings {
    /** A delay counts as found once it is known this well. */
    private static final double KNOWN_DELAY_S = 0.025;

    private static final double LONG_GPS_DELAY_S = 0.25;
    private static final double LONG_COMPASS_DELAY_S = 0.15;

    /** Above this, vibration that the sampling folds down begins to look like motion. */
    private static final double HEAVY_VIBRATION_M_S2 = 5;

    private static final double LARGE_GYRO_BIAS_RAD_S = 0.03;
    private static final double LARGE_ACCEL_BIAS_M_S2 = 0.6;
    private static final double NOISY_GPS_M = 2;
    private static final double NOISY_BAROMETER_M = 1;
    private static final double LARGE_HARD_IRON_GAUSS = 0.08;
    private static final double STRONG_INTERFERENCE_GAUSS = 0.02;

    private final List<NavigatorFinding> found = new ArrayList<>();

    private Findings() {}

    static List<NavigatorFinding> of(NavigationRun flight) {
        Findings findings = new Findings();
        if (flight.imu.samples > 1) {
            findings.addImu(flight.imu);
        }
        if (flight.fusion.isStarted()) {
            findings.addBiases(flight.fusion);
            findings.addGps(flight.gps);
            findings.addAntenna(flight.fusion);
            findings.addClocks(flight.fusion);
            findings.addBarometer(flight.baro);
            findings.addCompass(flight.compass);
        }
        return findings.found.stream()
                .filter(finding -> Double.isFinite(finding.value()))
                .toList();
    }

    static String slowImu(double rateHz) {
        return "The IMU arrives at only " + Units.format(rateHz, "Hz") + ", which misses most of the vehicle's turning,"
                + " so the estimate follows GPS and its uncertainty is wide. It needs 50 Hz or more.";
    }

    static NavigatorFinding absurdImu(long samples) {
        return new NavigatorFinding(
                FindingTopic.IMU_ABSURD,
                true,
                (double) samples,
                "IMU samples that were not finite, all zeros, or beyond what any IMU reads, were dropped: " + samples
                        + ".");
    }

    static String compassTurned(CompassMounting mounting) {
        if (mounting.isAsBuilt()) {
            return "The compass agrees with the vehicle's motion again, and is back in use.";
        }
        return "The compass seems to be mounted " + (mounting.isUpsideDown() ? "upside down and " : "") + "turned by "
                + Units.format(mounting.turnRad(), "deg")
                + ", and is used with that allowed for. Check its orientation.";
    }

    private void addImu(ImuInput imu) {
        double rateHz = (double) (imu.samples - 1) / imu.timeS;
        String rate = "The IMU arrives at " + Units.format(rateHz, "Hz") + ".";
        found.add(new NavigatorFinding(
                FindingTopic.IMU_RATE, imu.isSlow(), rateHz, imu.isSlow() ? slowImu(rateHz) : rate));
        if (imu.gaps > 0) {
            add(
                    FindingTopic.IMU_GAPS,
                    (double) imu.gaps,
                    0.1 * imu.timeS,
                    "The IMU's samples have " + imu.gaps + " gaps",
                    "the link is losing data");
        }
        if (imu.vibrationVariance.value() > 0) {
            double level = Math.sqrt(imu.vibrationVariance.value());
            add(
                    FindingTopic.VIBRATION,
                    level,
                    HEAVY_VIBRATION_M_S2,
                    "Vibration reaches " + Units.format(level, "m/s^2") + " RMS",
                    "balance the propellers, or isolate the flight controller");
        }
        if (imu.clippedSamples > 0) {
            add(
                    FindingTopic.CLIPPING,
                    (double) imu.clippedSamples,
                    0,
                    "The accelerometer was at the end of its range in " + imu.clippedSamples + " samples",
                    "the velocity suffers each time");
        }
    }

    private void addBiases(Fusion fusion) {
        if (fusion.filter.estimates(Part.GYRO_BIAS) && !fusion.imu.isSlow()) {
            double bias = fusion.state.gyroBiasRadS.norm();
            add(
                    FindingTopic.GYRO_BIAS,
                    bias,
                    LARGE_GYRO_BIAS_RAD_S,
                    "The gyros' bias is " + Units.format(bias, "deg/s"),
                    "calibrate them");
        }
        if (fusion.filter.estimates(Part.ACCEL_BIAS) && !fusion.imu.isSlow()) {
            double bias = fusion.state.accelBiasMS2.norm();
            add(
                    FindingTopic.ACCEL_BIAS,
                    bias,
                    LARGE_ACCEL_BIAS_M_S2,
                    "The accelerometers' bias is " + Units.format(bias, "m/s^2"),
                    "calibrate them");
        }
    }

    private void addGps(GpsFixAid gps) {
        if (gps.provenImuLagS() > KNOWN_DELAY_S) {
            add(
                    FindingTopic.IMU_LAG,
                    gps.provenImuLagS(),
                    0,
                    "The IMU's samples are at least " + Units.format(gps.provenImuLagS(), "ms")
                            + " older than their stamps",
                    "that is allowed for, but check how they are stamped");
        }
        addDelay(
                FindingTopic.GPS_DELAY,
                "GPS fixes",
                gps.delay,
                LONG_GPS_DELAY_S,
                "check the autopilot's GPS delay parameter");
        GpsErrorModel.GpsAxisErrors errors = gps.errors.horizontal;
        if (errors.white > 0) {
            double noiseM = Math.sqrt(errors.white);
            String text = "GPS positions scatter by " + Units.format(noiseM, "m") + " and wander by "
                    + Units.format(Math.sqrt(errors.wander), "m");
            add(FindingTopic.GPS_NOISE, noiseM, NOISY_GPS_M, text, "check the antenna's view of the sky");
        }
        if (gps.recovery.jumps > 0) {
            add(
                    FindingTopic.GPS_JUMPS,
                    gps.recovery.jumps,
                    0,
                    "The estimate had to jump to GPS "
                            + (gps.recovery.jumps == 1 ? "once" : gps.recovery.jumps + " times"),
                    "GPS glitched, or the IMU misled the filter");
        }
    }

    private void addAntenna(Fusion fusion) {
        double priorVariance = fusion.tuning.variance(TuningKey.GPS_ANTENNA_ERROR);
        if (!fusion.filter.estimates(Part.ANTENNA_OFFSET) || !fusion.hasPosition || priorVariance == 0) {
            return;
        }
        Vec3 offset = fusion.state.antennaOffsetM;
        Vec3 variance = fusion.variance(Part.ANTENNA_OFFSET);
        boolean seen = Math.max(variance.x, Math.max(variance.y, variance.z)) < priorVariance / 4;
        String text = String.format(
                Locale.ROOT,
                "The GPS antenna is at [%.2f m, %.2f m, %.2f m] from the IMU, to within %.2f, %.2f and %.2f m%s.",
                offset.x,
                offset.y,
                offset.z,
                Math.sqrt(variance.x),
                Math.sqrt(variance.y),
                Math.sqrt(variance.z),
                seen ? "" : "; turns about all axes would show it better");
        found.add(new NavigatorFinding(FindingTopic.ANTENNA_OFFSET, false, offset.norm(), text));
    }

    private void addClocks(Fusion fusion) {
        if (fusion.filter instanceof DualQuatFilter filter) {
            for (Constellation system : Constellation.values()) {
                double offsetM = filter.rawGnss().clockOffsetM(system.ordinal());
                String text = String.format(
                        Locale.ROOT,
                        "The receiver's %s clock is off by %.1f ± %.1f m, and drifts by %.2f m/s.",
                        system,
                        offsetM,
                        filter.rawGnss().clockOffsetSigmaM(system.ordinal()),
                        filter.rawGnss().clockDriftMS(system.ordinal()));
                found.add(new NavigatorFinding(FindingTopic.RECEIVER_CLOCK, false, offsetM, text));
            }
        }
    }

    private void addBarometer(BarometerAid baro) {
        if (baro.isStarted()) {
            double noiseM = Math.sqrt(baro.noiseVariance());
            add(
                    FindingTopic.BAROMETER_NOISE,
                    noiseM,
                    NOISY_BAROMETER_M,
                    "The barometer's height scatters by " + Units.format(noiseM, "m"),
                    "shield it from airflow and light");
        }
    }

    private void addCompass(CompassAid compass) {
        if (!compass.isStarted()) {
            return;
        }
        if (compass.isSuspended()) {
            found.add(
                    new NavigatorFinding(
                            FindingTopic.COMPASS_SET_ASIDE,
                            true,
                            1,
                            "The compass disagrees with the vehicle's motion, and is not used. Check its orientation and calibration."));
            return;
        }
        if (!compass.mounting.isAsBuilt()) {
            found.add(new NavigatorFinding(
                    FindingTopic.COMPASS_TURNED, true, compass.mounting.turnRad(), compassTurned(compass.mounting)));
        }
        addDelay(
                FindingTopic.COMPASS_DELAY,
                "Compass readings",
                compass.delay,
                LONG_COMPASS_DELAY_S,
                "the heading will trail in turns");
        double offset = compass.calibration.bias(new Vec3()).norm();
        add(
                FindingTopic.COMPASS_OFFSET,
                offset,
                LARGE_HARD_IRON_GAUSS,
                "The compass has an offset of " + Units.format(offset, "gauss"),
                "calibrate it");
        double interference = Math.sqrt(compass.noise.peakInterferenceVariance);
        add(
                FindingTopic.MAGNETIC_INTERFERENCE,
                interference,
                STRONG_INTERFERENCE_GAUSS,
                "Magnetic interference reaches " + Units.format(interference, "gauss"),
                "move the compass away from power wires and steel");
    }

    private void addDelay(FindingTopic topic, String subject, NuisanceState delay, double longS, String advice) {
        double sigmaS = Math.sqrt(delay.variance());
        if (sigmaS > 0 && sigmaS < KNOWN_DELAY_S) {
            String text = String.format(
                    Locale.ROOT,
                    "%s are delayed by %d ± %d ms",
                    subject,
                    Math.round(1e3 * delay.value()),
                    Math.max(1, Math.round(1e3 * sigmaS)));
            add(topic, delay.value(), longS, text, advice);
        }
    }

    /** States a fact, and adds the advice when the value is above its limit. */
    private void add(FindingTopic topic, double value, double limit, String fact, String advice) {
        found.add(new NavigatorFinding(topic, value > limit, value, fact + (value > limit ? ": " + advice : "") + "."));
    }
}
