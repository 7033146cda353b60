package dev.hilrig.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fazecast.jSerialComm.SerialPort;
import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.MavResult;
import io.dronefleet.mavlink.common.NamedValueFloat;
import io.dronefleet.mavlink.common.Odometry;
import io.dronefleet.mavlink.common.RawImu;
import io.dronefleet.mavlink.common.ScaledPressure;
import io.dronefleet.mavlink.common.Timesync;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Talks to the C stub through io.dronefleet.mavlink, which shares no code with it or with the bridge's codecs. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StubProtocolTest {
    private MavlinkConnection connection;

    @ParameterizedTest
    @EnumSource
    void obeysAnswersAndJudges(Stub.Port port, @TempDir Path folder) throws Exception {
        try (Stub stub = Stub.start(port, folder)) {
            SerialPort serial = SerialPort.getCommPort(stub.device());
            serial.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, 0, 0);
            assertThat(serial.openPort()).isTrue();
            try {
                connection = MavlinkConnection.create(serial.getInputStream(), serial.getOutputStream());
                next(RawImu.class);
                serial.getOutputStream().write(new byte[] {(byte) 0xFD, 9, 0, 0, 0, 1, 1, 0, 0, 0, (byte) 0xFE});
                answersTimesyncOnTheClockOfItsStamps();
                changesAnInterval();
                measuresAKnownError();
            } finally {
                serial.closePort();
            }
        }
    }

    private void answersTimesyncOnTheClockOfItsStamps() throws IOException {
        long beforeUs = next(RawImu.class).timeUsec().longValue();
        connection.send1(255, 1, Timesync.builder().ts1(12_345).build());
        Timesync answer = next(Timesync.class);
        assertThat(answer.ts1()).isEqualTo(12_345);
        assertThat(answer.tc1() / 1000)
                .isBetween(beforeUs, next(RawImu.class).timeUsec().longValue());
    }

    private void changesAnInterval() throws IOException {
        assertThat(setInterval(105, 5000)).isEqualTo(MavResult.MAV_RESULT_DENIED);
        assertThat(setInterval(29, 500_000)).isEqualTo(MavResult.MAV_RESULT_ACCEPTED);
        long firstMs = next(ScaledPressure.class).timeBootMs();
        next(ScaledPressure.class);
        next(ScaledPressure.class);
        assertThat(next(ScaledPressure.class).timeBootMs() - firstMs).isGreaterThanOrEqualTo(1000);
    }

    /** One millisecond after boot the stub is level, at rest and at its origin. */
    private void measuresAKnownError() throws IOException {
        long beforeUs = next(RawImu.class).timeUsec().longValue();
        connection.send2(255, 1, odometry(1));
        assertThat(value("rtt_ms"))
                .isBetween(
                        beforeUs / 1000f - 1.1f, next(RawImu.class).timeUsec().floatValue() / 1000);

        connection.send2(255, 1, odometry(1));
        assertThat(value("pos_err_m")).isCloseTo(5, within(1e-5f));
        assertThat(value("att_err")).isZero();
        assertThat(value("bad_frames")).isZero();

        connection.send2(
                255,
                1,
                Attitude.builder().timeBootMs(1).yaw((float) Math.toRadians(30)).build());
        assertThat(value("att_err")).isCloseTo(30, within(1e-3f));
        assertThat(value("bad_frames")).isZero();

        connection.send2(255, 1, odometry(1.01f));
        assertThat(value("bad_frames")).isEqualTo(1);
    }

    private static Odometry odometry(float quaternionNorm) {
        return Odometry.builder()
                .timeUsec(BigInteger.valueOf(1000))
                .frameId(MavFrame.MAV_FRAME_LOCAL_NED)
                .childFrameId(MavFrame.MAV_FRAME_BODY_FRD)
                .x(3)
                .z(-4)
                .q(List.of(quaternionNorm, 0f, 0f, 0f))
                .poseCovariance(Collections.nCopies(21, 1f))
                .velocityCovariance(Collections.nCopies(21, 1f))
                .build();
    }

    private MavResult setInterval(int messageId, int intervalUs) throws IOException {
        connection.send2(
                255,
                1,
                CommandLong.builder()
                        .targetSystem(1)
                        .command(MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL)
                        .param1(messageId)
                        .param2(intervalUs)
                        .build());
        return next(CommandAck.class).result().entry();
    }

    private float value(String name) throws IOException {
        NamedValueFloat found = next(NamedValueFloat.class);
        return found.name().equals(name) ? found.value() : value(name);
    }

    private <T> T next(Class<T> type) throws IOException {
        while (true) {
            Object payload = connection.next().getPayload();
            if (type.isInstance(payload)) {
                return type.cast(payload);
            }
        }
    }
}
