package dev.hilrig.replay;

import dev.hilrig.signal.SignalRecording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a replay or a live run found: the content of summary.json, and each filter's signals for the report. */
public record FlightResult(FlightSummary summary, Map<String, SignalRecording> signalsByFilter) {
    static FlightResult of(FlightSummary summary, List<FlightMonitor> monitors) {
        Map<String, SignalRecording> byFilter = new LinkedHashMap<>();
        monitors.forEach(each -> byFilter.put(each.bridge().navigator().filterName(), each.signals()));
        return new FlightResult(summary, byFilter);
    }
}
