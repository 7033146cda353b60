package dev.hilrig.math.kalman;

import static dev.hilrig.math.kalman.Blocks.addProduct;
import static dev.hilrig.math.kalman.Blocks.addProductTransposed;
import static dev.hilrig.math.kalman.Blocks.addSymmetrised;
import static dev.hilrig.math.kalman.Blocks.addTransposed;
import static dev.hilrig.math.kalman.Blocks.setProductTransposed;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;

/**
 * The covariance {@code P} of an error state, in 3×3 blocks. Only the upper triangle is kept, so it cannot lose its
 * symmetry. Nothing here allocates.
 *
 * <p>A filter gives its transition one non-zero block at a time, as an assignment to the error state such as {@code δv
 * += A δθ}, and each is carried out on {@code P} from both sides at once. Given in an order in which no block is read
 * after it was changed, the assignments together make {@code ΦPΦᵀ}; zero blocks and identities cost nothing.
 */
public final class Covariance {
    private final Mat3[][] upper;
    private final Mat3 before = new Mat3();
    private final Mat3 work = new Mat3();
    private int size;

    /** An empty covariance with room for this many blocks. */
    public Covariance(int capacity) {
        upper = new Mat3[capacity][capacity];
        for (int row = 0; row < capacity; row++) {
            for (int column = row; column < capacity; column++) {
                upper[row][column] = new Mat3();
            }
        }
    }

    /** In blocks. */
    public int size() {
        return size;
    }

    public int capacity() {
        return upper.length;
    }

    /** Starts again with this many blocks, all zero. */
    public void clear(int blocks) {
        size = 0;
        while (size < blocks) {
            grow();
        }
    }

    /** Appends three states with no variance, and returns their block. */
    public int grow() {
        for (int row = 0; row <= size; row++) {
            upper[row][size].setDiagonal(0);
        }
        return size++;
    }

    public Mat3 get(int row, int column, Mat3 result) {
        return row <= column
                ? result.set(upper[row][column])
                : result.set(upper[column][row]).transpose();
    }

    public double variance(int block, int axis) {
        return upper[block][block].get(axis, axis);
    }

    /** Adds {@code scale · noise} to one block and its transpose to the mirrored one. */
    public void addNoise(int row, int column, Mat3 noise, double scale) {
        if (row < column) {
            upper[row][column].addScaled(noise, scale);
        } else if (row > column) {
            addTransposed(upper[column][row], noise, scale);
        } else {
            addSymmetrised(upper[row][row], noise, scale / 2);
        }
    }

    /** Adds {@code variance · I} to one block and to the mirrored one. */
    public void addNoise(int row, int column, double variance) {
        upper[Math.min(row, column)][Math.max(row, column)].addDiagonal(variance);
    }

    /** {@code δx[target] += A δx[source]}, for two different blocks. */
    public void add(int target, Mat3 a, int source) {
        Mat3[] targetRow = upper[target];
        Mat3[] sourceRow = upper[source];
        get(source, target, before);
        for (int k = 0; k < target; k++) {
            if (k <= source) {
                addProductTransposed(upper[k][target], upper[k][source], a);
            } else {
                addTransposed(upper[k][target], work.setProduct(a, sourceRow[k]), 1);
            }
        }
        for (int k = target + 1; k < size; k++) {
            if (k >= source) {
                addProduct(targetRow[k], a, sourceRow[k]);
            } else {
                addProductTransposed(targetRow[k], a, upper[k][source]);
            }
        }
        // The target's own block grows by A X + (A X)ᵀ, for X the mean of the cross block before and after.
        if (source < target) {
            before.addScaled(sourceRow[target], 1);
        } else {
            addTransposed(before, targetRow[source], 1);
        }
        addSymmetrised(targetRow[target], work.setProduct(a, before), 0.5);
    }

    /** {@code δx[target] += a δx[source]}, for two different blocks. */
    public void add(int target, double a, int source) {
        Mat3[] targetRow = upper[target];
        Mat3[] sourceRow = upper[source];
        int first = Math.min(target, source);
        int last = Math.max(target, source);
        Mat3 cross = upper[first][last];
        addSymmetrised(targetRow[target], cross, a).addScaled(sourceRow[source], a * a);
        cross.addScaled(sourceRow[source], a);
        for (int k = 0; k < first; k++) {
            upper[k][target].addScaled(upper[k][source], a);
        }
        for (int k = first + 1; k < last; k++) {
            if (target < source) {
                addTransposed(targetRow[k], upper[k][source], a);
            } else {
                addTransposed(upper[k][target], sourceRow[k], a);
            }
        }
        for (int k = last + 1; k < size; k++) {
            targetRow[k].addScaled(sourceRow[k], a);
        }
    }

    /** {@code δx[block] = A δx[block]}. */
    public void multiply(int block, Mat3 a) {
        Mat3[] row = upper[block];
        for (int k = 0; k < block; k++) {
            setProductTransposed(upper[k][block], upper[k][block], a);
        }
        for (int k = block; k < size; k++) {
            row[k].setProduct(a, row[k]);
        }
        setProductTransposed(work, row[block], a);
        addSymmetrised(row[block].setDiagonal(0), work, 0.5);
    }

    /** {@code δx[block] = diag(d) δx[block]}. */
    public void multiply(int block, Vec3 d) {
        Mat3[] row = upper[block];
        for (int k = 0; k < block; k++) {
            Blocks.scaleColumns(upper[k][block], d);
        }
        for (int k = block; k < size; k++) {
            Blocks.scaleRows(row[k], d);
        }
        Blocks.scaleColumns(work.set(row[block]), d);
        addSymmetrised(row[block].setDiagonal(0), work, 0.5);
    }

    /** Makes the error along one unit direction of a block independent of all else, with this variance. */
    public void reset(int block, Vec3 direction, double variance) {
        multiply(block, Blocks.setOuter(before, direction, direction).scale(-1).addDiagonal(1));
        addNoise(block, block, Blocks.setOuter(before, direction, direction), variance);
    }

    /** Writes one block of rows of {@code P Hᵀ}. */
    Mat3 timesTransposed(int row, Jacobian h, Mat3 result) {
        result.setDiagonal(0);
        for (int n = 0; n < h.count(); n++) {
            int column = h.blockAt(n);
            Mat3 cross = row <= column ? upper[row][column] : get(row, column, work);
            addProductTransposed(result, cross, h.valueAt(n));
        }
        return result;
    }

    /** Writes {@code A P Bᵀ}. */
    public Mat3 project(Jacobian a, Jacobian b, Mat3 result) {
        result.setDiagonal(0);
        for (int n = 0; n < a.count(); n++) {
            addProduct(result, a.valueAt(n), timesTransposed(a.blockAt(n), b, before));
        }
        return result;
    }

    /** The stored blocks of one row, from the diagonal on. */
    Mat3[] row(int row) {
        return upper[row];
    }
}
