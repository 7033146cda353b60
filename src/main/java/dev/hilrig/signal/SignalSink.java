package dev.hilrig.signal;

import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.Reference;

/** Takes the signals of one run, in the order of time. */
@FunctionalInterface
public interface SignalSink {
    /**
     * Takes one value, in SI units. NaN means that a value was due and the estimate had none, as when the truth has a
     * position and the filter does not yet: no condition holds for it.
     */
    void accept(Signal signal, double timeS, double value);

    /** A point of a ground track, in metres from the first place that the run saw. */
    default void place(Track.TrackSource whose, double timeS, double northM, double eastM) {}

    /** Each estimate as a whole, valid only during the call. */
    default void estimated(Estimate estimate) {}

    /** Each report of the truth, valid only during the call. */
    default void truth(Reference truth) {}

    /** Something that happened, for the report's time line. */
    default void happened(Event event) {}

    /** How many components the measurements behind a NIS signal have. Called first, and on a change. */
    default void degreesOfFreedom(Signal nis, int count) {}

    /** A sink that feeds this one, then {@code next}. */
    default SignalSink andThen(SignalSink next) {
        SignalSink first = this;
        return new SignalSink() {
            @Override
            public void accept(Signal signal, double timeS, double value) {
                first.accept(signal, timeS, value);
                next.accept(signal, timeS, value);
            }

            @Override
            public void place(Track.TrackSource whose, double timeS, double northM, double eastM) {
                first.place(whose, timeS, northM, eastM);
                next.place(whose, timeS, northM, eastM);
            }

            @Override
            public void estimated(Estimate estimate) {
                first.estimated(estimate);
                next.estimated(estimate);
            }

            @Override
            public void truth(Reference truth) {
                first.truth(truth);
                next.truth(truth);
            }

            @Override
            public void happened(Event event) {
                first.happened(event);
                next.happened(event);
            }

            @Override
            public void degreesOfFreedom(Signal nis, int count) {
                first.degreesOfFreedom(nis, count);
                next.degreesOfFreedom(nis, count);
            }
        };
    }
}
