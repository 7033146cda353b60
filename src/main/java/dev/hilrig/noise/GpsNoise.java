package dev.hilrig.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A receiver's errors at rest, as white noise from fix to fix and a first-order Gauss-Markov wander. */
final class GpsNoise {
    private static final int FEWEST_FIXES = 600;
    private static final double SHORTEST_FOR_WANDER_S = 600;
    private static final double FEWEST_WANDER_TIMES = 20;
    private static final double SPEED_COUNT_M_S = 0.01;
    /** The RMS of a speed over its mean: for noise alone, and with a true speed of over three of its sigmas. */
    private static final double RAYLEIGH_SPREAD = 2 / Math.sqrt(Math.PI);

    private static final double STEADY_SPREAD = 1.05;

    private GpsNoise() {}

    static void addTo(Map<NoiseTerm, NoiseValue> figures, SensorRecord gps, Moments speedMS) {
        List<AxisRecord> horizontal = gps.axes.subList(0, 2);
        List<AxisRecord> vertical = gps.axes.subList(2, 3);
        figures.put(NoiseTerm.GPS_NOISE, noise(gps, horizontal));
        figures.put(NoiseTerm.GPS_VERTICAL_NOISE, noise(gps, vertical));
        NoiseValue timeS = wanderTime(gps);
        figures.put(NoiseTerm.GPS_WANDER_TIME, timeS);
        figures.put(NoiseTerm.GPS_WANDER, timeS.isMeasured() ? wander(horizontal) : timeS);
        figures.put(NoiseTerm.GPS_VERTICAL_WANDER, timeS.isMeasured() ? wander(vertical) : timeS);
        figures.put(NoiseTerm.GPS_VELOCITY_NOISE, velocityNoise(speedMS));
    }

    /** At rest the ground speed is the error itself, of two axes together, and so follows Rayleigh's distribution. */
    private static NoiseValue velocityNoise(Moments speedMS) {
        double sigmaMS = speedMS.rms() / Math.sqrt(2);
        double spread = speedMS.rms() / speedMS.mean();
        if (speedMS.count() < FEWEST_FIXES) {
            return NoiseValue.missing(NoiseValue.TOO_SHORT);
        } else if (sigmaMS < SPEED_COUNT_M_S) {
            return NoiseValue.missing(NoiseValue.ROUNDED);
        } else if (spread > AxisRecord.OUTLIER_GAIN * RAYLEIGH_SPREAD) {
            return NoiseValue.missing(NoiseValue.JUMPED);
        }
        return spread < STEADY_SPREAD
                ? NoiseValue.missing("the speed is too steady for noise")
                : NoiseValue.measured(sigmaMS);
    }

    private static NoiseValue noise(SensorRecord gps, List<AxisRecord> axes) {
        double change = allanVariance(axes, 0);
        if (gps.count() < FEWEST_FIXES) {
            return NoiseValue.missing(NoiseValue.TOO_SHORT);
        } else if (change < Math.pow(axes.get(0).wireStep, 2)) {
            return NoiseValue.missing(NoiseValue.ROUNDED);
        } else if (axes.stream().anyMatch(AxisRecord::spikes)) {
            return NoiseValue.missing(NoiseValue.JUMPED);
        }
        return white(axes) > change / 2
                ? NoiseValue.measured(Math.sqrt(white(axes)))
                : NoiseValue.bounded(Math.sqrt(change), "the receiver smooths its fixes");
    }

    /** The wander adds half a step's variance at one fix and three quarters at two, which this cancels. */
    private static double white(List<AxisRecord> axes) {
        return Math.max(0, 1.5 * allanVariance(axes, 0) - allanVariance(axes, 1));
    }

    private static double allanVariance(List<AxisRecord> axes, int point) {
        return axes.stream()
                        .mapToDouble(axis -> axis.allan.points().get(point).variance())
                        .sum()
                / axes.size();
    }

    private static NoiseValue wander(List<AxisRecord> axes) {
        double total = axes.stream().mapToDouble(axis -> axis.all.variance()).sum() / axes.size();
        return total > 1.25 * white(axes) && total > Math.pow(axes.get(0).wireStep, 2)
                ? NoiseValue.measured(Math.sqrt(total - white(axes)))
                : NoiseValue.missing("the noise or its rounding hides it");
    }

    /** Where the three axes' mean autocorrelation falls to 1/e. */
    private static NoiseValue wanderTime(SensorRecord gps) {
        if (gps.durationS() < SHORTEST_FOR_WANDER_S) {
            return NoiseValue.missing(NoiseValue.TOO_SHORT);
        } else if (gps.hasLongGaps()) {
            return NoiseValue.missing(NoiseValue.GAPS);
        }
        double binS = (double) gps.axes.get(0).binSamples() * gps.intervalS();
        double before = 1;
        for (int lag = 1; (lag - 1) * binS * FEWEST_WANDER_TIMES < gps.durationS(); lag++) {
            double now = 0;
            for (AxisRecord axis : gps.axes) {
                now += autocorrelation(axis.binMeans(), lag) / gps.axes.size();
            }
            if (!(now > 1 / Math.E)) {
                return lag == 1
                        ? NoiseValue.missing("no wander shows that lasts over 1/128 of the recording")
                        : NoiseValue.measured(binS * (lag - (1 / Math.E - now) / (before - now)));
            }
            before = now;
        }
        return NoiseValue.missing(NoiseValue.TOO_SHORT);
    }

    private static double autocorrelation(double[] values, int lag) {
        double mean = Arrays.stream(values).average().orElse(0);
        double product = 0;
        double square = 0;
        for (int i = 0; i < values.length; i++) {
            square += (values[i] - mean) * (values[i] - mean);
            product += i < lag ? 0 : (values[i] - mean) * (values[i - lag] - mean);
        }
        return product / square;
    }
}
