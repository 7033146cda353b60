package dev.hilrig.signal;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.MessageField;
import dev.hilrig.mavlink.definition.MessageLayout;
import dev.hilrig.mavlink.message.EstimatorStatusIds;
import dev.hilrig.nav.model.Estimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts reboots, and times each boot by the vehicle's own clock, which starts with it. The boot before the run is not timed,
 * since nobody watched it.
 */
final class BootSignals {
    // PX4's and ArduPilot's flags agree in these bits.
    private static final int ATTITUDE_GOOD = 0x01;
    private static final int ABSOLUTE_POSITION_GOOD = 0x10;
    /** A report that comes so long after the last IMU sample may be of the next boot. */
    private static final long STALE_US = 1_500_000;

    /** An estimate that is valid for less, and then not, has not started up. */
    private static final long STEADY_US = 2_000_000;

    private final SignalEmitter out;
    /** The times that this boot has yet to give. */
    private final List<Signal> awaited = new ArrayList<>();
    /** For those of them that are valid now, the time from boot at which they became so. */
    private final Map<Signal, Long> validSinceUs = new HashMap<>();

    private int reboots;
    private boolean heardInSlice;
    private boolean reportsItsEstimator;
    private long uptimeUs;
    private long imuHostUs;

    BootSignals(SignalEmitter out) {
        this.out = out;
    }

    void imu(long hostUs, long timeUs) {
        imuHostUs = hostUs;
        uptimeUs = timeUs;
        heardInSlice = true;
    }

    /** The count is repeated only while it could have grown. */
    void endSlice() {
        if (heardInSlice) {
            out.put(Signals.REBOOTS, reboots);
        }
        heardInSlice = false;
    }

    void rebooted() {
        endBoot();
        out.put(Signals.REBOOTS, ++reboots);
        awaited.addAll(List.of(
                Signals.BOOT_TO_ATTITUDE,
                Signals.BOOT_TO_HEADING,
                Signals.BOOT_TO_POSITION,
                VehicleSignals.AUTOPILOT_BOOT_TO_ATTITUDE,
                VehicleSignals.AUTOPILOT_BOOT_TO_POSITION));
    }

    /** What a boot never reached took for ever. Left out, it would let the other boots pass for it. */
    void endBoot() {
        for (Signal signal : awaited) {
            Long sinceUs = validSinceUs.remove(signal);
            if (sinceUs != null) {
                give(signal, sinceUs);
            } else if (reportsItsEstimator || signal.needs() != Signal.Needs.REPORT) {
                out.put(signal, Double.POSITIVE_INFINITY);
            }
        }
        awaited.clear();
    }

    void estimate(Estimate estimate) {
        if (!awaited.isEmpty()) {
            reach(Signals.BOOT_TO_ATTITUDE, estimate.aligned && estimate.attitude.isFinite());
            reach(Signals.BOOT_TO_HEADING, estimate.headingValid);
            reach(Signals.BOOT_TO_POSITION, estimate.positionValid);
        }
    }

    /** Takes the ESTIMATOR_STATUS or EKF_STATUS_REPORT of the vehicle's autopilot. */
    void estimatorStatus(long hostUs, Frame frame) {
        reportsItsEstimator = true;
        if (!awaited.isEmpty() && hostUs - imuHostUs < STALE_US) {
            MessageField field = MessageLayout.named(
                            frame.messageId() == EstimatorStatusIds.ESTIMATOR_STATUS
                                    ? "ESTIMATOR_STATUS"
                                    : "EKF_STATUS_REPORT")
                    .field("flags");
            int flags = (int) field.read(frame, 0);
            reach(VehicleSignals.AUTOPILOT_BOOT_TO_ATTITUDE, (flags & ATTITUDE_GOOD) != 0);
            reach(VehicleSignals.AUTOPILOT_BOOT_TO_POSITION, (flags & ABSOLUTE_POSITION_GOOD) != 0);
        }
    }

    private void reach(Signal signal, boolean valid) {
        if (!valid) {
            validSinceUs.remove(signal);
        } else if (awaited.contains(signal)) {
            Long sinceUs = validSinceUs.get(signal);
            if (sinceUs == null) {
                validSinceUs.put(signal, uptimeUs);
            } else if (uptimeUs - sinceUs >= STEADY_US) {
                awaited.remove(signal);
                validSinceUs.remove(signal);
                give(signal, sinceUs);
            }
        }
    }

    private void give(Signal signal, long sinceUs) {
        double uptimeS = sinceUs / 1e6;
        out.put(signal, uptimeS);
        out.sink.happened(new Event(
                out.nowS, Event.Speaker.RIG, "reboot " + reboots + ": " + signal.key() + " " + signal.format(uptimeS)));
    }
}
