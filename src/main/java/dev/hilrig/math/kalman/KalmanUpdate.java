package dev.hilrig.math.kalman;

import static dev.hilrig.math.kalman.Blocks.addProductTransposed;
import static dev.hilrig.math.kalman.Blocks.setProductTransposed;
import static dev.hilrig.math.kalman.Blocks.subtractProductTransposed;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import java.util.Arrays;

/**
 * The Kalman measurement update of a {@link Covariance} by up to three measurements with independent noise:
 * {@link #weigh}, then {@link #solve}, then one of the two ways to shrink the covariance. Nothing here allocates.
 *
 * <p>With the Cholesky factorisation {@code S = HPHᵀ + R = LLᵀ} and {@code W = PHᵀL⁻ᵀ}, the gain is {@code K = WL⁻¹}.
 */
public final class KalmanUpdate {
    private final Covariance covariance;
    private final Jacobian rows;
    private final Mat3[] whitened;
    private final Mat3[] withheld;
    private final boolean[] isWithheld;
    private final Mat3[] gain;
    private final Mat3[] remainder;
    private final Vec3[] correction;

    private final Mat3 innovationCovariance = new Mat3();
    private final Mat3 inverseRoot = new Mat3();
    private final Mat3 root = new Mat3();
    private final Mat3 work = new Mat3();
    private final Vec3 noise = new Vec3();
    private final Vec3 measured = new Vec3();
    private final Vec3 whitenedResidual = new Vec3();

    public KalmanUpdate(Covariance covariance) {
        this.covariance = covariance;
        int capacity = covariance.capacity();
        rows = new Jacobian(capacity);
        whitened = blocks(capacity);
        withheld = blocks(capacity);
        gain = blocks(capacity);
        remainder = blocks(capacity);
        isWithheld = new boolean[capacity];
        correction = new Vec3[capacity];
        Arrays.setAll(correction, k -> new Vec3());
    }

    private static Mat3[] blocks(int count) {
        Mat3[] result = new Mat3[count];
        Arrays.setAll(result, k -> new Mat3());
        return result;
    }

    /** {@code H}, for the caller to fill. */
    public Jacobian rows() {
        return rows;
    }

    /**
     * Finds the residual's covariance. A component whose residual or variance is not finite is left out.
     *
     * @return false if nothing is left, or if that covariance is not positive
     */
    public boolean weigh(Vec3 residual, Vec3 variance) {
        boolean x = Double.isFinite(residual.x + variance.x);
        boolean y = Double.isFinite(residual.y + variance.y);
        boolean z = Double.isFinite(residual.z + variance.z);
        measured.set(x ? 1 : 0, y ? 1 : 0, z ? 1 : 0);
        if (!(x && y && z)) {
            for (int n = 0; n < rows.count(); n++) {
                Blocks.scaleRows(rows.valueAt(n), measured);
            }
        }
        noise.set(x ? variance.x : 1, y ? variance.y : 1, z ? variance.z : 1);
        covariance.project(rows, rows, innovationCovariance).addScaled(Blocks.setDiagonal(work, noise), 1);
        factorise(innovationCovariance);
        whitenedResidual.set(x ? residual.x : 0, y ? residual.y : 0, z ? residual.z : 0);
        inverseRoot.times(whitenedResidual, whitenedResidual);
        Arrays.fill(isWithheld, false);
        return (x || y || z) && Double.isFinite(nis());
    }

    private void factorise(Mat3 s) {
        double xx = Math.sqrt(s.xx);
        double ix = 1 / xx;
        double yx = s.yx * ix;
        double zx = s.zx * ix;
        double yy = Math.sqrt(s.yy - yx * yx);
        double iy = 1 / yy;
        double zy = (s.zy - zx * yx) * iy;
        double zz = Math.sqrt(s.zz - zx * zx - zy * zy);
        double iz = 1 / zz;
        root.set(xx, 0, 0, yx, yy, 0, zx, zy, zz);
        inverseRoot.set(ix, 0, 0, -yx * ix * iy, iy, 0, (yx * zy * iy - zx) * ix * iz, -zy * iy * iz, iz);
    }

    /** {@code rᵀS⁻¹r}. */
    public double nis() {
        return whitenedResidual.dot(whitenedResidual);
    }

    /** The diagonal of {@code S}; NaN for a component that was left out. */
    public double innovationVariance(int component) {
        return measured.get(component) == 0 ? Double.NaN : innovationCovariance.get(component, component);
    }

    /**
     * Keeps the update from correcting what a projection picks out of one block. Its uncertainty still counts, as in a
     * Schmidt-Kalman (consider) filter.
     */
    public void withhold(int block, Mat3 projection) {
        withheld[block].set(projection);
        isWithheld[block] = true;
    }

    /** Finds the correction of every block. */
    public void solve() {
        for (int k = 0; k < covariance.size(); k++) {
            Mat3 w = setProductTransposed(whitened[k], covariance.timesTransposed(k, rows, whitened[k]), inverseRoot);
            (isWithheld[k] ? applied(k, work) : w).times(whitenedResidual, correction[k]);
        }
    }

    private Mat3 applied(int block, Mat3 result) {
        return result.setProduct(withheld[block], whitened[block]).scale(-1).addScaled(whitened[block], 1);
    }

    /** The estimated error of one block, which the filter adds to its state. */
    public Vec3 correction(int block) {
        return correction[block];
    }

    /** {@code P −= WWᵀ − UUᵀ}, where U is the withheld share of W. It equals Joseph's form, at half the cost. */
    public void shrink() {
        int size = covariance.size();
        for (int i = 0; i < size; i++) {
            Mat3[] row = covariance.row(i);
            for (int j = i; j < size; j++) {
                subtractProductTransposed(row[j], whitened[i], whitened[j]);
            }
            if (isWithheld[i]) {
                remainder[i].setProduct(withheld[i], whitened[i]);
                for (int j = 0; j <= i; j++) {
                    if (isWithheld[j]) {
                        addProductTransposed(covariance.row(j)[i], remainder[j], remainder[i]);
                    }
                }
            }
        }
    }

    /** Joseph's form, {@code P = (I − KH) P (I − KH)ᵀ + KRKᵀ}, in which rounding in the gain cancels to first order. */
    public void shrinkByJoseph() {
        int size = covariance.size();
        for (int k = 0; k < size; k++) {
            gain[k].setProduct(isWithheld[k] ? applied(k, work) : whitened[k], inverseRoot);
            // From here on, PHᵀ.
            setProductTransposed(whitened[k], whitened[k], root);
        }
        for (int i = 0; i < size; i++) {
            // KR − (I − KH) P Hᵀ
            Blocks.scaleColumns(remainder[i].set(gain[i]), noise);
            for (int n = 0; n < rows.count(); n++) {
                int j = rows.blockAt(n);
                subtractProductTransposed(covariance.get(i, j, work), gain[i], whitened[j]);
                subtractProductTransposed(remainder[i], work, rows.valueAt(n));
            }
        }
        for (int i = 0; i < size; i++) {
            Mat3[] row = covariance.row(i);
            for (int j = i; j < size; j++) {
                addProductTransposed(subtractProductTransposed(row[j], gain[i], whitened[j]), remainder[i], gain[j]);
            }
            work.set(row[i]);
            Blocks.addSymmetrised(row[i].setDiagonal(0), work, 0.5);
        }
    }
}
