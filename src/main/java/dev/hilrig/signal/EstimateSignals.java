package dev.hilrig.signal;

import dev.hilrig.math.Mat3;
import dev.hilrig.nav.Estimate;

/** What the estimate says of itself. */
final class EstimateSignals {
    private EstimateSignals() {}

    static void put(Estimate estimate, SignalEmitter out) {
        Mat3 attitude = estimate.attitudeCovariance;
        Mat3 position = estimate.positionCovariance;
        Mat3 velocity = estimate.velocityCovariance;
        double horizontal = estimate.positionValid ? 1 : Double.NaN;
        double vertical = estimate.heightValid ? 1 : Double.NaN;

        out.put(Signal.NORTH_SIGMA, horizontal * Math.sqrt(position.xx));
        out.put(Signal.EAST_SIGMA, horizontal * Math.sqrt(position.yy));
        out.put(Signal.DOWN_SIGMA, vertical * Math.sqrt(position.zz));
        out.put(Signal.HORIZONTAL_SIGMA, horizontal * Math.sqrt(position.xx + position.yy));
        out.put(Signal.VELOCITY_NORTH_SIGMA, horizontal * Math.sqrt(velocity.xx));
        out.put(Signal.VELOCITY_EAST_SIGMA, horizontal * Math.sqrt(velocity.yy));
        out.put(Signal.VELOCITY_DOWN_SIGMA, vertical * Math.sqrt(velocity.zz));
        out.put(Signal.VELOCITY_SIGMA, horizontal * vertical * Math.sqrt(velocity.xx + velocity.yy + velocity.zz));
        out.put(Signal.ATTITUDE_NORTH_SIGMA, Math.sqrt(attitude.xx));
        out.put(Signal.ATTITUDE_EAST_SIGMA, Math.sqrt(attitude.yy));
        out.put(Signal.TILT_SIGMA, Math.sqrt(attitude.xx + attitude.yy));
        out.put(Signal.YAW_SIGMA, Math.sqrt(attitude.zz));

        out.put(Signal.ROLL, estimate.attitude.rollRad());
        out.put(Signal.PITCH, estimate.attitude.pitchRad());
        out.put(Signal.YAW, estimate.attitude.yawRad());
        out.put(Signal.ALTITUDE, vertical * estimate.position.altM);
        out.put(Signal.SPEED, horizontal * vertical * estimate.velocityMS.norm());
        out.put(Signal.GYRO_BIAS_X, Signal.GYRO_BIAS_Y, Signal.GYRO_BIAS_Z, estimate.gyroBiasRadS);
        out.put(Signal.ACCEL_BIAS_X, Signal.ACCEL_BIAS_Y, Signal.ACCEL_BIAS_Z, estimate.accelBiasMS2);
        out.put(Signal.MAG_BIAS_X, Signal.MAG_BIAS_Y, Signal.MAG_BIAS_Z, estimate.magBiasGauss);
        out.put(Signal.GPS_DELAY, horizontal * estimate.gpsDelayS);
        out.put(Signal.POSITION_VALID, estimate.positionValid ? 1 : 0);
        out.put(Signal.HEADING_VALID, estimate.headingValid ? 1 : 0);
    }
}
