package dev.hilrig.mavlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.testing.Frames;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrameWriterTest {
    private final FrameWriter writer = new FrameWriter(1, 2);

    @Test
    void version1LeavesOutExtensionsAndKeepsZeros() {
        RawImu imu = new RawImu();
        imu.timeUs = 5;
        imu.temperatureCdeg = 2500;
        writer.setVersion2(false);
        byte[] payload = new byte[26];
        payload[0] = 5;
        assertThat(Frames.bytes(writer.write(imu)))
                .isEqualTo(MavlinkPacket.createMavlink1Packet(0, 1, 2, 27, 144, payload)
                        .getRawBytes());
    }

    @Test
    void version1RefusesOdometry() {
        writer.setVersion2(false);
        assertThat(writer.canCarry(Odometry.ID)).isFalse();
        assertThatThrownBy(() -> writer.write(new Odometry())).hasMessage("MAVLink 1 cannot carry ODOMETRY");
    }

    @Test
    void anEmptyPayloadKeepsOneByteAndTheSequenceWraps() {
        assertThat(writer.write(new Timesync()).payloadLength()).isEqualTo(1);
        assertThat(IntStream.range(0, 257)
                        .map(i -> writer.write(new Timesync()).sequence())
                        .skip(254))
                .containsExactly(255, 0, 1);
    }

    @Test
    void typedMessagesSurviveTruncation() {
        Statustext text = Statustext.builder()
                .severity(MavSeverity.MAV_SEVERITY_WARNING)
                .text("PreArm")
                .build();
        Frame frame = Frames.parse(Frames.bytes(writer.writeTyped(text))).get(0);
        assertThat(frame.payloadLength()).isEqualTo(7);
        assertThat(TypedMessages.decode(frame, Statustext.class).text()).isEqualTo("PreArm");
    }
}
