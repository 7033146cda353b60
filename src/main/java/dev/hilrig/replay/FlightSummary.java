package dev.hilrig.replay;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hilrig.replay.comparison.AlignedComparison;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of summary.json after a replay or a live run; {@code docs/replay.md} describes each field.
 *
 * @param vision says which poses were fused
 * @param estimate the first filter's
 * @param otherFilters the rest, after {@code --filter all}
 */
public record FlightSummary(
        int formatVersion,
        String kind,
        String source,
        @Nullable LogFile log,
        VehicleFacts vehicle,
        double durationS,
        Map<String, Long> samples,
        Map<String, Long> dropped,
        @Nullable OriginFacts origin,
        @Nullable String vision,
        @Nullable ErrorStatistics autopilotAgainstTruth,
        @JsonUnwrapped FilterResult estimate,
        List<FilterResult> otherFilters,
        List<String> notices) {
    static final int FORMAT_VERSION = 1;
    public static final String REPLAY = "replay";
    public static final String BRIDGE = "bridge";

    public record LogFile(String format, long skippedBytes) {}

    public record VehicleFacts(
            @Nullable Integer systemId,
            String autopilot,
            @Nullable Integer mavlinkVersion,
            @Nullable String imuMessage,
            double imuRateHz,
            int reboots) {}

    public record OriginFacts(double latDeg, double lonDeg, double altM, String source) {}

    public record FilterResult(
            String filter,
            long estimates,
            long withPosition,
            int resets,
            @Nullable String waitingFor,
            double settleS,
            @Nullable ErrorStatistics againstTruth,
            @Nullable ErrorStatistics againstAutopilot,
            @Nullable AlignedComparison againstAutopilotAligned,
            Map<String, Measurements> sensors,
            List<FilterFinding> findings) {
        /** The horizontal, vertical, velocity, tilt and yaw RMS from the autopilot, without the constants between the two. */
        public List<Double> rmsFromAutopilot() {
            if (againstAutopilot == null || againstAutopilotAligned == null) {
                return List.of();
            }
            AlignedComparison aligned = againstAutopilotAligned;
            boolean turned = aligned.axesTurnDeg() != 0;
            return List.of(
                    againstAutopilot.horizontalM().rms(),
                    aligned.heightDatumM() != 0 || aligned.beforeOriginS() != 0
                            ? aligned.verticalRmsM()
                            : againstAutopilot.verticalM().rms(),
                    againstAutopilot.velocityMS().rms(),
                    turned ? aligned.tiltRmsDeg() : againstAutopilot.tiltDeg().rms(),
                    turned || aligned.yawZeroDeg() != 0
                            ? aligned.yawRmsDeg()
                            : againstAutopilot.yawDeg().rms());
        }
    }

    /** What became of one kind of measurement; {@code rejected} is by reason. */
    public record Measurements(long fused, long unused, Map<String, Long> rejected) {}

    public record FilterFinding(String topic, boolean warning, double value, String unit, String text) {}
}
