package dev.hilrig.scenario.autopilot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.HighresImu;
import org.junit.jupiter.api.Test;

class OverrunDetectorTest {
    private final FrameWriter writer = new FrameWriter(1, 1);

    private Frame imuAt(long timeMs) {
        HighresImu imu = new HighresImu();
        imu.timeUs = timeMs * 1000;
        return writer.write(imu);
    }

    @Test
    void onlyALongGapWithFramesMissingCounts() {
        OverrunDetector overrun = new OverrunDetector();
        for (int i = 0; i < 300; i++) {
            assertThat(overrun.lostS(imuAt(4 * i))).isZero();
        }
        assertThat(overrun.lostS(imuAt(3000))).as("a dropout at the vehicle").isZero();
        imuAt(3004);
        assertThat(overrun.lostS(imuAt(3008))).as("one frame lost").isZero();
        imuAt(3012);
        assertThat(overrun.lostS(imuAt(5008))).isEqualTo(2.0);
    }
}
