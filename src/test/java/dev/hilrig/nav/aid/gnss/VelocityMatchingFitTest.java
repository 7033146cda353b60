package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class VelocityMatchingFitTest {
    @Property(tries = 100, seed = "1")
    void theFitFindsAnyTurnDespiteATiltError(
            @ForAll @DoubleRange(min = -3.14, max = 3.14) double turnRad,
            @ForAll @DoubleRange(min = -2, max = 2) double driftMS2) {
        Quat turn = new Quat().setEuler(0, 0, turnRad);
        VelocityMatchingFit fit = new VelocityMatchingFit();
        for (int fix = 0; fix < 30; fix++) {
            double timeS = -0.2 * fix;
            Vec3 imu = new Vec3(3 * Math.sin(timeS), 2 * Math.cos(1.7 * timeS), 0);
            fit.add(timeS, imu, turn.rotate(imu, new Vec3()).add(new Vec3(7 + driftMS2 * timeS, -4, 0)));
        }
        fit.solve(0.01, 1e-3);
        assertEquals(turnRad, fit.turnRad(), 1e-9);
        assertEquals(1, fit.scale(), 1e-9);
        assertBelow(1e-9, fit.driftMS2(new Vec3()).distance(new Vec3(driftMS2, 0, 0)));
    }
}
