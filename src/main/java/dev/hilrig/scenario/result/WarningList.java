package dev.hilrig.scenario.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers an autopilot's warnings in bounded memory, each text once. */
public final class WarningList {
    private static final int MOST = 100;

    private final Map<String, AutopilotWarning> byText = new LinkedHashMap<>();

    public void add(AutopilotWarning warning) {
        AutopilotWarning kept = byText.size() < MOST || byText.containsKey(warning.text())
                ? warning
                : new AutopilotWarning(
                        warning.timeS(),
                        "warning",
                        "more, which the report's time line and the tlog hold",
                        warning.count());
        byText.merge(
                kept.text(),
                kept,
                (first, again) -> new AutopilotWarning(
                        first.timeS(), first.severity(), first.text(), first.count() + again.count()));
    }

    /** In the order in which they first came. */
    public List<AutopilotWarning> toList() {
        return List.copyOf(byText.values());
    }
}
