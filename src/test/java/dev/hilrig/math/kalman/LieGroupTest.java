package dev.hilrig.math.kalman;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;

/** Rotations and dual quaternions against the matrix exponential, on both sides of the switch to series. */
class LieGroupTest {
    @Property(tries = 200, seed = "3")
    void theRotationAndItsJacobianAreBlocksOfOneExponential(
            @ForAll long seed, @ForAll @IntRange(max = 8) int halvings) {
        Vec3 turnRad = Dense.randomVector(new Random(seed), Math.scalb(1.0, -halvings));
        SimpleMatrix generator = new SimpleMatrix(6, 6);
        Dense.put(generator, 0, 0, new Mat3().setSkew(turnRad).scale(-1));
        Dense.put(generator, 0, 1, new Mat3().setDiagonal(1));

        SimpleMatrix ours = Dense.of(Rotations.expTransposed(turnRad, new Mat3()))
                .concatColumns(Dense.of(Rotations.rightJacobian(turnRad, new Mat3())));

        assertThat(Dense.distance(ours, Dense.exp(generator).rows(0, 3))).isLessThan(1e-13);
    }

    @Property(tries = 200, seed = "4")
    void aDualQuaternionMovesAsAHomogeneousMatrixDoes(@ForAll long seed, @ForAll @IntRange(max = 8) int halvings) {
        Random random = new Random(seed);
        Quat rotation = new Quat().setExp(Dense.randomVector(random, 2));
        Vec3 translation = Dense.randomVector(random, 10);
        Vec3 turnRad = Dense.randomVector(random, Math.scalb(1.0, -halvings));
        Vec3 displacement = Dense.randomVector(random, 3);
        Vec3 point = Dense.randomVector(random, 5);
        SimpleMatrix expected = homogeneous(new Mat3().setRotation(rotation), translation, 1)
                .mult(Dense.exp(homogeneous(new Mat3().setSkew(turnRad), displacement, 0)))
                .mult(Dense.of(point).concatRows(SimpleMatrix.ones(1, 1)));

        Vec3 moved = new DualQuat()
                .set(rotation, translation)
                .move(turnRad, displacement)
                .transform(point, point);

        assertThat(Dense.distance(Dense.of(moved), expected.rows(0, 3))).isLessThan(1e-12);
    }

    private static SimpleMatrix homogeneous(Mat3 linear, Vec3 offset, double corner) {
        return Dense.of(linear)
                .concatColumns(Dense.of(offset))
                .concatRows(new SimpleMatrix(1, 4, true, 0, 0, 0, corner));
    }
}
