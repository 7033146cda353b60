package dev.hilrig.report.live;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.hilrig.math.Geodetic;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A bridge at one moment, as the page is sent it. A number that is not known is NaN. */
record Snapshot(
        double timeS,
        @Nullable String vehicle,
        String filter,
        String waitingFor,
        boolean estimating,
        @Nullable AttitudeView attitude,
        Motion motion,
        List<SensorView> sensors,
        Traffic link,
        List<MessageView> messages,
        @JsonIgnore Geodetic position,
        @JsonIgnore Geodetic fix) {

    record AttitudeView(double rollDeg, double pitchDeg, double yawDeg, boolean fromNorth) {}

    record Motion(double altitudeM, double speedMS, double horizontalSigmaM) {}

    /** {@code peakTestRatio} is the highest since the last snapshot, so that a plot misses no spike. */
    record SensorView(String name, String state, double rateHz, double testRatio, double peakTestRatio, long refused) {}

    record Traffic(
            double framesInHz,
            double bytesInHz,
            double imuHz,
            double estimatesOutHz,
            double medianLatencyMs,
            double p99LatencyMs,
            Map<String, Long> dropped) {}

    record MessageView(String from, String text) {}
}
