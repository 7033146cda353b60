package dev.hilrig.filter.builtin;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Blocks;
import dev.hilrig.math.kalman.Jacobian;

/**
 * The measurement models that the derivations have in common, written once in the public convention. The filter's
 * {@link ErrorStateFilter#differentiate} carries each row into its own coordinates.
 */
final class MeasurementRows {
    private final ErrorStateFilter filter;
    private final Vec3 predicted = new Vec3();
    private final Vec3 vector = new Vec3();
    private final Mat3 h = new Mat3();
    private final Quat turn = new Quat();

    MeasurementRows(ErrorStateFilter filter) {
        this.filter = filter;
    }

    /** Fills the filter's residual and the rows; false if the filter lacks the states for this measurement. */
    boolean observe(Measurement measurement, Jacobian rows) {
        State state = filter.state;
        boolean taken = switch (measurement.kind) {
            case POSITION -> filter.estimates(Part.POSITION) && position(measurement.atAntenna, rows);
            case VELOCITY -> filter.estimates(Part.VELOCITY) && velocity(measurement.atAntenna, rows);
            case BODY_VELOCITY -> filter.estimates(Part.VELOCITY) && bodyVelocity(rows);
            case MAGNETIC_FIELD -> inBody(filter.site.magneticFieldGauss, Part.MAG_BIAS, rows);
            case GRAVITY -> inBody(vector.set(0, 0, -filter.site.gravityMS2), Part.ACCEL_BIAS, rows);
            case GYRO_AT_REST -> inBody(filter.earthRateRadS, Part.GYRO_BIAS, rows);
            case HEADING -> {
                predicted.set(0, Double.NaN, Double.NaN);
                filter.differentiate(
                        Part.ATTITUDE,
                        Blocks.setFirstRow(h, state.attitude.rotateBack(measurement.axis, vector)),
                        rows);
                yield true;
            }
            case ATTITUDE -> {
                filter.differentiate(Part.ATTITUDE, h.setDiagonal(1), rows);
                yield true;
            }
            case PSEUDORANGE, RANGE_RATE -> false;
        };
        if (measurement.kind == Measurement.Kind.ATTITUDE) {
            turn.setDifference(state.attitude, measurement.attitude).normalize().log(filter.residual);
        } else {
            filter.residual.set(measurement.value).subtract(predicted);
        }
        return taken;
    }

    /** {@code p + R l}. */
    private boolean position(boolean atAntenna, Jacobian rows) {
        predicted.set(filter.state.positionM);
        filter.differentiate(Part.POSITION, h.setDiagonal(1), rows);
        if (atAntenna && hasAntennaOffset()) {
            addInWorld(filter.state.antennaOffsetM, rows);
        }
        return true;
    }

    /** {@code v + R (ω × l)}. */
    private boolean velocity(boolean atAntenna, Jacobian rows) {
        State state = filter.state;
        predicted.set(state.velocityMS);
        filter.differentiate(Part.VELOCITY, h.setDiagonal(1), rows);
        if (atAntenna && hasAntennaOffset()) {
            addInWorld(vector.setCross(state.bodyRateRadS, state.antennaOffsetM), rows);
            h.setProduct(filter.rotation, h.setSkew(state.antennaOffsetM));
            if (filter.estimates(Part.BODY_RATE)) {
                filter.differentiate(Part.BODY_RATE, h.scale(-1), rows);
            } else {
                filter.differentiate(Part.GYRO_BIAS, h, rows);
            }
        }
        return true;
    }

    private boolean hasAntennaOffset() {
        Vec3 offset = filter.state.antennaOffsetM;
        return offset.dot(offset) > 0;
    }

    private void addInWorld(Vec3 inBody, Jacobian rows) {
        filter.differentiate(
                Part.ATTITUDE, h.setProduct(filter.rotation, h.setSkew(inBody)).scale(-1), rows);
        predicted.add(filter.rotation.times(inBody, vector));
    }

    /** {@code Rᵀv}. */
    private boolean bodyVelocity(Jacobian rows) {
        filter.state.attitude.rotateBack(filter.state.velocityMS, predicted);
        filter.differentiate(Part.ATTITUDE, h.setSkew(predicted), rows);
        filter.differentiate(Part.VELOCITY, h.set(filter.rotation).transpose(), rows);
        return true;
    }

    /** {@code Rᵀw + bias}, for a vector {@code w} that is fixed in the world. */
    private boolean inBody(Vec3 inWorld, Part bias, Jacobian rows) {
        filter.state.attitude.rotateBack(inWorld, predicted);
        filter.differentiate(Part.ATTITUDE, h.setSkew(predicted), rows);
        if (filter.estimates(bias)) {
            predicted.add(ErrorStateFilter.vector(bias, filter.state));
            filter.differentiate(bias, bias == Part.MAG_BIAS ? filter.magBiasDerivative : filter.identity, rows);
        }
        return true;
    }
}
