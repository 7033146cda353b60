package dev.hilrig.rinex;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Measures the ionosphere's vertical delay on L1 from two frequencies, for files that give no model. The difference
 * of a satellite's two pseudoranges is that delay times the obliquity, plus a bias of the receiver for that pair of
 * signals. So the delay is the slope of a line through the satellites. One delay for the whole sky also serves those
 * with a single frequency, and spares each range the threefold noise of the ionosphere-free combination.
 */
final class IonosphereFit {
    /** Without a second frequency the delay stays at the night's, to within this much. */
    private static final double PRIOR_SIGMA_M = 5;

    private static final double MEMORY_S = 300;
    /** No ionosphere puts a satellite's delay this far from the others'. */
    private static final double OUTLIER_M = 50;

    private static final Map<Character, Double> BANDS_HZ = Map.of('2', 1227.6e6, '5', 1176.45e6, '7', 1207.14e6);

    private record SlantDelay(String code, double obliquity, double delayM, double weight) {}

    // Means over the epochs and not sums, because multipath and the satellites' biases do not average out.
    private double meanInformation;
    private double meanMoment;
    private long epochs;
    private long lastNs;

    void add(long timeNs, List<Sighting> sightings) {
        double information = 0;
        double moment = 0;
        Map<String, List<SlantDelay>> byCode = sightings.stream()
                .filter(sighting -> !sighting.observation.secondCode().isEmpty())
                .map(IonosphereFit::slantDelay)
                .filter(slant -> Double.isFinite(slant.delayM))
                .collect(Collectors.groupingBy(SlantDelay::code, LinkedHashMap::new, Collectors.toList()));
        for (List<SlantDelay> all : byCode.values()) {
            double medianM =
                    all.stream().mapToDouble(SlantDelay::delayM).sorted().toArray()[all.size() / 2];
            List<SlantDelay> kept = all.stream()
                    .filter(slant -> Math.abs(slant.delayM - medianM) < OUTLIER_M)
                    .toList();
            double meanObliquity = kept.stream()
                            .mapToDouble(slant -> slant.weight * slant.obliquity)
                            .sum()
                    / kept.stream().mapToDouble(SlantDelay::weight).sum();
            for (SlantDelay slant : kept) {
                double lever = slant.obliquity - meanObliquity;
                information += slant.weight * lever * lever;
                moment += slant.weight * lever * (slant.delayM - medianM);
            }
        }
        if (information > 0) {
            double share = Math.max(1.0 / ++epochs, Math.min(1, GpsTime.secondsBetween(lastNs, timeNs) / MEMORY_S));
            meanInformation += share * (information - meanInformation);
            meanMoment += share * (moment - meanMoment);
            lastNs = timeNs;
        }
    }

    /** Whether the second frequency tells more than was known without it. */
    boolean isMeasured() {
        return meanInformation > 1 / (PRIOR_SIGMA_M * PRIOR_SIGMA_M);
    }

    double verticalM() {
        return Math.max(0, (meanMoment + Klobuchar.NIGHT_M / (PRIOR_SIGMA_M * PRIOR_SIGMA_M)) * sigmaM() * sigmaM());
    }

    double sigmaM() {
        return 1 / Math.sqrt(meanInformation + 1 / (PRIOR_SIGMA_M * PRIOR_SIGMA_M));
    }

    private static SlantDelay slantDelay(Sighting sighting) {
        Observables observation = sighting.observation;
        char band = observation.secondCode().charAt(1);
        double ratio = Sighting.L1_HZ / BANDS_HZ.getOrDefault(band, Double.NaN);
        double excess = ratio * ratio - 1;
        double sigmaM = Math.sqrt(2) * sighting.rangeSigmaM() / excess;
        return new SlantDelay(
                observation.secondCode(),
                Klobuchar.obliquity(sighting.elevationRad),
                (observation.secondPseudorangeM() - observation.pseudorangeM()) / excess
                        - Ephemeris.LIGHT_M_S * sighting.orbit.groupDelayS(band),
                1 / (sigmaM * sigmaM));
    }
}
