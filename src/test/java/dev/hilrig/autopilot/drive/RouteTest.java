package dev.hilrig.autopilot.drive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.SetPositionTargetLocalNed;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class RouteTest {
    private static final Vec3 START = new Vec3(3, -4, -10);

    @Property(tries = 100, seed = "5")
    void aLineEndsAtRestOnItsTarget(
            @ForAll @DoubleRange(min = -300, max = 300) double northM,
            @ForAll @DoubleRange(min = 0.1, max = 20) double speedMS) {
        Vec3 end = new Vec3(northM, -4, -10);
        Route route = Route.line(START, end, speedMS, 0);

        assertThat(at(route, route.durationS() + 1).positionM.distance(end)).isLessThan(1e-9);
        assertSmooth(route, speedMS);
    }

    @Property(tries = 100, seed = "5")
    void aCircleStartsWhereTheVehicleIs(
            @ForAll @DoubleRange(min = -3.14, max = 3.14) double yawRad,
            @ForAll @DoubleRange(min = 0.1, max = 20) double speedMS,
            @ForAll @DoubleRange(min = 0.5, max = 100) double durationS) {
        assertSmooth(Route.circle(START, yawRad, 12, speedMS, durationS), speedMS);
    }

    /** From rest to rest, never too fast, and with a velocity that is the derivative of the position. */
    private static void assertSmooth(Route route, double speedMS) {
        assertThat(at(route, 0).positionM.distance(START)).isLessThan(1e-9);
        assertThat(at(route, 0).velocityMS.norm()).isLessThan(1e-9);
        assertThat(at(route, route.durationS()).velocityMS.norm()).isLessThan(1e-9);
        for (int i = 1; i < 40; i++) {
            double timeS = route.durationS() * i / 40 + 1e-4;
            Vec3 slope = at(route, timeS + 1e-4)
                    .positionM
                    .subtract(at(route, timeS - 1e-4).positionM)
                    .scale(1 / 2e-4);
            assertThat(slope.distance(at(route, timeS).velocityMS)).isLessThan(1e-3);
            assertThat(slope.norm()).isLessThan(speedMS + 1e-3);
        }
    }

    private static SetPositionTargetLocalNed at(Route route, double timeS) {
        SetPositionTargetLocalNed target = new SetPositionTargetLocalNed();
        route.at(timeS, target);
        return target;
    }
}
