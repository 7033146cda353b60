package dev.hilrig.sim.fc;

import static dev.hilrig.sim.fc.GroundStation.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.sensors.SensorProfile;
import io.dronefleet.mavlink.ardupilotmega.EkfStatusReport;
import io.dronefleet.mavlink.common.AttPosMocap;
import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.EstimatorStatus;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.common.HighresImu;
import io.dronefleet.mavlink.common.HilStateQuaternion;
import io.dronefleet.mavlink.common.HomePosition;
import io.dronefleet.mavlink.common.MavParamType;
import io.dronefleet.mavlink.common.ParamRequestList;
import io.dronefleet.mavlink.common.ParamRequestRead;
import io.dronefleet.mavlink.common.ParamSet;
import io.dronefleet.mavlink.common.ParamValue;
import io.dronefleet.mavlink.common.RawImu;
import io.dronefleet.mavlink.common.RequestDataStream;
import io.dronefleet.mavlink.common.ScaledPressure;
import io.dronefleet.mavlink.common.SimState;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.common.Timesync;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The habits of ArduCopter 4.5.1 and PX4 v1.16.0 that a program on their link has to live with. */
class AutopilotFlavourTest {
    private final GroundStation ardupilot = new GroundStation(AutopilotFlavour.ARDUPILOT);
    private final GroundStation px4 = new GroundStation(AutopilotFlavour.PX4);

    @Test
    void ardupilotSendsOnlyHeartbeatsUntilAskedAndHasNoHighresImu() {
        assertThat(ardupilot.listen(5).heard).extracting(Frame::messageId).containsExactly(0, 0, 0, 0, 0);
        assertThat(ardupilot.request(HighresImu.class, 50)).isEqualTo(2);
        assertThat(ardupilot.request(RawImu.class, 200)).isEqualTo(ACCEPTED);
        assertThat(ardupilot.listen(1).count(RawImu.class)).isEqualTo(200);
    }

    @Test
    void px4SendsItsImuUnaskedAndSkipsSamplesToKeepToARate() {
        assertThat(px4.listen(1).count(HighresImu.class)).isEqualTo(50);
        assertThat(px4.request(RawImu.class, 50)).isNotEqualTo(ACCEPTED);
        px4.request(HighresImu.class, 200);
        assertThat(px4.listen(1).count(HighresImu.class)).isEqualTo(125);
        px4.request(HighresImu.class, 1000);
        assertThat(px4.listen(1).count(HighresImu.class)).isEqualTo(250);
        px4.request(HighresImu.class, -1);
        assertThat(px4.listen(1).count(HighresImu.class)).isZero();
    }

    @Test
    @SuppressWarnings("deprecation")
    void aGroundStationsStreamRequestOverwritesArdupilotsInterval() {
        ardupilot.request(RawImu.class, 200);
        ardupilot.send(RequestDataStream.builder()
                .targetSystem(1)
                .reqMessageRate(4)
                .startStop(1)
                .build());
        assertThat(ardupilot.listen(5).count(RawImu.class)).isEqualTo(20);
    }

    @Test
    void ardupilotsUnitsAndRepeats() {
        List.of(RawImu.class, ScaledPressure.class, GpsRawInt.class, SimState.class)
                .forEach(each -> ardupilot.request(each, 20));
        RawImu imu = ardupilot.listen(2).last(RawImu.class);
        assertThat(imu.zacc()).isEqualTo(-1000);
        assertThat(imu.zmag()).as("milligauss").isBetween(480, 510);
        assertThat(ardupilot.last(ScaledPressure.class).pressAbs()).isCloseTo(998.92f, within(0.01f));
        assertThat(ardupilot.all(GpsRawInt.class)).hasSize(40);
        assertThat(ardupilot.all(GpsRawInt.class).stream()
                        .map(GpsRawInt::timeUsec)
                        .distinct()
                        .count())
                .isBetween(10L, 11L);
        assertThat(ardupilot.last(GpsRawInt.class).lon()).isEqualTo(-1_220_000_000);
        assertThat(ardupilot.last(SimState.class).lat()).isEqualTo(475e6f);
    }

    @Test
    void px4sUnitsAndMarks() {
        px4.request(HighresImu.class, 1000);
        px4.request(HilStateQuaternion.class, 10);
        List<HighresImu> imus = px4.listen(2).all(HighresImu.class);
        assertThat(imus.get(20).zacc()).isCloseTo(-9.808f, within(0.001f));
        assertThat(imus.get(20).absPressure()).as("Pa").isCloseTo(99_892f, within(1f));
        assertThat(imus)
                .filteredOn(imu -> (imu.fieldsUpdated().value() & 0x1c0) != 0)
                .hasSize(100);
        assertThat(imus)
                .filteredOn(imu -> (imu.fieldsUpdated().value() & 0x1a00) != 0)
                .hasSize(50);
        assertThat(px4.all(GpsRawInt.class))
                .extracting(GpsRawInt::timeUsec)
                .hasSize(10)
                .doesNotHaveDuplicates();
        assertThat(px4.last(HilStateQuaternion.class).timeUsec()).isZero();
        assertThat(px4.last(HilStateQuaternion.class).alt()).isEqualTo(120_000);
    }

