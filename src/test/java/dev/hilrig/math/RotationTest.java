package dev.hilrig.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class RotationTest {
    @Test
    void yawTurnsTheNoseEastAndPitchRaisesIt() {
        Vec3 nose = new Quat().setEuler(0.4, Math.PI / 6, Math.PI / 2).rotate(new Vec3(1, 0, 0), new Vec3());
        assertThat(nose.distance(new Vec3(0, Math.sqrt(3) / 2, -0.5))).isLessThan(1e-15);
    }

    @Test
    void rollLowersTheRightWing() {
        Vec3 wing = new Quat().setEuler(Math.PI / 2, 0, 0).rotate(new Vec3(0, 1, 0), new Vec3());
        assertThat(wing.distance(new Vec3(0, 0, 1))).isLessThan(1e-15);
    }

    @Property(seed = "1")
    void expAgreesWithTheMatrixExponential(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Vec3 rotationRad = vector(random).scale(Math.pow(10, random.nextDouble(-4, 0.2)));
        SimpleMatrix skew = dense(new Mat3().setSkew(rotationRad));
        SimpleMatrix term = SimpleMatrix.identity(3);
        SimpleMatrix series = term;
        for (int k = 1; k < 40; k++) {
            term = term.mult(skew).divide(k);
            series = series.plus(term);
        }
        Quat q = new Quat().setExp(rotationRad);
        assertThat(dense(new Mat3().setRotation(q)).minus(series).normF()).isLessThan(1e-14);
        assertThat(q.log(new Vec3()).distance(rotationRad)).isLessThan(1e-14);
        assertThat(new Quat(-q.w, -q.x, -q.y, -q.z).log(new Vec3()).distance(rotationRad))
                .isLessThan(1e-14);
    }

    @Property(seed = "2")
    void productsAgreeWithDenseMatrices(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Vec3 turnRad = vector(random);
        Quat a = new Quat().setExp(vector(random).scale(3));
        Quat b = new Quat().setExp(turnRad);
        Mat3 ma = new Mat3().setRotation(a);
        Mat3 mb = new Mat3().setRotation(b);
        SimpleMatrix product = dense(ma).mult(dense(mb));
        assertClose(new Mat3().setProduct(ma, mb), product);
        assertClose(new Mat3().setRotation(new Quat().setProduct(a, b)), product);
        assertClose(new Mat3().setRotation(a.copy().turn(turnRad)), product);
        assertClose(
                new Mat3().setRotation(new Quat().setDifference(a, b)),
                dense(ma).transpose().mult(dense(mb)));
        Vec3 v = vector(random);
        assertThat(a.rotate(v, new Vec3()).distance(ma.times(v, new Vec3()))).isLessThan(1e-14);
        assertThat(a.rotateBack(v, new Vec3()).distance(ma.transpose().times(v, new Vec3())))
                .isLessThan(1e-14);
    }

    @Property(seed = "3")
    void eulerAnglesComeBack(@ForAll long seed) {
        Vec3 share = vector(new SplittableRandom(seed));
        Quat q = new Quat().setEuler(3 * share.x, 1.5 * share.y, 3 * share.z);
        assertThat(q.rollRad()).isCloseTo(3 * share.x, within(1e-12));
        assertThat(q.pitchRad()).isCloseTo(1.5 * share.y, within(1e-12));
        assertThat(q.yawRad()).isCloseTo(3 * share.z, within(1e-12));
    }

    private static void assertClose(Mat3 actual, SimpleMatrix expected) {
        assertThat(dense(actual).minus(expected).normF()).isLessThan(1e-14);
    }

    private static Vec3 vector(SplittableRandom random) {
        return new Vec3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
    }

    private static SimpleMatrix dense(Mat3 m) {
        return new SimpleMatrix(new double[][] {{m.xx, m.xy, m.xz}, {m.yx, m.yy, m.yz}, {m.zx, m.zy, m.zz}});
    }
}
