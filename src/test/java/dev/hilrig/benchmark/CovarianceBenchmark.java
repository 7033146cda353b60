package dev.hilrig.benchmark;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.runner.RunnerException;

/**
 * One prediction of each filter, beside {@code ΦPΦᵀ + Q} for 18 states in dense EJML. Ours includes the state's
 * integration and the making of Φ and Q; EJML is given them ready, and allocates nothing.
 */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class CovarianceBenchmark {
    private static final int STATES = 18;

    private final Random random = new Random(1);
    private final DMatrixRMaj transition = RandomMatrices_DDRM.rectangle(STATES, STATES, random);
    private final DMatrixRMaj covariance = RandomMatrices_DDRM.symmetricPosDef(STATES, random);
    private final DMatrixRMaj noise = RandomMatrices_DDRM.symmetricPosDef(STATES, random);
    private final DMatrixRMaj product = new DMatrixRMaj(STATES, STATES);
    private final DMatrixRMaj predicted = new DMatrixRMaj(STATES, STATES);

    private final Filter mekf18 = Filters.create("mekf18");
    private final Filter eskf15 = Filters.create("eskf15");
    private final Filter ekf21 = Filters.create("ekf21");
    private final Filter dualquat = Filters.create("dualquat");
    private final Filter attitude6 = Filters.create("attitude6");
    private final Step step = new Step();

    public static void main(String[] arguments) throws RunnerException {
        Map<String, Double> ns = Jmh.nanoseconds(CovarianceBenchmark.class);
        new Figure("18-state covariance prediction", ns.get("mekf18"), "dense EJML", ns.get("denseEjml"), "ns")
                .printFasterBy(12);
        for (String name : new String[] {"eskf15", "ekf21", "dualquat", "attitude6"}) {
            System.out.printf(Locale.ROOT, "       prediction of %s: %.2f ns%n", name, ns.get(name));
        }
    }

    /** Again for each iteration, before an unaided filter's numbers can overflow. */
    @Setup(Level.Iteration)
    public void start() {
        step.dtS = 0.01;
        step.gyroRadS.set(0.1, -0.2, 0.3);
        step.accelMS2.set(0.5, -0.3, -9.8);
        step.gyroNoise.fill(1e-3);
        step.accelNoise.fill(1e-2);
        step.gyroBiasWalk = 1e-5;
        step.accelBiasWalk = 1e-4;
        step.magBiasWalk = 1e-5;
        Site site = new Site();
        site.origin.set(Geodetic.ofDegrees(47, 8, 400));
        for (Filter filter : new Filter[] {mekf18, eskf15, ekf21, dualquat, attitude6}) {
            filter.start(site, new State());
            for (Part part : Part.values()) {
                filter.reset(part, new State(), new Vec3().fill(0.01));
            }
        }
    }

    @Benchmark
    public DMatrixRMaj denseEjml() {
        CommonOps_DDRM.mult(transition, covariance, product);
        CommonOps_DDRM.multTransB(product, transition, predicted);
        CommonOps_DDRM.addEquals(predicted, noise);
        return predicted;
    }

    @Benchmark
    public void mekf18() {
        mekf18.predict(step);
    }

    @Benchmark
    public void eskf15() {
        eskf15.predict(step);
    }

    @Benchmark
    public void ekf21() {
        ekf21.predict(step);
    }

    @Benchmark
    public void dualquat() {
        dualquat.predict(step);
    }

    @Benchmark
    public void attitude6() {
        attitude6.predict(step);
    }
}
