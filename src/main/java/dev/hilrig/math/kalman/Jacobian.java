package dev.hilrig.math.kalman;

import dev.hilrig.math.Mat3;

/** Three rows over an error state, kept as their non-zero 3×3 blocks. */
public final class Jacobian {
    private final int[] blocks;
    private final Mat3[] values;
    private int count;

    /** For a state of at most this many blocks. */
    public Jacobian(int capacity) {
        blocks = new int[capacity];
        values = new Mat3[capacity];
        for (int n = 0; n < capacity; n++) {
            values[n] = new Mat3();
        }
    }

    public Jacobian clear() {
        count = 0;
        return this;
    }

    /** The derivative by one block of the state, to add to. It starts at zero. */
    public Mat3 by(int block) {
        for (int n = 0; n < count; n++) {
            if (blocks[n] == block) {
                return values[n];
            }
        }
        blocks[count] = block;
        return values[count++].setDiagonal(0);
    }

    /** How many blocks are kept. */
    public int count() {
        return count;
    }

    public int blockAt(int n) {
        return blocks[n];
    }

    public Mat3 valueAt(int n) {
        return values[n];
    }
}
