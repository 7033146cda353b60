package dev.hilrig.math.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;

/** The block kernel against EJML's dense algebra. */
class KernelTest {
    private static final int BLOCKS = 5;

    @Property(tries = 200, seed = "1")
    void assignmentsCarryTheCovarianceAsTheirMatricesDo(@ForAll long seed) {
        Random random = new Random(seed);
        Covariance covariance = Dense.randomCovariance(random, BLOCKS);
        SimpleMatrix expected = Dense.of(covariance);
        for (int n = 0; n < 8; n++) {
            SimpleMatrix transition = assignAtRandom(random, covariance);
            expected = transition.mult(expected).mult(transition.transpose());
        }
        assertSame(covariance, expected);
    }

    private static SimpleMatrix assignAtRandom(Random random, Covariance covariance) {
        int target = random.nextInt(BLOCKS);
        int source = (target + 1 + random.nextInt(BLOCKS - 1)) % BLOCKS;
        Mat3 block = Dense.randomBlock(random);
        Vec3 diagonal = Dense.randomVector(random, 1);
        switch (random.nextInt(4)) {
            case 0 -> covariance.add(target, block, source);
            case 1 -> {
                covariance.add(target, diagonal.x, source);
                block.setDiagonal(diagonal.x);
            }
            case 2 -> {
                covariance.multiply(target, block);
                source = target;
            }
            default -> {
                covariance.multiply(target, diagonal);
                Blocks.setDiagonal(block, diagonal);
                source = target;
            }
        }
        return Dense.put(SimpleMatrix.identity(3 * BLOCKS), target, source, block);
    }

    @Property(tries = 300, seed = "2")
    void bothUpdatesEqualTheDenseJosephForm(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 7) int measuredMask,
            @ForAll @IntRange(max = 31) int withheldMask,
            @ForAll boolean joseph) {
        Random random = new Random(seed);
        Covariance covariance = Dense.randomCovariance(random, BLOCKS);
        KalmanUpdate update = new KalmanUpdate(covariance);
        for (int n = 0; n < 3; n++) {
            update.rows().by(random.nextInt(BLOCKS)).addScaled(Dense.randomBlock(random), 1);
        }
        Vec3 residual = Dense.randomVector(random, 1);
        Vec3 variance = new Vec3(0.1, 0.5, 2);
        SimpleMatrix select = new SimpleMatrix(Integer.bitCount(measuredMask), 3);
        Vec3 given = new Vec3().fill(Double.NaN);
        int row = 0;
        for (int axis = 0; axis < 3; axis++) {
            if ((measuredMask >> axis & 1) == 1) {
                select.set(row++, axis, 1);
                given.set(axis, residual.get(axis));
            }
        }
        SimpleMatrix p = Dense.of(covariance);
        SimpleMatrix h = select.mult(Dense.of(update.rows(), BLOCKS));
        SimpleMatrix noise = select.mult(Dense.of(variance).diag()).mult(select.transpose());
        SimpleMatrix r = select.mult(Dense.of(residual));
        SimpleMatrix inverseS = h.mult(p).mult(h.transpose()).plus(noise).invert();

        assertThat(update.weigh(given, variance)).isTrue();
        SimpleMatrix gain =
                withhold(update, withheldMask).mult(p).mult(h.transpose()).mult(inverseS);
        update.solve();
        if (joseph) {
            update.shrinkByJoseph();
        } else {
            update.shrink();
        }

        assertThat(update.nis()).isCloseTo(r.dot(inverseS.mult(r)), within(1e-10));
        for (int block = 0; block < BLOCKS; block++) {
            assertThat(Dense.distance(
                            Dense.of(update.correction(block)), gain.mult(r).rows(3 * block, 3 * block + 3)))
                    .isLessThan(1e-12);
        }
        SimpleMatrix kept = SimpleMatrix.identity(3 * BLOCKS).minus(gain.mult(h));
        assertSame(
                covariance,
                kept.mult(p).mult(kept.transpose()).plus(gain.mult(noise).mult(gain.transpose())));
    }

    /** Withholds one direction of each chosen block, and returns the projection on to the rest. */
    private static SimpleMatrix withhold(KalmanUpdate update, int mask) {
        SimpleMatrix projection = new SimpleMatrix(3 * BLOCKS, 3 * BLOCKS);
        Vec3 direction = new Vec3(0.6, 0, 0.8);
        for (int block = 0; block < BLOCKS; block++) {
            if ((mask >> block & 1) == 1) {
                Mat3 outer = Blocks.setOuter(new Mat3(), direction, direction);
                update.withhold(block, outer);
                Dense.put(projection, block, block, outer);
            }
        }
        return SimpleMatrix.identity(3 * BLOCKS).minus(projection);
    }

    @Example
    void refusesAMeasurementWithNothingInItOrNoUncertainty() {
        Covariance covariance = new Covariance(1);
        covariance.clear(1);
        KalmanUpdate update = new KalmanUpdate(covariance);
        update.rows().by(0).setDiagonal(1);

        assertThat(update.weigh(new Vec3(1, 2, 3), new Vec3())).isFalse();
        assertThat(update.weigh(new Vec3(1, 2, 3), new Vec3().fill(-1))).isFalse();
        assertThat(update.weigh(new Vec3().fill(Double.NaN), new Vec3().fill(1)))
                .isFalse();
    }

    private static void assertSame(Covariance covariance, SimpleMatrix expected) {
        SimpleMatrix actual = Dense.of(covariance);
        assertThat(Dense.distance(actual, expected)).isLessThan(1e-12 * expected.normF());
        assertThat(Dense.distance(actual, actual.transpose())).isZero();
    }
}
