package dev.hilrig.scenario.fault;

import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.time.Interval;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** One fault in one run: when it is on, its own random numbers, and how much it has touched. */
final class ActiveFault {
    final FaultSpec spec;
    final Interval interval;

    /** {@link Random}, because its Gaussians are the same on every machine. */
    final Random random;

    final FaultWaveform waveform = new FaultWaveform(this);

    final FaultArrival arrival;

    /** The source brings it about, so the rig's own stage lets everything pass. */
    boolean delegated;

    /** Whether a spike is repeated on each sample until one of them has reached the bridge. */
    boolean spikesUntilHeard;

    /** The run has ended, and the vehicle is being put back as it was. */
    boolean over;

    private final DoubleSupplier clock;
    private long touched;

    ActiveFault(FaultSpec spec, Interval interval, DoubleSupplier clock, long seed, List<ActiveFault> all) {
        arrival = new FaultArrival(this, all);
        this.spec = spec;
        this.interval = interval;
        this.clock = clock;
        // Seeded by name, so that adding a fault does not change what the others do.
        random =
                new Random(new SplittableRandom(seed * 0x9E3779B9L + spec.name().hashCode()).nextLong());
    }

    boolean isOn() {
        return !delegated && !over && interval.contains(clock.getAsDouble());
    }

    boolean hasStarted() {
        return clock.getAsDouble() >= interval.startS();
    }

    boolean hasEnded() {
        return clock.getAsDouble() >= interval.endS();
    }

    /** Since it started. */
    double ageS() {
        return clock.getAsDouble() - interval.startS();
    }

    boolean happens() {
        return random.nextDouble() < spec.get(FaultParameter.SHARE);
    }

    void touch() {
        touched++;
        arrival.acted(clock.getAsDouble());
    }

    /** It changed a GPS report without a fix or a pose without tracking, which an estimator should not use. */
    void touchUnusable() {
        touched++;
    }

    long touched() {
        return touched;
    }
}
