package dev.hilrig.autopilot.drive;

import static dev.hilrig.autopilot.Pilot.Progress.DONE;
import static dev.hilrig.autopilot.Pilot.Progress.FAILED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.SetPositionTargetLocalNed;
import dev.hilrig.sim.AutopilotFlavour;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AutopilotPilotTest {
    @ParameterizedTest
    @EnumSource(AutopilotFlavour.class)
    void fliesEveryStepThoughAThirdOfAllFramesAreLost(AutopilotFlavour flavour) {
        Bench bench = new Bench(flavour, false);
        Random random = new Random(3);
        bench.lostUp = frame -> random.nextInt(3) == 0;
        bench.lostDown = bench.lostUp;

        fly(bench, new Manoeuvre.WaitReady(60));
        fly(bench, new Manoeuvre.Takeoff(10));
        assertThat(bench.truth().heightM()).isCloseTo(10, within(0.7));
        fly(bench, new Manoeuvre.GoTo(20, -10, 15, 5));
        assertThat(bench.truth().localM.distance(new Vec3(20, -10, -15))).isLessThan(0.7);
        fly(bench, new Manoeuvre.Cruise(Math.PI / 2, 3, 12));
        assertThat(bench.truth().localM.distance(new Vec3(20, 20, -15))).isLessThan(0.7);

        // Facing east, a turn to the right has its centre to the south.
        bench.pilot.begin(new Manoeuvre.Circle(10, 3, 20));
        for (int second = 0; second < 20; second++) {
            bench.pass(1);
            assertThat(bench.truth().localM.distance(new Vec3(10, 20, -15))).isCloseTo(10, within(1.0));
        }
        assertThat(bench.settle()).isEqualTo(DONE);

        fly(bench, new Manoeuvre.Land());
        assertThat(bench.truth().onGround).isTrue();
        assertThat(bench.vehicle.armed()).isFalse();
    }

    @ParameterizedTest
    @EnumSource(AutopilotFlavour.class)
    void quotesTheAutopilotWhenItWillNotArm(AutopilotFlavour flavour) {
        Bench bench = new Bench(flavour, false);
        bench.vehicle.defineParameter(flavour == AutopilotFlavour.PX4 ? "SIM_GPS_USED" : "SIM_GPS_DISABLE", 1, true);

        assertThat(bench.fly(new Manoeuvre.Arm())).isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("was refused").containsPattern("(PX4|ArduPilot) said \".+\"");
    }

    @Test
    void readinessTimesOutOnTheVehiclesClock() {
        Bench bench = new Bench(AutopilotFlavour.PX4, false);
        bench.vehicle.defineParameter("SIM_GPS_USED", 0, true);

        assertThat(bench.fly(new Manoeuvre.WaitReady(20))).isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("within 20 s");
        assertThat(bench.truth().timeS).isBetween(19.0, 23.0);
    }

    @Test
    void leavesLandModeToGetReadyEvenIfTheTruthIsLateToStart() {
        Bench bench = new Bench(AutopilotFlavour.PX4, false);
        fly(bench, new Manoeuvre.Takeoff(2));
        fly(bench, new Manoeuvre.Land());
        // PX4 fails its checks in Land mode. The virtual flight controller does not, so its word is withheld.
        bench.lostDown =
                frame -> frame.messageId() == HilStateQuaternion.ID || frame.messageId() == Telemetry.SYS_STATUS;
        bench.pass(4);
        bench.pilot.begin(new Manoeuvre.WaitReady(30));
        bench.pass(2);
        bench.sent.clear();
        bench.lostDown = frame -> frame.messageId() == Telemetry.SYS_STATUS;
        bench.pass(3);

        assertThat(bench.commands()).contains(176);
        assertThat(bench.sent).anyMatch(frame -> frame.messageId() == SetPositionTargetLocalNed.ID);
    }

    @Test
    void saysWhenACommandGetsNoAnswer() {
        Bench bench = new Bench(AutopilotFlavour.ARDUPILOT, false);
        fly(bench, new Manoeuvre.WaitReady(60));
        bench.lostUp = frame -> true;

        assertThat(bench.fly(new Manoeuvre.Arm())).isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("got no answer in 10 tries");
    }

    @Test
    void willNotGoAnywhereFromTheGround() {
        Bench bench = new Bench(AutopilotFlavour.PX4, false);

        assertThat(bench.fly(new Manoeuvre.GoTo(5, 5, 5, 2))).isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("take off first");
    }

    @Test
    void givesWayToWhoeverChangesTheMode() {
        Bench bench = new Bench(AutopilotFlavour.ARDUPILOT, false);
        fly(bench, new Manoeuvre.Takeoff(5));
        bench.pilot.begin(new Manoeuvre.GoTo(100, 0, Double.NaN, 2));
        bench.pass(3);
        bench.disguise = heartbeat -> heartbeat.customMode = 5;

        assertThat(bench.settle()).isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("left GUIDED for LOITER");
        bench.sent.clear();
        bench.pilot.finish();
        assertThat(bench.settle()).isEqualTo(DONE);
        assertThat(bench.commands()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(AutopilotFlavour.class)
    void landsBeforeItPutsParametersBack(AutopilotFlavour flavour) {
        Bench bench = new Bench(flavour, false);
        bench.vehicle.defineParameter("GAIN", 0.25, false);
        fly(bench, new Manoeuvre.SetParameters(Map.of("GAIN", 0.5)));
        fly(bench, new Manoeuvre.Takeoff(5));

        bench.pilot.finish();
        bench.pass(2);
        assertThat(bench.vehicle.parameter("GAIN")).isEqualTo(0.5);
        assertThat(bench.settle()).isEqualTo(DONE);
        assertThat(bench.vehicle.armed()).isFalse();
        assertThat(bench.vehicle.parameter("GAIN")).isEqualTo(0.25);
    }

    @Test
    void putsParametersBackEvenWhenItCannotLand() {
        Bench bench = new Bench(AutopilotFlavour.PX4, false);
        fly(bench, new Manoeuvre.SetParameters(Map.of("EKF2_EV_DELAY", 20.0)));
        fly(bench, new Manoeuvre.Takeoff(5));
        bench.lostUp = frame -> frame.messageId() == CommandLong.ID;

        bench.pilot.finish();
        assertThat(bench.settle()).isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("enter Land");
        assertThat(bench.vehicle.parameter("EKF2_EV_DELAY")).isZero();
    }

    @ParameterizedTest
    @EnumSource(AutopilotFlavour.class)
    void disarmsWhatItArmedAndNeverFlew(AutopilotFlavour flavour) {
        Bench bench = new Bench(flavour, false);
        fly(bench, new Manoeuvre.WaitReady(60));
        fly(bench, new Manoeuvre.Arm());
        assertThat(bench.vehicle.armed()).isTrue();

        bench.pilot.finish();
        assertThat(bench.settle()).isEqualTo(DONE);
        assertThat(bench.vehicle.armed()).isFalse();
        assertThat(bench.truth().heightM()).isLessThan(0.05);
    }

    @Test
    void saysNothingWhileItOnlyWaits() {
        Bench bench = new Bench(AutopilotFlavour.ARDUPILOT, false);
        fly(bench, new Manoeuvre.Wait(3));
        bench.pilot.finish();

        assertThat(bench.settle()).isEqualTo(DONE);
        assertThat(bench.sent).isEmpty();
    }

    private static void fly(Bench bench, Manoeuvre manoeuvre) {
        assertThat(bench.fly(manoeuvre))
                .as("%s: %s", manoeuvre, bench.pilot.failure())
                .isEqualTo(DONE);
    }

    @Test
    void interruptibleMovementsLeaveAVehicleThatTheAutopilotHasTakenOver() {
        Bench bench = new Bench(AutopilotFlavour.ARDUPILOT, false);
        assertThat(bench.fly(new Manoeuvre.Takeoff(5))).isEqualTo(DONE);
        bench.pilot.begin(new Order.Interruptible(new Manoeuvre.Circle(10, 3, 60)));
        bench.pass(3);
        bench.disguise = heartbeat -> heartbeat.customMode = 6;
        assertThat(bench.settle()).isEqualTo(DONE);
        bench.sent.clear();
        assertThat(bench.fly(new Order.Interruptible(new Manoeuvre.GoTo(20, 0, 5, 3))))
                .isEqualTo(DONE);
        assertThat(bench.commands()).doesNotContain(176);
    }
}
