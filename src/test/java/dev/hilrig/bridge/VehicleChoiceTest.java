package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Severity;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.Statustext;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VehicleChoiceTest {
    private static void from(StillVehicle rig, int systemId, int componentId, Message message) {
        rig.bridge.accept(rig.hostUs, new FrameWriter(systemId, componentId).write(message));
    }

    private static Heartbeat heartbeat(int type, int autopilot) {
        Heartbeat heartbeat = new Heartbeat();
        heartbeat.type = type;
        heartbeat.autopilot = autopilot;
        return heartbeat;
    }

    @Test
    void groundStationsGimbalsAndCompanionsAreNotVehicles() {
        StillVehicle rig = new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT);
        from(rig, 255, 190, heartbeat(6, 0));
        from(rig, 7, 154, heartbeat(26, 3));
        from(rig, 7, 191, heartbeat(0, 8));
        assertThat(rig.bridge.waitingFor()).isEqualTo("a vehicle's heartbeat");
        assertThat(rig.bridge.drops().get(Drop.NO_VEHICLE)).isEqualTo(3);

        rig.heartbeat.baseMode = 128;
        rig.run(1);
        assertThat(rig.bridge.vehicle().systemId()).isEqualTo(7);
        assertThat(rig.bridge.vehicle().autopilot()).isEqualTo(Autopilot.PX4);
        assertThat(rig.bridge.vehicle().armed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"7, 195, 0", "7, 191, 3", "255, 1, 0"})
    void aCompanionOrScriptThatPassesForAVehicleGivesWayToTheAutopilot(int systemId, int componentId, int autopilot) {
        StillVehicle rig = new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT);
        from(rig, systemId, componentId, heartbeat(2, autopilot));
        rig.run(3);
        from(rig, systemId, componentId, heartbeat(2, autopilot));
        assertThat(rig.bridge.vehicle().systemId()).isEqualTo(7);
        assertThat(rig.bridge.vehicle().componentId()).isOne();
        assertThat(rig.bridge.estimate().positionValid).isTrue();
    }

    @Test
    void anImuProvesAnOddSenderUntilItsOwnAutopilotSpeaks() {
        StillVehicle rig = new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT);
        from(rig, 7, 197, heartbeat(0, 0));
        assertThat(rig.bridge.waitingFor()).contains("component 197 of system 7");
        RawImu imu = new RawImu();
        imu.timeUs = 900_000_000;
        from(rig, 7, 197, imu);
        assertThat(rig.bridge.vehicle().imuTimeUs()).isEqualTo(imu.timeUs);

        rig.run(3);
        assertThat(rig.bridge.vehicle().componentId()).isOne();
        assertThat(rig.bridge.vehicle().reboots()).isZero();
        assertThat(rig.bridge.estimate().positionValid).isTrue();
    }

    @Test
    void aSecondVehicleIsNamedOnceAndNeverTakesOver() {
        StillVehicle rig = new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT).run(1);
        long imuUs = rig.bridge.vehicle().imuTimeUs();
        rig.hostUs += 60_000_000;
        RawImu imu = new RawImu();
        for (int i = 1; i <= 3; i++) {
            from(rig, 9, 1, heartbeat(2, 3));
            imu.timeUs = imuUs + i;
            from(rig, 9, 1, imu);
        }
        assertThat(rig.bridge.vehicle().imuTimeUs()).isEqualTo(imuUs);
        assertThat(rig.bridge.drops().get(Drop.OTHER_SENDER)).isEqualTo(6);
        assertThat(rig.notices).filteredOn(text -> text.contains("--system 9")).hasSize(1);
        assertThat(rig.bridge.waitingFor()).isEqualTo("the vehicle, silent for 60 s");
    }

    @Test
    void aWantedSystemIsWaitedForAndTheOthersAreListed() {
        StillVehicle rig = new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT.withSystemId(9)).run(1);
        assertThat(rig.bridge.waitingFor()).isEqualTo("a heartbeat from system 9 (heard only 7)");
        from(rig, 9, 1, heartbeat(2, 3));
        assertThat(rig.bridge.waitingFor()).startsWith("IMU messages");
    }

    @Test
    void motionCaptureIsTheTruthAndOnlyAnAttitudeAloneReachesTheFilter() {
        StillVehicle rig = new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT).run(1);
        List<Object> seen = new ArrayList<>();
        rig.bridge.addObserver(new BridgeObserver() {
            @Override
            public void sample(long hostUs, Sample sample) {
                seen.add(sample.sensor().name());
            }

            @Override
            public void reference(long hostUs, Reference reference) {
                seen.add(reference.kind.name());
            }
        });
        AttPosMocap pose = new AttPosMocap();
        pose.timeUs = rig.bootUs;
        from(rig, 200, 1, pose);
        pose.positionM.fill(Double.NaN);
        from(rig, 7, 1, pose);
        assertThat(seen).containsExactly("TRUTH", "TRACKER");
    }

    @Test
    void theChunksOfALongStatusTextAreJoined() {
        StillVehicle rig = new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT).run(1);
        List<String> texts = new ArrayList<>();
        rig.bridge.addObserver(new BridgeObserver() {
            @Override
            public void vehicleText(long hostUs, Severity severity, String text) {
                texts.add(text);
            }
        });
        Statustext.Builder text = Statustext.builder().severity(MavSeverity.MAV_SEVERITY_INFO);
        rig.bridge.accept(
                rig.hostUs,
                rig.writer.writeTyped(text.id(5).text("a".repeat(50)).build()));
        rig.bridge.accept(
                rig.hostUs, rig.writer.writeTyped(text.chunkSeq(1).text("end").build()));
        rig.bridge.accept(
                rig.hostUs,
                rig.writer.writeTyped(
                        text.id(0).chunkSeq(0).text("b".repeat(50)).build()));
        assertThat(texts).containsExactly("a".repeat(50) + "end", "b".repeat(50));
    }
}
