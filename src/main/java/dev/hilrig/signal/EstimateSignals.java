package dev.hilrig.signal;

import dev.hilrig.math.Mat3;
import dev.hilrig.nav.model.Estimate;

/** The signals that need only the estimate: its state and its sigmas. */
final class EstimateSignals {
    private EstimateSignals() {}

    static void put(Estimate estimate, SignalEmitter out) {
        Mat3 attitude = estimate.attitudeCovariance;
        Mat3 position = estimate.positionCovariance;
        Mat3 velocity = estimate.velocityCovariance;
        double horizontal = estimate.positionValid ? 1 : Double.NaN;
        double vertical = estimate.heightValid ? 1 : Double.NaN;

        // The flags come first, since they say how to read the rest.
        out.put(Signals.POSITION_VALID, estimate.positionValid ? 1 : 0);
        out.put(Signals.HEADING_VALID, estimate.headingValid ? 1 : 0);
        out.put(Signals.NORTH_SIGMA, horizontal * Math.sqrt(position.xx));
        out.put(Signals.EAST_SIGMA, horizontal * Math.sqrt(position.yy));
        out.put(Signals.DOWN_SIGMA, vertical * Math.sqrt(position.zz));
        out.put(Signals.HORIZONTAL_SIGMA, horizontal * Math.sqrt(position.xx + position.yy));
        out.put(Signals.VELOCITY_NORTH_SIGMA, horizontal * Math.sqrt(velocity.xx));
        out.put(Signals.VELOCITY_EAST_SIGMA, horizontal * Math.sqrt(velocity.yy));
        out.put(Signals.VELOCITY_DOWN_SIGMA, vertical * Math.sqrt(velocity.zz));
        out.put(Signals.VELOCITY_SIGMA, horizontal * vertical * Math.sqrt(velocity.xx + velocity.yy + velocity.zz));
        out.put(Signals.ATTITUDE_NORTH_SIGMA, Math.sqrt(attitude.xx));
        out.put(Signals.ATTITUDE_EAST_SIGMA, Math.sqrt(attitude.yy));
        out.put(Signals.TILT_SIGMA, Math.sqrt(attitude.xx + attitude.yy));
        out.put(Signals.YAW_SIGMA, Math.sqrt(attitude.zz));

        out.put(Signals.ROLL, estimate.attitude.rollRad());
        out.put(Signals.PITCH, estimate.attitude.pitchRad());
        out.put(Signals.YAW, estimate.attitude.yawRad());
        out.put(Signals.ALTITUDE, estimate.relative ? Double.NaN : vertical * estimate.position.altM);
        out.put(Signals.SPEED, horizontal * vertical * estimate.velocityMS.norm());
        out.put(Signals.GYRO_BIAS_X, Signals.GYRO_BIAS_Y, Signals.GYRO_BIAS_Z, estimate.gyroBiasRadS);
        out.put(Signals.ACCEL_BIAS_X, Signals.ACCEL_BIAS_Y, Signals.ACCEL_BIAS_Z, estimate.accelBiasMS2);
        out.put(Signals.MAG_BIAS_X, Signals.MAG_BIAS_Y, Signals.MAG_BIAS_Z, estimate.magBiasGauss);
        out.put(Signals.GPS_DELAY, horizontal * estimate.gpsDelayS);
    }
}
