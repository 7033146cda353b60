package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.Gps2Raw;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.signal.Signals;
import io.dronefleet.mavlink.util.EnumValue;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedundantSensorsTest {
    private static final EditedFlight HEALTHY = new EditedFlight(EditedFlight::send);

    private final RawImu raw = new RawImu();
    private final GpsRawInt gps = new GpsRawInt();

    /** Written by the MAVLink library, which knows the layout apart from our codec. */
    private Frame asSecondReceiver(int yawCdeg) {
        return new FrameWriter(1, 1)
                .writeTyped(io.dronefleet.mavlink.common.Gps2Raw.builder()
                        .timeUsec(BigInteger.valueOf(gps.timeUs))
                        .fixType(EnumValue.create(gps.fixType))
                        .lat(gps.latDegE7)
                        .lon(gps.lonDegE7)
                        .alt(gps.altMm)
                        .eph(gps.hdopE2)
                        .epv(gps.vdopE2)
                        .vel(gps.groundSpeedCmS)
                        .cog(gps.courseCdeg)
                        .satellitesVisible(gps.satellites)
                        .dgpsAge(77)
                        .hAcc(gps.horizontalAccuracyMm)
                        .vAcc(gps.verticalAccuracyMm)
                        .velAcc(gps.speedAccuracyMmS)
                        .yaw(yawCdeg)
                        .build());
    }

    @Test
    void theSecondReceiverTakesOverWhenTheFirstLosesItsFix() {
        EditedFlight flown = new EditedFlight((flight, frame) -> {
            if (frame.messageId() != GpsRawInt.ID) {
                flight.send(frame);
                return;
            }
            gps.decode(frame);
            Frame second = asSecondReceiver(0);
            gps.fixType = flight.atS > 18 ? 1 : gps.fixType;
            flight.send(gps);
            flight.send(second);
        });
        assertThat(flown.rms(Signals.HORIZONTAL_ERROR)).isCloseTo(HEALTHY.rms(Signals.HORIZONTAL_ERROR), within(0.2));
        assertThat(flown.findings()).anyMatch(text -> text.contains("GPS2_RAW, since GPS_RAW_INT has no usable fix"));
    }

    @Test
    void theHeadingOfAMovingBaselineComesFromTheReceiverThatIsNotInUse() {
        StillVehicle rig = new StillVehicle(StillVehicle.ARDUPILOT, BridgeSettings.DEFAULT);
        Frame first = rig.writer.write(rig.gps);
        gps.decode(first);
        for (int second = 0; second < 10; second++) {
            rig.run(1);
            gps.timeUs = rig.bootUs;
            rig.bridge.accept(rig.hostUs, new FrameWriter(7, 1).write(withYaw(12_000)));
        }
        assertThat(Math.toDegrees(rig.bridge.estimate().attitude.yawRad())).isCloseTo(120, within(1.0));
        assertThat(rig.bridge.sensors().selection().of(Sensor.GPS).unitInUse()).isZero();
    }

    private Gps2Raw withYaw(int yawCdeg) {
        Gps2Raw second = new Gps2Raw();
        second.decode(asSecondReceiver(yawCdeg));
        return second;
    }

    @ParameterizedTest
    @CsvSource({"0", "4400"})
    void aFrozenGyroGivesWayToTheSecondImuOnAnyClock(long aheadMs) {
        ScaledImu second = new ScaledImu(ScaledImu.SECOND_ID);
        ScaledPressure pressure = new ScaledPressure();
        Vec3 gyro = new Vec3();
        EditedFlight flown = new EditedFlight((flight, frame) -> {
            if (frame.messageId() == RawImu.ID) {
                raw.decode(frame);
                second.timeBootMs = raw.timeUs / 1000 + aheadMs;
                second.accelMg.set(raw.accelMg);
                second.gyroMradS.set(raw.gyroMradS).add(new Vec3(15, -10, 0));
                raw.gyroMradS.set(flight.atS < 27 ? gyro.set(raw.gyroMradS) : gyro);
                flight.send(raw);
                flight.send(second);
            } else if (frame.messageId() == ScaledPressure.ID) {
                pressure.decode(frame);
                pressure.timeBootMs += aheadMs;
                flight.send(pressure);
            } else {
                flight.send(frame);
            }
        });
        assertThat(flown.bridge.vehicle().reboots()).isZero();
        assertThat(flown.bridge.sensors().imuMessage()).isEqualTo("SCALED_IMU2");
        assertThat(flown.rms(Signals.TILT_ERROR)).isLessThan(1);
        assertThat(flown.findings()).anyMatch(text -> text.contains("SCALED_IMU2, since RAW_IMU is frozen"));
    }

    @Test
    void oneBadFieldOfThePreferredMessageIsTakenFromAnother() {
        HighresImu highres = new HighresImu();
        EditedFlight flown = new EditedFlight((flight, frame) -> {
            if (frame.messageId() == RawImu.ID) {
                raw.decode(frame);
                highres.timeUs = raw.timeUs;
                highres.accelMS2.set(raw.accelMg).scale(9.80665e-3);
                highres.gyroRadS.set(raw.gyroMradS).scale(1e-3);
                highres.magGauss.set(raw.magMgauss).scale(1e3);
                flight.send(highres);
            }
            flight.send(frame);
        });
        assertThat(flown.bridge.sensors().imuMessage()).isEqualTo("HIGHRES_IMU");
        assertThat(flown.rms(Signals.YAW_ERROR)).isCloseTo(HEALTHY.rms(Signals.YAW_ERROR), within(0.2));
        assertThat(flown.findings()).anyMatch(text -> text.contains("compass is taken from RAW_IMU"));
    }

    @ParameterizedTest
    @CsvSource({"12, 1, -30.6", "12, 1.025, -29.9", "2, 1, 488"})
    void onlyASubmarinesSecondBarometerIsADepthOfWater(int type, double specificGravity, double altM) {
        StillVehicle rig = new StillVehicle(StillVehicle.ARDUPILOT, BridgeSettings.DEFAULT);
        rig.heartbeat.type = type;
        rig.gps.fixType = type == 12 ? 0 : 3;
        rig.send(EditedFlight.parameter("BARO_SPEC_GRAV", specificGravity));
        ScaledPressure water = new ScaledPressure(ScaledPressure.SECOND_ID);
        water.pressureHpa = 1013.25 + 3000;
        for (int second = 0; second < 10; second++) {
            rig.run(1);
            water.timeBootMs = rig.bootUs / 1000;
            rig.send(water);
        }
        assertThat(rig.bridge.estimate().position.altM).isCloseTo(altM, within(0.1));
    }

    private static List<Integer> streamsAskedFor(StillVehicle rig) {
        return rig.sent(CommandLong::new).stream()
                .filter(command -> command.command == CommandLong.SET_MESSAGE_INTERVAL)
                .map(command -> (int) command.params[0])
                .toList();
    }

    @Test
    void aDepthSensorAndAConfiguredSecondReceiverAreAskedForAtOnce() {
        StillVehicle rig = new StillVehicle(StillVehicle.ARDUPILOT, BridgeSettings.DEFAULT);
        rig.heartbeat.type = 12;
        rig.send(EditedFlight.parameter("GPS2_TYPE", 18));
        assertThat(streamsAskedFor(rig.run(1))).contains(ScaledPressure.SECOND_ID, Gps2Raw.GPS2_ID);
    }

    @Test
    void aLinkWithRoomBringsTheSparesBeforeAnyFault() {
        for (long periodUs : new long[] {5000, 20_000}) {
            StillVehicle rig = new StillVehicle(StillVehicle.ARDUPILOT, BridgeSettings.DEFAULT);
            rig.imuPeriodUs = periodUs;
            rig.run(5);
            assertThat(streamsAskedFor(rig.run(6)).contains(ScaledImu.SECOND_ID))
                    .isEqualTo(periodUs == 5000);
        }
    }

    @Test
    void aSpareIsAskedForWhenItIsNeeded() {
        StillVehicle rig = new StillVehicle(StillVehicle.ARDUPILOT, BridgeSettings.DEFAULT);
        rig.imuPeriodUs = 20_000;
        for (int second = 0; second < 5; second++) {
            rig.gps.latDegE7++;
            assertThat(streamsAskedFor(rig.run(1))).doesNotContain(Gps2Raw.GPS2_ID);
        }
        rig.gps.fixType = 1;
        assertThat(streamsAskedFor(rig.run(60)))
                .filteredOn(id -> id == Gps2Raw.GPS2_ID)
                .hasSize(2);
    }
}