    @Test
    void ardupilotsImuTrailsTheMotionByTwelveMilliseconds() {
        GroundStation table = new GroundStation(SimSetup.defaults()
                .withVehicle(VehicleKind.RATE_TABLE)
                .withFlavour(AutopilotFlavour.ARDUPILOT)
                .withSensors(SensorProfile.named("ideal")));
        table.request(RawImu.class, 200);
        table.controller.pilot().begin(new Manoeuvre.Rotate(Manoeuvre.Axis.ROLL, 1000, 10));
        double startS = table.truth.timeS;
        double sentRad = table.listen(3).all(RawImu.class).stream()
                .mapToDouble(imu -> imu.xgyro() * 1e-3 * 0.005)
                .sum();
        // The table's own lag is 0.15 s, and a plain sum leads the integral by half a step.
        double trueRad = 10 * (table.truth.timeS - startS - 0.15);
        assertThat((trueRad - sentRad) / 10).isCloseTo(0.012, within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void timesyncIsAnsweredOnTheBootClock(AutopilotFlavour flavour) {
        GroundStation station = new GroundStation(flavour).listen(2);
        station.send(Timesync.builder().ts1(123).build());
        assertThat(station.listen(0.02).all(Timesync.class))
                .filteredOn(answer -> answer.ts1() == 123)
                .extracting(Timesync::tc1)
                .containsExactly(2_000_000_000L);
    }

    @Test
    void healthHomeAndVersionDecodeAsTheSpecificationLaysThemOut() {
        assertThat(px4.listen(2)
                                .last(SysStatus.class)
                                .onboardControlSensorsHealth()
                                .value()
                        >> 28)
                .isZero();
        assertThat(px4.listen(6)
                                .last(SysStatus.class)
                                .onboardControlSensorsHealth()
                                .value()
                        >> 28)
                .isOne();
        assertThat(px4.last(SysStatus.class).batteryRemaining()).isEqualTo(100);
        assertThat(px4.last(EstimatorStatus.class).flags().value() & 0x18).isEqualTo(0x18);
        assertThat(px4.last(HomePosition.class).latitude()).isEqualTo(475_000_000);
        assertThat(px4.last(HomePosition.class).q()).containsExactly(1f, 0f, 0f, 0f);
        px4.command(512, 148);
        assertThat(px4.last(AutopilotVersion.class).flightSwVersion() >> 16).isEqualTo(0x0110);

        ardupilot.request(EkfStatusReport.class, 1);
        assertThat(ardupilot.listen(12).last(EkfStatusReport.class).flags().value() & 0x10)
                .isEqualTo(0x10);
    }

    @Test
    void px4SendsIntegersByteWiseAndArdupilotConvertsThem() {
        px4.send(set("EKF2_EV_CTRL", Float.intBitsToFloat(15)));
        assertThat(Float.floatToRawIntBits(
                        px4.listen(0.02).last(ParamValue.class).paramValue()))
                .isEqualTo(15);
        assertThat(px4.controller.parameter("EKF2_EV_CTRL")).isEqualTo(15);

        ardupilot.send(set("EK3_SRC1_POSXY", 6));
        assertThat(ardupilot.listen(0.02).last(ParamValue.class).paramValue()).isEqualTo(6);
        ardupilot.send(ParamRequestRead.builder()
                .targetSystem(1)
                .paramId("NO_SUCH")
                .paramIndex(-1)
                .build());
        assertThat(ardupilot.listen(0.02).count(ParamValue.class)).isZero();
        ardupilot.send(ParamRequestList.builder().targetSystem(1).build());
        assertThat(ardupilot.listen(0.02).all(ParamValue.class))
                .hasSize(ardupilot.last(ParamValue.class).paramCount());
    }

    @Test
    void anOutageKeepsCoordinatesThatFollowTheTruth() {
        ardupilot.request(GpsRawInt.class, 5);
        ardupilot.controller.pilot().begin(new Manoeuvre.SetParameters(Map.of("SIM_GPS_DISABLE", 1.0)));
        GpsRawInt fix = ardupilot.listen(1).last(GpsRawInt.class);
        assertThat(fix.fixType().value()).isOne();
        assertThat(fix.lat()).isEqualTo(475_000_000);
    }

    @Test
    void aMisspeltParameterFailsItsStep() {
        Pilot pilot = px4.controller.pilot();
        pilot.begin(new Manoeuvre.SetParameters(Map.of("EKF2_GPS_CTL", 0.0)));
        assertThat(pilot.progress()).isEqualTo(Pilot.Progress.FAILED);
        assertThat(pilot.failure()).endsWith("did you mean \"EKF2_GPS_CTRL\"?");
    }

    @Test
    void aRebootSilencesItRestartsItsClockAndForgetsRequests() {
        px4.listen(30).request(HighresImu.class, 1000);
        assertThat(px4.command(246, 1)).isEqualTo(ACCEPTED);
        assertThat(px4.listen(0.4).heard).isEmpty();
        px4.listen(0.2);
        assertThat(px4.listen(1).count(HighresImu.class)).isEqualTo(50);
        assertThat(px4.last(HighresImu.class).timeUsec().longValue()).isBetween(1_600_000L, 1_620_000L);
        assertThat(px4.controller.reference().timeUs).isEqualTo(1_620_000);

        px4.controller.jumpClock(60_000_000);
        assertThat(px4.listen(1).last(GpsRawInt.class).timeUsec().longValue()).isBetween(62_400_000L, 62_620_000L);
    }

    @Test
    void aStarTrackerIsAPoseWithoutAPosition() {
        GroundStation station = new GroundStation(SimSetup.defaults().withSensors(SensorProfile.named("star-tracker")));
        AttPosMocap pose = station.listen(2).last(AttPosMocap.class);
        assertThat(pose.x()).isNaN();
        assertThat(pose.q().get(3)).isCloseTo((float) Math.sin(Math.toRadians(15)), within(1e-3f));
        assertThat(pose.covariance().get(20)).isEqualTo(25e-10f);
    }

    private static ParamSet set(String name, float value) {
        return ParamSet.builder()
                .targetSystem(1)
                .paramId(name)
                .paramValue(value)
                .paramType(MavParamType.MAV_PARAM_TYPE_INT32)
                .build();
    }
}
