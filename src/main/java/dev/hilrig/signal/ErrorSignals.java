package dev.hilrig.signal;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Reference;

/** The estimate's errors against the run's reference, plain and normalised by its own covariance (NEES). */
final class ErrorSignals implements TimeAligner.PairListener {
    private final SignalEmitter out;
    private final StateDifference error = new StateDifference();

    ErrorSignals(SignalEmitter out) {
        this.out = out;
    }

    @Override
    public void paired(NavigationState state, Reference reference) {
        error.set(state, reference);
        if (ReferencePart.POSITION.isIn(reference)) {
            out.put(Signals.NORTH_ERROR, error.positionM.x);
            out.put(Signals.EAST_ERROR, error.positionM.y);
            out.put(Signals.HORIZONTAL_ERROR, error.horizontalM());
        }
        if (!Double.isNaN(reference.position.altM)) {
            out.put(Signals.DOWN_ERROR, error.positionM.z);
            out.put(Signals.VERTICAL_ERROR, Math.abs(error.positionM.z));
        }
        if (reference.position.isFinite()) {
            out.put(Signals.POSITION_ERROR, error.positionM.norm());
            putConsistency(
                    Signals.POSITION_ERROR_SIGMAS, Signals.POSITION_NEES, error.positionM, state.positionCovariance);
        }
        if (ReferencePart.VELOCITY.isIn(reference)) {
            out.put(
                    Signals.VELOCITY_NORTH_ERROR,
                    Signals.VELOCITY_EAST_ERROR,
                    Signals.VELOCITY_DOWN_ERROR,
                    error.velocityMS);
            out.put(Signals.VELOCITY_ERROR, error.velocityMS.norm());
            putConsistency(
                    Signals.VELOCITY_ERROR_SIGMAS, Signals.VELOCITY_NEES, error.velocityMS, state.velocityCovariance);
        }
        if (ReferencePart.ATTITUDE.isIn(reference)) {
            out.put(
                    Signals.ATTITUDE_NORTH_ERROR,
                    Signals.ATTITUDE_EAST_ERROR,
                    Signals.ATTITUDE_DOWN_ERROR,
                    error.attitudeRad);
            out.put(Signals.TILT_ERROR, error.tiltRad());
            out.put(Signals.YAW_ERROR, Math.abs(error.attitudeRad.z));
            out.put(Signals.ATTITUDE_ERROR, error.angleRad());
            if (state.yawKnown) {
                putConsistency(
                        Signals.ATTITUDE_ERROR_SIGMAS,
                        Signals.ATTITUDE_NEES,
                        error.attitudeRad,
                        state.attitudeCovariance);
            } else {
                putTiltConsistency(error.attitudeRad, state.attitudeCovariance);
            }
        }
        putBias(Signals.GYRO_BIAS_ERROR, state.value.gyroBiasRadS, reference.gyroBiasRadS);
        putBias(Signals.ACCEL_BIAS_ERROR, state.value.accelBiasMS2, reference.accelBiasMS2);
        putBias(Signals.MAG_BIAS_ERROR, state.value.magBiasGauss, reference.magBiasGauss);
    }

    private void putBias(Signal signal, Vec3 estimated, Vec3 truth) {
        if (!Double.isNaN(truth.x)) {
            out.put(signal, estimated.distance(truth));
        }
    }

    private void putConsistency(Signal sigmas, Signal nees, Vec3 e, Mat3 p) {
        out.put(sigmas, Math.sqrt(Math.max(e.x * e.x / p.xx, Math.max(e.y * e.y / p.yy, e.z * e.z / p.zz))));
        out.put(nees, e.isFinite() && !Double.isNaN(p.xx) ? normalisedSquare(e, p) / 3 : Double.NaN);
    }

    /** Without a heading, the attitude has two degrees of freedom. */
    private void putTiltConsistency(Vec3 e, Mat3 p) {
        double determinant = p.xx * p.yy - p.yx * p.yx;
        double square = e.x * e.x * p.yy - 2 * e.x * e.y * p.yx + e.y * e.y * p.xx;
        out.put(Signals.ATTITUDE_ERROR_SIGMAS, Math.sqrt(Math.max(e.x * e.x / p.xx, e.y * e.y / p.yy)));
        out.put(
                Signals.ATTITUDE_NEES,
                Double.isNaN(square) || (p.xx > 0 && determinant > 0)
                        ? square / determinant / 2
                        : Double.POSITIVE_INFINITY);
    }

    /** {@code eᵀ P⁻¹ e} through LDLᵀ; infinite when the covariance is not positive, which no error can fit. */
    private static double normalisedSquare(Vec3 e, Mat3 p) {
        double lyx = p.yx / p.xx;
        double lzx = p.zx / p.xx;
        double dy = p.yy - lyx * p.yx;
        double lzy = (p.zy - lzx * p.yx) / dy;
        double dz = p.zz - lzx * p.zx - lzy * lzy * dy;
        if (!(p.xx > 0 && dy > 0 && dz > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double y = e.y - lyx * e.x;
        double z = e.z - lzx * e.x - lzy * y;
        return e.x * e.x / p.xx + y * y / dy + z * z / dz;
    }
}
