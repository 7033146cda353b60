package dev.hilrig.autopilot.drive;

import static dev.hilrig.autopilot.Pilot.Progress.DONE;
import static dev.hilrig.autopilot.Pilot.Progress.FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.SetPositionTargetLocalNed;
import dev.hilrig.mavlink.message.SimState;
import dev.hilrig.sim.AutopilotFlavour;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ArmingSafetyTest {
    private static final int SET_MODE = 176;
    private static final int ARM = 400;
    private static final int TAKEOFF = 22;

    /** Without its truth, the virtual flight controller looks like a real one. */
    private static Bench real(AutopilotFlavour flavour, boolean allowArming) {
        Bench bench = new Bench(flavour, allowArming);
        hideTruth(bench);
        return bench;
    }

    private static void hideTruth(Bench bench) {
        bench.lostDown = frame -> frame.messageId() == SimState.ID || frame.messageId() == HilStateQuaternion.ID;
    }

    @ParameterizedTest
    @EnumSource(AutopilotFlavour.class)
    void aVehicleThatMayBeRealGetsNoCommandThatCouldMoveIt(AutopilotFlavour flavour) {
        Bench bench = real(flavour, false);
        assertThat(bench.fly(new Manoeuvre.WaitReady(60))).isEqualTo(DONE);

        for (Manoeuvre manoeuvre : List.of(
                new Manoeuvre.Arm(),
                new Manoeuvre.Takeoff(5),
                new Manoeuvre.GoTo(1, 1, 1, 1),
                new Manoeuvre.Circle(5, 1, 5))) {
            assertThat(bench.fly(manoeuvre)).isEqualTo(FAILED);
            assertThat(bench.pilot.failure()).contains("--allow-arming");
        }
        bench.pilot.finish();
        bench.settle();

        assertThat(bench.commands()).doesNotContain(SET_MODE, ARM, TAKEOFF);
        assertThat(bench.sent).noneMatch(frame -> frame.messageId() == SetPositionTargetLocalNed.ID);
    }

    @ParameterizedTest
    @EnumSource(AutopilotFlavour.class)
    void theUserMayAllowIt(AutopilotFlavour flavour) {
        assertThat(real(flavour, true).fly(new Manoeuvre.Takeoff(3))).isEqualTo(DONE);
    }

    @Test
    void hitlModeIsEnough() {
        Bench bench = real(AutopilotFlavour.PX4, false);
        bench.disguise = heartbeat -> heartbeat.baseMode |= 32;

        assertThat(bench.fly(new Manoeuvre.Takeoff(3))).isEqualTo(DONE);
    }

    @Test
    void neitherMotionCaptureNorAnotherSendersTruthCounts() {
        Bench bench = real(AutopilotFlavour.ARDUPILOT, false);
        bench.pilot.begin(new Manoeuvre.Takeoff(3));
        for (int second = 0; second < 30; second++) {
            bench.pass(1);
            bench.pilot.accept(0, new FrameWriter(1, 1).write(new AttPosMocap()));
            bench.pilot.accept(0, new FrameWriter(2, 1).write(new SimState()));
            bench.pilot.accept(0, new FrameWriter(1, 100).write(new SimState()));
        }

        assertThat(bench.pilot.progress()).isEqualTo(FAILED);
        assertThat(bench.commands()).doesNotContain(ARM);
    }

    @Test
    void aSimulationThatIsSwappedForARealVehicleIsNoLongerTrusted() {
        Bench bench = new Bench(AutopilotFlavour.PX4, false);
        assertThat(bench.fly(new Manoeuvre.WaitReady(60))).isEqualTo(DONE);
        bench.pass(5);
        assertThat(bench.pilot.isHarmless()).isTrue();
        hideTruth(bench);
        bench.vehicle.reboot();
        bench.pass(1);

        assertThat(bench.fly(new Manoeuvre.Takeoff(3))).isEqualTo(FAILED);
        assertThat(bench.commands()).doesNotContain(ARM);
    }

    @Test
    void aPlaneIsNotSentACoptersModes() {
        Bench bench = new Bench(AutopilotFlavour.ARDUPILOT, true);
        bench.disguise = heartbeat -> heartbeat.type = 1;

        assertThat(bench.fly(new Manoeuvre.Takeoff(3))).isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("only PX4 multicopters and ArduCopter");
        assertThat(bench.commands()).doesNotContain(SET_MODE, ARM);
    }
}
