package dev.hilrig.filter.builtin;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Blocks;
import dev.hilrig.math.kalman.Covariance;
import dev.hilrig.math.kalman.Jacobian;
import dev.hilrig.math.kalman.KalmanUpdate;
import dev.hilrig.math.kalman.Rotations;

/**
 * What the built-in filters share: the cycle of an error-state Kalman filter. A
 * filter adds its derivation: its state, how that advances, and how its errors relate
 * to the public errors ({@link #differentiate}). Measurement rows, covariances and resets all follow from that relation.
 */
abstract class ErrorStateFilter implements Filter, HasNuisances {
    static final int ABSENT = -1;

    /** The truncated transitions hold only for short steps and small turns, so a longer step is split. */
    private static final double MAX_STEP_S = 0.05;

    private static final double MAX_TURN_RAD = 0.1;
    private static final int MAX_SPLIT = 200;

    private static final Part[] PARTS = Part.values();

    final Site site = new Site();

    /** The estimate in the public convention, always current. */
    final State state = new State();

    /** The matrix of {@code state.attitude}. */
    final Mat3 rotation = new Mat3();

    /** North, east, down; zero for a filter that takes the Earth to be at rest. */
    final Vec3 earthRateRadS = new Vec3();

    final Covariance covariance;
    final KalmanUpdate update;
    final FrameAdapter adapter;
    final Vec3 residual = new Vec3();
    final Mat3 identity = new Mat3().setDiagonal(1);

    final Mat3 magBiasDerivative = new Mat3().setDiagonal(1);

    private final int ownBlocks;
    private final SensorStates nuisances;
    private final MeasurementRows measurementRows;
    private final Mat3 work = new Mat3();
    private final Vec3 down = new Vec3();

    /**
     * @param ownBlocks how many 3×3 blocks the filter starts with
     * @param spareBlocks how many more it may add
     */
    ErrorStateFilter(int ownBlocks, int spareBlocks) {
        this.ownBlocks = ownBlocks;
        covariance = new Covariance(ownBlocks + spareBlocks + Nuisances.CAPACITY / 3);
        update = new KalmanUpdate(covariance);
        adapter = new FrameAdapter(this, ownBlocks);
        nuisances = new SensorStates();
        measurementRows = new MeasurementRows(this);
    }

    /** Where a part's error is in the covariance, or {@link #ABSENT}. */
    abstract int block(Part part);

    /** Advances the filter's state and covariance by {@code dtS} of this step; {@code state.bodyRateRadS} is set. */
    abstract void advance(Step step, double dtS);

    /**
     * Adds the update's corrections to the filter's own state. The biases and the antenna offset in {@link #state} are
     * already corrected.
     */
    abstract void inject();

    /** Sets the filter's own state from {@link #state} and {@link #site}, if it keeps one apart. */
    void adopt() {}

    /** Sets {@link #state} from the filter's own, if it keeps one apart. */
    void publish() {}

    /**
     * Adds {@code h · ∂(the part's public error) / ∂(the filter's errors)}. The derivative by the part's own block must
     * be a rotation, since {@link FrameAdapter} inverts it by transposing.
     */
    void differentiate(Part part, Mat3 h, Jacobian rows) {
        rows.by(block(part)).addScaled(h, 1);
    }

    /** Fills {@link #residual} and the rows; false if the filter does not take this measurement. */
    boolean observe(Measurement measurement, Jacobian rows) {
        return measurementRows.observe(measurement, rows);
    }

    /** Shrinks the covariance after an update. */
    void shrink() {
        update.shrink();
    }

    /** Called when the covariance is back in the filter's own coordinates after a reset or a move. */
    void settle() {}

    @Override
    public final Nuisances nuisances() {
        return nuisances;
    }

    @Override
    public final boolean estimates(Part part) {
        return block(part) != ABSENT;
    }

    @Override
    public void start(Site newSite, State first) {
        site.set(newSite);
        state.set(first);
        covariance.clear(ownBlocks);
        nuisances.clear();
        takeState();
    }

    @Override
    public final void relocate(Site newSite, Vec3 shiftM) {
        adapter.relocate(newSite, shiftM);
    }

    @Override
    public final void predict(Step step) {
        Vec3 rateRadS = state.bodyRateRadS.set(step.gyroRadS).subtract(state.gyroBiasRadS);
        double dtS = step.dtS;
        if (dtS <= MAX_STEP_S && rateRadS.dot(rateRadS) * dtS * dtS <= MAX_TURN_RAD * MAX_TURN_RAD) {
            advance(step, dtS);
        } else {
            double pieces = Math.max(dtS / MAX_STEP_S, rateRadS.norm() * dtS / MAX_TURN_RAD);
            int count = (int) Math.min(Math.ceil(pieces), MAX_SPLIT);
            for (int n = 0; n < count; n++) {
                advance(step, dtS / count);
            }
        }
        refresh();
        nuisances.advance(step.dtS);
    }

    @Override
    public final boolean innovate(Measurement measurement, Innovation result) {
        if (!linearise(measurement) || !update.weigh(residual, measurement.variance)) {
            return false;
        }
        result.variance.set(update.innovationVariance(0), update.innovationVariance(1), update.innovationVariance(2));
        // Adding zero times the variance makes the residual NaN wherever the variance is NaN.
        result.residual.set(residual).addScaled(result.variance, 0);
        result.nis = update.nis();
        return true;
    }

