package dev.hilrig.replay;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.hilrig.signal.RunningStatistics;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.Signals;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The RMS and the largest of five errors, between two of the estimate, the truth and the autopilot's estimate. */
public record ErrorStatistics(
        Distance horizontalM,
        Distance verticalM,
        @JsonProperty("velocity_m_s") Distance velocityMS,
        Distance tiltDeg,
        Distance yawDeg) {
    /**
     * One distance; its figures are NaN without samples.
     *
     * @param missing how often the reference had a value and the estimate did not
     */
    public record Distance(double rms, double max, long samples, long missing) {}

    /** The estimate against the truth; null where the log has none. */
    static @Nullable ErrorStatistics withTruth(SignalRecording signals) {
        return of(
                signals,
                Signals.HORIZONTAL_ERROR,
                Signals.VERTICAL_ERROR,
                Signals.VELOCITY_ERROR,
                Signals.TILT_ERROR,
                Signals.YAW_ERROR);
    }

    static @Nullable ErrorStatistics withAutopilot(SignalRecording signals) {
        return of(
                signals,
                Signals.HORIZONTAL_DIFFERENCE,
                Signals.VERTICAL_DIFFERENCE,
                Signals.VELOCITY_DIFFERENCE,
                Signals.TILT_DIFFERENCE,
                Signals.YAW_DIFFERENCE);
    }

    static @Nullable ErrorStatistics autopilotWithTruth(SignalRecording signals) {
        return of(
                signals,
                Signals.AUTOPILOT_HORIZONTAL_ERROR,
                Signals.AUTOPILOT_VERTICAL_ERROR,
                Signals.AUTOPILOT_VELOCITY_ERROR,
                Signals.AUTOPILOT_TILT_ERROR,
                Signals.AUTOPILOT_YAW_ERROR);
    }

    private static @Nullable ErrorStatistics of(SignalRecording signals, Signal... five) {
        List<Distance> distances =
                Stream.of(five).map(signal -> distance(signals, signal)).toList();
        return distances.stream().allMatch(distance -> distance.samples() == 0)
                ? null
                : new ErrorStatistics(
                        distances.get(0), distances.get(1), distances.get(2), distances.get(3), distances.get(4));
    }

    private static Distance distance(SignalRecording signals, Signal signal) {
        RunningStatistics values = signals.statistics(signal);
        return new Distance(
                signal.unit().fromSi(values.rms()),
                signal.unit().fromSi(values.max()),
                values.count(),
                values.missing());
    }

    public List<Distance> distances() {
        return List.of(horizontalM, verticalM, velocityMS, tiltDeg, yawDeg);
    }
}
