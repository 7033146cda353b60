package dev.hilrig.noise;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a recording at rest showed.
 *
 * @param recording which part of it was used, in a sentence
 * @param figures of each sensor that was heard; that of a triad is the RMS of its axes
 * @param ratesHz by the sensor's name
 */
public record NoiseResult(
        String source,
        String recording,
        List<String> warnings,
        Map<NoiseTerm, NoiseValue> figures,
        Map<String, Double> ratesHz,
        List<AllanCurve> curves) {

    /** One axis: its Allan deviation at each averaging time, that of the fit, and its figures. */
    public record AllanCurve(
            String sensor,
            String axis,
            String unit,
            List<AllanPoint> points,
            NoiseValue density,
            NoiseValue instability,
            NoiseValue walk) {}

    /** The fit is NaN where it does not hold. */
    public record AllanPoint(double tauS, double deviation, double fitted) {}

    /** Whether any figure of the gyro or the accelerometer was measured. */
    public boolean measuredImu() {
        return NoiseTerm.KALIBR.keySet().stream().map(figures::get).anyMatch(each -> each != null && each.isMeasured());
    }

    NoiseResult withWarning(String warning) {
        List<String> all = Stream.concat(Stream.of(warning), warnings.stream()).toList();
        return new NoiseResult(source, recording, all, figures, ratesHz, curves);
    }
}
