package dev.hilrig.scenario.contract;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All the equations that a filter has been held to, in the order in which one breach can cause others. */
final class ContractChecks {
    private static final int MOST = 2;

    /** Each check reads the filter through what the layers before it check, so only the first broken layer is told. */
    enum Layer {
        STATE(false),
        COVARIANCE(true),
        TIME_STEP(false),
        MODELS(false),
        INFLATION(true),
        INNOVATION_VARIANCE(true),
        PROCESS_NOISE(true),
        UPDATE(true);

        private final boolean needsCovariance;

        Layer(boolean needsCovariance) {
            this.needsCovariance = needsCovariance;
        }
    }

    private final Map<Layer, Map<String, EquationCheck>> checks = new EnumMap<>(Layer.class);
    private boolean keepsCovariance;

    /** The check of this subject, which is made at its first use. */
    EquationCheck of(Layer layer, String subject, String formula) {
        return checks.computeIfAbsent(layer, key -> new LinkedHashMap<>())
                .computeIfAbsent(subject, key -> new EquationCheck(subject, formula));
    }

    /** A filter whose covariance is a constant, such as a complementary one, is not held to a Kalman filter's equations. */
    void noteThatCovarianceChanged() {
        keepsCovariance = true;
    }

    List<String> breaches() {
        List<EquationCheck.Breach> found = inFirstBrokenLayer();
        boolean anyExplained = found.stream().anyMatch(EquationCheck.Breach::explained);
        return found.stream()
                .filter(each -> each.explained() || !anyExplained)
                .sorted(Comparator.comparing(each -> !each.plain()))
                .limit(MOST)
                .map(EquationCheck.Breach::text)
                .toList();
    }

    long plainBreaches() {
        return inFirstBrokenLayer().stream().filter(EquationCheck.Breach::plain).count();
    }

    private List<EquationCheck.Breach> inFirstBrokenLayer() {
        for (Map.Entry<Layer, Map<String, EquationCheck>> layer : checks.entrySet()) {
            List<EquationCheck.Breach> found = layer.getValue().values().stream()
                    .flatMap(check -> check.breach().stream())
                    .toList();
            if (!found.isEmpty() && (keepsCovariance || !layer.getKey().needsCovariance)) {
                return found;
            }
        }
        return List.of();
    }
}
