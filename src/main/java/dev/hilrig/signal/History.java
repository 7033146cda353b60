package dev.hilrig.signal;

import dev.hilrig.nav.Estimate;
import dev.hilrig.sensor.Reference;
import java.util.stream.Stream;

/** The recent past of an estimate or a truth, so that a reference is compared with the state at its own time. */
final class History {
    /** Nothing is interpolated across a longer gap. */
    static final long LONGEST_GAP_US = 1_500_000;

    private static final int SIZE = 256;

    private final State[] states = Stream.generate(State::new).limit(SIZE).toArray(State[]::new);
    private final State between = new State();
    private final State unknown = new State();
    private long added;

    void add(Estimate estimate) {
        next(estimate.timeUs).set(estimate);
    }

    void add(Reference reference) {
        next(reference.timeUs).value.set(reference);
    }

    void clear() {
        added = 0;
    }

    boolean reaches(long timeUs) {
        return added > 0 && back(0).value.timeUs >= timeUs;
    }

    /** Whether the state at that time was once known and has been overwritten since. */
    boolean forgot(long timeUs) {
        return added > SIZE && back(SIZE - 1).value.timeUs > timeUs;
    }

    /** The state at that time, valid until the next call; all NaN if there was none. */
    State at(long timeUs) {
        for (int age = 0; age < Math.min(added, SIZE); age++) {
            State before = back(age);
            if (before.value.timeUs == timeUs) {
                return before;
            }
            if (before.value.timeUs < timeUs) {
                if (age == 0 || back(age - 1).value.timeUs - before.value.timeUs > LONGEST_GAP_US) {
                    return unknown;
                }
                between.setBetween(before, back(age - 1), timeUs);
                return between;
            }
        }
        return unknown;
    }

    private State next(long timeUs) {
        if (added > 0 && timeUs < back(0).value.timeUs) {
            clear();
        }
        added++;
        return back(0);
    }

    private State back(int age) {
        return states[(int) ((added - 1 - age) & (SIZE - 1))];
    }
}
