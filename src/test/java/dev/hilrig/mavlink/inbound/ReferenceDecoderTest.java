package dev.hilrig.mavlink.inbound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReferenceDecoderTest implements DecodedSink {
    private final VehicleClock clock = new VehicleClock();
    private final ReferenceDecoder decoder = new ReferenceDecoder(clock, this);
    private final List<Long> timesUs = new ArrayList<>();

    @Test
    void aTruthWithoutAStampDoesNotCountAPauseAsFlight() {
        clock.advance(0, 5_000_000);
        truthAt(1000);
        truthAt(20_000_000);
        clock.advance(20_002_000, 5_004_000);
        truthAt(20_003_000);
        assertThat(timesUs).containsExactly(5_001_000L, 5_005_000L);
    }

    @Test
    void aTruthThatKeepsComingIsPlacedWhileTheImuIsSilent() {
        clock.advance(0, 5_000_000);
        for (long hostUs = 0; hostUs <= 2_000_000; hostUs += 40_000) {
            truthAt(hostUs);
        }
        assertThat(timesUs).hasSize(51).endsWith(7_000_000L);
    }

    private void truthAt(long hostUs) {
        decoder.accept(hostUs, new FrameWriter(1, 1).write(new HilStateQuaternion()));
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        timesUs.add(reference.timeUs);
    }

    @Override
    public void sample(long hostUs, Sample sample) {}

    @Override
    public void rebooted(long hostUs) {}

    @Override
    public void date(long unixUs) {}
}
