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

/** A complementary attitude filter: the gyro, pulled gently towards gravity and the magnetic field. */
public final class Mahony implements Filter {
    private static final double TIME_CONSTANT_S = 4;
    private static final double ATTITUDE_VARIANCE = 0.05 * 0.05;

    private final Site site = new Site();
    private final Quat attitude = new Quat();
    private final Vec3 predicted = new Vec3();
    private final Vec3 turnRad = new Vec3();
    private double sinceGravityS;
    private double sinceFieldS;

    @Override
    public String name() {
        return "mahony";
    }

    @Override
    public boolean estimates(Part part) {
        return part == Part.ATTITUDE;
    }

    @Override
    public void start(Site newSite, State state) {
        site.set(newSite);
        attitude.set(state.attitude);
        sinceGravityS = 0;
        sinceFieldS = 0;
    }

    @Override
    public void relocate(Site newSite, Vec3 shiftM) {
        site.set(newSite);
    }

    @Override
    public void predict(Step step) {
        attitude.turn(turnRad.set(step.gyroRadS).scale(step.dtS)).normalize();
        sinceGravityS += step.dtS;
        sinceFieldS += step.dtS;
    }

    @Override
    public boolean innovate(Measurement measurement, Innovation result) {
        switch (measurement.kind) {
            case GRAVITY -> predicted.set(0, 0, -site.gravityMS2);
            case MAGNETIC_FIELD -> predicted.set(site.magneticFieldGauss);
            default -> {
                return false;
            }
        }
        attitude.rotateBack(predicted, predicted);
        double variance = measurement.variance.x + ATTITUDE_VARIANCE * predicted.dot(predicted);
        result.residual.set(measurement.value).subtract(predicted);
        result.variance.fill(variance);
        result.nis = result.residual.dot(result.residual) / variance;
        return true;
    }

    @Override
    public void fuse(Measurement measurement) {
        boolean gravity = measurement.kind == Measurement.Kind.GRAVITY;
        double elapsedS = gravity ? sinceGravityS : sinceFieldS;
        sinceGravityS = gravity ? 0 : sinceGravityS;
        sinceFieldS = gravity ? sinceFieldS : 0;
        double gain = elapsedS / (elapsedS + TIME_CONSTANT_S);
        attitude.turn(turnRad.setCross(measurement.value, predicted).scale(gain / predicted.dot(predicted)));
    }

    @Override
    public void reset(Part part, State state, Vec3 variance) {
        attitude.set(state.attitude);
    }

    @Override
    public void inflate(Part part, Vec3 variance) {}

    @Override
    public void state(State result) {
        result.attitude.set(attitude);
    }

    @Override
    public void covariance(Part rows, Part columns, Mat3 result) {
        result.setDiagonal(ATTITUDE_VARIANCE);
    }
}
