package dev.hilrig.signal;

import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.Reference;
import java.util.stream.Stream;

/** The recent past of an estimate or a truth, so that a reference is compared with the state at its own time. */
final class StateHistory {
    /** Nothing is interpolated across a longer gap. */
    static final long LONGEST_GAP_US = 1_500_000;

    private static final int SIZE = 256;

    private final NavigationState[] states =
            Stream.generate(NavigationState::new).limit(SIZE).toArray(NavigationState[]::new);
    private final NavigationState between = new NavigationState();
    private final NavigationState unknown = new NavigationState();
    private long added;

    /** {@code drifting} says that only changes are judged, which need neither north nor a place. */
    void add(Estimate estimate, boolean drifting) {
        NavigationState state = next(estimate.timeUs);
        state.set(estimate, estimate.headingValid || drifting);
        if (estimate.relative && !drifting) {
            ReferencePart.POSITION.eraseFrom(state.value);
        }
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
    NavigationState at(long timeUs) {
        for (int age = 0; age < Math.min(added, SIZE); age++) {
            NavigationState before = back(age);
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

    private NavigationState next(long timeUs) {
        if (added > 0 && timeUs < back(0).value.timeUs) {
            clear();
        }
        added++;
        return back(0);
    }

    private NavigationState back(int age) {
        return states[(int) ((added - 1 - age) & (SIZE - 1))];
    }
}
