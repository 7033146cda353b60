package dev.hilrig.bridge;

import static dev.hilrig.bridge.BridgeSettings.DEFAULT;
import static dev.hilrig.bridge.StillVehicle.ARDUPILOT;
import static dev.hilrig.bridge.StillVehicle.PX4;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Geodetic;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.sensor.GpsSample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutboundTest {
    private static final int SETTLE_S = 12;

    @ParameterizedTest
    @CsvSource({"3, 20", "12, 1"})
    void odometryIsInTheFramesThatTheAutopilotFusesAndOnItsClock(int autopilot, int frameId) {
        StillVehicle rig = new StillVehicle(autopilot, DEFAULT).run(SETTLE_S).run(2);
        Odometry odometry = rig.last(Odometry::new);
        assertThat(odometry.frameId).isEqualTo(frameId);
        assertThat(odometry.childFrameId).isEqualTo(12);
        assertThat(odometry.quality).isBetween(1, 100);
        assertThat(odometry.timeUs).isBetween(rig.bootUs - 20_000, rig.bootUs);
        assertThat(odometry.positionM.norm()).isLessThan(0.5);
        assertThat(rig.last(Attitude::new).timeBootMs).isEqualTo(odometry.timeUs / 1000);
        assertThat(rig.sent(Heartbeat::new)).hasSize(2);
        assertThat(rig.sent).allMatch(frame -> frame.systemId() == 7 && frame.componentId() == Bridge.COMPONENT_ID);
        assertThat(rig.bridge.waitingFor()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "5000, 50, 200",
        "4000, 50, 200",
        "3000, 50, 200",
        "20000, 50, 200",
        "100000, 50, 40",
        "5000, 1000, 800",
        "5000, 10, 40"
    })
    void theRateIsTheOneThatWasSetButNeverAboveTheImus(long imuPeriodUs, double rateHz, int inFourSeconds) {
        StillVehicle rig = new StillVehicle(PX4, DEFAULT.withRateHz(rateHz));
        rig.imuPeriodUs = imuPeriodUs;
        rig.run(4).run(4);
        assertThat(rig.sent(Odometry::new).size()).isCloseTo(inFourSeconds, within(1));
        assertThat(rig.sent(Attitude::new)).hasSameSizeAs(rig.sent(Odometry::new));
    }

    @Test
    void aSlowSerialLinkIsNotOverfilled() {
        StillVehicle rig = new StillVehicle(ARDUPILOT, DEFAULT.withLinkBytesPerSecond(5760))
                .run(4)
                .run(10);
        assertThat(rig.sent.stream().mapToInt(Frame::length).sum() / 10).isBetween(2880, 4600);
    }

    @Test
    void listeningOnlySendsNothingAndStillEstimates() {
        StillVehicle rig = new StillVehicle(PX4, DEFAULT.withListenOnly(true)).run(4);
        rig.send(new Timesync());
        rig.bridge.send(rig.hostUs, new Heartbeat());
        assertThat(rig.sent).isEmpty();
        assertThat(rig.bridge.estimate().aligned).isTrue();
    }

    @Test
    void timesyncIsAnsweredOnTheVehiclesClockAndNotBeforeThatIsKnown() {
        StillVehicle rig = new StillVehicle(PX4, DEFAULT);
        Timesync request = new Timesync();
        request.ts1Ns = 123_456_789;
        rig.send(rig.heartbeat);
        rig.send(request);
        assertThat(rig.sent(Timesync::new)).isEmpty();

        rig.run(1).send(request);
        request.tc1Ns = 5;
        rig.send(request);
        assertThat(rig.sent(Timesync::new)).singleElement().satisfies(answer -> {
            assertThat(answer.ts1Ns).isEqualTo(123_456_789);
            assertThat(answer.tc1Ns).isEqualTo(rig.bootUs * 1000);
        });
    }

    @Test
    void mavlink1GetsAttitudeAndAnExplanationUntilTheVehicleChanges() {
        StillVehicle rig = new StillVehicle(ARDUPILOT, DEFAULT);
        rig.writer.setVersion2(false);
        assertThat(rig.run(6).sent).as("an offer to change").anyMatch(Frame::isVersion2);
        assertThat(rig.run(1).sent).noneMatch(Frame::isVersion2);
        assertThat(rig.sent(Attitude::new)).hasSize(50);
        assertThat(rig.notices).filteredOn(text -> text.contains("MAVLink 1")).hasSize(1);

        rig.writer.setVersion2(true);
        assertThat(rig.run(1).sent(Odometry::new).size()).isCloseTo(50, within(1));
    }

    @Test
    void withoutAFixThePositionIsNaNAndTheQualityFailed() {
        StillVehicle rig = new StillVehicle(PX4, DEFAULT);
        rig.gps.fixType = 1;
        Odometry odometry = rig.run(SETTLE_S).last(Odometry::new);
        assertThat(odometry.quality).isEqualTo(-1);
        assertThat(odometry.positionM.x).isNaN();
        assertThat(odometry.velocityMS.x).isNaN();
        assertThat(odometry.poseCovariance[0]).isGreaterThan(1e5);
        assertThat(odometry.positionM.z).isCloseTo(0, within(0.5));
        assertThat(odometry.attitude.rollRad()).isCloseTo(0, within(0.01));
    }

    @Test
    void theVehiclesOriginReplacesTheFirstFixAndCountsAsOneReset() {
        StillVehicle rig = new StillVehicle(PX4, DEFAULT).run(SETTLE_S);
        int resets = rig.last(Odometry::new).resetCounter;
        rig.send(originToTheSouthAndBelow(rig));
        rig.send(originToTheSouthAndBelow(rig));
        Odometry odometry = rig.run(1).last(Odometry::new);
        // A thousandth of a degree of latitude is 111.2 m here.
        assertThat(odometry.positionM.x).isCloseTo(111.2, within(0.3));
        assertThat(odometry.positionM.z).isCloseTo(-10, within(0.5));
        assertThat(odometry.resetCounter).isEqualTo(resets + 1);
    }

    @Test
    void theUsersOriginStandsAgainstTheVehicles() {
        StillVehicle rig =
                new StillVehicle(PX4, DEFAULT.withOrigin(Geodetic.ofDegrees(47.397742, 8.546594, 488))).run(1);
        rig.send(originToTheSouthAndBelow(rig));
        Odometry odometry = rig.run(SETTLE_S).last(Odometry::new);
        assertThat(odometry.positionM.x).isCloseTo(0, within(0.3));
        assertThat(odometry.positionM.y).isCloseTo(-75.5, within(0.3));
    }

    @Test
    void anOriginFarOffTheGroundIsRefusedFromTheUserAndIgnoredFromTheVehicle() {
        assertThatThrownBy(() -> DEFAULT.withOrigin(Geodetic.ofDegrees(47, 8, 1e300)))
                .hasMessageContaining("100 km");
        StillVehicle rig = new StillVehicle(PX4, DEFAULT).run(1);
        GpsGlobalOrigin origin = originToTheSouthAndBelow(rig);
        origin.altMm = Integer.MAX_VALUE;
        rig.send(origin);
        assertThat(rig.run(5).last(Odometry::new).positionM.norm()).isLessThan(1);
    }

    private static GpsGlobalOrigin originToTheSouthAndBelow(StillVehicle rig) {
        GpsGlobalOrigin origin = new GpsGlobalOrigin();
        origin.latDegE7 = rig.gps.latDegE7 - 10_000;
        origin.lonDegE7 = rig.gps.lonDegE7;
        origin.altMm = rig.gps.altMm - 10_000;
        return origin;
    }

    @Test
    void afterARebootEstimatesComeOnTheNewClockWithANewResetCounter() {
        StillVehicle rig = new StillVehicle(ARDUPILOT, DEFAULT).run(SETTLE_S);
        int resets = rig.last(Odometry::new).resetCounter;
        rig.bootUs = 2_000_000;
        rig.run(SETTLE_S);
        assertThat(rig.bridge.vehicle().reboots()).isEqualTo(1);
        assertThat(rig.sent(Odometry::new))
                .hasSizeGreaterThan(400)
                .allMatch(odometry -> odometry.resetCounter > resets);
        assertThat(rig.last(Odometry::new).timeUs).isBetween(rig.bootUs - 20_000, rig.bootUs);
    }

    @Test
    void hooksChangeAndDropInTheOrderInWhichTheyWereAdded() {
        StillVehicle rig = new StillVehicle(PX4, DEFAULT);
        Hooks hooks = rig.bridge.hooks();
        hooks.samples.add(next -> (hostUs, sample) -> {
            if (!(sample instanceof GpsSample)) {
                next.accept(hostUs, sample);
            }
        });
        hooks.outgoing.add(next -> (hostUs, estimate) -> {
            estimate.positionM.z = 3;
            next.accept(hostUs, estimate);
        });
        hooks.outgoing.add(next -> (hostUs, estimate) -> {
            LocalEstimate doubled = estimate.copy();
            doubled.positionM.z *= 2;
            next.accept(hostUs, doubled);
        });
        hooks.outbound.add(next -> (hostUs, frame) -> {
            if (frame.messageId() != Attitude.ID) {
                next.accept(hostUs, frame);
            }
        });
        rig.run(SETTLE_S);
        assertThat(rig.bridge.estimate().positionValid).isFalse();
        assertThat(rig.last(Odometry::new).positionM.z).isEqualTo(6);
        assertThat(rig.sent(Attitude::new)).isEmpty();
    }
}
