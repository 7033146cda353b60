package dev.hilrig.signal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that a summary and a report need of one run, in memory that does not grow with its length. */
public final class Recording implements SignalSink {
    private static final int MOST_EVENTS = 500;
    private static final int NEES_DEGREES_OF_FREEDOM = 3;

    private static final class Channel {
        final Statistics statistics = new Statistics();
        final Trace trace = new Trace();

        @Nullable
        Epochs epochs;

        int degreesOfFreedom;
    }

    private final double settleS;
    private final @Nullable Channel[] channels = new Channel[Signal.all().size()];
    private final Map<Track.Of, Track> tracks = new EnumMap<>(Track.Of.class);
    private final Percentiles latenciesS = new Percentiles();
    private final List<Event> events = new ArrayList<>();
    private long eventsLeftOut;
    private double durationS;

    /** Starts an empty recording, whose statistics leave out the first {@code settleS}; its plots leave out nothing. */
    public Recording(double settleS) {
        this.settleS = settleS;
        for (Signal nees : List.of(Signal.POSITION_NEES, Signal.VELOCITY_NEES, Signal.ATTITUDE_NEES)) {
            degreesOfFreedom(nees, NEES_DEGREES_OF_FREEDOM);
        }
    }

    @Override
    public void accept(Signal signal, double timeS, double value) {
        Channel channel = channel(signal);
        channel.trace.add(timeS, value);
        if (timeS > durationS) {
            durationS = timeS;
        }
        if (timeS >= settleS) {
            channel.statistics.add(timeS, value);
            if (channel.epochs != null) {
                channel.epochs.add(timeS, value);
            }
        }
        if (signal == Signal.LATENCY) {
            latenciesS.add(value);
        }
    }

    @Override
    public void place(Track.Of whose, double timeS, double northM, double eastM) {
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
        Channel channel = channel(nis);
        if (channel.epochs == null) {
            channel.epochs = new Epochs();
            channel.degreesOfFreedom = count;
        }
        channel.degreesOfFreedom = Math.min(channel.degreesOfFreedom, count);
    }

    public double settleS() {
        return settleS;
    }

    public double durationS() {
        return durationS;
    }

    /** From the settling time on; with a count of 0 if the run never gave this signal. */
    public Statistics statistics(Signal signal) {
        Channel channel = channels[signal.index()];
        return channel == null ? new Statistics() : channel.statistics;
    }

    public Optional<Trace> trace(Signal signal) {
        return Optional.ofNullable(channels[signal.index()]).map(channel -> channel.trace);
    }

    /** For NEES and NIS, single values by the second at which each was taken; empty for other signals. */
    public SortedMap<Long, Double> epochs(Signal signal) {
        Channel channel = channels[signal.index()];
        return channel == null || channel.epochs == null ? new TreeMap<>() : channel.epochs.bySecond();
    }

    /** What a NEES or NIS was divided by, the least if that varied; 0 for other signals. */
    public int degreesOfFreedomOf(Signal signal) {
        Channel channel = channels[signal.index()];
        return channel == null ? 0 : channel.degreesOfFreedom;
    }

    public Map<Track.Of, Track> tracks() {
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

    private Channel channel(Signal signal) {
        Channel channel = channels[signal.index()];
        if (channel == null) {
            channel = new Channel();
            channels[signal.index()] = channel;
        }
        return channel;
    }
}
