package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Quat;
import dev.hilrig.mavlink.definition.MessageLayout;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.signal.Signals;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VehicleParametersTest {
    private static Navigator tuned(String tuning) {
        return new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults().with(tuning));
    }

    @ParameterizedTest
    @CsvSource({"0, '{}', 0", "10, '{}', 0", "26, '{}', 0", "0, 'imu: {roll: 0 deg}', 4"})
    void theTrimLevelsATiltedBoardWheneverItIsToldUnlessTheTuningSpeaks(double toldS, String tuning, double tiltDeg) {
        double rollRad = Math.toRadians(4);
        Quat board = new Quat().setEuler(rollRad, 0, 0);
        RawImu raw = new RawImu();
        boolean[] told = {false};
        EditedFlight flown = new EditedFlight(tuned(tuning), (flight, frame) -> {
            if (!told[0] && flight.atS >= toldS) {
                told[0] = true;
                flight.send(EditedFlight.parameter("AHRS_TRIM_X", rollRad));
            }
            if (frame.messageId() == RawImu.ID) {
                raw.decode(frame);
                List.of(raw.accelMg, raw.gyroMradS, raw.magMgauss).forEach(each -> board.rotateBack(each, each));
                flight.send(raw);
            } else {
                flight.send(frame);
            }
        });
        assertThat(flown.rms(Signals.TILT_ERROR)).isCloseTo(tiltDeg, within(0.6));
    }

    @ParameterizedTest
    @CsvSource({"3, COMPASS_DEC, 0.2, 11.46", "12, EKF2_MAG_DECL, -8, -8"})
    void theDeclinationGivesTrueNorthUntilThereIsAFix(int autopilot, String name, double value, double declinationDeg) {
        StillVehicle rig = new StillVehicle(autopilot, BridgeSettings.DEFAULT);
        Estimate estimate = rig.bridge.estimate();
        rig.gps.fixType = 0;
        double magneticDeg =
                Math.toDegrees(rig.run(5).bridge.estimate().attitude.yawRad());
        assertThat(estimate.headingValid).isFalse();
        rig.send(EditedFlight.parameter(name, value));
        rig.run(5);
        assertThat(estimate.headingValid).isTrue();
        assertThat(Math.toDegrees(estimate.attitude.yawRad())).isCloseTo(magneticDeg + declinationDeg, within(0.3));

        rig.gps.fixType = 3;
        rig.run(5);
        StillVehicle untold = new StillVehicle(autopilot, BridgeSettings.DEFAULT).run(15);
        assertThat(estimate.attitude.yawRad())
                .isCloseTo(untold.bridge.estimate().attitude.yawRad(), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "GPS_POS1_Z, 0, '{}', 487",
        "GPS1_POS_Z, 3, '{}', 487",
        "EKF2_GPS_POS_Z, 0, '{}', 487",
        "GPS_POS2_Z, 0, '{}', 488",
        "GPS_POS1_Z, 0, 'gps: {antenna: [0 m, 0 m, 0 m]}', 488"
    })
    void theVehicleIsUnderTheAntennaOfTheReceiverInUse(String name, int toldS, String tuning, double altM) {
        StillVehicle rig = new StillVehicle(StillVehicle.ARDUPILOT, BridgeSettings.DEFAULT, tuned(tuning));
        rig.gps.fixType = toldS == 0 ? 3 : 0;
        rig.run(toldS).send(EditedFlight.parameter(name, -1));
        rig.gps.fixType = 3;
        assertThat(rig.run(20).bridge.estimate().position.altM).isCloseTo(altM, within(0.1));
    }

    @Test
    void aLinkIsAskedTwiceAndForTheOtherAxesOfWhatItHas() {
        StillVehicle rig = new StillVehicle(StillVehicle.ARDUPILOT, BridgeSettings.DEFAULT);
        rig.send(EditedFlight.parameter("GPS1_POS_X", 0));
        List<String> asked = rig.run(30).sent.stream()
                .filter(frame -> frame.messageId() == 20)
                .map(MessageLayout.named("PARAM_REQUEST_READ").field("param_id")::readText)
                .toList();
        assertThat(asked)
                .contains("AHRS_TRIM_X", "BARO_PRIMARY", "GPS1_POS_Z")
                .doesNotContain("GPS1_POS_X", "GPS_POS1_Z");
        assertThat(asked).filteredOn("COMPASS_DEC"::equals).hasSize(2);
    }
}
