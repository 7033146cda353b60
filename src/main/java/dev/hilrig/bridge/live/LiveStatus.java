package dev.hilrig.bridge.live;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.nav.model.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * A live bridge at one moment, for another thread to read.
 *
 * @param vehicle such as "PX4, system 1"; null until one is chosen
 * @param waitingFor words that follow "waiting for"; empty while all is well
 * @param attitude null until aligned
 * @param horizontalSigmaM NaN without a position
 * @param medianLatencyUs since the start, from an IMU frame being read to its estimate being written
 */
public record LiveStatus(
        long hostUs,
        @Nullable String vehicle,
        String waitingFor,
        double imuRateHz,
        long framesIn,
        long estimatesOut,
        @Nullable Quat attitude,
        double horizontalSigmaM,
        long medianLatencyUs,
        long p99LatencyUs,
        long bytesRecorded) {

    static LiveStatus of(long hostUs, Bridge bridge, String waitingFor, TrafficMeter meter, long bytesRecorded) {
        Vehicle vehicle = bridge.vehicle();
        Estimate estimate = bridge.estimate();
        Mat3 covariance = estimate.positionCovariance;
        return new LiveStatus(
                hostUs,
                vehicle.known() ? vehicle.autopilot().label() + ", system " + vehicle.systemId() : null,
                waitingFor,
                vehicle.imuRateHz(),
                meter.framesIn,
                meter.estimatesOut,
                estimate.aligned ? new Quat().set(estimate.attitude) : null,
                estimate.positionValid ? Math.sqrt(covariance.xx + covariance.yy) : Double.NaN,
                meter.latencyUs.getValueAtPercentile(50),
                meter.latencyUs.getValueAtPercentile(99),
                bytesRecorded);
    }
}
