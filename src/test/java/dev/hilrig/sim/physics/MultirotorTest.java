package dev.hilrig.sim.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultirotorTest {
    private static final double GRAVITY_MS2 = 9.808;

    private final Multirotor quadrotor = new Multirotor(HomeSite.DEFAULT, new Wind(0, 0, 0), 1);
    private final Truth truth = quadrotor.truth();

    @Test
    void itStaysDownBelowHalfThrottleAndClimbsAbove() {
        run(0.48, 3);
        assertThat(truth.onGround).isTrue();
        run(0.51, 3);
        assertThat(truth.heightM()).isGreaterThan(1);
    }

    @Test
    void itClimbsAndFallsAtTheSpeedsWhereDragBalances() {
        run(1, 40);
        assertThat(truth.velocityMS.z).isCloseTo(-Math.sqrt((4 * 7.5 / 1.5 - GRAVITY_MS2) / 0.008), within(0.05));
        run(Double.NaN, 25);
        assertThat(truth.velocityMS.z).isCloseTo(Math.sqrt(GRAVITY_MS2 / 0.008), within(0.05));
    }

    /** The signs are those of PX4's and ArduPilot's quad X. */
    @ParameterizedTest
    @CsvSource({"0, -1, 1, 1", "1, 1, -1, 1", "2, 1, 1, -1", "3, -1, -1, -1"})
    void eachMotorTurnsItTheWayThatTheAutopilotsExpect(int motor, double roll, double pitch, double yaw) {
        run(0.7, 2);
        quadrotor.command(motor, 0.8);
        quadrotor.step(0.1);
        Vec3 rate = truth.bodyRateRadS;
        assertThat(new double[] {Math.signum(rate.x), Math.signum(rate.y), Math.signum(rate.z)})
                .containsExactly(roll, pitch, yaw);
    }

    @Test
    void aLevelHoverDriftsWithTheWind() {
        Multirotor blown = new Multirotor(HomeSite.DEFAULT, new Wind(5, Math.toRadians(270), 0), 1);
        for (int motor = 0; motor < 4; motor++) {
            blown.command(motor, 0.5);
        }
        blown.step(60);
        assertThat(blown.truth().velocityMS.y).isCloseTo(5, within(0.02));
        assertThat(blown.truth().velocityMS.x).isCloseTo(0, within(0.02));
    }

    @Test
    void aCrashEndsAtRestOnTheGround() {
        run(1, 3);
        quadrotor.command(0, 0);
        quadrotor.step(15);
        run(0, 30);
        assertThat(truth.heightM()).isCloseTo(0, within(0.001));
        assertThat(truth.velocityMS.norm() + truth.bodyRateRadS.norm()).isLessThan(1e-6);
    }

    private void run(double throttle, double seconds) {
        for (int motor = 0; motor < 4; motor++) {
            quadrotor.command(motor, throttle);
        }
        quadrotor.step(seconds);
    }
}
