package dev.hilrig.scenario.run;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.Arrays;

/**
 * A 15-state error-state EKF on a flat, still Earth, as a user would write it from the Javadoc of {@link Filter}. It shares
 * no code with the built-in filters, takes no advice, and keeps its attitude error in the world frame, as they do not.
 */
final class TextbookEkf implements Filter {
    private static final int N = 15;
    private static final int ATT = 0;
    private static final int VEL = 3;
    private static final int POS = 6;
    private static final int GYRO = 9;
    private static final int ACCEL = 12;
    private static final Mat3 IDENTITY = new Mat3().setDiagonal(1);

    private final Site site = new Site();
    private final State x = new State();
    private final Vec3 residual = new Vec3();
    private double[][] p = new double[N][N];
    private double[][] h = new double[3][N];

    @Override
    public String name() {
        return "textbook";
    }

    @Override
    public boolean estimates(Part part) {
        return index(part) < N;
    }

    @Override
    public void start(Site newSite, State state) {
        site.set(newSite);
        x.set(state);
        p = new double[N][N];
    }

    @Override
    public void relocate(Site newSite, Vec3 shiftM) {
        site.set(newSite);
        x.positionM.subtract(shiftM);
    }

    @Override
    public void predict(Step step) {
        double dt = step.dtS;
        Vec3 halfTurn = x.bodyRateRadS
                .set(step.gyroRadS)
                .subtract(x.gyroBiasRadS)
                .copy()
                .scale(dt / 2);
        x.attitude.turn(halfTurn);
        Mat3 r = rotation();
        x.attitude.turn(halfTurn).normalize();
        Vec3 force = r.times(step.accelMS2.copy().subtract(x.accelBiasMS2), new Vec3());
        Vec3 acceleration = new Vec3(0, 0, site.gravityMS2).add(force);
        x.positionM.addScaled(x.velocityMS, dt).addScaled(acceleration, dt * dt / 2);
        x.velocityMS.addScaled(acceleration, dt);

        double[][] f = new double[N][N];
        for (int i = 0; i < N; i++) {
            f[i][i] = 1;
        }
        add(f, ATT, GYRO, r, -dt);
        add(f, VEL, ATT, new Mat3().setSkew(force), -dt);
        add(f, VEL, ACCEL, r, -dt);
        add(f, POS, VEL, IDENTITY, dt);
        p = timesTransposed(f, timesTransposed(f, p));
        add(p, ATT, ATT, inWorld(r, step.gyroNoise), dt);
        add(p, VEL, VEL, inWorld(r, step.accelNoise), dt);
        add(p, GYRO, GYRO, IDENTITY, step.gyroBiasWalk * step.gyroBiasWalk * dt);
        add(p, ACCEL, ACCEL, IDENTITY, step.accelBiasWalk * step.accelBiasWalk * dt);
    }

    @Override
    public boolean innovate(Measurement measurement, Innovation result) {
        h = new double[3][N];
        Vec3 arm = measurement.atAntenna ? x.antennaOffsetM : new Vec3();
        Vec3 predicted = switch (measurement.kind) {
            case POSITION -> ofAntenna(POS, x.positionM, arm);
            case VELOCITY -> ofAntenna(VEL, x.velocityMS, new Vec3().setCross(x.bodyRateRadS, arm));
            case MAGNETIC_FIELD -> inBody(site.magneticFieldGauss);
            case GRAVITY -> {
                add(h, 0, ACCEL, IDENTITY, 1);
                yield inBody(new Vec3(0, 0, -site.gravityMS2)).add(x.accelBiasMS2);
            }
            case ATTITUDE -> {
                add(h, 0, ATT, rotation().transpose(), 1);
                yield new Quat().setDifference(measurement.attitude, x.attitude).log(new Vec3());
            }
            default -> null;
        };
        if (predicted == null) {
            return false;
        }
        result.residual.set(residual.set(measurement.value).subtract(predicted));
        double[][] hph = timesTransposed(h, timesTransposed(h, p));
        result.variance.set(hph[0][0], hph[1][1], hph[2][2]).add(measurement.variance);
        result.nis = update(measurement, Arrays.stream(p).map(double[]::clone).toArray(double[][]::new), new double[N]);
        return true;
    }

