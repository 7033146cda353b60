package dev.hilrig.signal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.FrameWriter;
import io.dronefleet.mavlink.ardupilotmega.EkfStatusFlags;
import io.dronefleet.mavlink.ardupilotmega.EkfStatusReport;
import io.dronefleet.mavlink.common.EstimatorStatus;
import io.dronefleet.mavlink.common.EstimatorStatusFlags;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The flags come from another implementation of MAVLink. */
class BootSignalsTest {
    private final SignalRecording recording = new SignalRecording(0);
    private final BootSignals boots = new BootSignals(new SignalEmitter(recording));

    private void boot(List<Object> reportEachSecond) {
        boots.rebooted();
        for (int i = 0; i < reportEachSecond.size(); i++) {
            boots.imu(0, (i + 1) * 1_000_000L);
            boots.estimatorStatus(0, new FrameWriter(1, 1).writeTyped(reportEachSecond.get(i)));
        }
    }

    @Test
    void eachAutopilotsOwnFlagsAreTimed() {
        boot(List.of(
                EstimatorStatus.builder()
                        .flags(EstimatorStatusFlags.ESTIMATOR_VELOCITY_VERT)
                        .build(),
                EstimatorStatus.builder()
                        .flags(EstimatorStatusFlags.ESTIMATOR_ATTITUDE, EstimatorStatusFlags.ESTIMATOR_POS_HORIZ_REL)
                        .build(),
                EstimatorStatus.builder()
                        .flags(EstimatorStatusFlags.ESTIMATOR_ATTITUDE, EstimatorStatusFlags.ESTIMATOR_POS_HORIZ_ABS)
                        .build()));
        boots.endBoot();
        assertThat(recording
                        .statistics(VehicleSignals.AUTOPILOT_BOOT_TO_ATTITUDE)
                        .mean())
                .isEqualTo(2);
        assertThat(recording
                        .statistics(VehicleSignals.AUTOPILOT_BOOT_TO_POSITION)
                        .mean())
                .isEqualTo(3);

        boot(List.of(
                EkfStatusReport.builder().flags(EkfStatusFlags.EKF_ATTITUDE).build()));
        boots.endBoot();
        assertThat(recording
                        .statistics(VehicleSignals.AUTOPILOT_BOOT_TO_ATTITUDE)
                        .last())
                .isEqualTo(1);
        assertThat(recording
                        .statistics(VehicleSignals.AUTOPILOT_BOOT_TO_POSITION)
                        .last())
                .isInfinite();
    }

    @Test
    void aMomentOfValidityIsNoStart() {
        Object good =
                EkfStatusReport.builder().flags(EkfStatusFlags.EKF_ATTITUDE).build();
        Object bad = EkfStatusReport.builder()
                .flags(EkfStatusFlags.EKF_UNINITIALIZED)
                .build();
        boot(List.of(good, bad, bad, good, good, good, bad));
        assertThat(recording
                        .statistics(VehicleSignals.AUTOPILOT_BOOT_TO_ATTITUDE)
                        .last())
                .isEqualTo(4);
        boot(List.of(good, bad));
        boots.endBoot();
        assertThat(recording
                        .statistics(VehicleSignals.AUTOPILOT_BOOT_TO_ATTITUDE)
                        .last())
                .isInfinite();
    }

    @Test
    void anAutopilotThatNeverReportsIsNotJudged() {
        boot(List.of());
        boots.endBoot();
        assertThat(recording.trace(VehicleSignals.AUTOPILOT_BOOT_TO_ATTITUDE)).isEmpty();
    }
}
