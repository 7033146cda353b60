package dev.hilrig.nav.findings;

import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Collects findings in order. A finding whose value is not finite is left out. */
public final class FindingList {
    /** A delay is reported once its standard deviation is below this. */
    public static final double KNOWN_DELAY_S = 0.025;

    /** A longer GPS delay is a warning. */
    public static final double LONG_GPS_DELAY_S = 0.25;

    private final List<NavigatorFinding> findings = new ArrayList<>();

    /** Adds a finding that is only worth knowing. The text is whole sentences. */
    public void inform(FindingTopic topic, double value, String text) {
        add(new NavigatorFinding(topic, false, value, text));
    }

    /** Adds a finding of something that looks wrong. The text is whole sentences. */
    public void warn(FindingTopic topic, double value, String text) {
        add(new NavigatorFinding(topic, true, value, text));
    }

    /**
     * States a fact, and makes it a warning with advice if the value is above the limit. Neither text has a full stop.
     */
    public void check(FindingTopic topic, double value, double limit, String fact, String advice) {
        if (value > limit) {
            warn(topic, value, fact + ": " + advice + ".");
        } else {
            inform(topic, value, fact + ".");
        }
    }

    /** Checks a sensor's estimated delay, if it is well known. {@code readings} is plural, such as "GPS fixes". */
    public void checkDelay(FindingTopic topic, String readings, NuisanceState delay, double limitS, String advice) {
        double sigmaS = Math.sqrt(delay.variance());
        if (sigmaS > 0 && sigmaS < KNOWN_DELAY_S) {
            String fact = String.format(
                    Locale.ROOT,
                    "%s are delayed by %d ± %d ms",
                    readings,
                    Math.round(1e3 * delay.value()),
                    Math.max(1, Math.round(1e3 * sigmaS)));
            check(topic, delay.value(), limitS, fact, advice);
        }
    }

    /** The value of the finding on this topic; NaN if there is none. */
    double value(FindingTopic topic) {
        return findings.stream()
                .filter(finding -> finding.topic() == topic)
                .mapToDouble(NavigatorFinding::value)
                .findFirst()
                .orElse(Double.NaN);
    }

    boolean warns(FindingTopic topic) {
        return findings.stream().anyMatch(finding -> finding.topic() == topic && finding.warning());
    }

    void withdraw(FindingTopic topic) {
        findings.removeIf(finding -> finding.topic() == topic);
    }

    public List<NavigatorFinding> toList() {
        return List.copyOf(findings);
    }

    private void add(NavigatorFinding finding) {
        if (Double.isFinite(finding.value())) {
            findings.add(finding);
        }
    }
}
