package dev.hilrig.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import io.dronefleet.mavlink.common.NamedValueFloat;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class TimingSignalsTest {
    private final SignalFixture run = new SignalFixture(ErrorReference.TRUTH);
    private final FrameWriter writer = new FrameWriter(1, 197);
    private final Odometry odometry = new Odometry();

    @Test
    void rateGapJitterAndAgeFollowTheFramesThatGoOut() {
        for (long us = 0; us <= 3_000_000; us += 4000) {
            run.step(us);
            // Intervals of 16 and 24 ms in turn.
            if (us % 40_000 == 0 || us % 40_000 == 16_000) {
                run.tap.frameOut(us, odometry(us - 52_000));
            }
        }

        assertThat(run.all(Signals.IMU_RATE)).hasSize(21).containsOnly(250.0);
        assertThat(run.all(Signals.ODOMETRY_RATE)).containsOnly(50.0);
        assertThat(run.last(Signals.ODOMETRY_GAP)).isCloseTo(0.024, within(1e-9));
        assertThat(run.last(Signals.ODOMETRY_JITTER)).isCloseTo(0.004, within(1e-9));
        assertThat(run.last(Signals.ODOMETRY_AGE)).isCloseTo(0.052, within(1e-9));
    }

    @Test
    void aStreamThatStopsForGoodShowsAsAGrowingGap() {
        for (long us = 0; us <= 5_000_000; us += 20_000) {
            run.step(us);
            if (us <= 2_000_000) {
                run.tap.frameOut(us, odometry(us));
            }
        }

        assertThat(run.last(Signals.ODOMETRY_GAP)).isCloseTo(3, within(1e-9));
        assertThat(run.last(Signals.ODOMETRY_RATE)).isZero();
    }

    @Test
    void aSilenceIsFilledInAndTimeGoesOnAcrossAReboot() {
        run.step(50_000_000);
        run.step(54_000_000);
        assertThat(run.all(Signals.IMU_RATE)).hasSize(31).endsWith(0.0);

        run.tap.rebooted(0);
        run.step(0);
        run.step(1_000_000);
        assertThat(run.timesS).isSorted().endsWith(5.0);
    }

    @Test
    void resetsAreSilentWithoutAnEstimateAndLeaveOutTheFirstFix() {
        run.imu(0);
        run.imu(1_000_000);
        assertThat(run.all(Signals.RESETS)).isEmpty();
        assertThat(run.all(Signals.WRONG_WAY_UPDATES)).isEmpty();

        // The first fix, a loss of position, and a jump on finding it again.
        long us = 1_000_000;
        for (boolean valid : new boolean[] {false, true, false, true, true}) {
            run.estimate.resetCount += valid && !run.estimate.positionValid ? 1 : 0;
            run.estimate.positionValid = valid;
            us += 100_000;
            run.step(us);
        }
        assertThat(run.all(Signals.RESETS)).containsExactly(0.0, 0.0, 0.0, 0.0, 1.0, 1.0);
    }

    @Test
    void theStubsValuesAreReadInTheirUnits() {
        run.tap.frameIn(
                0,
                writer.writeTyped(
                        NamedValueFloat.builder().name("rtt_ms").value(2.5f).build()));
        run.tap.frameIn(
                0,
                writer.writeTyped(
                        NamedValueFloat.builder().name("rtt_ms2").value(9).build()));
        run.tap.frameIn(
                0,
                writer.writeTyped(
                        NamedValueFloat.builder().name("bad_frames").value(3).build()));

        assertThat(run.all(Signals.STUB_ROUND_TRIP)).containsExactly(0.0025);
        assertThat(run.all(Signals.STUB_BAD_FRAMES)).containsExactly(3.0);
    }

    @Test
    void aTapAndItsRecordingAllocateNothingInSteadyState() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        SignalTap tap = new SignalTap(ErrorReference.TRUTH, new SignalRecording(0));
        ImuSample imu = new ImuSample();
        Reference truth = SignalFixture.reference(Reference.Provenance.TRUTH, 0);
        Reference autopilot = SignalFixture.reference(Reference.Provenance.AUTOPILOT, 0);
        int steps = 40_000;
        long before = 0;
        for (int step = 0; step < steps; step++) {
            before = step == steps / 2 ? threads.getCurrentThreadAllocatedBytes() : before;
            long us = 4000L * step;
            imu.timeUs = us;
            truth.timeUs = us;
            truth.position.latRad += 1e-8;
            autopilot.timeUs = us - 1000;
            run.estimate.timeUs = us;
            tap.sample(us, imu);
            tap.estimate(us, run.estimate);
            tap.reference(us, truth);
            tap.reference(us, autopilot);
            tap.frameOut(us, odometry(us));
        }

        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / (steps / 2))
                .isZero();
    }

    private Frame odometry(long stampUs) {
        odometry.timeUs = stampUs;
        return writer.write(odometry);
    }
}
