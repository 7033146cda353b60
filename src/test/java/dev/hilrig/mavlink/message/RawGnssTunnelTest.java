package dev.hilrig.mavlink.message;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import io.dronefleet.mavlink.common.Tunnel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RawGnssTunnelTest {
    private final RawGnssSample sent = fiveSatellites();
    private final RawGnssSample received = new RawGnssSample();
    private final RawGnssTunnel reader = new RawGnssTunnel();

    @Test
    void anEpochArrivesWholeWithItsLastPart() {
        assertThat(RawGnssTunnel.parts(sent)).isEqualTo(3);
        assertThat(IntStream.range(0, 3).mapToObj(part -> reader.gather(part(part), received)))
                .containsExactly(false, false, true);
        assertThat(received).usingRecursiveComparison().isEqualTo(sent);
    }

    @Test
    void aLostPartCostsItsOwnSatellitesAndARepeatCountsOnce() {
        assertThat(IntStream.of(0, 0, 2, 2).mapToObj(part -> reader.gather(part(part), received)))
                .containsExactly(false, false, true, false);
        assertThat(Arrays.stream(received.satellites, 0, received.count).map(satellite -> satellite.id))
                .containsExactly(1, 2, 5);
    }

    @Test
    void theLayoutIsTheDocumentedOne() {
        Tunnel tunnel = TypedMessages.decode(part(1), Tunnel.class);
        assertThat(tunnel.payloadType().value()).isEqualTo(51_271);
        assertThat(tunnel.payloadLength()).isEqualTo(128);
        ByteBuffer bytes = ByteBuffer.wrap(tunnel.payload()).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(tunnel.payload()).startsWith(1, 5, 2, 0);
        assertThat(bytes.getLong(4)).isEqualTo(123_456_789);
        assertThat(new int[] {bytes.get(12), bytes.get(13), bytes.get(71)}).containsExactly(2, 3, 4);
        assertThat(bytes.getDouble(12 + 38)).isEqualTo(sent.satellites[2].pseudorangeM);
    }

    private Frame part(int part) {
        return new FrameWriter(1, 1).write(new RawGnssTunnel().set(sent, part));
    }

    private static RawGnssSample fiveSatellites() {
        RawGnssSample epoch = new RawGnssSample();
        epoch.timeUs = 123_456_789;
        for (epoch.count = 0; epoch.count < 5; epoch.count++) {
            SatelliteRange satellite = epoch.satellites[epoch.count];
            satellite.id = epoch.count + 1;
            satellite.constellation = Constellation.values()[epoch.count % 3];
            satellite.positionEcefM.set(15_600_000.001, -7_540_000.002, 20_140_000.003 + epoch.count);
            satellite.velocityEcefMS.set(1000.5, -2500.25, 300);
            satellite.pseudorangeM = 21_000_000.123 + epoch.count;
            satellite.rangeRateMS = -412.5;
            satellite.pseudorangeSigmaM = 1.5;
            satellite.rangeRateSigmaMS = 0.125;
        }
        return epoch;
    }
}
