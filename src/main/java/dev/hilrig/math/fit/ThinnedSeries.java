package dev.hilrig.math.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * Evenly spaced rows of a series of any length, in constant memory. When it is full, every second row is dropped.
 *
 * @param <T> a row, whose instances are reused
 */
public final class ThinnedSeries<T> {
    private final List<T> rows = new ArrayList<>();
    private final T dropped;
    private int size;
    private long offered;
    private long stride = 1;

    /** The capacity is an even number. */
    public ThinnedSeries(int capacity, Supplier<T> newRow) {
        for (int i = 0; i < capacity; i++) {
            rows.add(newRow.get());
        }
        dropped = newRow.get();
    }

    /** The next row, for the caller to fill in whole. */
    public T next() {
        if (offered++ % stride != 0) {
            return dropped;
        }
        if (size == rows.size()) {
            size /= 2;
            stride *= 2;
            for (int i = 0; i < size; i++) {
                Collections.swap(rows, i, 2 * i);
            }
        }
        return rows.get(size++);
    }

    /** The rows that were kept, oldest first. They are valid until the next is added. */
    public List<T> rows() {
        return List.copyOf(rows.subList(0, size));
    }
}
