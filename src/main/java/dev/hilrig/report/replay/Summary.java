package dev.hilrig.report.replay;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of summary.json after a replay or a live run; {@code docs/replay.md} describes each field.
 *
 * @param estimate the first filter's
 * @param otherFilters the rest, after {@code --filter all}
 */
record Summary(
        int formatVersion,
        String kind,
        String source,
        @Nullable LogFile log,
        Vehicle vehicle,
        double durationS,
        Map<String, Long> samples,
        Map<String, Long> dropped,
        @Nullable Origin origin,
        @Nullable Comparison autopilotAgainstTruth,
        @JsonUnwrapped FilterResult estimate,
        List<FilterResult> otherFilters,
        List<String> notices) {
    static final int FORMAT_VERSION = 1;

    record LogFile(String format, long skippedBytes) {}

    record Vehicle(
            @Nullable Integer systemId,
            String autopilot,
            @Nullable Integer mavlinkVersion,
            @Nullable String imuMessage,
            double imuRateHz,
            int reboots) {}

    record Origin(double latDeg, double lonDeg, double altM, String source) {}

    record FilterResult(
            String filter,
            long estimates,
            long withPosition,
            int resets,
            @Nullable String waitingFor,
            double settleS,
            @Nullable Comparison againstTruth,
            @Nullable Comparison againstAutopilot,
            Map<String, Measurements> sensors,
            List<Finding> findings) {}

    /** What became of one kind of measurement; {@code rejected} is by reason. */
    record Measurements(long fused, long unused, Map<String, Long> rejected) {}

    record Finding(String topic, boolean warning, double value, String unit, String text) {}
}
