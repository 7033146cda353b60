package dev.hilrig.sim.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.sensors.SensorProfile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ArduPilotBackendTest {
    private final ArduPilotBackend backend = new ArduPilotBackend(
            SimSetup.defaults().withSensors(SensorProfile.named("ideal")), Airframe.DEFAULT, next -> next);

    private static ByteBuffer servos(int count, int pulseUs) {
        ByteBuffer packet = ByteBuffer.allocate(40).order(ByteOrder.LITTLE_ENDIAN);
        packet.putShort((short) 18458).putShort((short) 1200).putInt(count);
        for (int motor = 0; motor < 4; motor++) {
            packet.putShort((short) pulseUs);
        }
        return packet.rewind();
    }

    private String text(int count, int pulseUs) {
        return StandardCharsets.US_ASCII
                .decode(backend.answer(servos(count, pulseUs)))
                .toString();
    }

    private JsonNode answer(int count, int pulseUs) throws IOException {
        return new ObjectMapper().readTree(text(count, pulseUs));
    }

    @Test
    void answersInTheFormThatArduPilotParses() throws IOException {
        String text = text(0, 0);

        assertThat(text).startsWith("\n{").endsWith("}\n").doesNotContain(" ");
        JsonNode state = new ObjectMapper().readTree(text);
        assertThat(state.at("/imu/accel_body/2").asDouble()).isCloseTo(-9.81, within(0.01));
        // The site's heading is 30 degrees.
        assertThat(state.at("/quaternion/3").asDouble()).isCloseTo(Math.sin(Math.toRadians(15)), within(1e-4));
    }

    @Test
    void arduPilotsOwnArithmeticGivesBackOurPlaceAndTime() throws IOException {
        long clockUs = 0;
        double lastS = 0;
        JsonNode state = null;
        for (int count = 0; count < 4000; count++) {
            state = answer(count, 1600);
            clockUs += (long) ((state.get("timestamp").asDouble() - lastS) * 1e6);
            lastS = state.get("timestamp").asDouble();
        }

        assertThat(clockUs).isEqualTo(5_000_000);
        assertThat(backend.truth().heightM()).isGreaterThan(10);
        assertThat(Math.abs(backend.truth().localM.y)).as("drift with the wind").isGreaterThan(1);
        double degreesPerM = 89.83204953368922e-7;
        assertThat(47.5 + state.at("/position/0").asDouble() * degreesPerM)
                .isCloseTo(backend.truth().position.latDeg(), within(1e-10));
        assertThat(-122 + state.at("/position/1").asDouble() * degreesPerM / Math.cos(Math.toRadians(47.5)))
                .isCloseTo(backend.truth().position.lonDeg(), within(1e-10));
    }

    @Test
    void neitherARepeatNorJunkAsksForAStep() throws IOException {
        answer(7, 1500);
        assertThat(backend.asksForAStep(servos(7, 1500))).isFalse();
        assertThat(backend.asksForAStep(servos(8, 1500))).isTrue();
        assertThat(backend.asksForAStep(ByteBuffer.allocate(40))).isFalse();
        assertThat(backend.asksForAStep(servos(9, 1500).limit(12))).isFalse();
    }

    @Test
    void aRestartedArduPilotGetsAClockFromZero() throws IOException {
        for (int count = 0; count < 100; count++) {
            answer(count, 1000);
        }
        assertThat(answer(0, 1000).get("timestamp").asDouble()).isCloseTo(0.00125, within(1e-6));
    }
}
