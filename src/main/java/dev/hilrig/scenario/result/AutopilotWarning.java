package dev.hilrig.scenario.result;

import java.util.Locale;

/**
 * A text of severity "warning" or worse. It comes from the vehicle, and is never to be trusted as markup.
 *
 * @param timeS when it first came, in scenario time
 * @param count how often it came
 */
public record AutopilotWarning(double timeS, String severity, String text, long count) {
    /** In place of a severity, marks the rig's own note about the user's estimator. */
    public static final String OF_ESTIMATOR = "estimator";

    /** Such as {@code 12.3 s critical: EKF variance (2 times)}. */
    public String inWords() {
        return String.format(
                Locale.ROOT, "%.1f s %s: %s%s", timeS, severity, text, count > 1 ? " (" + count + " times)" : "");
    }
}
