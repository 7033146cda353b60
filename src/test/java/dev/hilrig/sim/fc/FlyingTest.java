package dev.hilrig.sim.fc;

import static dev.hilrig.sim.fc.GroundStation.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.SetPositionTargetLocalNed;
import dev.hilrig.sim.AutopilotFlavour;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Flying the quadrotor over the link, and on ODOMETRY. */
class FlyingTest {
    private static final int TAKEOFF = 22;
    private static final int SET_MODE = 176;
    private static final int ARM = 400;
    private static final int POSITION_ONLY = 0xDF8;
    private static final int VELOCITY_ONLY = 0xDC7;

    @Test
    void arducopterIsGuidedArmedSentUpAndLanded() {
        GroundStation station = new GroundStation(AutopilotFlavour.ARDUPILOT);
        assertThat(station.command(SET_MODE, 1, 4)).isEqualTo(ACCEPTED);
        assertThat(station.command(ARM, 1)).isNotEqualTo(ACCEPTED);
        assertThat(station.texts()).containsExactly("PreArm: estimator still starting");
        assertThat(station.listen(10).command(ARM, 1)).isEqualTo(ACCEPTED);
        assertThat(station.last(Heartbeat.class).baseMode().value() & 128).isEqualTo(128);

        station.keep(3, () -> station.send(target(POSITION_ONLY, 0, 0, -5)));
        assertThat(station.truth.onGround)
                .as("a target does not take ArduCopter off")
                .isTrue();
        assertThat(station.command(TAKEOFF, 0, 0, 0, 0, 0, 0, 10)).isEqualTo(ACCEPTED);
        assertThat(station.listen(10).truth.heightM()).isCloseTo(10, within(0.3));
        assertThat(station.command(ARM, 0)).as("disarming in the air").isNotEqualTo(ACCEPTED);

        station.send(target(VELOCITY_ONLY, 2, 0, 0));
        assertThat(station.listen(15).truth.localM.x).as("a velocity lasts 3 s").isCloseTo(6, within(0.3));
        station.command(SET_MODE, 1, 9);
        assertThat(station.listen(20).controller.armed()).isFalse();
        assertThat(station.truth.onGround).isTrue();
    }

    @Test
    void px4NeedsTargetsBeforeOffboardAndLandsWhenTheyStop() {
        GroundStation station = new GroundStation(AutopilotFlavour.PX4).listen(5);
        assertThat(station.command(SET_MODE, 1, 6)).isNotEqualTo(ACCEPTED);
        station.send(target(POSITION_ONLY, 20, -10, -8));
        assertThat(station.command(SET_MODE, 1, 6)).isEqualTo(ACCEPTED);
        assertThat(station.command(ARM, 1)).isEqualTo(ACCEPTED);
        station.keep(15, () -> station.send(target(POSITION_ONLY, 20, -10, -8)));
        assertThat(station.truth.localM.distance(new Vec3(20, -10, -8))).isLessThan(0.3);

        assertThat(station.listen(20).texts()).containsExactly("Failsafe: Offboard signal lost");
        assertThat(station.last(Heartbeat.class).customMode()).isEqualTo(0x0604_0000);
        assertThat(station.controller.armed()).isFalse();
    }

    @Test
    void px4TakesOffToAnAltitudeAndLandsWithoutGps() {
        GroundStation station = new GroundStation(AutopilotFlavour.PX4).listen(5);
        station.command(ARM, 1);
        station.command(TAKEOFF, 0, 0, 0, 0, 0, 0, 126);
        assertThat(station.listen(10).truth.heightM()).isCloseTo(6, within(0.3));
        station.controller.defineParameter("SIM_GPS_USED", 0, true);
        assertThat(station.listen(25).texts()).containsExactly("Failsafe: no position estimate");
        assertThat(station.truth.onGround).isTrue();
    }