    @Override
    public void fuse(Measurement measurement) {
        double[] error = new double[N];
        update(measurement, p, error);
        x.attitude.turn(x.attitude.rotateBack(new Vec3(error[0], error[1], error[2]), new Vec3()));
        for (int i = VEL; i < N; i += 3) {
            vector(x, i).add(new Vec3(error[i], error[i + 1], error[i + 2]));
        }
    }

    @Override
    public void reset(Part part, State state, Vec3 variance) {
        int at = index(part);
        if (part == Part.ATTITUDE) {
            x.attitude.set(state.attitude);
        } else {
            vector(x, at).set(vector(state, at));
        }
        for (int axis = 0; axis < 3; axis++) {
            if (!Double.isNaN(variance.get(axis))) {
                for (int other = 0; other < N; other++) {
                    p[at + axis][other] = 0;
                    p[other][at + axis] = 0;
                }
                p[at + axis][at + axis] = variance.get(axis);
            }
        }
    }

    @Override
    public void inflate(Part part, Vec3 variance) {
        add(p, index(part), index(part), new Mat3().set(variance.x, 0, 0, 0, variance.y, 0, 0, 0, variance.z), 1);
    }

    @Override
    public void state(State result) {
        result.set(x);
    }

    @Override
    public void covariance(Part rows, Part columns, Mat3 result) {
        int j = index(columns);
        double[] a = p[index(rows)];
        double[] b = p[index(rows) + 1];
        double[] c = p[index(rows) + 2];
        result.set(a[j], a[j + 1], a[j + 2], b[j], b[j + 1], b[j + 2], c[j], c[j + 1], c[j + 2]);
        if (rows == Part.ATTITUDE) {
            result.setProduct(rotation().transpose(), result);
        }
        if (columns == Part.ATTITUDE) {
            result.setProduct(result, rotation());
        }
    }

    /** Takes one component at a time into {@code covariance} and {@code error}, and returns the NIS. */
    private double update(Measurement measurement, double[][] covariance, double[] error) {
        double nis = 0;
        for (int axis = 0; axis < 3; axis++) {
            if (Double.isNaN(residual.get(axis))) {
                continue;
            }
            double[] ph = timesTransposed(new double[][] {h[axis]}, covariance)[0];
            double s = dot(h[axis], ph) + measurement.variance.get(axis);
            double left = residual.get(axis) - dot(h[axis], error);
            nis += left * left / s;
            for (int i = 0; i < N; i++) {
                error[i] += ph[i] * left / s;
                for (int j = 0; j < N; j++) {
                    covariance[i][j] -= ph[i] * ph[j] / s;
                }
            }
        }
        return nis;
    }

    private Vec3 ofAntenna(int at, Vec3 ofImu, Vec3 extraInBody) {
        Vec3 extra = x.attitude.rotate(extraInBody, new Vec3());
        add(h, 0, at, IDENTITY, 1);
        add(h, 0, ATT, new Mat3().setSkew(extra), -1);
        return extra.add(ofImu);
    }

    private Vec3 inBody(Vec3 world) {
        add(h, 0, ATT, new Mat3().setProduct(rotation().transpose(), new Mat3().setSkew(world)), 1);
        return x.attitude.rotateBack(world, new Vec3());
    }

    private Mat3 rotation() {
        return new Mat3().setRotation(x.attitude);
    }

    private static int index(Part part) {
        return 3 * part.ordinal();
    }

    private static Vec3 vector(State state, int at) {
        return switch (at) {
            case VEL -> state.velocityMS;
            case POS -> state.positionM;
            case GYRO -> state.gyroBiasRadS;
            default -> state.accelBiasMS2;
        };
    }

    /** The covariance of a noise that has these sigmas on the body's axes. */
    private static Mat3 inWorld(Mat3 r, Vec3 sigmas) {
        Mat3 root = new Mat3().setProduct(r, new Mat3().set(sigmas.x, 0, 0, 0, sigmas.y, 0, 0, 0, sigmas.z));
        return new Mat3().setProduct(root, new Mat3().set(root).transpose());
    }

    private static void add(double[][] matrix, int row, int column, Mat3 block, double factor) {
        for (int i = 0; i < 9; i++) {
            matrix[row + i / 3][column + i % 3] += factor * block.get(i / 3, i % 3);
        }
    }

    /** {@code A Bᵀ}. */
    private static double[][] timesTransposed(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b.length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < N; k++) {
                for (int j = 0; a[i][k] != 0 && j < b.length; j++) {
                    product[i][j] += a[i][k] * b[j][k];
                }
            }
        }
        return product;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
