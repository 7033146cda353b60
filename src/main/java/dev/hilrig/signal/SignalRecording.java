package dev.hilrig.signal;

import dev.hilrig.autopilot.Firmware;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that a summary and a report need of one run, in memory that does not grow with its length. */
public final class SignalRecording implements SignalSink {
    private static final int MOST_EVENTS = 500;
    private static final int NEES_DEGREES_OF_FREEDOM = 3;

    private static final class Series {
        final RunningStatistics statistics = new RunningStatistics();
        final Trace trace = new Trace();

        @Nullable
        EpochSamples epochs;

        int degreesOfFreedom;
    }

    private final double settleS;
    private final SignalTable<Series> bySignal = new SignalTable<>();
    private final Map<Track.TrackSource, Track> tracks = new EnumMap<>(Track.TrackSource.class);
    private final Percentiles latenciesS = new Percentiles();
    private final List<Event> events = new ArrayList<>();
    private final ModeHistory modes = new ModeHistory();
    private List<PlanShape> plan = List.of();
    private @Nullable Firmware firmware;
    private long eventsLeftOut;
    private double durationS;

    /** Starts an empty recording, whose statistics leave out the first {@code settleS}; its plots leave out nothing. */
    public SignalRecording(double settleS) {
        this.settleS = settleS;
        for (Signal nees : List.of(Signals.POSITION_NEES, Signals.VELOCITY_NEES, Signals.ATTITUDE_NEES)) {
            degreesOfFreedom(nees, NEES_DEGREES_OF_FREEDOM);
        }
    }

    @Override
    public void accept(Signal signal, double timeS, double value) {
        Series series = seriesOf(signal);
        series.trace.add(timeS, value);
        if (timeS > durationS) {
            durationS = timeS;
        }
        if (timeS >= settleS) {
            series.statistics.add(timeS, value);
            if (series.epochs != null) {
                series.epochs.add(timeS, value);
            }
        }
        if (signal == Signals.LATENCY) {
            latenciesS.add(value);
        } else if (signal == VehicleSignals.MODE) {
            modes.add(timeS, value);
        }
    }

    @Override
    public void place(Track.TrackSource whose, double timeS, double northM, double eastM) {
        tracks.computeIfAbsent(whose, unused -> new Track()).add(timeS, northM, eastM);
    }

    @Override
    public void happened(Event event) {
        if (events.size() < MOST_EVENTS) {
            events.add(event);
        } else {
            eventsLeftOut++;
        }
    }

    @Override
    public void degreesOfFreedom(Signal nis, int count) {
        Series series = seriesOf(nis);
        if (series.epochs == null) {
            series.epochs = new EpochSamples();
            series.degreesOfFreedom = count;
        }
        series.degreesOfFreedom = Math.min(series.degreesOfFreedom, count);
    }

    /** Keeps what the vehicle told of itself, once the run is over. */
    public void describeVehicle(@Nullable Firmware itsFirmware, List<PlanShape> itsPlan) {
        firmware = itsFirmware;
        plan = List.copyOf(itsPlan);
    }

    /** Null if the vehicle did not say, or has none. */
    public @Nullable Firmware firmware() {
        return firmware;
    }

    /** The last mission, fence and rally points that the vehicle was seen to hold. */
    public List<PlanShape> plan() {
        return plan;
    }

    public List<ModeSpan> modes() {
        return modes.spans();
    }

    public double settleS() {
        return settleS;
    }

    public double durationS() {
        return durationS;
    }

    /** From the settling time on; with a count of 0 if the run never gave this signal. */
    public RunningStatistics statistics(Signal signal) {
        Series series = bySignal.get(signal);
        return series == null ? new RunningStatistics() : series.statistics;
    }

    public Optional<Trace> trace(Signal signal) {
        return Optional.ofNullable(bySignal.get(signal)).map(series -> series.trace);
    }

    /** For NEES and NIS, single values by the second at which each was taken; empty for other signals. */
    public SortedMap<Long, Double> epochs(Signal signal) {
        Series series = bySignal.get(signal);
        return series == null || series.epochs == null ? new TreeMap<>() : series.epochs.bySecond();
    }

    /** What a NEES or NIS was divided by, the least if that varied; 0 for other signals. */
    public int degreesOfFreedomOf(Signal signal) {
        Series series = bySignal.get(signal);
        return series == null ? 0 : series.degreesOfFreedom;
    }

    public Map<Track.TrackSource, Track> tracks() {
        return tracks;
    }

    public Percentiles latenciesS() {
        return latenciesS;
    }

    public List<Event> events() {
        return events;
    }

    /** How many events came after the list was full. */
    public long eventsLeftOut() {
        return eventsLeftOut;
    }

    private Series seriesOf(Signal signal) {
        return bySignal.getOrCreate(signal, Series::new);
    }
}