    @Test
    void itDisarmsIfItIsLeftStanding() {
        GroundStation station = new GroundStation(AutopilotFlavour.PX4).listen(5);
        station.command(ARM, 1);
        assertThat(station.listen(9).controller.armed()).isTrue();
        assertThat(station.listen(2).controller.armed()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"PX4, 1, 5", "ARDUPILOT, 20, 8"})
    void anOffsetInTheOdometryMovesItTheOtherWayAndSilenceLandsIt(
            AutopilotFlavour flavour, int frameId, double patienceS) {
        GroundStation station = hovering(flavour);
        Pilot pilot = station.controller.pilot();
        pilot.begin(new Manoeuvre.UseOdometry(true));
        double[] eastM = {0};
        station.keep(20, () -> {
            station.send(odometry(station, frameId, eastM[0]));
            eastM[0] = Math.min(5, eastM[0] + 0.01);
        });
        assertThat(pilot.progress()).isEqualTo(Pilot.Progress.DONE);
        assertThat(station.truth.localM.distance(new Vec3(0, -5, -10))).isLessThan(0.3);

        pilot.begin(new Manoeuvre.Wait(60));
        station.listen(patienceS - 0.1);
        assertThat(pilot.progress()).isEqualTo(Pilot.Progress.UNDER_WAY);
        station.listen(20);
        assertThat(pilot.failure()).startsWith("no ODOMETRY for");
        assertThat(station.controller.armed()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"PX4, 20, 2, 50", "PX4, 1, 5, 50", "ARDUPILOT, 1, 2, 50", "ARDUPILOT, 20, 2, -1"})
    void odometryThatTheRealAutopilotWouldDropIsDropped(
            AutopilotFlavour flavour, int frameId, int estimatorType, int quality) {
        GroundStation station = hovering(flavour);
        station.controller.pilot().begin(new Manoeuvre.UseOdometry(true));
        station.keep(11, () -> {
            Odometry odometry = odometry(station, frameId, 0);
            odometry.estimatorType = estimatorType;
            odometry.quality = quality;
            station.send(odometry);
        });
        assertThat(station.controller.pilot().failure()).startsWith("no ODOMETRY that the autopilot would fuse");
        assertThat(station.controller.odometryHeard()).isEqualTo(550);
        assertThat(station.controller.odometryFusable()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void withTheRealParametersItArmsOnlyOnceOdometryComes(AutopilotFlavour flavour) {
        GroundStation station = new GroundStation(flavour);
        station.controller
                .pilot()
                .begin(new Manoeuvre.SetParameters(
                        flavour == AutopilotFlavour.PX4
                                ? Map.of("EKF2_EV_CTRL", 15.0, "EKF2_GPS_CTRL", 0.0)
                                : Map.of("VISO_TYPE", 1.0, "EK3_SRC1_POSXY", 6.0)));
        assertThat(station.listen(20).command(ARM, 1)).isNotEqualTo(ACCEPTED);
        assertThat(station.texts().get(0)).endsWith("no external odometry");
        station.send(odometry(station, flavour == AutopilotFlavour.PX4 ? 1 : 20, 0));
        assertThat(station.command(ARM, 1)).isEqualTo(ACCEPTED);
    }

    private static GroundStation hovering(AutopilotFlavour flavour) {
        GroundStation station = new GroundStation(flavour);
        station.controller.pilot().begin(new Manoeuvre.Takeoff(10));
        return station.listen(15);
    }

    /** The truth, moved east, from an origin of its own. */
    private static Odometry odometry(GroundStation station, int frameId, double eastM) {
        Odometry odometry = new Odometry();
        odometry.frameId = frameId;
        odometry.childFrameId = 12;
        odometry.positionM.set(100, 200 + eastM, 30).add(station.truth.localM);
        odometry.attitude.set(station.truth.attitude);
        odometry.attitude.rotateBack(station.truth.velocityMS, odometry.velocityMS);
        return odometry;
    }

    private static SetPositionTargetLocalNed target(int mask, double north, double east, double down) {
        SetPositionTargetLocalNed target = new SetPositionTargetLocalNed();
        target.coordinateFrame = 1;
        target.typeMask = mask;
        target.positionM.set(north, east, down);
        target.velocityMS.set(north, east, down);
        return target;
    }
}
