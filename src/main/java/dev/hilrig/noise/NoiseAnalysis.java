package dev.hilrig.noise;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns a stretch at rest into figures, and says what spoilt any of them. */
final class NoiseAnalysis {
    private static final double WARM_UP_C = 3;
    /** Vibration and the chip's own filter shape the curve below this. */
    private static final double SHORTEST_IMU_TAU_S = 0.1;
    /** No autopilot samples its IMU at less than 100 Hz. */
    private static final double SLOWEST_IMU_HZ = 100;

    /** With fewer of the samples than this, a density is over 6 % too high. */
    private static final double LEAST_SHARE = 0.88;

    private final StillStretch still;
    private final double imuRateHz;
    private final boolean warmed;
    private final List<String> warnings = new ArrayList<>();
    private final Map<NoiseTerm, NoiseValue> figures = new EnumMap<>(NoiseTerm.class);
    private final Map<String, Double> ratesHz = new LinkedHashMap<>();
    private final List<NoiseResult.AllanCurve> curves = new ArrayList<>();

    NoiseAnalysis(StillStretch still, double imuRateHz) {
        this.still = still;
        this.imuRateHz = imuRateHz;
        warmed = still.temperatureRangeC() > WARM_UP_C;
    }

    NoiseResult result(String source, String interruptions) {
        if (!interruptions.isEmpty()) {
            warnings.add("Only the longest quiet stretch is used, because " + interruptions + ".");
        }
        if (warmed) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The board warmed up or cooled down by %.1f °C. Let it settle first, or give --skip.",
                    still.temperatureRangeC()));
        }
        inertial("gyro", "rad/s", still.gyro, NoiseTerm.GYRO_NOISE, NoiseTerm.GYRO_INSTABILITY, NoiseTerm.GYRO_WALK);
        inertial(
                "accelerometer",
                "m/s^2",
                still.accelerometer,
                NoiseTerm.ACCEL_NOISE,
                NoiseTerm.ACCEL_INSTABILITY,
                NoiseTerm.ACCEL_WALK);
        slow("magnetometer", "gauss", still.compass, NoiseTerm.COMPASS_NOISE, NoiseTerm.COMPASS_WALK);
        slow("barometer", "m", still.barometer, NoiseTerm.BARO_NOISE, NoiseTerm.BARO_WALK);
        if (still.gps.usable()) {
            ratesHz.put("gps", still.gps.usualRateHz());
            GpsNoise.addTo(figures, still.gps, still.gpsSpeedMS);
        }
        advise(
                NoiseValue.TOO_SHORT,
                "The recording is too short for some figures. A fine sensor's walk takes hours to show.");
        advise(
                NoiseValue.DRIFTED,
                "Some readings drift steadily, as in a warm-up. Let the board settle, or give --skip.");
        advise(NoiseValue.MISFIT, "Some readings sway or shake. Stand the vehicle on a firm floor, away from fans.");
        advise(NoiseValue.JUMPED, "Some readings spike or jump. Keep people, doors and magnets still, or give --skip.");
        advise(NoiseValue.ROUNDED, "Rounding hides some noise. An on-board log or HIGHRES_IMU has finer readings.");
        String recording = String.format(
                Locale.ROOT,
                "%.0f s at rest, from %.0f s on, of %s at %.0f Hz%s.",
                still.durationS(),
                still.startS,
                still.message.isEmpty() ? "the IMU" : still.message,
                1 / still.gyro.intervalS(),
                still.temperatureRangeC() < 0 ? ", without a temperature" : "");
        return new NoiseResult(source, recording, warnings.stream().distinct().toList(), figures, ratesHz, curves);
    }

    private void inertial(
            String sensor, String unit, SensorRecord record, NoiseTerm noise, NoiseTerm instability, NoiseTerm walk) {
        boolean thinned = isThinned(record);
        if (thinned) {
            warnings.add("The stream is thinned, and the samples that are left overstate the noise. Use a faster link"
                    + " or an on-board log. If it does hold every sample, say so with --imu-rate.");
        }
        SensorFit fit = new SensorFit(sensor, unit, record, SHORTEST_IMU_TAU_S, thinned, warmed);
        figures.put(noise, fit.pooled.density());
        figures.put(instability, fit.pooled.instability());
        figures.put(walk, fit.pooled.walk());
        ratesHz.put(sensor, 1 / record.intervalS());
        curves.addAll(fit.curves);
    }

    /**
     * Dropping samples without averaging them folds their noise into the rest. That does no harm behind a low-pass
     * filter that is slower than the stream. Otherwise the readings cannot show it, and only the rates can.
     */
    private boolean isThinned(SensorRecord record) {
        // Copies of a reading look like a filter, but are no samples.
        double fresh = 1 - record.copiedShare();
        double rateHz = fresh / record.intervalS();
        if (rateHz > 40 && fresh == 1 && record.axes.stream().allMatch(axis -> axis.correlation() > 0.25)) {
            return false;
        } else if (!Double.isNaN(imuRateHz)) {
            return rateHz < LEAST_SHARE * imuRateHz;
        }
        double stampErrorS = still.message.startsWith("SCALED_IMU") ? 0.0005 : 0;
        if (rateHz < LEAST_SHARE * Math.max(SLOWEST_IMU_HZ, fresh / (record.shortIntervalS() + stampErrorS))) {
            return true;
        }
        warnings.add("The white noise holds only if the stream has every sample of the IMU, which is often faster."
                + " Give its rate with --imu-rate.");
        return false;
    }

    /** Their noise is given for one reading, which thinning does not change. */
    private void slow(String sensor, String unit, SensorRecord record, NoiseTerm noise, NoiseTerm walk) {
        if (record.usable()) {
            SensorFit fit = new SensorFit(sensor, unit, record, 0, false, warmed);
            figures.put(noise, fit.pooled.density().times(1 / Math.sqrt(record.intervalS())));
            figures.put(walk, fit.pooled.walk());
            ratesHz.put(sensor, record.usualRateHz());
            curves.addAll(fit.curves);
        }
    }

    private void advise(String why, String advice) {
        if (figures.values().stream().anyMatch(figure -> figure.whyNot().equals(why))) {
            warnings.add(advice);
        }
    }
}
