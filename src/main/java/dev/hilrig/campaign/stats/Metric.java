package dev.hilrig.campaign.stats;

import dev.hilrig.signal.RunningStatistics;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.Signals;
import java.util.List;
import java.util.Locale;

/**
 * One number that sums up a run, where lower is better. It is held in its signal's display unit.
 *
 * @param floor a baseline comparison treats all smaller values as equal
 */
public record Metric(Signal signal, Aggregate kind, double floor) {
    /** How a run's values become one. */
    public enum Aggregate {
        RMS,
        MAX,
        MEAN,
        P99
    }

    public static final List<Metric> ALL = List.of(
            new Metric(Signals.HORIZONTAL_ERROR, Aggregate.RMS, 1e-3),
            new Metric(Signals.HORIZONTAL_ERROR, Aggregate.MAX, 1e-3),
            new Metric(Signals.VERTICAL_ERROR, Aggregate.RMS, 1e-3),
            new Metric(Signals.VELOCITY_ERROR, Aggregate.RMS, 1e-3),
            new Metric(Signals.TILT_ERROR, Aggregate.RMS, 1e-3),
            new Metric(Signals.YAW_ERROR, Aggregate.RMS, 1e-3),
            // A NEES that grows is a regression only once the filter is overconfident.
            new Metric(Signals.POSITION_NEES, Aggregate.MEAN, 1),
            new Metric(Signals.VELOCITY_NEES, Aggregate.MEAN, 1),
            new Metric(Signals.ATTITUDE_NEES, Aggregate.MEAN, 1),
            new Metric(Signals.AUTOPILOT_HORIZONTAL_ERROR, Aggregate.RMS, 1e-3),
            new Metric(Signals.AUTOPILOT_VERTICAL_ERROR, Aggregate.RMS, 1e-3),
            new Metric(Signals.AUTOPILOT_VELOCITY_ERROR, Aggregate.RMS, 1e-3),
            new Metric(Signals.AUTOPILOT_TILT_ERROR, Aggregate.RMS, 1e-3),
            new Metric(Signals.AUTOPILOT_YAW_ERROR, Aggregate.RMS, 1e-3),
            // Under a millisecond, a tail says more about the host than about the code.
            new Metric(Signals.LATENCY, Aggregate.P99, 1));

    /** Such as {@code velocity_error_rms_m_s}. */
    public String key() {
        return (signal.key() + " " + kind + " " + unit())
                .strip()
                .replaceAll("[ /]", "_")
                .toLowerCase(Locale.ROOT);
    }

    /** Such as "velocity_error RMS". */
    public String label() {
        return signal.key() + " " + (kind == Aggregate.RMS ? "RMS" : kind.name().toLowerCase(Locale.ROOT));
    }

    public String unit() {
        return signal.unit().symbol();
    }

    /** NaN if the run did not give the signal. */
    double of(SignalRecording run) {
        RunningStatistics statistics = run.statistics(signal);
        return signal.unit()
                .fromSi(
                        switch (kind) {
                            case RMS -> statistics.rms();
                            case MAX -> statistics.max();
                            case MEAN -> statistics.mean();
                            case P99 -> run.latenciesS().at(99);
                        });
    }
}