    final boolean linearise(Measurement measurement) {
        Jacobian rows = update.rows().clear();
        nuisances.differentiate(rows);
        return observe(measurement, rows);
    }

    @Override
    public void fuse(Measurement measurement) {
        solve(measurement);
        shrink();
        nuisances.inject(update);
        correct();
        // The error reset: rotating the covariance with the estimate keeps heading uncertainty out of the tilt.
        int attitude = block(Part.ATTITUDE);
        covariance.multiply(attitude, Rotations.expTransposed(update.correction(attitude), work));
    }

    final void solve(Measurement measurement) {
        if (measurement.holdsTilt || measurement.holdsHeading) {
            down.set(rotation.zx, rotation.zy, rotation.zz);
            double tilt = measurement.holdsTilt ? 1 : 0;
            double heading = measurement.holdsHeading ? 1 : 0;
            update.withhold(
                    block(Part.ATTITUDE),
                    Blocks.setOuter(work, down, down).scale(heading - tilt).addDiagonal(tilt));
        }
        if (!measurement.held.isEmpty()) {
            for (Part part : PARTS) {
                if (measurement.held.contains(part) && estimates(part)) {
                    withhold(part);
                }
            }
        }
        nuisances.withhold(update);
        update.solve();
    }

    void withhold(Part part) {
        update.withhold(block(part), identity);
    }

    /** Adds the update's corrections to the state. */
    final void correct() {
        correct(Part.GYRO_BIAS);
        correct(Part.ACCEL_BIAS);
        correct(Part.MAG_BIAS);
        correct(Part.ANTENNA_OFFSET);
        state.bodyRateRadS.subtract(update.correction(block(Part.GYRO_BIAS)));
        inject();
        refresh();
    }

    private void correct(Part part) {
        int block = block(part);
        if (block != ABSENT) {
            vector(part, state).add(update.correction(block));
        }
    }

    @Override
    public final void reset(Part part, State from, Vec3 variance) {
        if (estimates(part)) {
            adapter.reset(part, from, variance);
        }
    }

    @Override
    public final void inflate(Part part, Vec3 variance) {
        if (estimates(part)) {
            adapter.inflate(part, variance);
        }
    }

    @Override
    public final void state(State result) {
        result.set(state);
    }

    @Override
    public void covariance(Part rows, Part columns, Mat3 result) {
        adapter.covariance(rows, columns, result);
    }

    final void takeState() {
        rotation.setRotation(state.attitude.normalize());
        adopt();
    }

    private void refresh() {
        publish();
        rotation.setRotation(state.attitude);
    }

    static Vec3 vector(Part part, State state) {
        return switch (part) {
            case VELOCITY -> state.velocityMS;
            case POSITION -> state.positionM;
            case GYRO_BIAS -> state.gyroBiasRadS;
            case ACCEL_BIAS -> state.accelBiasMS2;
            case MAG_BIAS -> state.magBiasGauss;
            case BODY_RATE -> state.bodyRateRadS;
            case ANTENNA_OFFSET -> state.antennaOffsetM;
            case ATTITUDE -> throw new IllegalArgumentException("The attitude is not a vector.");
        };
    }

    /** The closed-form process noise of an attitude that integrates a noisy gyro whose bias is a random walk. */
    final void addGyroNoise(Step step, double dtS, int attitude, int bias) {
        double walk = step.gyroBiasWalk * step.gyroBiasWalk * dtS;
        covariance.addNoise(attitude, attitude, power(step.gyroNoise, work), dtS);
        covariance.addNoise(attitude, attitude, walk * dtS * dtS * (1.0 / 3));
        covariance.addNoise(attitude, bias, -walk * dtS / 2);
        covariance.addNoise(bias, bias, walk);
    }

    /** Adds the random-walk process noise of both IMU biases. */
    final void addBiasWalks(Step step, double dtS) {
        int gyro = block(Part.GYRO_BIAS);
        int accel = block(Part.ACCEL_BIAS);
        covariance.addNoise(gyro, gyro, step.gyroBiasWalk * step.gyroBiasWalk * dtS);
        covariance.addNoise(accel, accel, step.accelBiasWalk * step.accelBiasWalk * dtS);
    }

    /** Writes the variances per second of white noise with these densities. */
    static Mat3 power(Vec3 density, Mat3 result) {
        return Blocks.scaleRows(Blocks.setDiagonal(result, density), density);
    }

    /** Writes {@code G diag(density²) Gᵀ}. */
    static Mat3 power(Vec3 density, Mat3 g, Mat3 result) {
        Blocks.scaleColumns(result.set(g), density);
        return Blocks.setProductTransposed(result, result, result);
    }

    private final class SensorStates extends ScalarStates implements Nuisances {
        SensorStates() {
            super(ErrorStateFilter.this.covariance, CAPACITY);
        }

        @Override
        public void lineariseMagBias(Mat3 derivative) {
            magBiasDerivative.set(derivative);
        }

        @Override
        public void uncouple() {
            super.uncouple();

            magBiasDerivative.setDiagonal(1);
        }

        @Override
        public void addToAttitudeError(int triad, double factor) {
            covariance.add(ErrorStateFilter.this.block(Part.ATTITUDE), factor, block(triad));
        }
    }
}
